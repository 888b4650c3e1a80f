"""The case of a valve's bolting."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool

from calculations.case.base import Case, Part
from calculations.case.fields import ADVANCED, Hint, Label, Length, OnlyIf, Real, Steel, Temperature, Whole
from calculations.engine.text import Text
from calculations.methods.st_ckba_004_2003 import quantities as q
from calculations.methods.threads import Pitch, ThreadSize

SERVICES = {"general": Text("general industry"), "nuclear": Text("nuclear power plant")}
LEAST_SAFETY_FACTOR, GREATEST_SAFETY_FACTOR = 1, 10

Pressure = Annotated[Real, Field(gt=0, le=1000)]


class ValveGasket(Part):
    mean_diameter: Annotated[Length, q.GASKET_DIAMETER]
    width: Annotated[Length, q.GASKET_WIDTH]
    m: Annotated[Real, Field(gt=0, le=20), q.GASKET_FACTOR]
    seating_stress: Annotated[Real, Field(gt=0, le=1000), q.SEATING_STRESS]
    relaxation_factor: Annotated[
        Real,
        Field(gt=0, le=10),
        q.RELAXATION_FACTOR,
        Hint(Text("The last factor of formula (6). Take it from the printed standard.")),
    ]


class ValveBolts(Part):
    material: Annotated[Steel, Label(Text("Material"), role="stud")]
    count: Annotated[Whole, Field(ge=2, le=400), q.COUNT]
    diameter: Annotated[ThreadSize, q.DIAMETER]
    pitch: Annotated[Pitch, q.PITCH]
    shank_diameter: Annotated[Length | None, q.SHANK, Hint(Text("Empty: no thinner than the root of the thread."))] = (
        None
    )


class ValveCase(Case):
    kind: Literal["valve_bolting"]
    service: Annotated[Literal["nuclear", "general"], Label(Text("Valve service"), choices=SERVICES)]
    pressure: Annotated[Pressure, q.PRESSURE]
    test_pressure: Annotated[Pressure, q.TEST_PRESSURE]
    temperature: Annotated[Temperature, q.TEMPERATURE]
    yield_safety_factor: Annotated[
        Annotated[Real, Field(ge=LEAST_SAFETY_FACTOR, le=GREATEST_SAFETY_FACTOR)] | None,
        q.YIELD_FACTOR,
        Hint(Text("Required. Take it from clause 4.2 of the printed standard.")),
        OnlyIf("service", "general"),
    ] = None
    creep_limited: Annotated[StrictBool, Label(Text("Creep strain is limited")), ADVANCED] = False
    gasket: Annotated[ValveGasket, Label(Text("Gasket"))]
    bolts: Annotated[ValveBolts, Label(Text("Bolts or studs"))]
