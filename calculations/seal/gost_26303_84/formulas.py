"""The formulas and conditions of GOST 26303-84 with amendment 1."""

from calculations.common import threads
from calculations.engine.maths import pi, sqrt, tg
from calculations.engine.standard import Standard
from calculations.engine.text import Text
from calculations.engine.units import Degree, Mm, MPa, Newton, Ratio
from calculations.seal.gost_26303_84 import quantities as q

GOST = Standard("gost_26303_84", Text("GOST 26303-84"))
formula = GOST.formula

SHANK_IS_STRONG = GOST.condition("(10)", Text("Strength of the stud's shank"))
SHANK_FITS_THREAD = GOST.condition("3.1.1", Text("The shank fits its thread"), geometric=True)
# No load enters the engagement length, so it says nothing of the pressure in reserve.
THREAD_IS_ENGAGED = GOST.condition("3.2.3", Text("Length of thread engagement"), geometric=True)
TEST_STRESS_IS_MODERATE = GOST.condition("(10)", Text("Stud stress in the test"))
SHANK_CARRIES_TEST_PRELOAD = GOST.condition("(10)", Text("Strength of the shank if not retightened after the test"))
GASKET_IS_WIDE_ENOUGH = GOST.condition("(8)", Text("Gasket width"))


@formula("(1)", q.STUD_LOAD)
def stud_load(F_Q: Newton, F_p: Newton, F_t: Newton) -> float:
    return F_Q + F_p + max(F_t, 0)


@formula("(2)", q.PRESSURE_FORCE)
def pressure_force(D_R: Mm, p: MPa) -> float:
    return pi / 4 * D_R**2 * p


@formula("2.4.1", q.RING_PRESSURE)
def ring_pressure(p: MPa) -> float:
    return max(p, 40)


@formula("(3)", q.SEAL_REACTION)
def double_cone_reaction(p_F: MPa, D_R: Mm, h_R: Mm, gamma: Degree) -> float:
    return pi / 2 * p_F * D_R * h_R * tg(gamma)


@formula("(4)", q.SEAL_DIAMETER)
def double_cone_diameter(D: Mm, h_1: Mm, h_2: Mm, gamma: Degree) -> float:
    return D + (h_1 - h_2) / 2 * tg(gamma)


@formula("(5)", q.MEAN_HEIGHT)
def mean_height(h_1: Mm, h_2: Mm) -> float:
    return (h_1 + h_2) / 2


@formula("(6)", q.SEAL_REACTION)
def triangular_reaction(D_R: Mm, h_0: Mm, p: MPa, gamma: Degree) -> float:
    return pi / 2 * D_R * h_0 * p * tg(gamma)


@formula("(7)", q.SEAL_REACTION)
def gasket_reaction(D_R: Mm, b: Mm, sigma_p: MPa) -> float:
    return pi * D_R * b * sigma_p


@formula("(8)", q.LEAST_GASKET_WIDTH)
def gasket_width(p: MPa, D_1: Mm, allowable: MPa, sigma_p: MPa) -> float:
    return 0.25 * p * D_1 / (allowable - sigma_p - 0.25 * p)


@formula("(9)", q.ALLOWABLE_CONTACT_STRESS)
def allowable_contact_stress(cover_yield: MPa, flange_yield: MPa) -> float:
    return 0.35 * min(cover_yield, flange_yield) + 180


@formula("(10)", q.LEAST_SHANK)
def least_shank(K_1: Ratio, K_2: Ratio, F_s: Newton, z: Ratio, allowable: MPa, d_0: Mm) -> float:
    return sqrt(4 * K_1 * K_2 * F_s / (pi * z * allowable) + d_0**2)


@formula("(10)", q.TEST_STRESS)
def shank_stress(K_1: Ratio, K_2: Ratio, F_s: Newton, z: Ratio, d_1: Mm, d_0: Mm) -> float:
    return 4 * K_1 * K_2 * F_s / (pi * z * (d_1**2 - d_0**2))


pitch_diameter = formula("3.1.1", q.PITCH_DIAMETER)(threads.pitch_diameter)
root_diameter = formula("3.1.1", q.ROOT_DIAMETER)(threads.root_diameter)


@formula("3.1.1", q.GREATEST_SHANK)
def greatest_shank(d_2: Mm, d_3: Mm) -> float:
    return 0.5 * (d_2 + d_3)


@formula("(11)", q.ALLOWABLE)
def allowable_stress(sigma_t: MPa, n_t: Ratio) -> float:
    return sigma_t / n_t


@formula("3.2.1", q.THREAD_FINENESS)
def thread_fineness(d: Mm, t: Mm) -> float:
    return d / t


@formula("3.2.2", q.STRENGTH_RATIO)
def strength_ratio(stud: MPa, socket: MPa) -> float:
    return stud / socket


@formula("(12)", q.LEAST_ENGAGEMENT)
def engagement_in_strong_socket(d: Mm) -> float:
    return 1.25 * d


@formula("(13)", q.LEAST_ENGAGEMENT)
def engagement_in_weak_socket(d: Mm, ratio: Ratio) -> float:
    return 0.5 * d * (1 + ratio)
