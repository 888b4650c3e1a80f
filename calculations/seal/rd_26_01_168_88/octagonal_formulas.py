"""The formulas of section 2.3: the octagonal ring and its groove."""

from calculations.common.sizing import rule
from calculations.engine.maths import ceil, cos, pi, sin, tg
from calculations.engine.quantity import MM, NEWTON, NUMBER, Quantity
from calculations.engine.text import Text
from calculations.engine.units import Degree, Mm, MPa, Newton, Ratio
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.rd_26_01_168_88 import formulas as f
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88 import ring, thermal
from calculations.seal.rd_26_01_168_88.formulas import RD, formula
from calculations.seal.rd_26_01_168_88.loads import LoadFormulas
from calculations.seal.rd_26_01_168_88.travel import RingTerms

REACTION = Quantity("R_{в}", NEWTON, Text("Axial reaction of the ring"))
SHAPE_FACTOR = Quantity("K_{4}", NUMBER, Text("Shape factor of the ring's section"))
LIGAMENT = Quantity("T", MM, Text("Least ligament between the groove and the bore"))
LIGAMENT_DIAMETER = Quantity("D_{ср.T}", MM, Text("Mean diameter that leaves room for the ligament"))
LEAST_FACE_WIDTH = Quantity("l", MM, Text("Calculated width of the sealing face"))
LEAST_HEIGHT = Quantity("h_{0р}", MM, Text("Calculated height of the ring"))
GROOVE_DEPTH = Quantity("h_{3}", MM, Text("Full depth of the groove"))
GROOVE_CONE_DEPTH = Quantity("h_{2}", MM, Text("Depth of the groove's cone"))
GROOVE_RELIEF = Quantity("h′_{2}", MM, Text("Depth of the groove below its cone"))
GROOVE_INNER_DIAMETER = Quantity("D_{1}", MM, Text("Inner diameter of the groove's bottom"))
GROOVE_OUTER_DIAMETER = Quantity("D_{2}", MM, Text("Outer diameter of the groove's bottom"))

PRELOAD_IS_WITHIN_LOAD = RD.condition("2.3.26", Text("Tightening load within the stud load"))
PRELOAD_IS_POSITIVE = RD.condition("2.3.26", Text("The tightening load is positive"))
WIDE_ENOUGH = RD.condition("(37)", Text("Mean diameter of the seal"), geometric=True)
THICK_ENOUGH = RD.condition("(41)", Text("Thickness of the sealing ring"), geometric=True)
THERMAL_LOAD_IS_MODERATE = RD.condition("2.3.7", thermal.CHECK)

TRAVEL = RingTerms.numbered("(32)")
LOADS = LoadFormulas(f.pressure_force, f.stud_load.variant("(28)", q.STUD_LOAD), {"test": "2.3.13", "proof": "2.3.14"})

face_width = f.face_width.variant("(31)", q.FACE_WIDTH)
mean_height = formula("(32)", q.MEAN_HEIGHT)(gost.mean_height.function)
total_compliance = ring.total_compliance.variant("(34)", q.TOTAL_COMPLIANCE)
thermal_limit = thermal.limit.variant("2.3.7", q.THERMAL_LIMIT)


@formula("2.3.1", q.OUTER_DIAMETER)
def outer_diameter(D_sr: Mm, b: Mm) -> float:
    return D_sr + b


@formula("(29)", REACTION)
def reaction(D_sr: Mm, sigma_sm: MPa, l_r: Mm, gamma: Degree, rho: Degree) -> float:
    return pi * D_sr * sigma_sm * l_r * sin(gamma + rho) / cos(rho)


@formula("(30)", q.SEALING_STRESS)
def sealing_stress(sigma_t: MPa) -> float:
    return 1.2 * sigma_t


@formula("2.3.13", q.TEST_SEALING_STRESS)
def test_sealing_stress(sigma_t: MPa) -> float:
    return 0.8 * sigma_t


@formula("(33)", q.COVER_HEIGHT)
def cover_height(H_kr: Mm, h_0: Mm, h_1: Mm, gap: Mm) -> float:
    return H_kr - (h_0 + h_1 - 2 * gap) / 4


@formula("(35)", q.SEAL_COMPLIANCE)
def compliance(D_sr: Mm, E: MPa, h_1: Mm, b: Mm, K_4: Ratio, gamma: Degree, rho: Degree) -> float:
    return 1 / (pi * D_sr * E) * (h_1 / b + 4.25 * K_4 * cos(rho) / (sin(gamma) * sin(gamma + rho)))


