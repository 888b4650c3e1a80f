"""The bolt load in service and the strength of bolts and gasket: (18) to (23), annexes Г and Л."""

from typing import NamedTuple

from calculations.common import fitness
from calculations.common.fitness import FITNESS
from calculations.common.gaskets import GASKET_CRUSHED
from calculations.engine.maths import pi
from calculations.engine.quantity import MPA, NEWTON, NEWTON_MM, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Newton, NewtonMm, Ratio
from calculations.flange.case import TIGHTENINGS, Bolts
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings
from calculations.flange.codes.gost_r_52857_4_2007.gasket import GasketFigures
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.regimes import LoadCase
from calculations.flange.codes.gost_r_52857_4_2007.thermal import THERMAL_LOAD

OPERATING_LOAD = Quantity("P_{б}^{р}", NEWTON, Text("Bolt load in service"))
TIGHTENING_FACTOR = Quantity("K_{у.з}", NUMBER, Text("Factor of the way of tightening"))
THERMAL_FACTOR = Quantity("K_{у.т}", NUMBER, Text("Factor of the thermal load"))
ASSEMBLY_FACTOR = Quantity("ξ", NUMBER, Text("Factor on the allowable stress at tightening"))
ESTIMATED_TORQUE = Quantity("M_{кр}", NEWTON_MM, Text("Torque on one dry bolt, an estimate"))
SERVICE_PRESSURE = Quantity("q^{р}", MPA, Text("Greatest pressure on the gasket in service"))
LEAST_LOAD = Quantity("[P]_{min}", NEWTON, Text("Least bolt load in service"))

ASSEMBLY = GOST.condition("(21)", Text("Bolts at tightening"))
OPERATING = GOST.condition("(22)", Text("Bolts in service"))
GASKET = GOST.condition("(23)", Text("Pressure on the gasket"))

_TIGHTENING_FACTORS = {"uncontrolled": 1.0, "torque": 1.1, "tensioner": 1.3}
# From this bolt stress the standard reads the torque from figure Л.1.
CHARTED_TORQUE_FROM = 120.0
_TITLE = Text("Bolts and gasket")
_SLACK_CLAUSE = FITNESS.at("F.5")
_SLACK = Text("The bolts go slack in service, so the joint opens and formula (18) does not hold.")
_ESTIMATE = Text(
    "The bolt stress reaches 120 MPa, where the standard reads the torque from figure Л.1. That figure was not used, "
    "so the torque is an estimate, and may be too high."
)


@GOST.formula("(18)", OPERATING_LOAD)
def operating_load(P_m: Newton, alpha: Ratio, Q_d: Newton, Q_t: Newton) -> float:
    return P_m + (1 - alpha) * Q_d + Q_t


@GOST.formula("(18)", OPERATING_LOAD)
def loaded_operating_load(
    P_m: Newton, alpha: Ratio, Q_d: Newton, Q_t: Newton, F: Newton, M: NewtonMm, alpha_M: Ratio, D_sp: Mm
) -> float:
    return P_m + (1 - alpha) * (Q_d + F) + Q_t + 4 * (1 - alpha_M) * abs(M) / D_sp


@GOST.formula("4.3", OPERATING_LOAD)
def greater_side(P_1: Newton, P_2: Newton) -> float:
    return max(P_1, P_2)


@GOST.formula("(19)", Quantity("σ_{б1}", MPA, Text("Bolt stress at tightening")))
def assembly_stress(P: Newton, A_b: Mm2) -> float:
    return P / A_b


operating_stress = assembly_stress.variant("(20)", Quantity("σ_{б2}", MPA, Text("Bolt stress in service")))


@GOST.formula("(Г.3)", Quantity("[σ]_{м}^{б}", MPA, Text("Allowable bolt stress at tightening")))
def assembly_allowable(xi: Ratio, K_ur: Ratio, K_uz: Ratio, K_ut: Ratio, sigma_n: MPa) -> float:
    return xi * K_ur * K_uz * K_ut * sigma_n


@GOST.formula("(Г.4)", Quantity("[σ]_{р}^{б}", MPA, Text("Allowable bolt stress in service")))
def operating_allowable(K_ur: Ratio, K_uz: Ratio, K_ut: Ratio, sigma_n: MPa) -> float:
    return K_ur * K_uz * K_ut * sigma_n


@GOST.formula("(23)", Quantity("q", MPA, Text("Pressure on the gasket")))
def gasket_pressure(P_m: Newton, P_p: Newton, D_sp: Mm, b_p: Mm) -> float:
    return max(P_m, P_p) / (pi * D_sp * b_p)


@GOST.formula("(Л.1)", Quantity("M_{кр}", NEWTON_MM, Text("Torque on one dry bolt")))
def torque(k: Ratio, P_m: Newton, d: Mm, n: Ratio) -> float:
    return k * P_m * d / n


@GOST.formula("Л", Quantity("M_{кр.с}", NEWTON_MM, Text("Torque on one lubricated bolt")))
def lubricated_torque(M: NewtonMm) -> float:
    return 0.75 * M


@FITNESS.formula("F.6", SERVICE_PRESSURE)
def service_pressure(P_p: Newton, Q_d: Newton, D_sp: Mm, b_p: Mm) -> float:
    return (P_p - Q_d) / (pi * D_sp * b_p)


