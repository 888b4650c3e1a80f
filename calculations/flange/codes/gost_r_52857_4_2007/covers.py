"""A cover's figures that no regime changes: its angular compliance, (К.20) and (К.21), and a plate's factors."""

from typing import NamedTuple

from calculations import cover as flat_cover
from calculations.common.properties import ROOM_TEMPERATURE, look_up
from calculations.cover import CENTRE, COVERS
from calculations.engine.maths import lg, sqrt
from calculations.engine.quantity import MPA, NUMBER, PER_NEWTON_MM, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Ratio
from calculations.flange.case import FlangeCase, FlatCover, SphericalCover
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.codes.gost_r_52857_4_2007.flanges import bolt_arm

COMPLIANCE = Quantity("y_{кр}", PER_NEWTON_MM, Text("Angular compliance of the cover"))
MODULUS_20 = Quantity("E_{кр}^{20}", MPA, Text("Modulus of the cover at 20 °C"))


@GOST.formula("(К.20)", Quantity("λ_{1}", NUMBER, Text("Parameter of the spherical cover")))
def lambda_1(h: Mm, D: Mm, R_c: Mm, S_0: Mm) -> float:
    return h / D * sqrt(R_c / S_0)


@GOST.formula("(К.20)", Quantity("ω_{1}", NUMBER, Text("Factor of the spherical cover")))
def omega_1(lambda_1: Ratio, h: Mm, S_0: Mm, D_n: Mm, D: Mm) -> float:
    return 1 / (1 + 1.285 * lambda_1 + 1.63 * lambda_1 * (h / S_0) ** 2 * lg(D_n / D))


@GOST.formula("(К.20)", COMPLIANCE)
def spherical_compliance(omega_1: Ratio, lambda_1: Ratio, E_20: MPa, h: Mm, D_n: Mm, D: Mm) -> float:
    return (1 - omega_1 * (1 + 1.285 * lambda_1)) / (E_20 * h**3) * ((D_n + D) / (D_n - D))


@GOST.formula("(К.21)", Quantity("K_{кр}", NUMBER, Text("Ratio of the cover's diameter to the gasket's")))
def diameter_ratio(D_n: Mm, D_sp: Mm) -> float:
    return D_n / D_sp


@GOST.formula("(К.21)", Quantity("X_{кр}", NUMBER, Text("Parameter of the flat cover")))
def flat_parameter(K: Ratio, h: Mm, delta: Mm) -> float:
    return 0.67 * (K**2 * (1 + 8.55 * lg(K)) - 1) / ((K - 1) * (K**2 - 1 + (1.857 * K**2 + 1) * (h**3 / delta**3)))


@GOST.formula("(К.21)", COMPLIANCE)
def flat_compliance(X: Ratio, E_20: MPa, delta: Mm) -> float:
    return X / (E_20 * delta**3)


class Plate(NamedTuple):
    """The factors of a flat cover's strength that no load changes."""

    r: float
    K_0: float
    K_p: float


class CoverFigures(NamedTuple):
    part: FlatCover | SphericalCover
    b: float
    y: float
    E_20: float
    c: float
    plate: Plate | None


def cover_figures(sheet: Sheet, case: FlangeCase, cover: FlatCover | SphericalCover, D_sp: float) -> CoverFigures:
    sheet.section(Text("Cover: compliance"))
    D_b, c = case.bolts.circle_diameter, sheet.alias(case.cover_allowance, "c_{кр}")
    E_20 = look_up(sheet, cover.material, "elastic_modulus", ROOM_TEMPERATURE, MODULUS_20, "cover.material")
    h, D_n = cover.thickness, cover.outer_diameter
    if isinstance(cover, FlatCover):
        X = sheet.calc(flat_parameter, sheet.calc(diameter_ratio, D_n, D_sp), h, cover.rim_thickness)
        y = sheet.calc(flat_compliance, X, E_20, cover.rim_thickness, key="cover.compliance")
    else:
        D, S_0 = cover.inner_diameter, cover.shell_thickness
        parameter = sheet.calc(lambda_1, h, D, cover.crown_radius, S_0)
        omega = sheet.calc(omega_1, parameter, h, S_0, D_n, D)
        y = sheet.calc(spherical_compliance, omega, parameter, E_20, h, D_n, D, key="cover.compliance")
        message = Text("The strength of the spherical cover must be calculated separately.")
        sheet.reserve("cover_unchecked", message, "cover")
    b = sheet.calc(bolt_arm, D_b, D_sp)
    if isinstance(cover, FlatCover) and cover.groove_depth:
        c = sheet.calc(flat_cover.groove_allowance, cover.groove_depth, c)
    plate = _plate(sheet, cover, D_b, D_sp, c) if isinstance(cover, FlatCover) else None
    return CoverFigures(cover, b, y, E_20, c, plate)


def _plate(sheet: Sheet, cover: FlatCover, D_b: float, D_sp: float, c: float) -> Plate:
    if not cover.opening_diameter:
        K_0 = sheet.constant(flat_cover.opening_factor.quantity, 1.0, COVERS.at(CENTRE), Text("no opening"))
    elif cover.opening_diameter > (widest := flat_cover.WIDEST_OPENING * D_sp):
        message = Text("The method covers an opening of at most 0.7·Dсп = {limit} mm.", limit=float(widest))
        raise refusal("cover.opening_diameter", message)
    else:
        K_0 = sheet.calc(flat_cover.opening_factor, cover.opening_diameter, D_sp)
        sheet.not_checked(Text("The nozzle in the cover, and external loads on it."))
    K_p = sheet.calc(flat_cover.thick_plate_factor, cover.thickness, c, D_sp)
    return Plate(sheet.calc(flat_cover.circle_ratio, D_b, D_sp), K_0, K_p)
