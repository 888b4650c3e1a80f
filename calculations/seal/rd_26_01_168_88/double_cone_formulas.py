"""The formulas of section 2.1: the double-cone ring."""

from calculations.common import sizing
from calculations.engine.maths import ceil, cos, pi, sin, tg
from calculations.engine.quantity import MM, MPA, Quantity
from calculations.engine.text import Text
from calculations.engine.units import Degree, Mm, MPa
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.rd_26_01_168_88 import formulas as f
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.formulas import RD, formula
from calculations.seal.rd_26_01_168_88.loads import LoadFormulas
from calculations.seal.rd_26_01_168_88.travel import RingTerms

RING_PRESSURE = Quantity("K_{2}", MPA, Text("Notional pressure on the ring"))
CONE_ALLOWANCE = Quantity("c", MM, Text("Allowance on the vessel's diameter"))
CONE_DIAMETER = Quantity("D′", MM, Text("Least diameter of the cones"))
TABLE_THICKNESS = Quantity("b_{табл}", MM, Text("Thickness of the standard ring"))
REACHING_THICKNESS = Quantity("b_{р}", MM, Text("Thickness at which the cones reach their seats"))
LEAST_INNER_DIAMETER = Quantity("D_{0р}", MM, Text("Calculated inner diameter of the ring"))
HOT_YIELD = Quantity("σ_{т.ук}^{t}", MPA, Text("Yield strength of the ring at its temperature"))
STOP_CLEARANCE = Quantity("δ_{0}", MM, Text("Radial clearance between the ring and the cover's stop"))
STOP_DIAMETER = Quantity("D_{1}", MM, Text("Diameter of the cover's stop"))

TRAVEL = RingTerms.numbered("(7)")
LOADS = LoadFormulas(f.pressure_force, f.stud_load, {"test": "2.1.15", "proof": "2.1.16"})

THICK_ENOUGH = RD.condition("2.1.18", Text("Thickness of the sealing ring"), geometric=True)
AS_THICK_AS_STANDARD = RD.condition("1.5", Text("Thickness of the sealing ring"), geometric=True)

ring_pressure = formula("2.1.5", RING_PRESSURE)(gost.ring_pressure.function)
ring_force = formula("(4)", q.RING_FORCE)(gost.double_cone_reaction.function)
mean_height = formula("(5)", q.MEAN_HEIGHT)(gost.mean_height.function)
least_mean_diameter = formula("(15)", q.LEAST_MEAN_DIAMETER)(gost.double_cone_diameter.function)
test_preload = formula("(20)", q.TEST_PRELOAD)(f.same_load)


@formula("(3)", q.MEAN_DIAMETER)
def mean_diameter(D_0: Mm, b: Mm, h_1: Mm, h_2: Mm, gamma: Degree) -> float:
    return D_0 + 2 * b - (h_1 - h_2) / 2 * tg(gamma)


@formula("2.1.4", q.OUTER_DIAMETER)
def outer_diameter(D_0: Mm, b: Mm) -> float:
    return D_0 + 2 * b


@formula("(9)", q.CONTACT_DEPTH)
def contact_depth(h_sr: Mm, gap: Mm) -> float:
    return (h_sr - gap) / 2


@formula("(9)", q.COVER_HEIGHT)
def cover_height(H_kr: Mm, depth: Mm) -> float:
    return H_kr - depth


@formula("(11)", q.SEAL_COMPLIANCE)
def compliance(D_0: Mm, b: Mm, h_sr: Mm, E: MPa) -> float:
    return 0.825 * D_0 * (D_0 + 2 * b) / (b * h_sr * E * (D_0 + b))


@formula("(14)", q.LEAST_THICKNESS)
def thickness(D: Mm, h_1: Mm, h_2: Mm, sigma_sm: MPa, sigma_t: MPa) -> float:
    return (0.63 * D + 160) * (h_1 - h_2) / (6.92 * D * h_1) * (2.92 * sigma_sm / sigma_t * D + (h_1 - h_2))


@formula("(14)", q.LEAST_THICKNESS)
def printed_thickness(D: Mm, h_1: Mm, h_2: Mm, sigma_sm: MPa, sigma_t: MPa) -> float:
    return (2.63 * D + 160) * (h_1 - h_2) / (6.92 * D * h_1) * (2.42 * sigma_sm / sigma_t * D + (h_1 - h_2))


@formula("(16)", CONE_DIAMETER)
def cone_diameter(D: Mm, c: Mm) -> float:
    return D + c


@formula("(17)", LEAST_INNER_DIAMETER)
def inner_diameter(D_prime: Mm, h_1: Mm, h_2: Mm, gamma: Degree, b: Mm) -> float:
    return D_prime + (h_1 - h_2) * tg(gamma) - 2 * b


@formula("(17)", REACHING_THICKNESS)
def reaching_thickness(D_prime: Mm, h_1: Mm, h_2: Mm, gamma: Degree, D_0: Mm) -> float:
    return (D_prime + (h_1 - h_2) * tg(gamma) - D_0) / 2


@formula("(18)", STOP_DIAMETER)
def stop_diameter(D_0: Mm, delta_0: Mm) -> float:
    return D_0 - 2 * delta_0


@formula("(19)", STOP_CLEARANCE)
def stop_clearance(D_0: Mm, sigma_t: MPa, E: MPa) -> float:
    return D_0 * sigma_t / (2.2 * E)


@formula("(20)", q.PRELOAD)
def preload(sigma_sm: MPa, D_sr: Mm, l_r: Mm, gamma: Degree, rho: Degree) -> float:
    return sigma_sm * pi * D_sr * l_r * sin(gamma + rho) / cos(rho)


@sizing.rule("Z.5", q.RING_THICKNESS)
def adopted_thickness(least: list[Mm]) -> float:
    return ceil(max(least))
