"""A flange's arms and compliances: (Е.1) to (Е.4), (К.12) to (К.19), and its allowable rotation."""

from typing import NamedTuple

from calculations.common.properties import ROOM_TEMPERATURE, look_up
from calculations.engine.maths import lg, pi, sqrt
from calculations.engine.quantity import MM, MPA, NUMBER, PER_NEWTON_MM, RADIAN, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Ratio
from calculations.flange.case import Bolts, Flange, FlatFlange, LooseFlange, Ring, WeldNeckFlange
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings, scope
from calculations.flange.codes.gost_r_52857_4_2007.gasket import GasketFigures
from calculations.flange.codes.gost_r_52857_4_2007.shape import (
    Shape,
    base_shape,
    beta_Y,
    clad_shape,
    diameter_ratio,
)
from calculations.flange.hub import Taper, taper_of
from calculations.flange.parts import FLANGES

MODULUS_20 = Quantity("E^{20}", MPA, Text("Modulus of the flange at 20 °C"))
RING_MODULUS_20 = Quantity("E_{к}^{20}", MPA, Text("Modulus of the ring at 20 °C"))
ARM = Quantity("b", MM, Text("Arm of the bolt load"))
BENDING_COMPLIANCE = Quantity("y_{ф.н}", PER_NEWTON_MM, Text("Angular compliance under an external moment"))
REDUCED_DIAMETER = Quantity("D^{*}", MM, Text("Reduced diameter of the flange"))
ROTATION_LIMIT = Quantity("[Θ]", RADIAN, Text("Allowable rotation of the flange"))
RING_ROTATION_LIMIT = Quantity("[Θ]_{к}", RADIAN, Text("Allowable rotation of the ring"))
RING_RATIO = Quantity("K_{к}", NUMBER, Text("Ratio of the ring's diameters"))
RING_BETA_Y = Quantity("β_{Y.к}", NUMBER, Text("Factor of the ring's proportions"))
THIN_SHELL = Quantity("S_{0.max}", MM, Text("Thickest shell that clause 8.5.4 covers"))


@GOST.formula("(Е.1)", ARM)
def bolt_arm(D_b: Mm, D_sp: Mm) -> float:
    return 0.5 * (D_b - D_sp)


ring_arm = bolt_arm.variant("(Е.2)", Quantity("a", MM, Text("Arm of the bolt load on the ring")))
collar_arm = bolt_arm.variant("(Е.3)", ARM)


@GOST.formula("(Е.3)", Quantity("D_{s}", MM, Text("Diameter of the contact of collar and ring")))
def contact_diameter(D_n: Mm, D_k: Mm, h_0: Mm) -> float:
    return 0.5 * (D_n + D_k + 2 * h_0)


@GOST.formula("(Е.4)", Quantity("e", MM, Text("Arm of the pressure load")))
def pressure_arm(D_sp: Mm, D: Mm, S_e: Mm) -> float:
    return 0.5 * (D_sp - D - S_e)


@GOST.formula("(К.12)", Quantity("y_{ф}", PER_NEWTON_MM, Text("Angular compliance of the flange")))
def compliance(beta_V: Ratio, E_20: MPa, lambda_: Ratio, S_0: Mm, l_0: Mm) -> float:
    return 0.91 * beta_V / (E_20 * lambda_ * S_0**2 * l_0)


@GOST.formula("(К.13)", Quantity("y_{к}", PER_NEWTON_MM, Text("Angular compliance of the ring")))
def ring_compliance(E_k20: MPa, h_k: Mm, psi_k: Ratio) -> float:
    return 1 / (E_k20 * h_k**3 * psi_k)


@GOST.formula("(К.14)", Quantity("ψ_{к}", NUMBER, Text("Factor of the ring's proportions")))
def psi(D_nk: Mm, D_k: Mm) -> float:
    return 1.28 * lg(D_nk / D_k)


