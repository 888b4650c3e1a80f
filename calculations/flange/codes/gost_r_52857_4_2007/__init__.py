"""GOST R 52857.4-2007: strength and leak-tightness of flange joints."""

from calculations.engine.standard import Standard
from calculations.engine.text import Text

GOST = Standard("gost_r_52857_4_2007", Text("GOST R 52857.4-2007"))
