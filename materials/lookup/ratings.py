"""Find the pressure rating of a catalogue flange of a steel."""

from collections.abc import Hashable
from typing import Any

from config.lib.names import fold
from materials import inline
from materials.designation.base import ASME, EN, PIPE
from materials.inline import CatalogueFlange
from materials.lookup.materials import Materials
from materials.lookup.store import cached
from materials.models import Rating, Steel

# The lines of EN 1092-1 hold up to this thickness of the plate, in mm.
THICKEST_EN_PLATE = 50
# A GOST flange of a steel without a group of its own takes the line of carbon steel, if its class is one of these.
_FERRITIC = ("carbon", "low_alloy", "cr_mo_v", "high_chromium")
_CARBON_LINE, _AUSTENITIC_LINE = (PIPE, "carbon"), (EN, "11E0")


class Ratings(Materials):
    def rating(self, flange: CatalogueFlange, steel_name: str) -> inline.Rating:
        """Return the rating of a flange, or of its blind, made of the steel of this name."""
        is_thick = flange.catalogue == EN and flange.thickness > THICKEST_EN_PLATE
        steel = self._steel_record(steel_name, "vessel", flange.thickness)
        return self._rating(flange.catalogue, flange.pressure_class, flange.nominal_pressure, steel, is_thick)

    @cached
    def _rating(
        self, catalogue: str, pressure_class: int | None, nominal: float | None, steel: Steel | None, is_thick: bool
    ) -> inline.Rating:
        greatest = nominal or self._greatest_of_class(pressure_class)
        if catalogue not in (ASME, EN, PIPE):
            return inline.Rating(greatest=greatest, unrated="vessel_flange")
        groups = _groups(steel, catalogue) if steel else []
        records = [self._lines().get((standard, fold(group), pressure_class)) for standard, group in groups]
        lines = [record.line(nominal) for record in records if record]
        if not lines or len(lines) < len(records):
            return inline.Rating(greatest=greatest, unrated="no_group")
        if is_thick:
            return inline.Rating(greatest=greatest, unrated="thick_plate")
        found: dict[str, Any] = dict(zip(("line", "second_line"), lines, strict=False))
        borrowed = bool(steel and steel.borrowed_group and catalogue == ASME)
        return inline.Rating(greatest=greatest, borrowed_group=borrowed, **found)

    def _greatest_of_class(self, pressure_class: int | None) -> float:
        """Archived lines count too: withdrawing a line must not lift the limit. A class with none is its psi."""
        lines = (line for line in self._table(Rating) if line.pressure_class == pressure_class)
        return max((value for line in lines for _t, value in line.points), default=(pressure_class or 0) / 145)

    @cached
    def _lines(self) -> dict[Hashable, Rating]:
        return {record.identity(): record for record in self.records(Rating)}


def _groups(steel: Steel, catalogue: str) -> list[tuple[str, str]]:
    """Return the standards and groups of the lines, the least of which rates a flange of this steel."""
    if group := {ASME: steel.asme_group, EN: steel.en_group, PIPE: steel.gost_group}[catalogue]:
        return [(catalogue, group)]
    if catalogue == PIPE and steel.steel_class in _FERRITIC:
        return [_CARBON_LINE]
    return [_CARBON_LINE, _AUSTENITIC_LINE] if catalogue == PIPE and steel.steel_class == "austenitic" else []
