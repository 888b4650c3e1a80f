"""The drawing of a flange joint."""
