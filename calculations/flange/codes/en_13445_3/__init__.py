"""EN 13445-3 clause 11. The package names no edition, since none was read."""

from calculations.engine.standard import Standard
from calculations.engine.text import Text

EN = Standard("en_13445_3", Text("EN 13445-3"))
