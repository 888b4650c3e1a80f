"""What the three rings share: each bears on a cone of the cover and a cone of the flange."""

from typing import NamedTuple

from calculations.common import sizing
from calculations.common.fitness import RING_SIZE
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import MmPerNewton
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.closure import MATERIAL, check_share, seal_material
from calculations.seal.rd_26_01_168_88.formulas import formula

USUAL_GAP, LEAST_GAP = 6.0, 1.0


class Contact(NamedTuple):
    """Where a ring bears: the diameter of its two lines of contact, the height between them, and the cones' angle."""

    diameter: float
    height: float
    gamma: float


@formula("(10)", q.TOTAL_COMPLIANCE)
def total_compliance(
    ring: MmPerNewton, flange: MmPerNewton, cover: MmPerNewton, studs: MmPerNewton, washers: MmPerNewton
) -> float:
    return ring + flange + cover + studs + washers


def refuse_non_ferrous(case: SealCase) -> None:
    if seal_material(case).steel_class == "non_ferrous":
        raise refusal(MATERIAL, Text("A sealing ring is of steel (annex 2 to RD 26-01-168-88)."))


def refuse_without_cones(height: float, cylinder_height: float) -> None:
    if cylinder_height >= height:
        message = Text("The cylindrical part must be lower than the whole ring, {height} mm.", height=float(height))
        raise refusal("seal.cylinder_height", message)


def refuse_thinner_than_cones(thickness: float, cut: float) -> None:
    if thickness <= cut:
        message = Text("The cones would cut through the ring: it must be thicker than {cut} mm.", cut=float(cut))
        raise refusal("seal.thickness", message)


def find_gap(sheet: Sheet, case: SealCase, contact: Contact) -> float:
    """Return the gap between the cover and the flange, entered or proposed."""
    gap = case.gap
    if gap is None:
        gap = sizing.choose(sheet, "gap", q.GAP, USUAL_GAP, "Z.4", Text("a usual value"))
    if gap > contact.height:
        message = Text(
            "The ring would not reach its seats: the gap exceeds the {height} mm between its lines of contact.",
            height=float(contact.height),
        )
        raise refusal("gap", message)
    if gap < LEAST_GAP:
        message = Text("With a gap under 1 mm, the cover may touch the flange before the ring seals.")
        sheet.reserve("implausible_value", message, "gap")
    return gap


def check_size(sheet: Sheet, size: str, name: Text, sized: float, entered: float) -> None:
    """Apply the rule `ring_size` to an entered size. `sized` is what would be proposed in its place."""
    check_share(sheet, RING_SIZE, size, name, sized, entered, f"seal.{size}")
