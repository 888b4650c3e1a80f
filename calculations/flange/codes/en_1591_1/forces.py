"""The joint as springs, and the gasket's force at assembly that keeps it tight in every regime."""

from typing import NamedTuple

from calculations.engine.maths import pi
from calculations.engine.quantity import MM_PER_NEWTON, NEWTON, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MmPerNewton, MPa, Newton, Ratio
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.joint import Joint
from calculations.flange.codes.en_1591_1.seat import Arms, Contact, arms_of, last_pass, settled_width
from calculations.flange.codes.en_1591_1.states import State
from calculations.flange.codes.en_1591_1.units import PER_MM, PER_NEWTON, PerMm, PerMm3, PerNewton

FIRST_FORCE, GREATEST_FORCE = 1000.0, 1e10
# The required force is found to this share of itself.
TOLERANCE = 1e-8
MOST_TRIALS = 60

_BOLTING = Quantity("Y_{B}", MM_PER_NEWTON, Text("Compliance of the bolts and rings"))
_COMPLIANCE = Text("Compliances, and the force that keeps the joint tight")
_DEMAND = Text("The force that the gasket needs")
_NEEDED = Quantity("F_{GΔ}", NEWTON, Text("Force at assembly that keeps this regime tight"))


@EN.formula("4", Quantity("X_{G}", PER_MM, Text("Axial flexibility of the gasket")))
def gasket_flexibility(e_G: Mm, A_Gt: Mm2, b_Gt: Mm, b_Ge: Mm) -> float:
    return e_G / A_Gt * (b_Gt + e_G / 2) / (b_Ge + e_G / 2)


@EN.formula("5", Quantity("Y_{b}", MM_PER_NEWTON, Text("Compliance of the bolts")))
def bolt_compliance(X_B: PerMm, E_B: MPa) -> float:
    return X_B / E_B


@EN.formula("5", Quantity("Y_{L}", MM_PER_NEWTON, Text("Compliance of the ring")))
def ring_compliance(Z_L: PerMm3, h_L: Mm, E_L: MPa) -> float:
    return Z_L * h_L**2 / E_L


@EN.formula("5", _BOLTING)
def bolting_compliance(parts: list[MmPerNewton]) -> float:
    return sum(parts)


@EN.formula("5", Quantity("z", PER_NEWTON, Text("Rotation under a unit force on the gasket")))
def unit_rotation(Z_F: PerMm3, h_G: Mm, E_F: MPa) -> float:
    return Z_F * h_G / E_F


@EN.formula("5", Quantity("Y_{G}", MM_PER_NEWTON, Text("Compliance of the joint to the gasket's force")))
def gasket_compliance(
    Y_B: MmPerNewton, z_1: PerNewton, h_G1: Mm, z_2: PerNewton, h_G2: Mm, X_G: PerMm, E_G: MPa, g_C: Ratio
) -> float:
    return Y_B + z_1 * h_G1 + z_2 * h_G2 + X_G / (E_G * g_C)


@EN.formula("5", Quantity("Y_{Q}", MM_PER_NEWTON, Text("Compliance of the joint to pressure")))
def pressure_compliance(
    Y_B: MmPerNewton, z_1: PerNewton, h_H1: Mm, h_P1: Mm, h_Q1: Mm, z_2: PerNewton, h_H2: Mm, h_P2: Mm, h_Q2: Mm
) -> float:
    return Y_B + z_1 * (h_H1 - h_P1 + h_Q1) + z_2 * (h_H2 - h_P2 + h_Q2)


@EN.formula("5", Quantity("Y_{R}", MM_PER_NEWTON, Text("Compliance of the joint to external loads")))
def load_compliance(Y_B: MmPerNewton, z_1: PerNewton, h_H1: Mm, h_R1: Mm, z_2: PerNewton, h_H2: Mm, h_R2: Mm) -> float:
    return Y_B + z_1 * (h_H1 + h_R1) + z_2 * (h_H2 + h_R2)


@EN.formula("5", Quantity("F_{Q}", NEWTON, Text("Force of the pressure")))
def pressure_force(d_Ge: Mm, p: MPa) -> float:
    return pi * d_Ge**2 * p / 4


@EN.formula("5", Quantity("F_{G0min}", NEWTON, Text("Force that seats the gasket")))
def seating_force(A_Ge: Mm2, Q_min: MPa) -> float:
    return A_Ge * Q_min


@EN.formula("5", _NEEDED)
def loaded_force(
    A_Ge: Mm2,
    Q_S: MPa,
    F_Q: Newton,
    F_R: Newton,
    Y_G: MmPerNewton,
    Y_Q: MmPerNewton,
    Y_R: MmPerNewton,
    dU: Mm,
    Y_G0: MmPerNewton,
    P_QR: Ratio,
) -> float:
    return (max(A_Ge * Q_S, -F_Q - F_R) * Y_G + F_Q * Y_Q + F_R * Y_R + max(dU, 0)) / (Y_G0 * P_QR)


@EN.formula("5", Quantity("F_{GΔ}", NEWTON, Text("Force at assembly that keeps it tight without external loads")))
def unloaded_force(
    A_Ge: Mm2, Q_S: MPa, F_Q: Newton, Y_G: MmPerNewton, Y_Q: MmPerNewton, dU: Mm, Y_G0: MmPerNewton, P_QR: Ratio
) -> float:
    return (max(A_Ge * Q_S, -F_Q) * Y_G + F_Q * Y_Q + max(dU, 0)) / (Y_G0 * P_QR)


@EN.formula("5", Quantity("F_{GΔ}", NEWTON, Text("Force at assembly that keeps every regime tight")))
def greatest_force(forces: list[Newton]) -> float:
    return max(forces)


