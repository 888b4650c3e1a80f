"""The pressure rating of a catalogue flange of one steel, as a case holds it."""

from typing import Literal

from pydantic import StrictBool

from materials.inline.base import Frozen, Name, Provenance, RecordRef, Size
from materials.inline.materials import PressureTable, TableValue, interpolate

# Why a flange has no rating: it is a vessel's, its steel is in no group, or the lines are for thinner plates.
Unrated = Literal["vessel_flange", "no_group", "thick_plate"]


class RatingLine(Frozen):
    """The rated pressure of one group of steels in one class or PN, in MPa by temperature."""

    # Such as "Class 300, 1.1".
    designation: Name
    group: Name
    pressures: PressureTable
    provenance: Provenance
    record: RecordRef | None = None

    @property
    def is_confirmed(self) -> bool:
        return self.provenance.status not in ("remembered", "entered", "doubtful")

    def at(self, temperature: float) -> TableValue:
        """Return the rated pressure. Raises BeyondTableError above the last temperature."""
        return TableValue(*interpolate(self.pressures, temperature), self.provenance.status)


class Rating(Frozen):
    """`greatest` is the highest pressure, in MPa, at which this class or PN is rated for any steel and temperature."""

    greatest: Size
    # The highest rating of any group at each temperature. A vessel flange has none.
    ceiling: PressureTable | None = None
    line: RatingLine | None = None
    # An austenitic GOST flange takes the lesser of two lines.
    second_line: RatingLine | None = None
    unrated: Unrated | None = None
    # The standard does not list the steel, which takes the group of a like one.
    borrowed_group: StrictBool = False

    @property
    def lines(self) -> list[RatingLine]:
        return [line for line in (self.line, self.second_line) if line]
