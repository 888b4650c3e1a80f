"""How the gasket bears under a force at assembly: its effective width and diameter, and the arms that follow."""

from typing import NamedTuple

from calculations.engine.maths import pi, sin, sqrt
from calculations.engine.quantity import MM, MM2, MPA, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Degree, Mm, Mm2, MPa, Newton, Ratio
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.joint import Joint
from calculations.flange.codes.en_1591_1.sides import Disc, Side
from calculations.flange.codes.en_1591_1.units import PerMm3

# The width has settled when a pass changes it by this share of the gasket's.
TOLERANCE = 1e-9
MOST_PASSES = 200

_TRIAL = Quantity("b′_{Ge}", MM, Text("Effective width of the gasket, from the pass before"))
_WIDTH = Quantity("b_{Ge}", MM, Text("Effective width of the gasket"))
_PRESSURE_ARM = Quantity("h_{P}", MM, Text("Correction of the arm for pressure on the face"))
SETTLED = Text("found by iteration; this is the last pass")


@EN.formula("4", Quantity("d_{Ge}", MM, Text("Effective diameter of the gasket")))
def flat_diameter(d_G2: Mm, b: Mm) -> float:
    return d_G2 - b


@EN.formula("4", Quantity("A_{Ge}", MM2, Text("Effective area of the gasket")))
def effective_area(d_Ge: Mm, b: Mm) -> float:
    return pi * d_Ge * b


@EN.formula("4", Quantity("Q", MPA, Text("Stress on the gasket at assembly")))
def stress(F: Newton, A_Ge: Mm2) -> float:
    return F / A_Ge


@EN.formula("4", Quantity("w", MM, Text("Width that bears the force at the greatest stress")))
def plastic_width(F: Newton, d_Ge: Mm, Q_max: MPa) -> float:
    return F / (pi * d_Ge * Q_max)


@EN.formula("4", Quantity("d_{7}", MM, Text("Diameter at which the ring bears on the collar")))
def load_circle(d_Ge: Mm, kappa: Ratio, d_3e: Mm, d_7min: Mm, d_4: Mm) -> float:
    return min(max((d_Ge + kappa * d_3e) / (1 + kappa), d_7min), d_4)


@EN.formula("4", Quantity("h_{G}", MM, Text("Arm of the gasket's force")))
def arm(d_7: Mm, d: Mm) -> float:
    return (d_7 - d) / 2


shell_arm = arm.variant("4", Quantity("h_{H}", MM, Text("Arm of the force in the shell")))
ring_arm = arm.variant("4", Quantity("h_{L}", MM, Text("Arm of the bolts' force on the ring")))


@EN.formula("4", _WIDTH)
def flat_width(
    b_Gt: Mm, e_G: Mm, d_Ge: Mm, E_Gm: MPa, h_1: Mm, Z_1: PerMm3, E_1: MPa, h_2: Mm, Z_2: PerMm3, E_2: MPa, w: Mm
) -> float:
    return min(b_Gt, sqrt(e_G / (pi * d_Ge * E_Gm * (h_1 * Z_1 / E_1 + h_2 * Z_2 / E_2)) + w**2))


@EN.formula("4", _WIDTH)
def oval_width(b_Gt: Mm, phi: Degree, F: Newton, d_Ge: Mm, E_G: MPa, w: Mm) -> float:
    return min(b_Gt, sqrt(6 * b_Gt * sin(phi) * F / (pi * d_Ge * E_G) + w**2))


@EN.formula("4", _WIDTH)
def octagonal_width(b_Gt: Mm) -> float:
    return b_Gt / 3


@EN.formula("4", _PRESSURE_ARM)
def face_arm(d_Ge: Mm, d_E: Mm, e_P: Mm, d_F: Mm) -> float:
    return ((d_Ge - d_E) ** 2 * (2 * d_Ge + d_E) / 6 + 2 * e_P**2 * d_F) / d_Ge**2


@EN.formula("4", _PRESSURE_ARM)
def cover_face_arm(d_Ge: Mm, d_E: Mm) -> float:
    return (d_Ge - d_E) ** 2 * (2 * d_Ge + d_E) / (6 * d_Ge**2)


@EN.formula("4", Quantity("h_{Q}", MM, Text("Correction of the arm for pressure in the shell")))
def pressure_arm(q: Mm, d_E: Mm, d_Ge: Mm) -> float:
    return q * (d_E / d_Ge) ** 2


class Contact(NamedTuple):
    """One pass. `b` is the width that it gives; `d_7` and `h_G` hold a figure for each side."""

    b: float
    d_Ge: float
    A_Ge: float
    Q: float
    d_7: list[float]
    h_G: list[float]


