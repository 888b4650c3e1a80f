"""Section 5 and formula (К.1): the gasket."""

from functools import partial
from typing import NamedTuple

from calculations.common.gaskets import crushing_pressure
from calculations.common.properties import gasket_figure
from calculations.engine.maths import pi, sqrt
from calculations.engine.quantity import MM, MM2, MM_PER_NEWTON, MPA, NEWTON, NUMBER, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Ratio
from calculations.flange.case import Gasket
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings
from materials.inline import GasketMaterial

EFFECTIVE_WIDTH = Quantity("b_{0}", MM, Text("Effective width of the gasket"))
DIAMETER = Quantity("D_{сп}", MM, Text("Design diameter of the gasket"))
COMPLIANCE = Quantity("y_{п}", MM_PER_NEWTON, Text("Compliance of the gasket"))
MODULUS = Quantity("E_{п}", MPA, Text("Compression modulus of the gasket"))
FACTOR = Quantity("m", NUMBER, Text("Gasket factor"))
SEATING_STRESS = Quantity("q_{обж}", MPA, Text("Seating stress of the gasket"))
ALLOWABLE_PRESSURE = Quantity("[q]", MPA, Text("Allowable pressure on the gasket"))
COMPRESSION_FACTOR = Quantity("K_{обж}", NUMBER, Text("Compression factor of the gasket"))
RUBBER_MODULUS = Quantity("E_{п0}", MPA, Text("Modulus of the rubber before its shape factor"))

NARROW_UP_TO = 15.0


@GOST.formula("5.1", Quantity("b_{п}", MM, Text("Width of the gasket")))
def width(D_np: Mm, D_vp: Mm) -> float:
    return (D_np - D_vp) / 2


@GOST.formula("(4)", EFFECTIVE_WIDTH)
def narrow_effective_width(b_p: Mm) -> float:
    return b_p


@GOST.formula("(5)", EFFECTIVE_WIDTH)
def wide_effective_width(b_p: Mm) -> float:
    return 3.8 * sqrt(b_p)


@GOST.formula("(6)", EFFECTIVE_WIDTH)
def ring_effective_width(b_p: Mm) -> float:
    return b_p / 4


@GOST.formula("(7)", DIAMETER)
def flat_diameter(D_np: Mm, b_0: Mm) -> float:
    return D_np - b_0


@GOST.formula("5.1", DIAMETER)
def ring_diameter(D_np: Mm, D_vp: Mm) -> float:
    return (D_np + D_vp) / 2


@GOST.formula("(8)", Quantity("P_{обж}", NEWTON, Text("Force that seats the gasket")))
def seating_force(D_sp: Mm, b_0: Mm, q_obzh: MPa) -> float:
    return 0.5 * pi * D_sp * b_0 * q_obzh


@GOST.formula("(8)", Quantity("A_{пер}", MM2, Text("Area of the partition's ribs")))
def rib_area(l: Mm, w: Mm) -> float:
    return l * w


@GOST.formula("(8)", seating_force.quantity)
def ribbed_seating_force(D_sp: Mm, b_0: Mm, A_r: Mm2, q_obzh: MPa) -> float:
    return 0.5 * (pi * D_sp * b_0 + A_r) * q_obzh


@GOST.formula("И.1", MODULUS)
def rubber_modulus(E_0: MPa, b_p: Mm, h_p: Mm) -> float:
    return E_0 * (1 + b_p / (2 * h_p))


@GOST.formula("(К.1)", COMPLIANCE)
def compliance(h_p: Mm, K_obzh: Ratio, E_p: MPa, D_sp: Mm, b_p: Mm) -> float:
    return h_p * K_obzh / (E_p * pi * D_sp * b_p)


class GasketFigures(NamedTuple):
    """Only a soft gasket has `q_allowed`, and only a flat one with metal has `q_crushing`."""

    is_ring: bool
    b_p: float
    b_0: float
    D_sp: float
    m: float
    P_obzh: float
    y: float
    q_allowed: float | None
    q_crushing: float | None
    # The area of a pass partition's ribs.
    ribs: float | None


def gasket_figures(sheet: Sheet, gasket: Gasket) -> GasketFigures:
    material = gasket.stuff
    sheet.section(Text("Gasket"))
    _refuse_incomplete(material)
    figure = partial(gasket_figure, sheet, material)
    m = figure(FACTOR, material.m)
    q_obzh = figure(SEATING_STRESS, material.seating_stress)
    b_p = sheet.calc(width, gasket.outer_diameter, gasket.inner_diameter, key="gasket.width")
    if material.form == "ring":
        b_0 = sheet.calc(ring_effective_width, b_p, key="gasket.effective_width")
        D_sp = sheet.calc(ring_diameter, gasket.outer_diameter, gasket.inner_diameter, key="gasket.diameter")
    else:
        # Rounded, so that diameters 30 mm apart never land a last bit above the limit.
        formula = narrow_effective_width if round(b_p, 9) <= NARROW_UP_TO else wide_effective_width
        b_0 = sheet.calc(formula, b_p, key="gasket.effective_width")
        D_sp = sheet.calc(flat_diameter, gasket.outer_diameter, b_0, key="gasket.diameter")
    ribs = None
    if gasket.partition_length and gasket.partition_width:
        sheet.use(readings.PARTITION)
        ribs = sheet.calc(rib_area, gasket.partition_length, gasket.partition_width)
        P_obzh = sheet.calc(ribbed_seating_force, D_sp, b_0, ribs, q_obzh, key="gasket.seating_force")
    else:
        P_obzh = sheet.calc(seating_force, D_sp, b_0, q_obzh, key="gasket.seating_force")
    if material.form != "soft":
        y = sheet.constant(
            COMPLIANCE, 0.0, GOST.at("К.1"), Text("a metal or metal-jacketed gasket"), key="gasket.compliance"
        )
        if material.allowable_pressure or material.modulus:
            sheet.note(Text("The standard uses an allowable pressure and a modulus only for a soft gasket."))
        q_crushing = sheet.calc(crushing_pressure, q_obzh) if material.form == "metal" and q_obzh else None
        return GasketFigures(material.form == "ring", b_p, b_0, D_sp, m, P_obzh, y, None, q_crushing, ribs)

    if material.provenance:
        sheet.use(readings.RUBBER if material.shape_dependent_modulus else readings.GASKET_TABLE)
    q_allowed = figure(ALLOWABLE_PRESSURE, material.allowable_pressure)
    K_obzh = figure(COMPRESSION_FACTOR, material.compression_factor)
    if material.shape_dependent_modulus:
        E_p = sheet.calc(rubber_modulus, figure(RUBBER_MODULUS, material.modulus), b_p, gasket.thickness)
    else:
        E_p = figure(MODULUS, material.modulus)
    y = sheet.calc(compliance, gasket.thickness, K_obzh, E_p, D_sp, b_p, key="gasket.compliance")
    return GasketFigures(False, b_p, b_0, D_sp, m, P_obzh, y, q_allowed, None, ribs)


def _refuse_incomplete(material: GasketMaterial) -> None:
    if material.form == "soft" and None in (material.allowable_pressure, material.compression_factor, material.modulus):
        message = Text(
            "GOST R 52857.4 needs a soft gasket's allowable pressure, compression factor and modulus, "
            "and “{name}” lacks them.",
            name=material.name,
        )
        raise refusal("gasket.material", message)
