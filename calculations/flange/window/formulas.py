"""The formulas of the window. The appendix was not read, so W.1 onwards are the program's numbers, not its own."""

from collections.abc import Callable

from calculations.engine.maths import pi
from calculations.engine.quantity import MM2, MPA, NEWTON, NUMBER, Quantity
from calculations.engine.standard import Arguments, Formula, Standard
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Newton, NewtonMm, Ratio
from calculations.flange.codes.taylor_forge import arithmetic as a

WINDOW = Standard("tightening_window", Text("Window of tightening after ASME PCC-1"))
SEALING, GASKET, BOLTS, FLANGE, TARGET = "W.1", "W.2", "W.3", "W.4", "W.5"
formula = WINDOW.formula

FACTOR = Quantity("m", NUMBER, Text("Gasket factor"))
SEATING_STRESS = Quantity("y", MPA, Text("Seating stress of the gasket"))
CRUSHING_STRESS = Quantity("[q]", MPA, Text("Allowable pressure on the gasket"))
WANTED_STRESS = Quantity("q_{T}", MPA, Text("Wanted stress on the gasket"))
BOLT_SECTION = Quantity("a_{b}", MM2, Text("Least section of one bolt"))
BOLT_YIELD = Quantity("R_{e.b}", MPA, Text("Yield strength of the bolts at 20 °C"))
FLANGE_YIELD = Quantity("R_{e}", MPA, Text("Yield strength of the flange at 20 °C"))
TABULATED = Quantity("[σ]^{20}", MPA, Text("Tabulated allowable stress"))
YIELD_RATIO = Quantity("n_{e}", NUMBER, Text("Ratio of the yield strength to the allowable stress"))
HUB_FACTORS = (
    Quantity("F", NUMBER, Text("Hub factor for the moment")),
    Quantity("V", NUMBER, Text("Hub factor for the rotation")),
    Quantity("f", NUMBER, Text("Hub stress correction factor")),
)
_GASKET_AREA = Quantity("A_{g}", MM2, Text("Area of the gasket"))
_WANTED = Quantity("W_{0}", NEWTON, Text("Wanted tightening load"))
_GASKET_LIMIT = Quantity("W_{g}", NEWTON, Text("Greatest load that the gasket bears"))
_FLANGE_LIMIT = Quantity("W_{f}", NEWTON, Text("Greatest load that the flange bears"))
_TARGET = Quantity("W_{T}", NEWTON, Text("Target tightening load"))


def _taylor_forge(clause: str, symbol: str, function: Callable[[*Arguments], float]) -> Formula[*Arguments]:
    return formula(clause, Quantity(symbol, *a.RESULTS[function]))(function)


gasket_width = _taylor_forge(SEALING, "N", a.gasket_width)
flat_basic_width = _taylor_forge(SEALING, "b_{0}", a.flat_basic_width)
ring_basic_width = _taylor_forge(SEALING, "b_{0}", a.ring_basic_width)
narrow_width = _taylor_forge(SEALING, "b", a.narrow_width)
wide_width = _taylor_forge(SEALING, "b", a.wide_width)
mean_diameter = _taylor_forge(SEALING, "G", a.mean_diameter)
reaction_diameter = _taylor_forge(SEALING, "G", a.reaction_diameter)
rib_area = _taylor_forge(SEALING, "r", a.rib_area)
seating_load = _taylor_forge(SEALING, "W_{m2}", a.seating_load)
ribbed_seating_load = _taylor_forge(SEALING, "W_{m2}", a.ribbed_seating_load)
end_force = _taylor_forge(SEALING, "H", a.end_force)
contact_load = _taylor_forge(SEALING, "H_{p}", a.contact_load)
ribbed_contact_load = _taylor_forge(SEALING, "H_{p}", a.ribbed_contact_load)
operating_load = _taylor_forge(SEALING, "W_{m1}", a.operating_load)
bolt_area = _taylor_forge(BOLTS, "A_{b}", a.bolt_area)
gasket_arm = _taylor_forge(FLANGE, "h_{G}", a.gasket_arm)
assembly_moment = _taylor_forge(FLANGE, "M_{0}", a.assembly_moment)
diameter_ratio = _taylor_forge(FLANGE, "K", a.diameter_ratio)
factor_T = _taylor_forge(FLANGE, "T", a.factor_T)
factor_U = _taylor_forge(FLANGE, "U", a.factor_U)
factor_Y = _taylor_forge(FLANGE, "Y", a.factor_Y)
factor_Z = _taylor_forge(FLANGE, "Z", a.factor_Z)
length_parameter = _taylor_forge(FLANGE, "h_{0}", a.length_parameter)
factor_L = _taylor_forge(FLANGE, "L", a.factor_L)
hub_stress = _taylor_forge(FLANGE, "S_{H}", a.hub_stress)
tangential_stress = _taylor_forge(FLANGE, "S_{T}", a.tangential_stress)
loose_tangential_stress = _taylor_forge(FLANGE, "S_{T}", a.loose_tangential_stress)


