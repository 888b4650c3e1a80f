"""The case of a valve's bolting."""

import math
from typing import Annotated, Literal

from django.utils.translation import gettext_noop
from pydantic import Field, StrictBool, ValidationInfo, field_validator
from pydantic_core import PydanticKnownError

from calculations.case.base import Case, Part
from calculations.case.fields import ADVANCED, GasketStuff, Hint, Label, Length, OnlyIf, Real, Steel, Temperature, Whole
from calculations.common.threads import Pitch, ThreadSize, coarse_pitch, is_too_coarse
from calculations.engine.text import Text
from calculations.valve.st_ckba_004_2003 import quantities as q
from materials.inline import custom_error

SERVICES = {"general": Text("general industry"), "nuclear": Text("nuclear power plant")}
LEAST_SAFETY_FACTOR, GREATEST_SAFETY_FACTOR = 1, 10

Pressure = Annotated[Real, Field(gt=0, le=1000)]


def _required(value: float | None, *, when: bool) -> float | None:
    """Report a field that only some cases need as missing, so that it is listed with the other missing ones."""
    if value is None and when:
        raise PydanticKnownError("missing")
    return value


class ValveGasket(Part):
    material: Annotated[
        GasketStuff | None,
        Label(Text("Material"), role="gasket"),
        Hint(Text("Gives m, q₀ and the gasket's limits. For a gasket that is not listed, enter m and q₀ instead.")),
    ] = None
    mean_diameter: Annotated[Length, q.GASKET_DIAMETER]
    width: Annotated[Length, q.GASKET_WIDTH]
    m: Annotated[
        Annotated[Real, Field(gt=0, le=20)] | None,
        q.GASKET_FACTOR,
        Hint(Text("How many times the pressure on the gasket must exceed the medium's. Empty: that of the material.")),
    ] = Field(default=None, validate_default=True)
    seating_stress: Annotated[
        Annotated[Real, Field(gt=0, le=1000)] | None,
        q.SEATING_STRESS,
        Hint(Text("The least pressure that seats the gasket at assembly. Empty: that of the material.")),
    ] = Field(default=None, validate_default=True)
    relaxation_factor: Annotated[
        Real,
        Field(gt=0, le=10),
        q.RELAXATION_FACTOR,
        Hint(
            Text(
                "Allows for the load that the gasket loses in service; 1 means no loss. It is the last factor of "
                "formula (6): take it from the printed standard."
            )
        ),
    ]

    @field_validator("width")
    @classmethod
    def _leaves_a_bore(cls, width: float, info: ValidationInfo) -> float:
        if width >= info.data.get("mean_diameter", math.inf):
            raise custom_error(gettext_noop("The gasket's width must be less than its mean diameter."))
        return width

    @field_validator("m", "seating_stress")
    @classmethod
    def _known_without_a_material(cls, value: float | None, info: ValidationInfo) -> float | None:
        return _required(value, when=info.data.get("material", "invalid") is None)


class ValveBolts(Part):
    material: Annotated[Steel, Label(Text("Material"), role="stud")]
    count: Annotated[Whole, Field(ge=2, le=400), q.COUNT]
    diameter: Annotated[ThreadSize, q.DIAMETER]
    pitch: Annotated[Pitch | None, q.PITCH, Hint(Text("Empty: the coarse pitch."))] = Field(
        default=None, validate_default=True
    )
    shank_diameter: Annotated[Length | None, q.SHANK, Hint(Text("Empty: no thinner than the root of the thread."))] = (
        None
    )

    @field_validator("pitch")
    @classmethod
    def _suits_the_thread(cls, pitch: float | None, info: ValidationInfo) -> float | None:
        diameter = info.data.get("diameter")
        if diameter and pitch is None and coarse_pitch(diameter) is None:
            raise custom_error(gettext_noop("No standard thread has this diameter. Enter the pitch."))
        if diameter and pitch and is_too_coarse(diameter, pitch):
            raise custom_error(gettext_noop("The pitch is too coarse for this thread."))
        return pitch


class ValveCase(Case):
    kind: Literal["valve_bolting"]
    service: Annotated[Literal["nuclear", "general"], Label(Text("Valve service"), choices=SERVICES)]
    pressure: Annotated[Pressure, q.PRESSURE]
    test_pressure: Annotated[
        Pressure, q.TEST_PRESSURE, Hint(Text("Of the hydraulic strength test; often 1.5 times the nominal pressure."))
    ]
    temperature: Annotated[
        Temperature, q.TEMPERATURE, Hint(Text("The highest temperature of the medium may be taken."))
    ]
    yield_safety_factor: Annotated[
        Annotated[Real, Field(ge=LEAST_SAFETY_FACTOR, le=GREATEST_SAFETY_FACTOR)] | None,
        q.YIELD_FACTOR,
        Hint(
            Text(
                "The allowable stress is the yield strength over this factor; nuclear service has 2. "
                "Take it from clause 4.2 of the printed standard."
            )
        ),
        OnlyIf("service", "general"),
    ] = Field(default=None, validate_default=True)
    creep_limited: Annotated[
        StrictBool,
        Label(Text("Creep strain is limited")),
        Hint(Text("Above the temperature of creep, the creep limit then also bounds the allowable stress.")),
        ADVANCED,
    ] = False
    gasket: Annotated[ValveGasket, Label(Text("Gasket"))]
    bolts: Annotated[ValveBolts, Label(Text("Bolts or studs"))]

    @field_validator("yield_safety_factor")
    @classmethod
    def _known_for_general_service(cls, factor: float | None, info: ValidationInfo) -> float | None:
        return _required(factor, when=info.data.get("service") == "general")
