"""The rings of annex 2, as amended."""

from typing import NamedTuple

from calculations.common.sizing import PROPOSED
from calculations.engine.quantity import Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text


class DoubleConeRow(NamedTuple):
    vessel_diameter: float
    height: float
    cylinder_height: float
    thickness: float


class TriangularRow(NamedTuple):
    vessel_diameter: float
    contact_diameter: float
    height: float


DOUBLE_CONE = (
    DoubleConeRow(200, 30, 15, 17),
    DoubleConeRow(300, 35, 18, 20),
    DoubleConeRow(400, 45, 22, 23),
    DoubleConeRow(500, 50, 25, 26),
    DoubleConeRow(600, 60, 30, 30),
    DoubleConeRow(800, 70, 35, 34),
    DoubleConeRow(1000, 85, 42, 40),
    DoubleConeRow(1200, 100, 52, 47),
    DoubleConeRow(1400, 115, 58, 53),
    DoubleConeRow(1600, 135, 68, 61),
    DoubleConeRow(1800, 150, 75, 67),
    DoubleConeRow(2000, 165, 82, 74),
    DoubleConeRow(2200, 180, 92, 82),
    DoubleConeRow(2400, 200, 100, 89),
    DoubleConeRow(2600, 220, 110, 96),
    DoubleConeRow(2800, 235, 118, 103),
    DoubleConeRow(3000, 250, 125, 109),
    DoubleConeRow(3200, 270, 135, 117),
)
TRIANGULAR = (
    TriangularRow(200, 226, 13),
    TriangularRow(300, 328, 15),
    TriangularRow(400, 432, 16),
    TriangularRow(500, 537, 18),
    TriangularRow(600, 637, 20),
    TriangularRow(800, 837, 24),
    TriangularRow(1000, 1048, 26),
    TriangularRow(1200, 1248, 30),
)
TRIANGULAR_LEAST_YIELD = 200.0
TRIANGULAR_SEAT_ANGLE = 47.0


def double_cone_row(diameter: float) -> DoubleConeRow:
    """A diameter between two rows takes the greater."""
    return next(row for row in DOUBLE_CONE if row.vessel_diameter >= diameter)


def triangular_row(diameter: float) -> TriangularRow | None:
    return next((row for row in TRIANGULAR if row.vessel_diameter >= diameter), None)


def figure(
    sheet: Sheet, row: DoubleConeRow | TriangularRow, quantity: Quantity, value: float, proposes: str = ""
) -> float:
    """Put a figure of a row on the sheet. `proposes` is the field that takes it, if there is one."""
    table = 1 if isinstance(row, DoubleConeRow) else 2
    source = Text("GOST 26303-84, annex 2, table {table}, D = {diameter} mm", table=table, diameter=row.vessel_diameter)
    return sheet.tabulated(quantity, value, source, "from_standard", key=proposes and PROPOSED + proposes)
