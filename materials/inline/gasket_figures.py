"""What EN 1591-1 reads of a gasket: the figures of EN 13445-3 annex G, or a maker's curves by EN 13555.

Stresses, pressures and moduli are in MPa, temperatures in °C, and leak classes in mg/(s·m).
"""

from bisect import bisect_left
from itertools import groupby, pairwise
from typing import Annotated, Any, Literal, Self

from django.utils.translation import gettext_noop
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from materials.inline.base import MAX_POINTS, Frozen, Provenance, Words, custom_error
from materials.inline.materials import COLDEST, HOTTEST, BeyondTableError, interpolate

MAX_LEAKAGE_ROWS = 100
GREATEST_STRESS, GREATEST_MODULUS, GREATEST_PRESSURE = 3000, 500_000, 200
LEAK_CLASSES = (1e-12, 10.0)
# Laboratories test "at room temperature" anywhere up to this.
WARMEST_ROOM = 40

GASKET_PROPERTY_NAMES = {
    "greatest_stress": gettext_noop("greatest stress on the gasket"),
    "modulus": gettext_noop("unloading modulus of the gasket"),
    "modulus_slope": gettext_noop("rise of the gasket's modulus with stress"),
    "creep_factor": gettext_noop("creep factor of the gasket"),
    "relaxation": gettext_noop("creep relaxation factor of the gasket"),
}


def _table(repeated: str) -> tuple[Any, ...]:
    """Return the annotations of a table that is sorted by its keys. `repeated` is said of two equal keys."""

    def distinct(table: Any) -> Any:
        try:
            count = len({float(key) for key in table})
        except (TypeError, ValueError, OverflowError):
            return table
        if isinstance(table, dict) and count < len(table):
            raise custom_error(repeated)
        return table

    in_order = AfterValidator(lambda table: dict(sorted(table.items())))
    return Field(min_length=1, max_length=MAX_POINTS), BeforeValidator(distinct), in_order


def _starts_at_room(table: dict[float, Any]) -> dict[float, Any]:
    if min(table) > WARMEST_ROOM:
        raise custom_error(gettext_noop("The table has no value at room temperature, at which a joint is assembled."))
    return table


def _is_share(value: float) -> float:
    if not 0.01 <= value <= 1:
        raise custom_error(gettext_noop("This factor must be from 0.01 to 1. It is a share, not a percentage."))
    return value


_BY_TEMPERATURE = (*_table(gettext_noop("A temperature is repeated in the table.")), AfterValidator(_starts_at_room))
_BY_STRESS = _table(gettext_noop("A stress at assembly is repeated in the table."))
_Temperature = Annotated[float, Field(ge=COLDEST, le=HOTTEST)]
_AssemblyStress = Annotated[float, Field(gt=0, le=GREATEST_STRESS)]
_Stress = Annotated[_AssemblyStress, Field(strict=True)]
_Modulus = Annotated[float, Field(strict=True, ge=0.5, le=GREATEST_MODULUS)]
_Stresses = Annotated[dict[_Temperature, _Stress], *_BY_TEMPERATURE]
_Shares = Annotated[
    dict[_Temperature, Annotated[float, Field(strict=True), AfterValidator(_is_share)]], *_BY_TEMPERATURE
]


def at_stress(curve: dict[float, float], stress: float) -> float:
    """Return a curve's value at a stress at assembly: linear between its points, and level beyond its ends."""
    return interpolate(curve, min(stress, next(reversed(curve))))[0]


class AnnexG(Frozen):
    """The figures of a kind of gasket. They keep a joint tight in the usual sense, and promise no leak rate."""

    seating_stress: Annotated[float, Field(strict=True, ge=0, le=1000)]
    m: Annotated[float, Field(strict=True, gt=0, le=20)]
    greatest_stress: _Stresses
    modulus: Annotated[dict[_Temperature, _Modulus], *_BY_TEMPERATURE]
    modulus_slope: Annotated[dict[_Temperature, Annotated[float, Field(strict=True, ge=0, le=1000)]], *_BY_TEMPERATURE]
    creep_factor: _Shares | None = None
    # Where the figures are borrowed: the kind that lends them, and whether the gasket is of that kind or only like it.
    kind: Words = ""
    kind_en: Words = ""
    match: Literal["same", "nearest"] | None = None
    provenance: Provenance | None = None

    @model_validator(mode="after")
    def _can_be_seated(self) -> Self:
        if self.seating_stress >= next(iter(self.greatest_stress.values())):
            raise custom_error(gettext_noop("The seating stress must be below the gasket's greatest stress."))
        return self

    def modulus_at(self, temperature: float, stress: float) -> float:
        """Return E_G after assembly at a stress. Raises BeyondTableError above the tables' temperatures."""
        return interpolate(self.modulus, temperature)[0] + interpolate(self.modulus_slope, temperature)[0] * stress


