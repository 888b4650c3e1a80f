"""Deprecated: use `calculations.flange.card.preload`."""

from config.lib.moved import moved_to

__getattr__ = moved_to("calculations.flange.card.preload")
