"""ASME VIII-1 Appendix 2, with flat covers by UG-34. The package names no edition, since none was read."""

from calculations.engine.standard import Standard
from calculations.engine.text import Text

ASME = Standard("asme_viii_1", Text("ASME VIII-1"))
