"""The equivalent sizes and the flexibility of each side: a flange, a collar with its ring, or a cover."""

from typing import NamedTuple

from calculations.engine.maths import pi, sqrt
from calculations.engine.quantity import MM, NUMBER, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Ratio
from calculations.flange.case import Flange, FlangeCase, FlatCover, LooseFlange
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.bolts import BoltFigures
from calculations.flange.codes.en_1591_1.units import PER_MM3
from calculations.flange.hub import taper_of
from calculations.flange.parts import COVER, FLANGES, RINGS, SteelPart

_WIDTH = Quantity("b_{F}", MM, Text("Effective width of the plate"))
_FLEXIBILITY = Quantity("Z_{F}", PER_MM3, Text("Rotational flexibility of the plate"))
_PRESSURE_ARM = Quantity("q", MM, Text("Correction of the arm for pressure, at the shell's diameter"))
_FORCE_ARM = Quantity("h_{R}", MM, Text("Correction of the arm for external loads"))
_HUB = Quantity("e_{2}", MM, Text("Hub thickness at the plate, less corrosion"))
_RIM = Quantity("e_{F}", MM, Text("Thickness of the rim, less corrosion"))
_CENTRE = Quantity("e_{0}", MM, Text("Thickness of the cover, less corrosion"))
_RING_WIDTH = Quantity("b_{L}", MM, Text("Effective width of the ring"))
_LIMIT = Quantity("Φ_{max}", NUMBER, Text("Allowable load ratio"))
_OPENING = Quantity("ρ", NUMBER, Text("Relative diameter of the opening"))


@EN.formula("4", Quantity("d_{0}", MM, Text("Inner diameter with corrosion")))
def corroded_bore(D: Mm, c: Mm) -> float:
    return D + 2 * c


@EN.formula("4", Quantity("e_{1}", MM, Text("Thickness at the shell, less corrosion")))
def corroded(e: Mm, c: Mm) -> float:
    return e - c


@EN.formula("4", Quantity("d_{F}", MM, Text("Mean diameter of the plate")))
def mean_diameter(d_4: Mm, d_0: Mm) -> float:
    return (d_4 + d_0) / 2


@EN.formula("4", _WIDTH)
def drilled_width(d_4: Mm, d_0: Mm, d_5e: Mm) -> float:
    return (d_4 - d_0) / 2 - d_5e


@EN.formula("4", _WIDTH)
def collar_width(d_4: Mm, d_0: Mm) -> float:
    return (d_4 - d_0) / 2


@EN.formula("4", Quantity("β", NUMBER, Text("Ratio of the hub's thicknesses")))
def hub_ratio(e_2: Mm, e_1: Mm) -> float:
    return e_2 / e_1


@EN.formula("4", Quantity("l_{0}", MM, Text("Reference length of the hub")))
def hub_reference(beta: Ratio, d_0: Mm, e_1: Mm) -> float:
    return beta / 3 * sqrt((d_0 + e_1) * e_1)


@EN.formula("4", Quantity("e_{E}", MM, Text("Equivalent thickness of the shell, for flexibility")))
def elastic_thickness(e_1: Mm, beta: Ratio, l_H: Mm, l_0: Mm) -> float:
    return e_1 * (1 + (beta - 1) * l_H / (l_0 + l_H))


@EN.formula("6", Quantity("e_{D}", MM, Text("Equivalent thickness of the shell, for strength")))
def plastic_thickness(e_1: Mm, beta: Ratio, l_H: Mm, l_0: Mm) -> float:
    return e_1 * (1 + (beta - 1) * l_H / (l_0**4 + l_H**4) ** 0.25)


@EN.formula("4", Quantity("d_{E}", MM, Text("Equivalent diameter of the shell")))
def shell_diameter(d_0: Mm, e_E: Mm) -> float:
    return d_0 + e_E


@EN.formula("4", Quantity("γ", NUMBER, Text("Ratio of the shell's section to the plate's")))
def section_ratio(e_E: Mm, d_F: Mm, b_F: Mm, d_E: Mm) -> float:
    return e_E * d_F / (b_F * d_E)


@EN.formula("4", Quantity("θ", NUMBER, Text("Relative length of the shell's bending zone")))
def bending_zone(d_E: Mm, e_E: Mm, e_F: Mm) -> float:
    return 0.55 * sqrt(d_E * e_E) / e_F


@EN.formula("4", Quantity("c_{F}", NUMBER, Text("Share of the moment that the plate takes")))
def plate_share(gamma: Ratio, theta: Ratio) -> float:
    return (1 + gamma * theta) / (1 + gamma * theta * (4 + 6 * theta + 6 * theta**2) + 3 * gamma**2 * theta**4)


@EN.formula("4", _FLEXIBILITY)
def flange_flexibility(d_F: Mm, c_F: Ratio, b_F: Mm, e_F: Mm) -> float:
    return 3 * d_F * c_F / (pi * b_F * e_F**3)


