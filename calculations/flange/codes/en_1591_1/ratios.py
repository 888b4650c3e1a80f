"""The load ratios of the bolts, the gasket, the flanges and the cover. Each is a load over its plastic limit."""

from calculations.engine.maths import pi, sqrt
from calculations.engine.quantity import MPA, NEWTON, NEWTON_MM, NUMBER, RADIAN, Quantity
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Newton, NewtonMm, Ratio
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.units import PerMm3

_BOLTS = Quantity("Φ_{B}", NUMBER, Text("Load ratio of the bolts"))
_PLATE = Quantity("Φ_{F}", NUMBER, Text("Load ratio of the plate"))
_MOMENT = Quantity("M_{F}", NEWTON_MM, Text("Moment that turns the plate"))
_RESISTANCE = Quantity("W_{F}", NEWTON_MM, Text("Moment that the plate can resist"))
_ROTATION = Quantity("Θ_{F}", RADIAN, Text("Rotation of the plate after the greatest tightening"))
_RING_ROTATION = Quantity("Θ_{L}", RADIAN, Text("Rotation of the ring after the greatest tightening"))
BENDING = Quantity("c_{M}", NUMBER, Text("Factor of the shell's resistance to bending"))
SHEAR = Quantity("c_{S}", NUMBER, Text("Factor of the shell's resistance to shear"))
PRESSURE_SHARE = Quantity("Ψ_{0}", NUMBER, Text("Radial load of the pressure on the plate"))
SIGN = Quantity("j", NUMBER, Text("Sign of the moment"))


@EN.formula("5", Quantity("F_{B}", NEWTON, Text("Force in the bolts")))
def bolt_force(F_G: Newton, F_Q: Newton, F_R: Newton) -> float:
    return F_G + F_Q + F_R


most_bolt_force = bolt_force.variant(
    "5", Quantity("F_{Bmax}", NEWTON, Text("Force in the bolts after the greatest tightening"))
)


@EN.formula("6", Quantity("τ", MPA, Text("Torsional stress in a bolt")))
def twist(k_t: Mm, F_max: Newton, n: Ratio, d_B: Mm) -> float:
    return 12 * k_t * F_max / (pi * n * d_B**3)


@EN.formula("6", _BOLTS)
def twisted_bolts(F_B: Newton, A_B: Mm2, tau: MPa, f: MPa) -> float:
    return sqrt((F_B / A_B) ** 2 + 3 * tau**2) / f


@EN.formula("6", _BOLTS)
def bolts(F_B: Newton, A_B: Mm2, f: MPa) -> float:
    return abs(F_B) / (A_B * f)


@EN.formula("6", Quantity("Φ_{G}", NUMBER, Text("Load ratio of the gasket")))
def gasket(F_G: Newton, A_Gt: Mm2, Q_max: MPa) -> float:
    return F_G / (A_Gt * Q_max)


@EN.formula("6", Quantity("δ_{Q}", NUMBER, Text("Relative stress in the shell from pressure")))
def shell_pressure(p: MPa, d_E: Mm, f: MPa, e_D: Mm) -> float:
    return p * d_E / (2 * f * e_D)


@EN.formula("6", Quantity("δ_{R}", NUMBER, Text("Relative stress in the shell from external loads")))
def shell_force(F_R: Newton, f: MPa, d_E: Mm, e_D: Mm) -> float:
    return F_R / (pi * f * d_E * e_D)


@EN.formula("6", Quantity("Φ_{S}", NUMBER, Text("Load ratio of the shell")))
def shell(delta_Q: Ratio, delta_R: Ratio) -> float:
    return sqrt(0.75 * delta_Q**2 + delta_R**2)


@EN.formula("6", _MOMENT)
def assembly_moment(F_G: Newton, h_G: Mm) -> float:
    return F_G * h_G


@EN.formula("6", _MOMENT)
def moment(F_G: Newton, h_G: Mm, F_Q: Newton, h_H: Mm, h_P: Mm, F_R: Newton) -> float:
    return F_G * h_G + F_Q * (h_H - h_P) + F_R * h_H


@EN.formula("6", Quantity("v", NUMBER, Text("Share of the shell's strength that the axial stress leaves")))
def axial_reserve(delta_Q: Ratio, delta_R: Ratio) -> float:
    return 1 - 0.75 * (delta_Q / 2 + delta_R) ** 2


