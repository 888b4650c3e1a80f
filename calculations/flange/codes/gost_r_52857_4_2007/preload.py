"""The bolt load at tightening: formula (17), and the load that several regimes share."""

from calculations.engine.quantity import NEWTON, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Newton, NewtonMm, Ratio
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.regimes import LoadCase

SEALING_LOAD = Quantity("P_{б1}", NEWTON, Text("Tightening load that keeps the joint tight in service"))
COLD_SEALING_LOAD = Quantity(
    "P_{б1}^{′}", NEWTON, Text("Tightening load for tightness, before the thermal load is counted")
)
PRELOAD = Quantity("P_{б}^{м}", NEWTON, Text("Bolt load at tightening"))
MECHANICAL_LOAD = Quantity(
    "P_{б}^{м}", NEWTON, Text("The greatest load that any regime needs without its thermal load")
)

PRELOAD_SUFFICES = GOST.condition("(17)", Text("The specified tightening load seals the joint"))


@GOST.formula("(17)", SEALING_LOAD)
def sealing_load(alpha: Ratio, Q_d: Newton, R_p: Newton) -> float:
    return alpha * Q_d + R_p


@GOST.formula("(17)", SEALING_LOAD)
def loaded_sealing_load(
    alpha: Ratio, Q_d: Newton, R_p: Newton, F: Newton, M: NewtonMm, alpha_M: Ratio, D_sp: Mm
) -> float:
    return alpha * (Q_d + F) + R_p + 4 * alpha_M * abs(M) / D_sp


@GOST.formula("(17)", SEALING_LOAD)
def thermal_sealing_load(P: Newton, Q_t: Newton) -> float:
    return max(P, P - Q_t)


@GOST.formula("(17)", Quantity("P_{б2}", NEWTON, Text("Tightening load that seats the gasket and stretches the bolts")))
def seating_load(P_obzh: Newton, A_b: Mm2, sigma_n: MPa) -> float:
    return max(P_obzh, 0.4 * A_b * sigma_n)


@GOST.formula("(17)", PRELOAD)
def greatest_load(loads: list[Newton]) -> float:
    return max(loads)


common_load = greatest_load.variant(
    "4.5", Quantity("P_{б}^{м}", NEWTON, Text("The greatest load that any regime needs"))
)


def preloads(sheet: Sheet, joint: Joint, load_cases: list[LoadCase]) -> tuple[list[float], list[float]]:
    """Return the load that each load case is checked with, and the load that each needs."""
    sheet.section(Text("Least bolt load at tightening"))
    P_b2 = sheet.calc(
        seating_load, joint.gasket.P_obzh, joint.bolts.A, joint.bolts.nominal_allowable_20, key="bolts.seating_load"
    )
    needed = [_needed(sheet, joint, load_case, P_b2) for load_case in load_cases]
    sheet.values["bolts.needed_preload"] = greatest = max(needed)
    if specified := joint.case.bolts.preload:
        return [specified] * len(needed), needed
    if joint.case.common_preload:
        sheet.section(Text("One tightening for all regimes"))
        return [_common(sheet, needed)] * len(needed), needed
    loads = _shared_in_operation(sheet, load_cases, needed)
    if min(loads) < greatest:
        note = Text(
            "The load cases are checked with their own tightening loads, from {least} to {greatest} kN.",
            least=round(min(loads) / 1000, 1),
            greatest=round(greatest / 1000, 1),
        )
        sheet.note(note)
    return loads, needed


def _shared_in_operation(sheet: Sheet, load_cases: list[LoadCase], needed: list[float]) -> list[float]:
    """Return the loads with those of several operating regimes made one: nobody retightens between them."""
    operating = [index for index, load_case in enumerate(load_cases) if not load_case.regime.part.is_test]
    if len({load_cases[index].regime.key for index in operating}) < 2:
        return needed
    sheet.use(readings.ONE_TIGHTENING)
    sheet.section(Text("One tightening for the operating regimes"))
    mechanical = [needed[index] for index in operating if load_cases[index].Q_t is None]
    of_mechanical = _common(sheet, mechanical, MECHANICAL_LOAD)
    of_all = _common(sheet, [needed[index] for index in operating])
    loads = list(needed)
    for index in operating:
        load_case = load_cases[index]
        has_thermal_twin = load_case.Q_t is None and (load_case.regime.Q_t or load_case.regime.bare_Q_t)
        loads[index] = of_mechanical if has_thermal_twin else of_all
    return loads


def _common(sheet: Sheet, needed: list[float], quantity: Quantity | None = None) -> float:
    # Only the few greatest are listed, so that the line stays short.
    distinct = [sheet.alias(load, f"P_{{б.{n}}}^{{м}}") for n, load in enumerate(sorted(set(needed))[-6:], 1)]
    return sheet.calc(common_load, distinct, quantity=quantity)


def _needed(sheet: Sheet, joint: Joint, load_case: LoadCase, P_b2: float) -> float:
    sheet.section(Text("Bolt load at tightening"), context=load_case.title, scope=load_case.scope, series="preload")
    sides, Q_t = load_case.regime.pressures, load_case.Q_t
    quantity = SEALING_LOAD if Q_t is None else COLD_SEALING_LOAD
    alpha, alpha_M, D_sp = joint.alpha, joint.alpha_M, joint.gasket.D_sp
    loads = []
    for number, side in enumerate(sides, 1):
        index = number if len(sides) == 2 else 0
        Q_d, R_p = side.Q_d, side.R_p
        if load_case.external:
            F, M = load_case.external
            P = sheet.calc(loaded_sealing_load, alpha, Q_d, R_p, F, M, alpha_M, D_sp, quantity=quantity, index=index)
        else:
            P = sheet.calc(sealing_load, alpha, Q_d, R_p, quantity=quantity, index=index)
        loads.append(P if Q_t is None else sheet.calc(thermal_sealing_load, P, Q_t, index=index))
    sheet.values[f"{load_case.key}.bolt_load_sealing"] = max(loads)
    needed = sheet.calc(greatest_load, [*loads, P_b2], key=f"{load_case.key}.bolt_load_needed")
    if specified := joint.case.bolts.preload:
        sheet.check(PRELOAD_SUFFICES, f"{load_case.key}.preload", needed, specified, place="gasket", stage="assembly")
    return needed
