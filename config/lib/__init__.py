"""Helpers that every package may use. Nothing here imports an app."""
