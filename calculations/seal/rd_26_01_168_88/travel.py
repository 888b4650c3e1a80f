"""Formulas (7), (24), (32) and (59): how far heat would stretch the studs. Each is printed term by term."""

from typing import NamedTuple

from calculations.engine.maths import tg
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Formula
from calculations.engine.text import Text
from calculations.engine.units import Celsius, Degree, Mm, PerCelsius
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88 import readings
from calculations.seal.rd_26_01_168_88.closure import Closure
from calculations.seal.rd_26_01_168_88.formulas import RD, formula
from calculations.seal.rd_26_01_168_88.ring import Contact
from calculations.seal.rd_26_01_168_88.thermal import Stack

# In millimetres. A smaller sum is only the rounding of terms that cancel.
ROUNDING_NOISE = 1e-10


def _lengthening(alpha: PerCelsius, t: Celsius, length: Mm) -> float:
    return alpha * t * length


def _seat_growth(alpha: PerCelsius, t: Celsius, h: Mm, gap: Mm, H_kr: Mm, H_k: Mm) -> float:
    return alpha * t * (h - gap - (H_kr - H_k))


def _total(seal: Mm, cover: Mm, washers: Mm, relieving: list[Mm]) -> float:
    return seal + cover + washers - sum(relieving)


def _ring_growth(alpha: PerCelsius, t: Celsius, h: Mm, D: Mm, gamma: Degree) -> float:
    return alpha * t * (h + D / tg(gamma))


def _printed_ring_growth(alpha: PerCelsius, t: Celsius, h: Mm, D: Mm, gamma: Degree) -> float:
    return alpha * t * (h + D / (2 * tg(gamma)))


def _cover_growth(alpha: PerCelsius, t: Celsius, H_k: Mm, D: Mm, gamma: Degree) -> float:
    return alpha * t * (H_k - D / (2 * tg(gamma)))


def _flange_growth(alpha: PerCelsius, t: Celsius, D: Mm, gamma: Degree) -> float:
    return alpha * t * D / (2 * tg(gamma))


class Terms(NamedTuple):
    """The terms that all four formulas have, under the number of one."""

    lengthening: Formula[PerCelsius, Celsius, Mm]
    seat: Formula[PerCelsius, Celsius, Mm, Mm, Mm, Mm]
    total: Formula[Mm, Mm, Mm, list[Mm]]

    @classmethod
    def numbered(cls, clause: str) -> "Terms":
        return cls(
            formula(clause, q.STUD_TRAVEL)(_lengthening),
            formula(clause, q.SEAT_TRAVEL)(_seat_growth),
            formula(clause, q.TRAVEL)(_total),
        )


class RingTerms(NamedTuple):
    """The terms of a ring's formula. On a cone, growth in diameter also moves a part along the axis."""

    common: Terms
    ring: Formula[PerCelsius, Celsius, Mm, Mm, Degree]
    printed_ring: Formula[PerCelsius, Celsius, Mm, Mm, Degree]
    cover: Formula[PerCelsius, Celsius, Mm, Mm, Degree]
    flange: Formula[PerCelsius, Celsius, Mm, Degree]

    @classmethod
    def numbered(cls, clause: str) -> "RingTerms":
        return cls(
            Terms.numbered(clause),
            formula(clause, q.SEAL_TRAVEL)(_ring_growth),
            formula(clause, q.SEAL_TRAVEL)(_printed_ring_growth),
            formula(clause, q.COVER_TRAVEL)(_cover_growth),
            formula(clause, q.FLANGE_TRAVEL)(_flange_growth),
        )


def ring_travel(
    sheet: Sheet,
    terms: RingTerms,
    closure: Closure,
    stack: Stack,
    contact: Contact,
    H_k: float,
    printed_diameter: float | None = None,
) -> float:
    """Return δ_Σ of a ring. `printed_diameter` is the one that its term has as printed, if not that of the contact."""
    if H_k <= 0:
        raise refusal("cover.thickness", Text("The cover is thinner than the depth of the ring's seat in it."))
    (D, h, gamma), seal = contact, stack.seal
    if sheet.as_printed(readings.SEAL_THERMAL_RING_TERM):
        of_ring = sheet.calc(terms.printed_ring, seal.alpha, seal.t, h, printed_diameter or D, gamma)
    else:
        of_ring = sheet.calc(terms.ring, seal.alpha, seal.t, h, D, gamma)
    of_cover = sheet.calc(terms.cover, stack.cover.alpha, stack.cover.t, H_k, D, gamma)
    of_flange = sheet.calc(terms.flange, stack.flange.alpha, stack.flange.t, D, gamma)
    return _add_up(sheet, terms.common, closure, stack, h, H_k, of_ring, of_cover, [of_flange])


def gasket_travel(sheet: Sheet, terms: Terms, closure: Closure, stack: Stack, h_p: float, H_k: float) -> float:
    """Return δ_Σ of a flat gasket."""
    of_gasket = sheet.calc(terms.lengthening, stack.seal.alpha, stack.seal.t, h_p, quantity=q.GASKET_TRAVEL)
    of_cover = sheet.calc(terms.lengthening, stack.cover.alpha, stack.cover.t, H_k, quantity=q.COVER_TRAVEL)
    return _add_up(sheet, terms, closure, stack, h_p, H_k, of_gasket, of_cover, [])


def _add_up(
    sheet: Sheet,
    terms: Terms,
    closure: Closure,
    stack: Stack,
    h: float,
    H_k: float,
    of_seal: float,
    of_cover: float,
    of_flange: list[float],
) -> float:
    flange, washers, studs, h_shb = stack.flange, stack.washers, stack.studs, closure.washers.thickness
    if not sheet.as_printed(readings.SEAL_SEAT_DEPTH):
        of_seat = sheet.calc(terms.seat, flange.alpha, flange.t, h, closure.gap, closure.cover_thickness, H_k)
        of_flange = [*of_flange, of_seat]
    of_washers = sheet.calc(terms.lengthening, washers.alpha, washers.t, h_shb, quantity=q.WASHER_TRAVEL)
    relieving = [*of_flange, sheet.calc(terms.lengthening, studs.alpha, studs.t, stack.stud_length)]
    if abs(terms.total(of_seal, of_cover, of_washers, relieving)) < ROUNDING_NOISE:
        return sheet.constant(q.TRAVEL, 0.0, RD.at(terms.total.clause), Text("the travels of the parts cancel"))
    return sheet.calc(terms.total, of_seal, of_cover, of_washers, relieving)