@GOST.formula("(К.15)", BENDING_COMPLIANCE)
def bending_compliance(D_b: Mm, E_20: MPa, D_n: Mm, h: Mm) -> float:
    return (pi / 4) ** 3 * (D_b / (E_20 * D_n * h**3))


collar_bending_compliance = bending_compliance.variant("(К.16)", BENDING_COMPLIANCE)
ring_bending_compliance = bending_compliance.variant(
    "(К.17)", Quantity("y_{ф.с}", PER_NEWTON_MM, Text("Angular compliance of the ring under an external moment"))
)


@GOST.formula("(К.18)", Quantity("C_{F}", NUMBER, Text("Factor for bending between the bolts")))
def bolt_spacing_factor(D_b: Mm, n: Ratio, d: Mm, h: Mm, m: Ratio) -> float:
    return max(1, sqrt((pi * D_b / n) / (2 * d + 6 * h / (m + 0.5))))


@GOST.formula("(К.19)", REDUCED_DIAMETER)
def plain_reduced_diameter(D: Mm) -> float:
    return D


@GOST.formula("(К.19)", REDUCED_DIAMETER)
def thick_reduced_diameter(D: Mm, S: Mm) -> float:
    return D + S


@GOST.formula("9.1", ROTATION_LIMIT)
def interpolated_rotation_limit(D: Mm) -> float:
    return 0.006 + (0.013 - 0.006) * ((D - 400) / (2000 - 400))


@GOST.formula("(50)", Quantity("D/S_{0}", NUMBER, Text("Slenderness of the shell; clause 8.5.4 covers up to 300")))
def slenderness(D: Mm, S_0: Mm) -> float:
    return D / S_0


class RingFigures(NamedTuple):
    part: Ring
    a: float
    y: float
    y_bending: float
    E_20: float
    beta_Y: float
    rotation_limit: float


class FlangeFigures(NamedTuple):
    """`shape` is that of the base metal, for stresses; `e` and `y` count any cladding."""

    number: int
    key: str
    path: str
    title: Text
    part: Flange
    taper: Taper | None
    shape: Shape
    b: float
    e: float
    y: float
    y_bending: float
    E_20: float
    C_F: float
    D_star: float
    rotation_limit: float
    # Conditions (49) and (50) hold.
    thin_shell: bool
    ring: RingFigures | None


def flange_figures(sheet: Sheet, number: int, flange: Flange, bolts: Bolts, gasket: GasketFigures) -> FlangeFigures:
    key, path = f"flange{number}", f"flanges.{number - 1}"
    taper = taper_of(flange)
    sheet.section(Text("Flange {n}: factors and compliance", n=number))
    scope.check_proportions(sheet, flange, number)
    stiff = shape = base_shape(sheet, flange, path)
    sheet.values |= {
        f"{key}.beta_F": shape.beta_F,
        f"{key}.beta_V": shape.beta_V,
        f"{key}.f": shape.f,
        f"{key}.lambda": shape.lambda_,
    }
    h, D_b = flange.thickness, bolts.circle_diameter
    C_F = sheet.calc(bolt_spacing_factor, D_b, bolts.count, bolts.diameter, h, gasket.m, key=f"{key}.C_F")
    D_star = _reduced_diameter(sheet, flange, taper, shape.f)
    rotation_limit = _rotation_limit(sheet, flange)
    thin_shell = not taper and _is_thin(sheet, flange)

    if flange.protection == "cladding" and flange.cladding_thickness:
        sheet.section(Text("Flange {n}: compliance with the cladding", n=number))
        stiff = clad_shape(sheet, flange, flange.cladding_thickness, path)
    E_20 = look_up(sheet, flange.material, "elastic_modulus", ROOM_TEMPERATURE, MODULUS_20, f"{path}.material")
    y = sheet.calc(compliance, stiff.beta_V, E_20, stiff.lambda_, stiff.S_0, stiff.l_0, key=f"{key}.compliance")
    e = sheet.calc(pressure_arm, gasket.D_sp, stiff.D, stiff.S_e, key=f"{key}.e")
    ring = None
    if isinstance(flange, LooseFlange):
        D_s = sheet.calc(
            contact_diameter, flange.outer_diameter, flange.ring.inner_diameter, flange.ring.contact_offset
        )
        b = sheet.calc(collar_arm, D_s, gasket.D_sp, key=f"{key}.b")
        if b <= 0:
            message = Text("The ring bears on the collar inside the gasket: the arm b of (Е.3) is not positive.")
            raise refusal(f"{path}.ring.inner_diameter", message)
        y_bending = sheet.calc(collar_bending_compliance, D_s, E_20, flange.outer_diameter, h)
        ring = _ring_figures(sheet, flange.ring, D_b, D_s, path)
    else:
        b = sheet.calc(bolt_arm, D_b, gasket.D_sp, key=f"{key}.b")
        y_bending = sheet.calc(bending_compliance, D_b, E_20, flange.outer_diameter, h)
    return FlangeFigures(
        number,
        key,
        path,
        FLANGES[number - 1],
        flange,
        taper,
        shape,
        b,
        e,
        y,
        y_bending,
        E_20,
        C_F,
        D_star,
        rotation_limit,
        thin_shell,
        ring,
    )


