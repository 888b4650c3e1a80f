"""The manual, served at /help/ from the Markdown in docs/manual."""
