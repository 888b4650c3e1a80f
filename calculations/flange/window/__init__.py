"""The window of tightening after ASME PCC-1, appendix O: the least, the greatest and the target load of all bolts."""

from calculations.flange.window.formulas import WINDOW
from calculations.flange.window.loads import Window, tightening_window

__all__ = ["WINDOW", "Window", "tightening_window"]
