"""The bolting of a valve: its case, drawing, pages and standard."""