@EN.formula("5", Quantity("F_{G0req}", NEWTON, Text("Force that the gasket needs at assembly")))
def demanded_force(F_G0min: Newton, F_GD: Newton) -> float:
    return max(F_G0min, F_GD)


class Springs(NamedTuple):
    """The joint in one state. Assembly has only the first two figures."""

    Y_b: float
    Y_G: float
    Y_Q: float = 0.0
    Y_R: float = 0.0
    F_Q: float = 0.0
    Q_S: float = 0.0


class Response(NamedTuple):
    """The joint under one force at assembly. `springs` go by state, and `demand` is the force that it then needs."""

    contact: Contact
    arms: list[Arms]
    springs: list[Springs]
    seating_force: float
    service_force: float
    demand: float


def required_force(sheet: Sheet, joint: Joint) -> float:
    """Return the least force at assembly that is no less than the demand which it raises."""
    scratch = sheet.scratch()

    def surplus(F: float, *, exact: bool = True) -> float:
        contact = settled_width(scratch, joint, F)[1]
        if not exact and (seating := seating_force(contact.A_Ge, joint.Q_min)) > F:
            return F - seating
        return F - _respond(scratch, joint, contact).demand

    high = FIRST_FORCE
    while (above := surplus(high, exact=False)) < 0:
        if (high := 2 * high) > GREATEST_FORCE:
            message = Text("No tightening keeps this joint tight: the force that it needs grows as fast as that given.")
            raise refusal("gasket.material", message)
    low = high / 2 if high > FIRST_FORCE else high / 2**30
    if (below := surplus(low)) >= 0:
        return low
    # False position. Halving the figure of an end that stays keeps both ends moving (the Illinois rule).
    excess, moved = above, 0
    for _ in range(MOST_TRIALS):
        if min(excess, high - low) <= TOLERANCE * high:
            break
        F = min(high - above * (high - low) / (above - below) + TOLERANCE * low / 2, high)
        if (found := surplus(F)) >= 0:
            high, above, excess, below, moved = F, found, found, below / 2 if moved > 0 else below, 1
        else:
            low, below, above, moved = F, found, above / 2 if moved < 0 else above, -1
    return high


def response(sheet: Sheet, joint: Joint, F: float, series: str) -> Response:
    """Put the last pass under a force on the sheet. Its section has been started."""
    return _respond(sheet, joint, last_pass(sheet, joint, F), series)


def _respond(sheet: Sheet, joint: Joint, contact: Contact, series: str = "") -> Response:
    calc, A_Ge = sheet.calc, contact.A_Ge
    arms = arms_of(sheet, joint, contact)
    X_G = calc(gasket_flexibility, joint.case.gasket.thickness, joint.A_Gt, joint.b_Gt, contact.b)
    seating = calc(seating_force, A_Ge, joint.Q_min)
    springs = [_springs(sheet, joint, joint.states[0], contact, arms, X_G)]
    Y_G0, needs = sheet.alias(springs[0].Y_G, "Y_{G0}"), []
    for state in joint.states[1:]:
        assert state.loads
        sheet.section(_COMPLIANCE, context=state.title, scope=state.scope, series=series)
        springs.append(_springs(sheet, joint, state, contact, arms, X_G))
        (_, Y_G, Y_Q, Y_R, F_Q, Q_S), dU, P_QR = springs[-1], state.loads.dU, state.gasket.P_QR
        needs.append(calc(unloaded_force, A_Ge, Q_S, F_Q, Y_G, Y_Q, dU, Y_G0, P_QR, index=state.number))
        for F_R, sign in zip(state.loads.F_R, "+−", strict=False):
            if F_R:
                mark = f".{state.number}{sign}" if sheet.record else ""
                needs.append(calc(loaded_force, A_Ge, Q_S, F_Q, F_R, Y_G, Y_Q, Y_R, dU, Y_G0, P_QR, index=mark))
    sheet.section(_DEMAND)
    service = calc(greatest_force, needs)
    return Response(contact, arms, springs, seating, service, calc(demanded_force, seating, service))


def _springs(sheet: Sheet, joint: Joint, state: State, contact: Contact, arms: list[Arms], X_G: float) -> Springs:
    calc, steels, (one, two), (a, b) = sheet.calc, state.steels, joint.sides, arms
    Y_B = Y_b = calc(bolt_compliance, joint.bolts.X_B, steels["bolts"].E)
    if one.ring or two.ring:
        rings = [
            calc(ring_compliance, side.ring.Z_L, arm.h_L, steels[side.ring.steel.key].E, index=side.number)
            for side, arm in zip(joint.sides, arms, strict=True)
            if side.ring
        ]
        Y_B = calc(bolting_compliance, [Y_B, *rings])
    z_1 = calc(unit_rotation, one.Z_F, a.h_G, steels[one.steel.key].E, index=1)
    z_2 = calc(unit_rotation, two.Z_F, b.h_G, steels[two.steel.key].E, index=2)
    E_G = state.gasket.modulus(sheet, contact.Q)
    Y_G = calc(gasket_compliance, Y_B, z_1, a.h_G, z_2, b.h_G, X_G, E_G, state.gasket.g_C)
    if not state.loads:
        return Springs(Y_b, Y_G)
    return Springs(
        Y_b,
        Y_G,
        calc(pressure_compliance, Y_B, z_1, a.h_H, a.h_P, a.h_Q, z_2, b.h_H, b.h_P, b.h_Q),
        calc(load_compliance, Y_B, z_1, a.h_H, one.h_R, z_2, b.h_H, two.h_R),
        calc(pressure_force, contact.d_Ge, state.loads.p),
        state.gasket.service_stress(sheet, contact.Q),
    )