@formula("(36)", SHAPE_FACTOR)
def shape_factor(b: Mm, h_0: Mm, h_1: Mm, gamma: Degree) -> float:
    return b / (h_0 - h_1) - tg(gamma) / 2


@formula("(37)", q.LEAST_MEAN_DIAMETER)
def least_mean_diameter(D: Mm, P: MPa, sigma_t: MPa) -> float:
    return D / (1 - 1.16 * P / sigma_t)


@formula("(38)", LIGAMENT)
def ligament(D_sr: Mm, P: MPa, flange_yield: MPa) -> float:
    return 0.515 * D_sr * P / flange_yield


@formula("(39)", LEAST_HEIGHT)
def least_height(h_1: Mm, l: Mm, gamma: Degree) -> float:
    return h_1 + 2 * l * cos(gamma)


@formula("(40)", LEAST_FACE_WIDTH)
def least_face_width(D_sr: Mm, P: MPa, sigma_t: MPa) -> float:
    return 0.155 * D_sr * P / sigma_t


@formula("(41)", q.LEAST_THICKNESS)
def least_thickness(D_sr: Mm, P: MPa, sigma_t: MPa) -> float:
    return 0.25 * D_sr * P / sigma_t


@formula("(42)", GROOVE_DEPTH)
def groove_depth(h_2: Mm, relief: Mm) -> float:
    return h_2 + relief


@formula("2.3.22", GROOVE_RELIEF)
def groove_relief(D: Mm) -> float:
    return max(0.005 * D, 3)


@formula("(43)", GROOVE_CONE_DEPTH)
def groove_cone_depth(h_0: Mm, h_1: Mm, D: Mm) -> float:
    return (h_0 - h_1) / 2 + 0.007 * D


@formula("2.3.24", q.GROOVE_OFFSET)
def groove_offset(D: Mm) -> float:
    return 0.007 * D


@formula("(44)", GROOVE_INNER_DIAMETER)
def groove_inner_diameter(D_sr: Mm, b: Mm, h_2: Mm, offset: Mm, gamma: Degree) -> float:
    return D_sr - b + 2 * (h_2 - offset) * tg(gamma)


@formula("(45)", GROOVE_OUTER_DIAMETER)
def groove_outer_diameter(D_sr: Mm, b: Mm, h_2: Mm, offset: Mm, gamma: Degree) -> float:
    return D_sr + b - 2 * (h_2 - offset) * tg(gamma)


@formula("(46)", q.PROOF_PRELOAD)
def proof_preload(D_sr: Mm, P_teh: MPa, P: MPa, gamma: Degree, rho: Degree) -> float:
    return pi * D_sr**2 / 4 * (P_teh + 0.5 * P * sin(gamma + rho) / cos(rho))


@formula("(47)", q.TEST_PRELOAD)
def test_preload(D_sr: Mm, P_pr: MPa, P: MPa, gamma: Degree, rho: Degree, Q_t: Newton) -> float:
    return pi * D_sr**2 / 4 * (P_pr + 0.5 * P * sin(gamma + rho) / cos(rho)) - min(Q_t, 0)


@formula("(48)", q.PRELOAD)
def preload(D_sr: Mm, P: MPa, gamma: Degree, rho: Degree, Q_t: Newton) -> float:
    return pi * D_sr**2 / 4 * P * (1 + 0.75 * sin(gamma + rho) / cos(rho)) - Q_t


@formula("(48)", Quantity("Q′_{з}", NEWTON, Text("Tightening load before the thermal load is subtracted")))
def cold_preload(Q_z: Newton, Q_t: Newton) -> float:
    return Q_z + Q_t


@formula("2.3.1", q.RING_INNER_DIAMETER)
def inner_diameter(D_sr: Mm, b: Mm) -> float:
    return D_sr - b


@rule("Z.7", LIGAMENT_DIAMETER)
def diameter_with_ligament(D: Mm, P: MPa, flange_yield: MPa, sigma_t: MPa) -> float:
    """The bore, two ligaments of (38), the groove's bottom, and 2 mm for rounding."""
    return (D + 2) / (1 - 1.03 * P / flange_yield - 0.13 * P / sigma_t)


@rule("Z.7", q.MEAN_DIAMETER)
def adopted_diameter(least: list[Mm]) -> float:
    return ceil(max(least))


@rule("Z.7", q.RING_HEIGHT)
def adopted_height(least: Mm, growth: Mm) -> float:
    return ceil(least) + growth


@rule("Z.7", q.RING_THICKNESS)
def adopted_thickness(least: Mm, h_0: Mm, h_1: Mm, gamma: Degree) -> float:
    return ceil(max(least, (h_0 - h_1) * tg(gamma) + 1))
