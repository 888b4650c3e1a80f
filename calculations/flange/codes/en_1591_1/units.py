"""The units that only this code's formulas have."""

from typing import Annotated

from calculations.engine.text import Text

PER_MM = Text("1/mm")
PER_MM3 = Text("1/mm³")
PER_NEWTON = Text("1/N")
PerNewton = Annotated[float, PER_NEWTON]
PerMm = Annotated[float, PER_MM]
PerMm3 = Annotated[float, PER_MM3]
