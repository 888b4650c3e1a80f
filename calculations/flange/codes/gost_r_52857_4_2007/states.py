"""Check a joint in each of its load cases, in the order of clause 4.11."""

from collections.abc import Iterable
from typing import NamedTuple

from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.codes.gost_r_52857_4_2007.bolt_checks import BoltLoads, check_bolts
from calculations.flange.codes.gost_r_52857_4_2007.cover_checks import check_cover
from calculations.flange.codes.gost_r_52857_4_2007.flange_checks import FlangeChecks
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.preload import preloads
from calculations.flange.codes.gost_r_52857_4_2007.regimes import LoadCase, load_cases, regime_figures
from calculations.flange.codes.gost_r_52857_4_2007.stresses import Stresses, flange_stresses

_TITLES = {n: Text("Flange {n}: stresses and rotation", n=n) for n in (1, 2)}


class LoadState(NamedTuple):
    load_case: LoadCase
    bolts: BoltLoads
    flanges: list[Stresses]
    checked: list[FlangeChecks]
    # The tightening load that this load case alone needs.
    needed: float


def check_regimes(sheet: Sheet, joint: Joint) -> list[LoadState]:
    regimes = [regime_figures(sheet, joint, number, regime) for number, regime in enumerate(joint.case.regimes, 1)]
    cases = [load_case for regime in regimes for load_case in load_cases(regime)]
    return check_load_cases(sheet, joint, zip(cases, *preloads(sheet, joint, cases), strict=True))


def check_load_cases(sheet: Sheet, joint: Joint, tightened: Iterable[tuple[LoadCase, float, float]]) -> list[LoadState]:
    """Check each load case with a tightening load. Beside each stand that load and the one that it needs."""
    states = []
    for load_case, preload, needed in tightened:
        loads = check_bolts(sheet, joint, load_case, preload)
        stresses, checked = [], []
        repeats = 2 if load_case.regime.is_symmetric and not sheet.keeps_passes else 1
        for flange in joint.flanges[: 2 // repeats]:
            sheet.section(_TITLES[flange.number], context=load_case.title, scope=load_case.scope, series=flange.key)
            stresses.append(flange_stresses(sheet, joint, flange, load_case, loads))
            checked.append(FlangeChecks(sheet, joint, flange, load_case, stresses[-1]))
            checked[-1].write()
        if joint.cover:
            check_cover(sheet, joint, joint.cover, load_case, loads)
        states.append(LoadState(load_case, loads, stresses * repeats, checked * repeats, needed))
    return states
