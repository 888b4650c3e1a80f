"""The types of a formula's arguments. Each is a float that declares its unit, which a recording sheet checks."""

from typing import Annotated

from calculations.engine import quantity

# Stands for the unit of the formula's result, in a formula that serves several quantities.
RESULT_UNIT = object()

Ratio = Annotated[float, quantity.NUMBER]
Mm = Annotated[float, quantity.MM]
Mm2 = Annotated[float, quantity.MM2]
Newton = Annotated[float, quantity.NEWTON]
NewtonMm = Annotated[float, quantity.NEWTON_MM]
NewtonPerMm = Annotated[float, quantity.NEWTON_PER_MM]
MmPerNewton = Annotated[float, quantity.MM_PER_NEWTON]
PerNewtonMm = Annotated[float, quantity.PER_NEWTON_MM]
MPa = Annotated[float, quantity.MPA]
Celsius = Annotated[float, quantity.CELSIUS]
PerCelsius = Annotated[float, quantity.PER_CELSIUS]
Degree = Annotated[float, quantity.DEGREE]
LikeResult = Annotated[float, RESULT_UNIT]
