"""The formulas that the codes share. A code gives each its symbol and its paragraph; the names here are ASME's."""

from collections.abc import Callable
from typing import TypeVar

from calculations.engine.maths import lg, pi, sin, sqrt
from calculations.engine.quantity import MM, MM2, MPA, NEWTON, NEWTON_MM, NUMBER
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Newton, NewtonMm, Ratio

Function = TypeVar("Function", bound=Callable[..., float])

# A function -> the unit and the name of its result.
RESULTS: dict[Callable[..., float], tuple[Text, Text]] = {}


def gives(unit: Text, name: Text) -> Callable[[Function], Function]:
    def declare(function: Function) -> Function:
        RESULTS[function] = unit, name
        return function

    return declare


_BASIC_WIDTH = Text("Basic seating width of the gasket")
_EFFECTIVE_WIDTH = Text("Effective width of the gasket")
_DIAMETER = Text("Design diameter of the gasket")
_SEATING_LOAD = Text("Bolt load that seats the gasket")
_CONTACT_LOAD = Text("Force on the gasket that keeps the joint tight")
_BORE_ARM = Text("Arm of the pressure force on the bore")
_PLATE_FACTOR = Text("Factor of the plate's proportions")
_TANGENTIAL = Text("Tangential stress in the plate")


@gives(MM, Text("Width of the gasket"))
def gasket_width(outer: Mm, inner: Mm) -> float:
    return (outer - inner) / 2


@gives(MM, _BASIC_WIDTH)
def flat_basic_width(N: Mm) -> float:
    return N / 2


@gives(MM, _BASIC_WIDTH)
def ring_basic_width(N: Mm) -> float:
    return N / 8


@gives(MM, _EFFECTIVE_WIDTH)
def narrow_width(b_0: Mm) -> float:
    return b_0


@gives(MM, _EFFECTIVE_WIDTH)
def wide_width(b_0: Mm) -> float:
    return 2.52 * sqrt(b_0)


@gives(MM, _DIAMETER)
def mean_diameter(outer: Mm, inner: Mm) -> float:
    return (outer + inner) / 2


@gives(MM, _DIAMETER)
def reaction_diameter(outer: Mm, b: Mm) -> float:
    return outer - 2 * b


@gives(MM2, Text("Effective area of the partition's ribs"))
def rib_area(length: Mm, width: Mm) -> float:
    return length * width / 2


@gives(NEWTON, _SEATING_LOAD)
def seating_load(b: Mm, G: Mm, y: MPa) -> float:
    return pi * b * G * y


@gives(NEWTON, _SEATING_LOAD)
def ribbed_seating_load(b: Mm, G: Mm, r: Mm2, y: MPa) -> float:
    return (pi * b * G + r) * y


@gives(NEWTON, Text("Resultant of the pressure"))
def end_force(G: Mm, P: MPa) -> float:
    return pi * G**2 * P / 4


@gives(NEWTON, _CONTACT_LOAD)
def contact_load(b: Mm, G: Mm, m: Ratio, P: MPa) -> float:
    return 2 * pi * b * G * m * P


@gives(NEWTON, _CONTACT_LOAD)
def ribbed_contact_load(b: Mm, G: Mm, r: Mm2, m: Ratio, P: MPa) -> float:
    return 2 * (pi * b * G + r) * m * P


@gives(NEWTON, Text("Bolt load in service"))
def operating_load(H: Newton, H_p: Newton) -> float:
    return H + H_p


@gives(MM2, Text("Total section of the bolts"))
def bolt_area(n: Ratio, area: Mm2) -> float:
    return n * area


@gives(MM2, Text("Section of the bolts that seating needs"))
def seating_area(W_m2: Newton, S_a: MPa) -> float:
    return W_m2 / S_a


@gives(MM2, Text("Section of the bolts that service needs"))
def operating_area(W_m1: Newton, S_b: MPa) -> float:
    return W_m1 / S_b


@gives(MM2, Text("Required section of the bolts"))
def required_area(areas: list[Mm2]) -> float:
    return max(areas)


@gives(NEWTON, Text("Design bolt load at assembly"))
def design_load(A_m: Mm2, A_b: Mm2, S_a: MPa) -> float:
    return (A_m + A_b) * S_a / 2


@gives(MM, Text("Distance between neighbouring bolts"))
def bolt_spacing(C: Mm, n: Ratio) -> float:
    return C * sin(180 / n)


@gives(MM, Text("Arm of the gasket load"))
def gasket_arm(C: Mm, G: Mm) -> float:
    return (C - G) / 2


@gives(MM, Text("Inner diameter after corrosion"))
def corroded_bore(D: Mm, c: Mm) -> float:
    return D + 2 * c


@gives(MM, Text("Thickness at the shell after corrosion"))
def corroded_shell(S: Mm, c: Mm) -> float:
    return S - c


