"""Find the pressure rating of a catalogue flange of a steel."""

from collections.abc import Hashable
from typing import Any

from config.lib.names import fold
from config.lib.numbers import tidy
from materials import inline
from materials.designation.base import ASME, EN, PIPE
from materials.inline import MAX_POINTS, CatalogueFlange, interpolate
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

    def steels_of(self, line: Rating) -> list[str]:
        """Return the names of the steels whose flanges this line rates."""
        own = line.standard, fold(line.group)
        steels = (steel for steel in self.records(Steel) if steel.role == "vessel")
        rated = (steel for steel in steels if own in ((at, fold(group)) for at, group in _groups(steel, line.standard)))
        return list(dict.fromkeys(steel.title() for steel in rated))

    @cached
    def _rating(
        self, catalogue: str, pressure_class: int | None, nominal: float | None, steel: Steel | None, is_thick: bool
    ) -> inline.Rating:
        if catalogue not in (ASME, EN, PIPE):
            return inline.Rating(greatest=nominal, unrated="vessel_flange")
        ceiling = {t: tidy(value * (nominal or 1.0)) for t, value in self._ceiling(pressure_class).items()}
        # A class that has no lines is about as many pounds per square inch.
        greatest = nominal or max(ceiling.values(), default=(pressure_class or 0) / 145)
        limits: dict[str, Any] = {"greatest": greatest, "ceiling": ceiling or None}
        groups = _groups(steel, catalogue) if steel else []
        records = [self._lines().get((standard, fold(group), pressure_class)) for standard, group in groups]
        lines = [record.line(nominal) for record in records if record]
        if not lines or len(lines) < len(records):
            return inline.Rating(**limits, unrated="no_group")
        if is_thick:
            return inline.Rating(**limits, unrated="thick_plate")
        limits |= zip(("line", "second_line"), lines, strict=False)
        return inline.Rating(**limits, borrowed_group=bool(steel and steel.borrowed_group and catalogue == ASME))

    @cached
    def _ceiling(self, pressure_class: int | None) -> dict[float, float]:
        """Return the highest of a class's lines, or of all shares of PN. Archiving a line must not lift a limit."""
        lines = [dict(line.points) for line in self._table(Rating) if line.pressure_class == pressure_class]
        temperatures = sorted({t for line in lines for t in line})[:MAX_POINTS]
        return {t: round(max(interpolate(line, t)[0] for line in lines if t <= max(line)), 3) for t in temperatures}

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
