"""What the three rings share: each bears on a cone of the cover and a cone of the flange."""

from typing import NamedTuple

from calculations.engine.maths import tg
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Formula
from calculations.engine.text import Text
from calculations.engine.units import Celsius, Degree, Mm, MmPerNewton, PerCelsius
from calculations.methods import sizing
from calculations.methods.rd_26_01_168_88 import quantities as q
from calculations.methods.rd_26_01_168_88 import readings
from calculations.methods.rd_26_01_168_88.case import SealCase
from calculations.methods.rd_26_01_168_88.closure import MATERIAL, Closure, seal_material
from calculations.methods.rd_26_01_168_88.formulas import formula
from calculations.methods.rd_26_01_168_88.thermal import Stack

USUAL_GAP = 6.0


def _ring_travel(alpha: PerCelsius, t: Celsius, h: Mm, D: Mm, gamma: Degree) -> float:
    return alpha * t * (h + D / tg(gamma))


def _printed_ring_travel(alpha: PerCelsius, t: Celsius, h: Mm, D: Mm, gamma: Degree) -> float:
    return alpha * t * (h + D / (2 * tg(gamma)))


def _cover_travel(alpha: PerCelsius, t: Celsius, H_k: Mm, D: Mm, gamma: Degree) -> float:
    return alpha * t * (H_k - D / (2 * tg(gamma)))


def _flange_travel(alpha: PerCelsius, t: Celsius, D: Mm, gamma: Degree) -> float:
    return alpha * t * D / (2 * tg(gamma))


def _lengthening(alpha: PerCelsius, t: Celsius, length: Mm) -> float:
    return alpha * t * length


def _total_travel(ring: Mm, cover: Mm, washers: Mm, flange: Mm, studs: Mm) -> float:
    return ring + cover + washers - flange - studs


class Contact(NamedTuple):
    """Where a ring bears: the diameter of its two lines of contact, the height between them, and the cones' angle."""

    diameter: float
    height: float
    gamma: float


class TravelTerms(NamedTuple):
    """(7), (24) and (32) differ only in their number. Each is printed term by term."""

    ring: Formula[PerCelsius, Celsius, Mm, Mm, Degree]
    printed_ring: Formula[PerCelsius, Celsius, Mm, Mm, Degree]
    cover: Formula[PerCelsius, Celsius, Mm, Mm, Degree]
    flange: Formula[PerCelsius, Celsius, Mm, Degree]
    lengthening: Formula[PerCelsius, Celsius, Mm]
    total: Formula[Mm, Mm, Mm, Mm, Mm]

    @classmethod
    def numbered(cls, clause: str) -> "TravelTerms":
        return cls(
            formula(clause, q.SEAL_TRAVEL)(_ring_travel),
            formula(clause, q.SEAL_TRAVEL)(_printed_ring_travel),
            formula(clause, q.COVER_TRAVEL)(_cover_travel),
            formula(clause, q.FLANGE_TRAVEL)(_flange_travel),
            formula(clause, q.STUD_TRAVEL)(_lengthening),
            formula(clause, q.TRAVEL)(_total_travel),
        )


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
    return gap


def travel(
    sheet: Sheet,
    terms: TravelTerms,
    closure: Closure,
    stack: Stack,
    contact: Contact,
    H_k: float,
    printed_diameter: float | None = None,
) -> float:
    """Return δ_Σ. `printed_diameter` is the one that the ring's term has as printed, if not that of the contact."""
    if H_k <= 0:
        raise refusal("cover.thickness", Text("The cover is thinner than the depth of the ring's seat in it."))
    calc, (D, h, gamma) = sheet.calc, contact
    seal, cover, flange, washers, studs, stud_length = stack
    if sheet.as_printed(readings.SEAL_THERMAL_RING_TERM):
        of_ring = calc(terms.printed_ring, seal.alpha, seal.t, h, printed_diameter or D, gamma)
    else:
        of_ring = calc(terms.ring, seal.alpha, seal.t, h, D, gamma)
    of_cover = calc(terms.cover, cover.alpha, cover.t, H_k, D, gamma)
    of_washers = calc(terms.lengthening, washers.alpha, washers.t, closure.washers.thickness, quantity=q.WASHER_TRAVEL)
    of_flange = calc(terms.flange, flange.alpha, flange.t, D, gamma)
    of_studs = calc(terms.lengthening, studs.alpha, studs.t, stud_length)
    return calc(terms.total, of_ring, of_cover, of_washers, of_flange, of_studs)
