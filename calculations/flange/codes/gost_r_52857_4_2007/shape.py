"""The factors that depend on a flange's proportions alone: (К.3) to (К.11), (Е.5) to (Е.7)."""

from typing import NamedTuple

from calculations.engine.maths import lg, sqrt
from calculations.engine.quantity import MM, NUMBER, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Ratio
from calculations.flange import quantities as q
from calculations.flange import waters
from calculations.flange.case import Flange
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings
from calculations.flange.hub import Taper, taper_of
from calculations.flange.standard_flanges import within_hub_factors

EQUIVALENT_THICKNESS = Quantity("S_{э}", MM, Text("Equivalent thickness of the hub"))
_PLATE_FACTOR = Text("Factor of the plate's proportions")


@GOST.formula("(К.3)", Quantity("l_{0}", MM, Text("Length parameter of the shell")))
def length_parameter(D: Mm, S_0: Mm) -> float:
    return sqrt(D * S_0)


@GOST.formula("(К.4)", Quantity("K", NUMBER, Text("Ratio of the outer diameter to the inner")))
def diameter_ratio(D_n: Mm, D: Mm) -> float:
    return D_n / D


@GOST.formula("(К.5)", Quantity("β_{T}", NUMBER, _PLATE_FACTOR))
def beta_T(K: Ratio) -> float:
    return (K**2 * (1 + 8.55 * lg(K)) - 1) / ((1.05 + 1.945 * K**2) * (K - 1))


@GOST.formula("(К.6)", Quantity("β_{U}", NUMBER, _PLATE_FACTOR))
def beta_U(K: Ratio) -> float:
    return (K**2 * (1 + 8.55 * lg(K)) - 1) / (1.36 * (K**2 - 1) * (K - 1))


@GOST.formula("(К.7)", Quantity("β_{Y}", NUMBER, _PLATE_FACTOR))
def beta_Y(K: Ratio) -> float:
    return 1 / (K - 1) * (0.69 + 5.72 * K**2 * lg(K) / (K**2 - 1))


@GOST.formula("(К.8)", Quantity("β_{Z}", NUMBER, _PLATE_FACTOR))
def beta_Z(K: Ratio) -> float:
    return (K**2 + 1) / (K**2 - 1)


@GOST.formula("(К.9)", Quantity("β", NUMBER, Text("Ratio of the hub's thicknesses")))
def hub_ratio(S_1: Mm, S_0: Mm) -> float:
    return S_1 / S_0


@GOST.formula("(К.10)", Quantity("x", NUMBER, Text("Relative length of the hub")))
def relative_length(l: Mm, D: Mm, S_0: Mm) -> float:
    return l / sqrt(D * S_0)


@GOST.formula("(К.11)", Quantity("λ", NUMBER, Text("Factor of the flange's proportions")))
def lambda_(beta_F: Ratio, h: Mm, l_0: Mm, beta_T: Ratio, beta_V: Ratio, beta_U: Ratio, S_0: Mm) -> float:
    return (beta_F * h + l_0) / (beta_T * l_0) + beta_V * h**3 / (beta_U * l_0 * S_0**2)


@GOST.formula("(Е.6)", Quantity("ζ", NUMBER, Text("Factor of the hub's proportions")))
def zeta(beta: Ratio, x: Ratio) -> float:
    return 1 + (beta - 1) * (x / (x + (1 + beta) / 4))


@GOST.formula("(Е.5)", EQUIVALENT_THICKNESS)
def tapered_equivalent_thickness(zeta: Ratio, S_0: Mm) -> float:
    return zeta * S_0


@GOST.formula("(Е.7)", EQUIVALENT_THICKNESS)
def straight_equivalent_thickness(S_0: Mm) -> float:
    return S_0


@GOST.formula("4.12", Quantity("D", MM, Text("Inner diameter with the cladding")))
def clad_diameter(D: Mm, S_n: Mm) -> float:
    return D - 2 * S_n