@FITNESS.formula("F.6", SERVICE_PRESSURE)
def loaded_service_pressure(P_p: Newton, Q_d: Newton, F: Newton, M: NewtonMm, D_sp: Mm, b_p: Mm) -> float:
    return (P_p - Q_d - F + 4 * abs(M) / D_sp) / (pi * D_sp * b_p)


class BoltLoads(NamedTuple):
    P_m: float
    P_p: float
    sigma_1: float
    sigma_2: float


def check_bolts(sheet: Sheet, joint: Joint, load_case: LoadCase, P_m: float) -> BoltLoads:
    sheet.section(_TITLE, context=load_case.title, scope=load_case.scope, series="bolts")
    key, regime, bolts = load_case.key, load_case.regime, joint.case.bolts
    sheet.values[f"{key}.bolt_load_assembly"] = P_m
    sheet.values[f"{key}.bolt_load_operating"] = P_p = _operating_load(sheet, joint, load_case, P_m)
    sigma_1 = sheet.calc(assembly_stress, P_m, joint.bolts.A)
    sigma_2 = sheet.calc(operating_stress, P_p, joint.bolts.A)

    xi = sheet.constant(ASSEMBLY_FACTOR, 1.2, GOST.at("Г"))
    K_uz = sheet.constant(
        TIGHTENING_FACTOR, _TIGHTENING_FACTORS[bolts.tightening], GOST.at("Г"), TIGHTENINGS[bolts.tightening]
    )
    K_ut = sheet.constant(THERMAL_FACTOR, 1.0 if load_case.Q_t is None else 1.3, GOST.at("Г"))
    limit = sheet.calc(assembly_allowable, xi, regime.K_duty, K_uz, K_ut, joint.bolts.nominal_allowable_20)
    sheet.check(ASSEMBLY, f"{key}.bolts_assembly", sigma_1, limit, place="bolts", stage="assembly")
    limit = sheet.calc(operating_allowable, regime.K_duty, K_uz, K_ut, regime.nominal_bolt_allowable)
    sheet.check(OPERATING, f"{key}.bolts_operating", sigma_2, limit, place="bolts")
    _check_gasket(sheet, joint.gasket, load_case, P_m, P_p)
    least = sheet.constant(LEAST_LOAD, 0.0, _SLACK_CLAUSE)
    sheet.rule(fitness.SLACK_BOLTS, key, least, P_p, _SLACK, place="bolts")

    if sheet.keeps_passes:
        _torque(sheet, bolts, key, P_m, sigma_1)
    return BoltLoads(P_m, P_p, sigma_1, sigma_2)


def _torque(sheet: Sheet, bolts: Bolts, key: str, P_m: float, sigma_1: float) -> None:
    sheet.use(readings.TORQUE)
    quantity = ESTIMATED_TORQUE if sigma_1 >= CHARTED_TORQUE_FROM else None
    M = sheet.calc(torque, bolts.nut_factor, P_m, bolts.diameter, bolts.count, key=f"{key}.torque", quantity=quantity)
    sheet.calc(lubricated_torque, M, key=f"{key}.torque_lubricated")
    if quantity:
        sheet.note(_ESTIMATE)


def _check_gasket(sheet: Sheet, gasket: GasketFigures, load_case: LoadCase, P_m: float, P_p: float) -> None:
    key, D_sp, b_p = load_case.key, gasket.D_sp, gasket.b_p
    if gasket.q_crushing:
        pressure = sheet.calc(gasket_pressure, P_m, P_p, D_sp, b_p)
        sheet.rule(fitness.GASKET_LOAD, key, pressure, gasket.q_crushing, GASKET_CRUSHED, place="gasket")
    elif gasket.q_allowed:
        pressure = sheet.calc(gasket_pressure, P_m, P_p, D_sp, b_p)
        sheet.check(GASKET, f"{key}.gasket_pressure", pressure, gasket.q_allowed, place="gasket")
        Q_d = min([side.Q_d for side in load_case.regime.pressures])
        if load_case.external:
            F, M = load_case.external
            pressure = sheet.calc(loaded_service_pressure, P_p, Q_d, F, M, D_sp, b_p)
        else:
            pressure = sheet.calc(service_pressure, P_p, Q_d, D_sp, b_p)
        sheet.rule(fitness.GASKET_LOAD, key, pressure, gasket.q_allowed, GASKET_CRUSHED, place="gasket")


def _operating_load(sheet: Sheet, joint: Joint, load_case: LoadCase, P_m: float) -> float:
    Q_t = load_case.Q_t
    if Q_t is None:
        Q_t = sheet.constant(THERMAL_LOAD, 0.0, GOST.at("4.8"), Text("not counted in this load case"))
    sides = load_case.regime.pressures
    alpha, alpha_M, D_sp = joint.alpha, joint.alpha_M, joint.gasket.D_sp
    loads = []
    for number, side in enumerate(sides, 1):
        index = number if len(sides) == 2 else 0
        if load_case.external:
            F, M = load_case.external
            loads.append(sheet.calc(loaded_operating_load, P_m, alpha, side.Q_d, Q_t, F, M, alpha_M, D_sp, index=index))
        else:
            loads.append(sheet.calc(operating_load, P_m, alpha, side.Q_d, Q_t, index=index))
    return sheet.calc(greater_side, loads[0], loads[1]) if len(loads) == 2 else loads[0]