class Leakage(Frozen):
    """What one leak class needs at one pressure: Q_min(L), and Q_Smin(L) by the stress at assembly."""

    leak_class: Annotated[float, Field(strict=True, ge=LEAK_CLASSES[0], le=LEAK_CLASSES[1])]
    pressure: Annotated[float, Field(strict=True, gt=0, le=GREATEST_PRESSURE)]
    seating_stress: _Stress
    service_stress: Annotated[dict[_AssemblyStress, _Stress], *_BY_STRESS]

    @model_validator(mode="after")
    def _unloads(self) -> Self:
        if any(service > assembly for assembly, service in self.service_stress.items()):
            message = gettext_noop(
                "A stress in service is above the stress at assembly from which the gasket was unloaded. "
                "Are the two swapped?"
            )
            raise custom_error(message)
        return self

    def service_curve(self) -> dict[float, float]:
        """Return Q_Smin(L) from Q_min(L) on. A gasket that is only just seated may lose none of its stress."""
        if next(iter(self.service_stress)) > self.seating_stress:
            return {self.seating_stress: self.seating_stress, **self.service_stress}
        return self.service_stress


def _consistent(rows: list[Leakage]) -> list[Leakage]:
    for looser, tighter in pairwise(sorted(rows, key=lambda row: (row.pressure, -row.leak_class))):
        if looser.pressure != tighter.pressure:
            continue
        if looser.leak_class == tighter.leak_class:
            raise custom_error(gettext_noop("A leak class is given twice for one pressure."))
        if tighter.seating_stress < looser.seating_stress:
            message = gettext_noop(
                "A tighter leak class has a lower seating stress than a looser one at the same pressure. "
                "Is the sign of an exponent lost?"
            )
            raise custom_error(message)
    return rows


class En13555(Frozen):
    """The curves of one tested gasket. `modulus` holds, for each temperature, a table by the stress at assembly."""

    greatest_stress: _Stresses
    relaxation: _Shares
    modulus: Annotated[dict[_Temperature, Annotated[dict[_AssemblyStress, _Modulus], *_BY_STRESS]], *_BY_TEMPERATURE]
    leakage: Annotated[list[Leakage], Field(min_length=1, max_length=MAX_LEAKAGE_ROWS), AfterValidator(_consistent)]
    provenance: Provenance | None = None

    def modulus_at(self, temperature: float, stress: float) -> float:
        """Return E_G after assembly at a stress. Raises BeyondTableError above the table's temperatures."""
        rows = list(self.modulus)
        if (index := bisect_left(rows, temperature)) == len(rows):
            raise BeyondTableError(rows[-1])
        around = rows[max(index - 1, 0) : index + 1]
        return interpolate({t: at_stress(self.modulus[t], stress) for t in around}, temperature)[0]

    @property
    def hottest(self) -> float:
        """The highest temperature that all the tables reach."""
        return min(max(self.greatest_stress), max(self.relaxation), max(self.modulus))

    def by_pressure(self) -> dict[float, list[Leakage]]:
        """Return the rows of each test pressure, the loosest class first."""
        rows = sorted(self.leakage, key=lambda row: (row.pressure, -row.leak_class))
        return {pressure: list(own) for pressure, own in groupby(rows, lambda row: row.pressure)}

    def row_for(self, leak_class: float, pressure: float) -> Leakage | None:
        """Return the loosest class within `leak_class`, as tested at the least pressure that covers `pressure`."""
        rows = (row for row in self.leakage if row.leak_class <= leak_class and row.pressure >= pressure)
        return min(rows, key=lambda row: (-row.leak_class, row.pressure), default=None)
