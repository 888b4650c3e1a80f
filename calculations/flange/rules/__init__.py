"""The program's own rules for a flange joint, which hold whichever code judges it."""
