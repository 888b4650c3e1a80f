"""GOST 34233.4-2017, as its differences from GOST R 52857.4-2007. Its own text was not read."""

from calculations.engine.standard import Standard
from calculations.engine.text import Text
from calculations.flange.codes.gost_r_52857_4_2007 import GOST

GOST_2017 = Standard("gost_34233_4_2017", Text("GOST 34233.4-2017"), numbered_as=GOST)
