"""EN 1591-1:2001+A1:2009. Its text was not read, so formulas are cited by clause and never by number."""

from calculations.engine.standard import Standard
from calculations.engine.text import Text

EN = Standard("en_1591_1", Text("EN 1591-1"))
