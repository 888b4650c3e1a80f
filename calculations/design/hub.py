"""Deprecated: use `calculations.flange.design.hub`."""

from config.lib.moved import moved_to

__getattr__ = moved_to("calculations.flange.design.hub")