@EN.formula("4", Quantity("h_{S}", MM, Text("Correction of the arm for the shell's expansion")))
def shell_correction(e_F: Mm, e_E: Mm, d_E: Mm, gamma: Ratio, theta: Ratio) -> float:
    return 1.1 * e_F * sqrt(e_E / d_E) * (1 + theta) / (1 + gamma * theta)


@EN.formula("4", Quantity("h_{T}", MM, Text("Correction of the arm for the plate's expansion")))
def plate_correction(e_F: Mm, gamma: Ratio, theta: Ratio) -> float:
    return e_F * (1 - gamma * theta**2) / (1 + gamma * theta)


@EN.formula("4", _PRESSURE_ARM)
def pressure_correction(h_S: Mm, h_T: Mm, d_F: Mm, e_F: Mm, d_E: Mm) -> float:
    return 0.85 * h_S + 2 * h_T * d_F * e_F / d_E**2


@EN.formula("4", _FORCE_ARM)
def force_correction(h_S: Mm) -> float:
    return -0.15 * h_S


@EN.formula("4", _OPENING)
def opening_ratio(d_9: Mm, d_0: Mm) -> float:
    return d_9 / d_0


@EN.formula("4", _FLEXIBILITY)
def cover_flexibility(d_F: Mm, b_F: Mm, e_F: Mm, e_0: Mm, rho: Ratio) -> float:
    return 3 * d_F / (pi * (b_F * e_F**3 + d_F * e_0**3 * (1 - rho**2) / (1.4 + 2.6 * rho**2)))


@EN.formula("4", _PRESSURE_ARM)
def cover_pressure_correction(d_0: Mm, rho: Ratio) -> float:
    return d_0 * (1 - rho**2) * (0.7 + 3.3 * rho**2) / (8 * (0.7 + 1.3 * rho**2))


@EN.formula("4", _FORCE_ARM)
def cover_force_correction(q: Mm, rho: Ratio) -> float:
    return 2 * q / (1 + rho**2)


@EN.formula("4", Quantity("Z_{L}", PER_MM3, Text("Rotational flexibility of the ring")))
def ring_flexibility(d_4: Mm, d_6: Mm, b_L: Mm, e_L: Mm) -> float:
    return 3 * (d_4 + d_6) / (2 * pi * b_L * e_L**3)


@EN.formula("4", Quantity("d_{7min}", MM, Text("Least diameter at which the ring bears on the collar")))
def least_contact(d_6: Mm, b_0: Mm) -> float:
    return d_6 + 2 * b_0


@EN.formula("6", _LIMIT)
def allowable_ratio(d_4: Mm, d_0: Mm) -> float:
    return min(1, 0.6 + 1 / sqrt(5.25 + (d_4 / d_0 - 1) ** 2))


class Shell(NamedTuple):
    """What a flange or collar has, and a cover lacks."""

    e_2: float
    e_D: float


class Disc(NamedTuple):
    """The middle of a cover."""

    e_0: float
    rho: float


class LooseRing(NamedTuple):
    steel: SteelPart
    e_L: float
    b_L: float
    Z_L: float
    d_7min: float
    limit: float


class Side(NamedTuple):
    """`thickness` is the uncorroded one under the bolts. An integral flange has a `limit` of its load ratio."""

    number: int
    steel: SteelPart
    path: str
    thickness: float
    d_4: float
    d_E: float
    d_F: float
    b_F: float
    e_F: float
    Z_F: float
    q: float
    h_R: float
    body: Shell | Disc
    ring: LooseRing | None = None
    limit: float | None = None


def sides_of(sheet: Sheet, case: FlangeCase, bolts: BoltFigures) -> list[Side]:
    sides = [_flange(sheet, flange, number, bolts) for number, flange in enumerate(case.flanges, 1)]
    return [*sides, _cover(sheet, case, case.cover, bolts)] if isinstance(case.cover, FlatCover) else sides


