"""The few formulas of the answers that no standard gives. They print and trace like any other."""

from calculations.engine.maths import pi
from calculations.engine.quantity import MM, MM2, MM_PER_NEWTON, MPA, NEWTON, NEWTON_MM, Quantity
from calculations.engine.standard import Standard
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MmPerNewton, MPa, Newton, NewtonMm, Ratio

MECHANICS = Standard("mechanics", Text("elementary mechanics"))
formula = MECHANICS.formula

KILOGRAM = Text("kg")
MASS = Quantity("m", KILOGRAM, Text("Mass of the flange"))
LEAST_LOAD = Quantity("P_{min}", NEWTON, Text("Least tightening load that seals"))
MOST_LOAD = Quantity("P_{max}", NEWTON, Text("Greatest tightening load"))
TARGET_LOAD = Quantity("P_{зат}", NEWTON, Text("Tightening load of all bolts"))
BOLT_FORCE = Quantity("P_{1}", NEWTON, Text("Force in one bolt"))
ELONGATION = Quantity("ΔL", MM, Text("Elongation of a bolt"))


@formula("", MASS)
def flange_mass(D_n: Mm, D: Mm, h: Mm, n: Ratio, d: Mm, S_0: Mm, S_1: Mm, l: Mm) -> float:
    """Return the mass in steel of the plate less its holes, and the hub as a tube and a ring of triangular section."""
    return (
        7.85e-6
        * pi
        * (
            (D_n**2 - D**2 - n * d**2) * h / 4
            + (D + S_0) * S_0 * l
            + (D + 2 * S_0 + 2 * (S_1 - S_0) / 3) * (S_1 - S_0) * l / 2
        )
    )


@formula("", Quantity("m", KILOGRAM, Text("Mass of the cover")))
def cover_mass(D_n: Mm, delta: Mm, n: Ratio, d: Mm, D: Mm, h: Mm) -> float:
    """Return the mass in steel of a disc as thick as the rim, less its holes, and of the thicker middle."""
    return 7.85e-6 * pi * ((D_n**2 - n * d**2) * delta + D**2 * (h - delta)) / 4


@formula("", TARGET_LOAD)
def middle_load(P_min: Newton, P_max: Newton) -> float:
    return (P_min + P_max) / 2


@formula("", BOLT_FORCE)
def bolt_force(P: Newton, n: Ratio) -> float:
    return P / n


@formula("", Quantity("σ", MPA, Text("Bolt stress at tightening")))
def bolt_stress(P: Newton, A: Mm2) -> float:
    return P / A


@formula("", Quantity("T", NEWTON_MM, Text("Torque on one dry bolt")))
def dry_torque(k: Ratio, P: Newton, d: Mm, n: Ratio) -> float:
    return k * P * d / n


@formula("", Quantity("T", NEWTON_MM, Text("Torque on one lubricated bolt")))
def torque_with(K: Ratio, d: Mm, P_1: Newton) -> float:
    return K * d * P_1


@formula("", Quantity("P_{tool}", NEWTON, Text("Load of the tensioner, all bolts at once")))
def tool_load(P_1: Newton, d: Mm, L: Mm) -> float:
    return P_1 * max(1.01 + d / L, 1.1)


@formula("", Quantity("P_{tool.1}", NEWTON, Text("Load of the tensioner on the first half of the bolts")))
def first_half_load(P_tool: Newton) -> float:
    return 1.25 * P_tool


@formula("", Quantity("[P]_{tool}", NEWTON, Text("Greatest load of the tensioner")))
def tool_limit(R_e: MPa, A: Mm2, n: Ratio) -> float:
    return 0.9 * R_e * A / n


@formula("", Quantity("p_{oil}", MPA, Text("Oil pressure")))
def oil_pressure(P_tool: Newton, A_p: Mm2) -> float:
    return P_tool / A_p


@formula("", Quantity("L", MM, Text("Grip")))
def grip(thicknesses: list[Mm]) -> float:
    return sum(thicknesses)


@formula("", Quantity("T_{lub}", NEWTON_MM, Text("Torque on one lubricated bolt")))
def lubricated_torque(T: NewtonMm) -> float:
    return 0.75 * T


@formula("", Quantity("A", MM2, Text("Total section of the shanks")))
def shank_area(z: Ratio, d_1: Mm, d_0: Mm) -> float:
    return z * pi * (d_1**2 - d_0**2) / 4


@formula("", Quantity("y", MM_PER_NEWTON, Text("Compliance of the shanks")))
def shank_compliance(l: Mm, d: Mm, E: MPa, A: Mm2) -> float:
    return (l + d) / (E * A)


@formula("", ELONGATION)
def elongation(P: Newton, y_b: MmPerNewton) -> float:
    return P * y_b