@EN.formula("6", BENDING)
def bending_factor(v: Ratio, s: Ratio) -> float:
    return sqrt(1.33 * v * (1 - s**2))


@EN.formula("6", SHEAR)
def shear_factor(v: Ratio, j: Ratio, delta_R: Ratio, delta_Q: Ratio) -> float:
    return pi / 4 * (sqrt(v) + j * (delta_R / 2 - 0.75 * delta_Q))


@EN.formula("6", PRESSURE_SHARE)
def pressure_share(j: Ratio, delta_Q: Ratio, e_D: Mm, b_F: Mm) -> float:
    return -j * delta_Q * e_D / b_F


@EN.formula("6", Quantity("Ψ", NUMBER, Text("Radial load on the plate at its limit")))
def radial_share(psi_0: Ratio, e_D: Mm, d_E: Mm, c_M: Ratio, c_S: Ratio, b_F: Mm, e_F: Mm) -> float:
    return min(psi_0 + e_D * sqrt(2 * d_E * e_D * c_M * c_S) / (2 * b_F * e_F), max(1, psi_0))


@EN.formula("6", _RESISTANCE)
def resistance(f: MPa, b_F: Mm, e_F: Mm, psi: Ratio, d_E: Mm, e_D: Mm, c_M: Ratio) -> float:
    return max(pi / 4 * f * (2 * b_F * e_F**2 * (1 + 2 * psi - psi**2) + d_E * e_D**2 * c_M), 1)


@EN.formula("6", _PLATE)
def plate(M_F: NewtonMm, W: NewtonMm) -> float:
    return abs(M_F) / W


@EN.formula("6", Quantity("Φ_{L}", NUMBER, Text("Load ratio of the ring")))
def ring(F_B: Newton, h_L: Mm, f: MPa, b_L: Mm, e_L: Mm) -> float:
    return 2 * F_B * abs(h_L) / (pi * f * b_L * e_L**2)


@EN.formula("6", _RESISTANCE)
def cover_resistance(f: MPa, b_F: Mm, e_F: Mm, d_0: Mm, rho: Ratio, e_0: Mm) -> float:
    return pi / 4 * f * (2 * b_F * e_F**2 + d_0 * (1 - rho) * e_0**2)


@EN.formula("6", Quantity("M_{1}", NEWTON_MM, Text("Moment on the cover from the bolts and the pressure")))
def cover_moment(F_B: Newton, h_G: Mm, F_Q: Newton, rho: Ratio, d_Ge: Mm) -> float:
    return F_B * h_G + F_Q * (1 - rho**3) * d_Ge / 6


@EN.formula("6", Quantity("M_{2}", NEWTON_MM, Text("Moment on the cover from external loads")))
def cover_load_moment(F_R: Newton, rho: Ratio, d_Ge: Mm) -> float:
    return F_R * (1 - rho) * d_Ge / 2


@EN.formula("6", _PLATE)
def cover_plate(M_1: NewtonMm, M_2: NewtonMm, W: NewtonMm) -> float:
    return max(abs(M_1 + M_2), abs(M_1), abs(M_2)) / W


@EN.formula("6", Quantity("Φ_{X}", NUMBER, Text("Load ratio of the cover's rim")))
def cover_rim(F_B: Newton, d_3: Mm, d_G2: Mm, f: MPa, d_4: Mm, d_5e: Mm, e_F: Mm) -> float:
    return 2 * F_B * (d_3 - d_G2) / (pi * f * (d_4 - 2 * d_5e) * e_F**2)


@EN.formula("E", _ROTATION)
def assembly_rotation(Z_F: PerMm3, E_F: MPa, F_G: Newton, h_G: Mm) -> float:
    return Z_F / E_F * F_G * h_G


@EN.formula("E", _ROTATION)
def rotation(
    Z_F: PerMm3, E_F: MPa, F_G: Newton, h_G: Mm, F_Q: Newton, h_H: Mm, h_P: Mm, h_Q: Mm, F_R: Newton, h_R: Mm
) -> float:
    return Z_F / E_F * (F_G * h_G + F_Q * (h_H - h_P + h_Q) + F_R * (h_H + h_R))


ring_rotation = assembly_rotation.variant("E", _RING_ROTATION)
