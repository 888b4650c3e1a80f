"""A package for each code that judges a flange joint."""