def _flange(sheet: Sheet, flange: Flange, n: int, bolts: BoltFigures) -> Side:
    key, path, title = f"flange{n}", f"flanges.{n - 1}", FLANGES[n - 1]
    sheet.section(Text("{part}: equivalent sizes and flexibility", part=title))
    c, d_4 = flange.corrosion_allowance, sheet.alias(flange.outer_diameter, f"d_{{4.{n}}}")
    e_F = sheet.alias(flange.thickness, f"e_{{F.{n}}}")
    d_0 = sheet.calc(corroded_bore, flange.inner_diameter, c)
    d_F = sheet.calc(mean_diameter, d_4, d_0, index=n)
    if isinstance(flange, LooseFlange):
        b_F = _positive_width(sheet.calc(collar_width, d_4, d_0, index=n), path)
    else:
        b_F = _positive_width(sheet.calc(drilled_width, d_4, d_0, bolts.d_5e, index=n), path)

    e_1 = e_2 = e_E = e_D = sheet.calc(corroded, flange.shell_thickness, c, index=n)
    if taper := taper_of(flange):
        e_2 = sheet.calc(corroded, taper.S_1, c, quantity=_HUB)
        beta = sheet.calc(hub_ratio, e_2, e_1)
        l_0 = sheet.calc(hub_reference, beta, d_0, e_1)
        e_E = sheet.calc(elastic_thickness, e_1, beta, taper.l, l_0)
        e_D = sheet.calc(plastic_thickness, e_1, beta, taper.l, l_0, index=n)
    d_E = sheet.calc(shell_diameter, d_0, e_E, index=n)

    gamma = sheet.calc(section_ratio, e_E, d_F, b_F, d_E)
    theta = sheet.calc(bending_zone, d_E, e_E, e_F)
    c_F = sheet.calc(plate_share, gamma, theta)
    Z_F = sheet.calc(flange_flexibility, d_F, c_F, b_F, e_F, index=n, key=f"{key}.flexibility")
    h_S = sheet.calc(shell_correction, e_F, e_E, d_E, gamma, theta)
    h_T = sheet.calc(plate_correction, e_F, gamma, theta)
    q = sheet.calc(pressure_correction, h_S, h_T, d_F, e_F, d_E, index=n)
    h_R = sheet.calc(force_correction, h_S, index=n)

    ring = _ring(sheet, flange, n, bolts) if isinstance(flange, LooseFlange) else None
    limit = None if ring else sheet.calc(allowable_ratio, d_4, d_0, index=n)
    steel = SteelPart(key, title, f"{path}.material", flange.material)
    return Side(n, steel, path, e_F, d_4, d_E, d_F, b_F, e_F, Z_F, q, h_R, Shell(e_2, e_D), ring, limit)


def _ring(sheet: Sheet, flange: LooseFlange, n: int, bolts: BoltFigures) -> LooseRing:
    ring, path = flange.ring, f"flanges.{n - 1}.ring"
    d_4, d_6, e_L = ring.outer_diameter, ring.inner_diameter, sheet.alias(ring.thickness, f"e_{{L.{n}}}")
    b_L = _positive_width(sheet.calc(drilled_width, d_4, d_6, bolts.d_5e, quantity=_RING_WIDTH, index=n), path)
    return LooseRing(
        SteelPart(f"flange{n}.ring", RINGS[n - 1], f"{path}.material", ring.material),
        e_L,
        b_L,
        sheet.calc(ring_flexibility, d_4, d_6, b_L, e_L, index=n),
        sheet.calc(least_contact, d_6, ring.contact_offset, index=n),
        sheet.calc(allowable_ratio, d_4, d_6, index=n),
    )


def _cover(sheet: Sheet, case: FlangeCase, cover: FlatCover, bolts: BoltFigures) -> Side:
    sheet.section(Text("{part}: equivalent sizes and flexibility", part=COVER))
    c, d_4, d_0 = case.cover_allowance, cover.outer_diameter, case.gasket.inner_diameter
    for name in ("thickness", "rim_thickness"):
        if (size := getattr(cover, name)) <= c:
            raise refusal(f"cover.{name}", Text("Corrosion would eat through the wall of {wall} mm.", wall=float(size)))
    if (cover.opening_diameter or 0) >= d_0:
        raise refusal("cover.opening_diameter", Text("The opening reaches the gasket."))
    e_F = sheet.calc(corroded, cover.rim_thickness, c, quantity=_RIM, index=2)
    e_0 = sheet.calc(corroded, cover.thickness, c, quantity=_CENTRE)
    d_F = sheet.calc(mean_diameter, d_4, d_0, index=2)
    b_F = _positive_width(sheet.calc(drilled_width, d_4, d_0, bolts.d_5e, index=2), "cover")
    if cover.opening_diameter:
        rho = sheet.calc(opening_ratio, cover.opening_diameter, d_0)
    else:
        rho = sheet.constant(_OPENING, 0.0, EN.at("4"), Text("there is no opening"))
    Z_F = sheet.calc(cover_flexibility, d_F, b_F, e_F, e_0, rho, index=2, key="cover.flexibility")
    q = sheet.calc(cover_pressure_correction, d_0, rho, index=2)
    h_R = sheet.calc(cover_force_correction, q, rho, index=2)
    steel = SteelPart("cover", COVER, "cover.material", cover.material)
    return Side(2, steel, "cover", cover.rim_thickness, d_4, d_0, d_F, b_F, e_F, Z_F, q, h_R, Disc(e_0, rho))


def _positive_width(width: float, path: str) -> float:
    if width <= 0:
        message = Text("The bolt holes and corrosion leave this plate no effective width.")
        raise refusal(f"{path}.outer_diameter", message)
    return width