class Arms(NamedTuple):
    """`h_L` counts only on a side with a loose ring."""

    h_G: float
    h_H: float
    h_P: float
    h_Q: float
    h_L: float


def settled_width(sheet: Sheet, joint: Joint, F: float) -> tuple[float, Contact]:
    """Return the width that a pass leaves as it is, and that pass. `sheet` is a scratch one."""
    b, before = float(joint.b_Gt), None
    for _ in range(MOST_PASSES):
        contact = one_pass(sheet, joint, F, b)
        change = contact.b - b
        if abs(change) <= TOLERANCE * joint.b_Gt:
            return b, contact
        # Plain passes close in by a steady ratio, so the secant goes where they lead in a fifth as many.
        step = change
        if before and (slope := (change - before[1]) / (b - before[0])) < -0.1 and b - change / slope > b / 4:
            step = -change / slope
        before, b = (b, change), min(b + step, joint.b_Gt)
        if b == before[0]:
            b = contact.b
    raise refusal("gasket", Text("The effective width of the gasket does not settle."))


def last_pass(sheet: Sheet, joint: Joint, F: float) -> Contact:
    """Put on the sheet the pass that leaves the width as it is."""
    b, contact = settled_width(sheet.scratch(), joint, F)
    if sheet.record:
        b = (
            sheet.calc(octagonal_width, joint.b_Gt)
            if joint.section == "octagonal"
            else sheet.constant(_TRIAL, b, EN.at("4"), SETTLED)
        )
        contact = one_pass(sheet, joint, F, b)
    if min(contact.h_G) <= 0:
        message = Text(
            "So few bolts act on a circle of {circle} mm, which does not reach beyond the gasket. "
            "The method needs more bolts, or a smaller gasket.",
            circle=round(joint.bolts.d_3e, 1),
        )
        raise refusal("bolts.count", message)
    return contact


def one_pass(sheet: Sheet, joint: Joint, F: float, b: float) -> Contact:
    calc, gasket, d_3e, cold = sheet.calc, joint.case.gasket, joint.bolts.d_3e, joint.states[0]
    d_Ge = calc(flat_diameter, gasket.outer_diameter, b) if joint.section == "flat" else joint.d_Gt
    A_Ge = calc(effective_area, d_Ge, b)
    Q = calc(stress, F, A_Ge)
    d_7, h_G = [], []
    for side, kappa in zip(joint.sides, joint.kappas, strict=True):
        circle = d_3e
        if side.ring:
            circle = calc(load_circle, d_Ge, kappa, d_3e, side.ring.d_7min, side.d_4, index=side.number)
        d_7.append(circle)
        h_G.append(calc(arm, circle, d_Ge, index=side.number))

    if joint.section == "octagonal":
        return Contact(b if sheet.record else octagonal_width(joint.b_Gt), d_Ge, A_Ge, Q, d_7, h_G)
    w = calc(plastic_width, F, d_Ge, cold.gasket.Q_max)
    if joint.section == "oval":
        b = calc(oval_width, joint.b_Gt, joint.groove_angle, F, d_Ge, cold.gasket.modulus(sheet, Q), w)
    elif min(h_G) <= 0:
        # Flanges that do not turn about the gasket press all of it.
        b = joint.b_Gt
    else:
        one, two = joint.sides
        E_Gm, E_1, E_2 = cold.gasket.mean_modulus(sheet, Q), cold.steels[one.steel.key].E, cold.steels[two.steel.key].E
        b = calc(flat_width, joint.b_Gt, gasket.thickness, d_Ge, E_Gm, h_G[0], one.Z_F, E_1, h_G[1], two.Z_F, E_2, w)
    return Contact(b, d_Ge, A_Ge, Q, d_7, h_G)


def arms_of(sheet: Sheet, joint: Joint, contact: Contact) -> list[Arms]:
    return [
        _arms(sheet, side, joint.bolts.d_3e, contact.d_Ge, d_7, h_G)
        for side, d_7, h_G in zip(joint.sides, contact.d_7, contact.h_G, strict=True)
    ]


def _arms(sheet: Sheet, side: Side, d_3e: float, d_Ge: float, d_7: float, h_G: float) -> Arms:
    n = side.number
    h_H = sheet.calc(shell_arm, d_7, side.d_E, index=n)
    if isinstance(side.body, Disc):
        h_P = sheet.calc(cover_face_arm, d_Ge, side.d_E, index=n)
    else:
        h_P = sheet.calc(face_arm, d_Ge, side.d_E, side.e_F, side.d_F, index=n)
    h_Q = sheet.calc(pressure_arm, side.q, side.d_E, d_Ge, index=n)
    return Arms(h_G, h_H, h_P, h_Q, sheet.calc(ring_arm, d_3e, d_7, index=n) if side.ring else 0.0)
