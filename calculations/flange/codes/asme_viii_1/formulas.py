"""What ASME VIII-1 has that the other codes of its family lack, or have otherwise."""

from math import radians

from calculations.common.properties import look_up
from calculations.engine.maths import ln, sqrt
from calculations.engine.quantity import MM, MPA, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Newton, NewtonMm, Ratio
from calculations.flange.case import FlangeCase
from calculations.flange.codes.asme_viii_1 import ASME
from calculations.flange.codes.taylor_forge.code import CoverFormulas
from calculations.flange.codes.taylor_forge.figures import FlangeFigures, LoadCase, Strengths
from calculations.flange.codes.taylor_forge.practice import DERIVED, PRACTICE

RIGIDITY = ASME.condition("2-14", Text("Rigidity of the flange"))
COVER_THICKNESS = ASME.condition("UG-34", Text("Thickness of the flat cover"))
RIM_THICKNESS = ASME.condition("UG-34", Text("Thickness of the cover's rim"))

MODULUS = Quantity("E", MPA, Text("Modulus of the flange"))
RIGIDITY_INDEX = Quantity("J", NUMBER, Text("Rigidity index"))
RIGIDITY_LIMIT = Quantity("J_{max}", NUMBER, Text("Its limit"))
NEEDED_THICKNESS = Quantity("t_{c.min}", MM, Text("Thickness that the cover needs"))


@PRACTICE.formula(DERIVED, Quantity("S_{f}", MPA, Text("Allowable stress")))
def allowable_from_strengths(R_m20: MPa, R_m: MPa, R_e20: MPa, R_e: MPa) -> float:
    return min(R_m20 / 3.5, R_m / 3.5, R_e20 / 1.5, R_e / 1.5)


@PRACTICE.formula(DERIVED, Quantity("S_{b}", MPA, Text("Allowable stress of the bolts in service")))
def bolt_allowable_from_strengths(R_m20: MPa, R_m: MPa, R_e20: MPa, R_e: MPa) -> float:
    return min(R_m20 / 5, R_e20 / 4, R_m / 4, R_e / 1.5)


@ASME.formula("2-6", Quantity("B_{SC}", NUMBER, Text("Factor for bending between the bolts")))
def spacing_factor(B_s: Mm, a: Mm, t: Mm) -> float:
    return max(1, sqrt(B_s / (2 * a + t)))


@ASME.formula("2-7", Quantity("S_{R}", MPA, Text("Radial stress in the plate")))
def radial_stress(t: Mm, F: Ratio, h_0: Mm, M: NewtonMm, L: Ratio, B: Mm) -> float:
    return (1.33 * t * F / h_0 + 1) * M / (L * t**2 * B)


@ASME.formula("2-14", RIGIDITY_INDEX)
def integral_rigidity(V: Ratio, M_0: NewtonMm, L: Ratio, E: MPa, g_0: Mm, h_0: Mm) -> float:
    return 52.14 * V * M_0 / (0.3 * L * E * g_0**2 * h_0)


@ASME.formula("2-14", RIGIDITY_INDEX)
def loose_rigidity(M_0: NewtonMm, E: MPa, t: Mm, K: Ratio) -> float:
    return 109.4 * M_0 / (0.2 * E * t**3 * ln(K))


@ASME.formula("UG-34", NEEDED_THICKNESS)
def operating_thickness(G: Mm, P: MPa, W: Newton, h_G: Mm, S: MPa, c: Mm) -> float:
    return G * sqrt((0.3 * P + 1.9 * W * h_G / G**3) / S) + c


@ASME.formula("UG-34", Quantity("t_{r.min}", MM, Text("Thickness that the cover's rim needs")))
def rim_thickness(G: Mm, W: Newton, h_G: Mm, S: MPa, c: Mm) -> float:
    return sqrt(1.9 * W * h_G / (G * S)) + c


# With no pressure the centre needs what the rim does.
assembly_thickness = rim_thickness.variant("UG-34", NEEDED_THICKNESS)
COVER = CoverFormulas(operating_thickness, assembly_thickness, rim_thickness, COVER_THICKNESS, RIM_THICKNESS)


def derive_allowable(sheet: Sheet, steel: Strengths, quantity: Quantity) -> float:
    R_m20, R_m, R_e20, R_e = steel.tensile(cold=True), steel.tensile(), steel.yield_(cold=True), steel.yield_()
    return sheet.calc(allowable_from_strengths, R_m20, R_m, R_e20, R_e, quantity=quantity)


def derive_bolt_allowable(sheet: Sheet, steel: Strengths, quantity: Quantity) -> float:
    R_m20, R_m, R_e20, R_e = steel.tensile(cold=True), steel.tensile(), steel.yield_(cold=True), steel.yield_()
    return sheet.calc(bolt_allowable_from_strengths, R_m20, R_m, R_e20, R_e, quantity=quantity)


def spacing_correction(sheet: Sheet, case: FlangeCase, B_s: float, t: float, m: float) -> float | None:
    return sheet.calc(spacing_factor, B_s, case.bolts.diameter, t) if case.bolt_spacing_correction else None


def check_rigidity(sheet: Sheet, flange: FlangeFigures, load_case: LoadCase, M_0: float) -> float:
    steel, hub = flange.steel, flange.hub
    E = look_up(sheet, steel.material, "elastic_modulus", load_case.temperature, MODULUS, steel.field)
    if hub:
        J = sheet.calc(integral_rigidity, hub.V, M_0, hub.L, E, hub.g_0, hub.h_0)
    else:
        J = sheet.calc(loose_rigidity, M_0, E, flange.part.thickness, flange.K)
    limit = sheet.constant(RIGIDITY_LIMIT, 1.0, ASME.at("2-14"))
    key = f"{load_case.key}.{steel.key}.rigidity"
    sheet.check(RIGIDITY, key, J, limit, place=f"{steel.key}.plate", part=steel.title)
    # The index is the rotation over its limit, which is 0.3° for an integral flange and 0.2° for a loose one.
    return radians(J * (0.3 if hub else 0.2))
