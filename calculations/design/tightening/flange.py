"""Deprecated: use `calculations.flange.card`."""

from config.lib.moved import moved_to

__getattr__ = moved_to("calculations.flange.card")
