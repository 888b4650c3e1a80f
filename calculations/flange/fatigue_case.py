"""The input for low-cycle fatigue. A constant that is left empty is proposed, and the author confirms them all."""

from typing import Annotated

from pydantic import Field, StrictBool

from calculations.case.base import Part
from calculations.case.fields import ADVANCED, Hint, Label, Length, Real, Whole
from calculations.engine.quantity import MM, NUMBER, Quantity
from calculations.engine.text import Text
from calculations.flange import quantities as q

Cycles = Annotated[Whole, Field(ge=0, le=10**9)]
_Allowable = Annotated[Real, Field(ge=1, le=1e12)]
_IN_PLACE_OF_CURVE = Hint(Text("Empty: found from A and B."))


class FatigueCurve(Part):
    A: Annotated[
        Annotated[Real, Field(ge=1000, le=500_000)] | None,
        q.CURVE_A,
        Hint(Text("Empty: 60 000 for carbon and austenitic steels and 45 000 for alloy ones, by GOST 25859-83.")),
    ] = None
    B: Annotated[
        Annotated[Real, Field(ge=0, le=1000)] | None,
        q.CURVE_B,
        Hint(Text("Empty: at most 0.4 of the tensile strength, by GOST 25859-83.")),
    ] = None
    allowable_assemblies: Annotated[_Allowable | None, q.ALLOWABLE_ASSEMBLIES, _IN_PLACE_OF_CURVE, ADVANCED] = None
    allowable_cycles: Annotated[_Allowable | None, q.ALLOWABLE_CYCLES, _IN_PLACE_OF_CURVE, ADVANCED] = None

    @property
    def is_complete(self) -> bool:
        return None not in (self.A, self.B) or None not in (self.allowable_assemblies, self.allowable_cycles)


class Fatigue(Part):
    assemblies: Annotated[
        Cycles,
        Quantity("N_{с}", NUMBER, Text("Number of assemblies")),
        Hint(Text("How often the joint is tightened in its life.")),
    ]
    cycles: Annotated[Cycles, q.REGIME_CYCLES, Hint(Text("Of each operating regime that has no number of its own."))]
    fillet_radius: Annotated[
        Length | None,
        Quantity("r", MM, Text("Radius of the fillet between hub and plate")),
        Hint(Text("Gives α_σ. Flat flanges do not need it.")),
    ] = None
    stress_concentration: Annotated[
        Annotated[Real, Field(ge=1, le=10)] | None,
        q.STRESS_CONCENTRATION,
        Hint(Text("From figure 4 of the standard. Empty: from the fillet radius.")),
    ] = None
    thread_concentration: Annotated[
        Annotated[Real, Field(ge=1, le=10)] | None,
        q.THREAD_CONCENTRATION,
        Hint(Text("From GOST R 52857.6. Empty: 5, which is not verified.")),
    ] = None
    confirmed: Annotated[StrictBool, Label(Text("I have checked these constants against their standards"))] = False
    flange: Annotated[FatigueCurve | None, Label(Text("Fatigue curve of the flanges"))] = None
    flange2: Annotated[FatigueCurve | None, Label(Text("Fatigue curve of flange 2, if of another steel"))] = None
    ring: Annotated[FatigueCurve | None, Label(Text("Fatigue curve of the loose rings"))] = None
    bolts: Annotated[FatigueCurve | None, Label(Text("Fatigue curve of the bolts"))] = None