def _ring_figures(sheet: Sheet, ring: Ring, D_b: float, D_s: float, path: str) -> RingFigures:
    E_20 = look_up(sheet, ring.material, "elastic_modulus", ROOM_TEMPERATURE, RING_MODULUS_20, f"{path}.ring.material")
    a = sheet.calc(ring_arm, D_b, D_s)
    y = sheet.calc(ring_compliance, E_20, ring.thickness, sheet.calc(psi, ring.outer_diameter, ring.inner_diameter))
    y_bending = sheet.calc(ring_bending_compliance, D_b, E_20, ring.outer_diameter, ring.thickness)
    K = sheet.calc(diameter_ratio, ring.outer_diameter, ring.inner_diameter, quantity=RING_RATIO)
    Y = sheet.calc(beta_Y, K, quantity=RING_BETA_Y)
    if sheet.as_printed(readings.RING_ROTATION_LIMIT):
        limit = sheet.constant(RING_ROTATION_LIMIT, 0.002, GOST.at("9.2"), Text("as printed"))
    else:
        limit = sheet.constant(
            RING_ROTATION_LIMIT, 0.02, GOST.at("9.2"), Text("a reading; the copy of the standard prints 0.002")
        )
    return RingFigures(ring, a, y, y_bending, E_20, Y, limit)


def _reduced_diameter(sheet: Sheet, flange: Flange, taper: Taper | None, f: float) -> float:
    D, S_0 = flange.inner_diameter, flange.shell_thickness
    S_1 = taper.S_1 if taper else S_0
    if not isinstance(flange, WeldNeckFlange) or 20 * S_1 <= D:
        return sheet.calc(plain_reduced_diameter, D)
    return sheet.calc(thick_reduced_diameter, D, S_0 if f > 1 else S_1)


def _rotation_limit(sheet: Sheet, flange: Flange) -> float:
    if isinstance(flange, FlatFlange | LooseFlange):
        return sheet.constant(ROTATION_LIMIT, 0.013, GOST.at("9.1"), Text("a flat flange or a collar"))
    if flange.inner_diameter <= 400:
        return sheet.constant(ROTATION_LIMIT, 0.006, GOST.at("9.1"), Text("D ≤ 400 mm"))
    if flange.inner_diameter > 2000:
        return sheet.constant(ROTATION_LIMIT, 0.013, GOST.at("9.1"), Text("D > 2000 mm"))
    return sheet.calc(interpolated_rotation_limit, flange.inner_diameter)


def _is_thin(sheet: Sheet, flange: Flange) -> bool:
    thickest = sheet.constant(THIN_SHELL, 16.0, GOST.at("(49)"))
    ratio = sheet.calc(slenderness, flange.inner_diameter, flange.shell_thickness)
    return flange.shell_thickness <= thickest and ratio <= 300