@gives(MM, Text("Hub thickness at the plate after corrosion"))
def corroded_hub(S: Mm, c: Mm) -> float:
    return S - c


@gives(MM, Text("Arm of the pressure force on the face"))
def face_arm(C: Mm, B: Mm, G: Mm) -> float:
    return (2 * C - B - G) / 4


@gives(MM, _BORE_ARM)
def bore_arm(C: Mm, B: Mm, g_1: Mm) -> float:
    return (C - B - g_1) / 2


@gives(MM, _BORE_ARM)
def loose_bore_arm(C: Mm, B: Mm) -> float:
    return (C - B) / 2


@gives(NUMBER, Text("Ratio of the outer diameter to the inner"))
def diameter_ratio(A: Mm, B: Mm) -> float:
    return A / B


@gives(NUMBER, _PLATE_FACTOR)
def factor_T(K: Ratio) -> float:
    return (K**2 * (1 + 8.55246 * lg(K)) - 1) / ((1.0472 + 1.9448 * K**2) * (K - 1))


@gives(NUMBER, _PLATE_FACTOR)
def factor_U(K: Ratio) -> float:
    return (K**2 * (1 + 8.55246 * lg(K)) - 1) / (1.36136 * (K**2 - 1) * (K - 1))


@gives(NUMBER, _PLATE_FACTOR)
def factor_Y(K: Ratio) -> float:
    return (0.66845 + 5.7169 * K**2 * lg(K) / (K**2 - 1)) / (K - 1)


@gives(NUMBER, _PLATE_FACTOR)
def factor_Z(K: Ratio) -> float:
    return (K**2 + 1) / (K**2 - 1)


@gives(MM, Text("Length parameter of the shell"))
def length_parameter(B: Mm, g_0: Mm) -> float:
    return sqrt(B * g_0)


@gives(NUMBER, Text("Ratio of the hub's thicknesses"))
def hub_ratio(g_1: Mm, g_0: Mm) -> float:
    return g_1 / g_0


@gives(NUMBER, Text("Relative length of the hub"))
def relative_length(h: Mm, h_0: Mm) -> float:
    return h / h_0


@gives(NUMBER, Text("Factor of the flange's proportions"))
def factor_L(t: Mm, F: Ratio, h_0: Mm, T: Ratio, V: Ratio, U: Ratio, g_0: Mm) -> float:
    return (t * F / h_0 + 1) / T + t**3 * V / (U * h_0 * g_0**2)


@gives(NEWTON, Text("Pressure force on the bore"))
def bore_force(B: Mm, P: MPa) -> float:
    return pi * B**2 * P / 4


@gives(NEWTON_MM, Text("Bending moment at tightening"))
def assembly_moment(W: Newton, h_G: Mm) -> float:
    return W * h_G


@gives(NEWTON_MM, Text("Bending moment in service"))
def operating_moment(H_D: Newton, h_D: Mm, H: Newton, h_T: Mm, H_p: Newton, h_G: Mm) -> float:
    return H_D * h_D + (H - H_D) * h_T + H_p * h_G


@gives(MPA, Text("External pressure"))
def external_pressure(p: MPa) -> float:
    return abs(p)


@gives(NEWTON_MM, Text("Bending moment under external pressure"))
def external_moment(H_D: Newton, h_D: Mm, H: Newton, h_T: Mm, h_G: Mm) -> float:
    return abs(H_D * (h_D - h_G) + (H - H_D) * (h_T - h_G))


@gives(NEWTON_MM, Text("Bending moment, corrected for the spacing of the bolts"))
def corrected_moment(M_0: NewtonMm, correction: Ratio) -> float:
    return M_0 * correction


@gives(MPA, Text("Longitudinal stress in the hub"))
def hub_stress(f: Ratio, M: NewtonMm, L: Ratio, g_1: Mm, B: Mm) -> float:
    return f * M / (L * g_1**2 * B)


@gives(MPA, _TANGENTIAL)
def tangential_stress(Y: Ratio, M: NewtonMm, t: Mm, B: Mm, Z: Ratio, S_R: MPa) -> float:
    return Y * M / (t**2 * B) - Z * S_R


@gives(MPA, _TANGENTIAL)
def loose_tangential_stress(Y: Ratio, M: NewtonMm, t: Mm, B: Mm) -> float:
    return Y * M / (t**2 * B)


@gives(MPA, Text("Mean of the hub's and the radial stress"))
def hub_and_radial(S_H: MPa, S_R: MPa) -> float:
    return (S_H + S_R) / 2


@gives(MPA, Text("Mean of the hub's and the tangential stress"))
def hub_and_tangential(S_H: MPa, S_T: MPa) -> float:
    return (S_H + S_T) / 2


@gives(MPA, Text("Allowable stress in the hub"))
def hub_limit(S: MPa) -> float:
    return 1.5 * S
