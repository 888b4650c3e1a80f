"""Deprecated: use `calculations.flange.design.practice`."""

from config.lib.moved import moved_to

__getattr__ = moved_to("calculations.flange.design.practice", "calculations.design.fasteners")