@formula(SEALING, Quantity("P", MPA, Text("Pressure equivalent to the pressure, force and moment")))
def sealed_pressure(p: MPa, F: Newton, M: NewtonMm, G: Mm) -> float:
    return max(p, 0) + 4 * max(F, 0) / (pi * G**2) + 16 * abs(M) / (pi * G**3)


@formula(SEALING, Quantity("W_{m1}^{′}", NEWTON, Text("Tightening load that leaves it after relaxation")))
def before_relaxation(W_m1: Newton) -> float:
    return W_m1 / 0.7


@formula(SEALING, Quantity("W_{min}", NEWTON, Text("Least tightening load")))
def least_load(loads: list[Newton]) -> float:
    return max(loads)


unrelaxed_load = least_load.variant(
    SEALING, Quantity("W_{s}", NEWTON, Text("Least load that seals, without relaxation"))
)


@formula(GASKET, _GASKET_AREA)
def gasket_area(outer: Mm, inner: Mm) -> float:
    return pi * (outer**2 - inner**2) / 4


@formula(GASKET, _GASKET_AREA)
def ribbed_gasket_area(outer: Mm, inner: Mm, r: Mm2) -> float:
    return pi * (outer**2 - inner**2) / 4 + 2 * r


@formula(GASKET, Quantity("ΔW", NEWTON, Text("Load that the external force and moment add to the gasket")))
def added_compression(F: Newton, M: NewtonMm, G: Mm) -> float:
    return max(-F, 0) + 4 * abs(M) / G


@formula(GASKET, _GASKET_LIMIT)
def gasket_limit(q: MPa, A_g: Mm2) -> float:
    return q * A_g


@formula(GASKET, _GASKET_LIMIT)
def loaded_gasket_limit(q: MPa, A_g: Mm2, added: Newton) -> float:
    return q * A_g - added


@formula(BOLTS, FLANGE_YIELD)
def estimated_yield(n_t: Ratio, allowable: MPa) -> float:
    return n_t * allowable


@formula(BOLTS, Quantity("W_{b}", NEWTON, Text("Greatest load that the bolts bear")))
def bolt_limit(R_e: MPa, A_b: Mm2) -> float:
    return 0.7 * R_e * A_b


@formula(FLANGE, Quantity("S_{R}", MPA, Text("Radial stress in the plate")))
def radial_stress(t: Mm, F: Ratio, h_0: Mm, M: NewtonMm, L: Ratio, B: Mm) -> float:
    return (1.33 * t * F / h_0 + 1) * M / (L * t**2 * B)


@formula(FLANGE, _FLANGE_LIMIT)
def flange_limit(W_b: Newton, R_e: MPa, S_H: MPa, S_R: MPa, S_T: MPa) -> float:
    return W_b * R_e / max(S_H / 2, S_R / 2, S_T / 1.5)


@formula(FLANGE, _FLANGE_LIMIT)
def loose_flange_limit(W_b: Newton, R_e: MPa, S_T: MPa) -> float:
    return W_b * 1.5 * R_e / S_T


@formula(TARGET, Quantity("W_{max}", NEWTON, Text("Greatest tightening load")))
def greatest_load(limits: list[Newton]) -> float:
    return min(limits)


@formula(TARGET, WANTED_STRESS)
def wanted_on_soft(q: MPa) -> float:
    return 0.4 * q


@formula(TARGET, WANTED_STRESS)
def wanted_on_metal(y: MPa) -> float:
    return 3 * y


@formula(TARGET, _WANTED)
def wanted_load(q_T: MPa, A_g: Mm2) -> float:
    return q_T * A_g


@formula(TARGET, _WANTED)
def wanted_on_ring(R_e: MPa, A_b: Mm2) -> float:
    return 0.5 * R_e * A_b


@formula(TARGET, _TARGET)
def target_load(W_0: Newton, W_min: Newton, R_e: MPa, A_b: Mm2, W_max: Newton) -> float:
    return min(max(W_0, 1.25 * W_min, 0.2 * R_e * A_b), max(0.9 * W_max, (W_min + W_max) / 2))


@formula(TARGET, _TARGET)
def target_of_empty_window(W_max: Newton) -> float:
    return W_max
