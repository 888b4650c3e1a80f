"""What EN 13445-3 has that the other codes of its family lack, or have otherwise."""

from collections.abc import Callable

from calculations.engine.maths import sqrt
from calculations.engine.quantity import MM, MPA, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Newton, NewtonMm, Ratio
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_13445_3 import EN
from calculations.flange.codes.en_13445_3.notation import CLAUSE
from calculations.flange.codes.taylor_forge.code import CoverFormulas
from calculations.flange.codes.taylor_forge.figures import Strengths
from calculations.flange.codes.taylor_forge.practice import DERIVED, PRACTICE

COVER_CLAUSE = "10.5.2"

_NEEDED_THICKNESS = Quantity("e_{c.min}", MM, Text("Thickness that the cover needs"))
_TO_BE_CHECKED = Text("Stress to be checked")


@PRACTICE.formula(DERIVED, Quantity("f", MPA, Text("Allowable stress")))
def allowable_from_strengths(R_m20: MPa, R_e: MPa) -> float:
    return min(R_m20 / 2.4, R_e / 1.5)


@PRACTICE.formula(DERIVED, Quantity("f_{B}", MPA, Text("Allowable stress of the bolts in service")))
def bolt_allowable_from_strengths(R_m20: MPa, R_e: MPa) -> float:
    return min(R_m20 / 4, R_e / 3)


@EN.formula(CLAUSE, Quantity("C_{F}", NUMBER, Text("Factor for bending between the bolts")))
def spacing_factor(delta_b: Mm, d_b: Mm, e: Mm, m: Ratio) -> float:
    return max(1, sqrt(delta_b / (2 * d_b + 6 * e / (m + 0.5))))


@EN.formula(CLAUSE, Quantity("σ_{r}", MPA, Text("Radial stress in the plate")))
def radial_stress(e: Mm, beta_F: Ratio, l_0: Mm, M: NewtonMm, lambda_: Ratio, B: Mm) -> float:
    return (1.333 * e * beta_F / l_0 + 1) * M / (lambda_ * e**2 * B)


@EN.formula(CLAUSE, Quantity("k", NUMBER, Text("Stress factor of a large flange")))
def stress_factor(B: Mm) -> float:
    return min(max(2 / 3 * (1 + B / 2000), 1), 4 / 3)


@EN.formula(CLAUSE, Quantity("kσ", MPA, _TO_BE_CHECKED))
def factored_stress(k: Ratio, sigma: MPa) -> float:
    return k * sigma


@EN.formula(COVER_CLAUSE, _NEEDED_THICKNESS)
def operating_thickness(G: Mm, P: MPa, W: Newton, h_G: Mm, f: MPa, c: Mm) -> float:
    return G * sqrt((0.309 * P + 1.91 * W * h_G / G**3) / f) + c


@EN.formula(COVER_CLAUSE, Quantity("e_{1.min}", MM, Text("Thickness that the cover's rim needs")))
def rim_thickness(G: Mm, W: Newton, h_G: Mm, f: MPa, c: Mm) -> float:
    return sqrt(1.91 * W * h_G / (G * f)) + c


COVER = CoverFormulas(
    in_service=operating_thickness,
    at_assembly=rim_thickness.variant(COVER_CLAUSE, _NEEDED_THICKNESS),
    rim=rim_thickness,
    centre_holds=EN.condition(COVER_CLAUSE, Text("Thickness of the flat cover")),
    rim_holds=EN.condition(COVER_CLAUSE, Text("Thickness of the cover's rim")),
)


def derive_allowable(sheet: Sheet, steel: Strengths, quantity: Quantity) -> float:
    return sheet.calc(allowable_from_strengths, steel.tensile(cold=True), steel.yield_(), quantity=quantity)


def derive_bolt_allowable(sheet: Sheet, steel: Strengths, quantity: Quantity) -> float:
    return sheet.calc(bolt_allowable_from_strengths, steel.tensile(cold=True), steel.yield_(), quantity=quantity)


def spacing_correction(sheet: Sheet, case: FlangeCase, delta_b: float, e: float, m: float) -> float:
    return sheet.calc(spacing_factor, delta_b, case.bolts.diameter, e, m)


def checked_stress(sheet: Sheet, B: float) -> Callable[[float, Quantity], float]:
    """Return the function that multiplies a stress of this flange by k."""
    k = sheet.calc(stress_factor, B)

    def factored(sigma: float, quantity: Quantity) -> float:
        return sheet.calc(factored_stress, k, sigma, quantity=Quantity(f"k{quantity.symbol}", MPA, _TO_BE_CHECKED))

    return factored
