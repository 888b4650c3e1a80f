"""Steels as a case holds them, and tables by temperature."""

from bisect import bisect_left
from typing import Annotated, Any, Literal, NamedTuple

from django.utils.translation import gettext_noop
from pydantic import AfterValidator, BeforeValidator, Field, StrictBool

from materials.inline.base import (
    MAX_POINTS,
    STATUSES,
    Frozen,
    Named,
    Provenance,
    RecordRef,
    Size,
    Status,
    Words,
    custom_error,
)

# Which parts a steel record is fit for.
Role = Literal["vessel", "bolt", "stud", "seal_ring", "seal_body"]
SteelClass = Literal["carbon", "low_alloy", "cr_mo_v", "high_chromium", "austenitic", "iron_nickel", "non_ferrous"]

PROPERTY_NAMES = {
    "allowable_stress": gettext_noop("allowable stress"),
    "bolt_allowable_stress": gettext_noop("nominal allowable stress of bolts"),
    "yield_strength": gettext_noop("yield strength"),
    "tensile_strength": gettext_noop("tensile strength"),
    "elastic_modulus": gettext_noop("modulus of elasticity"),
    "expansion": gettext_noop("coefficient of linear expansion"),
    "rupture_strength": gettext_noop("creep rupture strength"),
    "creep_strength": gettext_noop("creep limit"),
    "asme_allowable_stress": gettext_noop("allowable stress by ASME"),
    "en_allowable_stress": gettext_noop("allowable stress by EN"),
}
COLDEST, HOTTEST = -273, 1200
# The design life that the usual allowable stresses hold for.
USUAL_LIFE_HOURS = 100_000


def _distinct_temperatures(table: Any) -> Any:
    try:
        repeated = isinstance(table, dict) and len({float(key) for key in table}) < len(table)
    except (TypeError, ValueError, OverflowError):
        return table
    if repeated:
        raise custom_error(gettext_noop("A temperature is repeated in the table."))
    return table


_Temperature = Annotated[float, Field(ge=COLDEST, le=HOTTEST)]
_Table = (
    Field(min_length=1, max_length=MAX_POINTS),
    BeforeValidator(_distinct_temperatures),
    AfterValidator(lambda table: dict(sorted(table.items()))),
)
# The bounds catch a wrong unit: Pa or GPa for MPa, 10⁻⁶ left out.
StressTable = Annotated[dict[_Temperature, Annotated[float, Field(strict=True, ge=1, le=3000)]], *_Table]
PressureTable = Annotated[dict[_Temperature, Annotated[float, Field(strict=True, gt=0, le=1000)]], *_Table]
ModulusTable = Annotated[dict[_Temperature, Annotated[float, Field(strict=True, ge=10_000, le=500_000)]], *_Table]
ExpansionTable = Annotated[dict[_Temperature, Annotated[float, Field(strict=True, ge=1e-7, le=1e-4)]], *_Table]
TemperatureLimit = Annotated[_Temperature, Field(strict=True)]


class TableValue(NamedTuple):
    """`temperatures` are the one or two rows that gave the value."""

    value: float
    temperatures: tuple[float, ...]
    status: Status


class BeyondTableError(LookupError):
    """`limit` is the last temperature of the table, or None where the material has no such table."""

    def __init__(self, limit: float | None) -> None:
        super().__init__(limit)
        self.limit = limit


def interpolate(table: dict[float, float], temperature: float) -> tuple[float, tuple[float, ...]]:
    """The value and the rows used: linear between rows, the first value below the first, never above the last."""
    rows = list(table)
    index = bisect_left(rows, temperature)
    if index == len(rows):
        raise BeyondTableError(rows[-1])
    high = rows[index]
    if not index or high == temperature:
        return table[high], (high,)
    low = rows[index - 1]
    return table[low] + (table[high] - table[low]) * (temperature - low) / (high - low), (low, high)


class Namesake(Frozen):
    """How a steel that was typed into a case compares with the record of its name."""

    match: Literal["unknown", "weaker", "known"]
    # The record's yield strength at 20 °C, unless it borrows that from a stud record, and where it is from.
    room_yield: Size | None = None
    origin: Provenance | None = None


class Material(Named):
    allowable_stress: StressTable | None = None
    bolt_allowable_stress: StressTable | None = None
    yield_strength: StressTable | None = None
    tensile_strength: StressTable | None = None
    elastic_modulus: ModulusTable | None = None
    expansion: ExpansionTable | None = None
    rupture_strength: StressTable | None = None
    creep_strength: StressTable | None = None
    asme_allowable_stress: StressTable | None = None
    en_allowable_stress: StressTable | None = None
    steel_class: SteelClass | None = None
    # The blank diameters that a stud steel's figures hold for.
    diameter_over: Size | None = None
    diameter_up_to: Size | None = None
    # The end of a vessel steel's thickness band.
    thickness_up_to: Size | None = None
    # °C. Colder service breaks the rule `steel_cold`.
    min_temperature: TemperatureLimit | None = None
    # A bolt steel's yield and tensile strengths are those of the weakest stud record of its grade.
    strengths_borrowed: StrictBool = False
    # Set when a flange joint is resolved, unless the steel is a record itself.
    namesake: Namesake | None = None
    provenance: dict[Words, Provenance] = Field(default={}, max_length=len(PROPERTY_NAMES))
    record: RecordRef | None = None

    def at(self, name: str, temperature: float) -> TableValue:
        table: dict[float, float] | None = getattr(self, name)
        if not table:
            raise BeyondTableError(None)
        value, used = interpolate(table, temperature)
        origin = self.provenance.get(name)
        if origin is None:
            return TableValue(value, used, "entered")
        if not origin.points:
            return TableValue(value, used, origin.status)
        return TableValue(value, used, max((origin.points.get(t, origin.status) for t in used), key=STATUSES.index))
