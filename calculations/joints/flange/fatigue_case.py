"""The input of section 10. Figure 4 and GOST R 52857.6 are not at hand, so their constants are entered."""

from typing import Annotated

from pydantic import Field, StrictBool

from calculations.case.base import Part
from calculations.case.fields import ADVANCED, Hint, Label, Real, Whole
from calculations.engine.quantity import MPA, NUMBER, Quantity
from calculations.engine.text import Text
from calculations.joints.flange import quantities as q

Cycles = Annotated[Whole, Field(ge=0, le=10**9)]
_Allowable = Annotated[Real, Field(ge=1, le=1e12)]
_IN_PLACE_OF_CURVE = Hint(Text("Empty: found from A and B."))


class FatigueCurve(Part):
    A: Annotated[
        Annotated[Real, Field(ge=1000, le=500_000)] | None,
        Quantity("A", MPA, Text("Constant A of the fatigue curve")),
        Hint(Text("Unverified hint: 60 000 for carbon and austenitic steels, 45 000 for low-alloy ones.")),
    ] = None
    B: Annotated[
        Annotated[Real, Field(ge=0, le=1000)] | None,
        Quantity("B", MPA, Text("Constant B of the fatigue curve")),
        Hint(Text("Unverified hint: 0.4 of the tensile strength.")),
    ] = None
    allowable_assemblies: Annotated[_Allowable | None, q.ALLOWABLE_ASSEMBLIES, _IN_PLACE_OF_CURVE, ADVANCED] = None
    allowable_cycles: Annotated[_Allowable | None, q.ALLOWABLE_CYCLES, _IN_PLACE_OF_CURVE, ADVANCED] = None


class Fatigue(Part):
    assemblies: Annotated[Cycles, Quantity("N_{с}", NUMBER, Text("Number of assemblies"))]
    cycles: Annotated[Cycles, q.REGIME_CYCLES, Hint(Text("Of each operating regime that has no number of its own."))]
    stress_concentration: Annotated[
        Annotated[Real, Field(ge=1, le=10)] | None,
        Quantity("α_{σ}", NUMBER, Text("Stress concentration at the hub")),
        Hint(Text("From figure 4 of the standard. Flat flanges do not need it.")),
    ] = None
    thread_concentration: Annotated[
        Real,
        Field(ge=1, le=10),
        Quantity("η", NUMBER, Text("Stress concentration in the thread")),
        Hint(Text("From GOST R 52857.6. Unverified hint: 5.")),
    ]
    confirmed: Annotated[StrictBool, Label(Text("I have checked these constants against their standards"))] = False
    flange: Annotated[FatigueCurve, Label(Text("Fatigue curve of the flanges"))]
    flange2: Annotated[FatigueCurve | None, Label(Text("Fatigue curve of flange 2, if of another steel"))] = None
    ring: Annotated[FatigueCurve | None, Label(Text("Fatigue curve of the loose rings"))] = None
    bolts: Annotated[FatigueCurve, Label(Text("Fatigue curve of the bolts"))]
