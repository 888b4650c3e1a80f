"""Deprecated: use `calculations.seal.card`."""

from config.lib.moved import moved_to

__getattr__ = moved_to("calculations.seal.card")
