"""The objects that codes judge. Nothing here belongs to a standard."""