@GOST.formula("4.12", Quantity("S_{0}", MM, Text("Thickness at the shell with the cladding")))
def clad_shell_thickness(S: Mm, S_n: Mm) -> float:
    return S + S_n


clad_hub_thickness = clad_shell_thickness.variant(
    "4.12", Quantity("S_{1}", MM, Text("Hub thickness at the plate with the cladding"))
)


class Shape(NamedTuple):
    D: float
    S_0: float
    S_e: float
    l_0: float
    beta_Y: float
    beta_Z: float
    beta_F: float
    beta_V: float
    f: float
    lambda_: float


def base_shape(sheet: Sheet, flange: Flange, path: str) -> Shape:
    return _shape(sheet, flange, flange.inner_diameter, flange.shell_thickness, taper_of(flange), path)


def clad_shape(sheet: Sheet, flange: Flange, S_n: float, path: str) -> Shape:
    sheet.use(readings.CLADDING)
    D = sheet.calc(clad_diameter, flange.inner_diameter, S_n)
    S_0 = sheet.calc(clad_shell_thickness, flange.shell_thickness, S_n)
    if taper := taper_of(flange):
        taper = taper._replace(S_1=sheet.calc(clad_hub_thickness, taper.S_1, S_n))
    return _shape(sheet, flange, D, S_0, taper, path)


def _shape(sheet: Sheet, flange: Flange, D: float, S_0: float, taper: Taper | None, path: str) -> Shape:
    l_0 = sheet.calc(length_parameter, D, S_0)
    K = sheet.calc(diameter_ratio, flange.outer_diameter, D)
    T, U, Y, Z = sheet.calc(beta_T, K), sheet.calc(beta_U, K), sheet.calc(beta_Y, K), sheet.calc(beta_Z, K)
    if taper:
        beta = sheet.calc(hub_ratio, taper.S_1, S_0)
        x = sheet.calc(relative_length, taper.l, D, S_0)
        given = taper.given_factors
        if given:
            F, V, f = given.beta_F, given.beta_V, given.f
        else:
            F, V, f = _charted(sheet, *within_hub_factors(sheet, flange, path, beta, x), path)
        S_e = sheet.calc(tapered_equivalent_thickness, sheet.calc(zeta, beta, x), S_0)
    else:
        why = Text("the hub is not tapered")
        F = sheet.constant(q.BETA_F, 0.91, GOST.at("К.2"), why)
        V = sheet.constant(q.BETA_V, 0.55, GOST.at("К.2"), why)
        f = sheet.constant(q.HUB_STRESS_FACTOR, 1.0, GOST.at("К.2"), why)
        S_e = sheet.calc(straight_equivalent_thickness, S_0)
    return Shape(D, S_0, S_e, l_0, Y, Z, F, V, f, sheet.calc(lambda_, F, flange.thickness, l_0, T, V, U, S_0))


def _charted(sheet: Sheet, beta: float, x: float, path: str) -> tuple[float, float, float]:
    if beta > waters.MAX_BETA:
        message = Text(
            "β = S1/S0 = {beta} is above 5, beyond figures К.2 to К.4. Enter the hub factors.", beta=float(beta)
        )
        raise refusal(f"{path}.hub_thickness", message)
    if not waters.MIN_X <= x <= waters.MAX_X:
        message = Text(
            "x = l/√(D·S0) = {x} is outside 0.005 to 2, beyond figures К.2 to К.4. Enter the hub factors.", x=float(x)
        )
        raise refusal(f"{path}.hub_length", message)
    sheet.use(readings.HUB_FACTORS)
    F, V, f = waters.hub_factors(float(beta), float(x))
    why = Text("Waters' equations at β = {beta}, x = {x}", beta=float(beta), x=float(x))
    return (
        sheet.constant(q.BETA_F, F, GOST.at("К.2"), why),
        sheet.constant(q.BETA_V, V, GOST.at("К.2"), why),
        sheet.constant(q.HUB_STRESS_FACTOR, f, GOST.at("К.2"), why),
    )
