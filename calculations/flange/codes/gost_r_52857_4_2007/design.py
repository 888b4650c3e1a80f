"""What the searches and the card ask of this code."""

from collections.abc import Iterator
from typing import cast

from calculations.design.fasteners import cold_strength, hot_strength
from calculations.design.levers import Lever, control_lever
from calculations.design.proposal import Proposer
from calculations.engine.result import Check, Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange import simulation
from calculations.flange.bolting import Window
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.searched_window import searched_window
from materials.inline import Material


def shares_tightening(case: FlangeCase, regime: Regime, other: Regime) -> bool:
    return case.common_preload or not (regime.is_test or other.is_test)


def levers(proposer: Proposer) -> Iterator[Lever]:
    case = cast(FlangeCase, proposer.outcome.resolved)
    yield control_lever(proposer, "bolts")
    if case.bolts.preload is not None:
        yield Lever(Text("Tightening load by the standard"), [{"bolts.preload": None}])
    elif case.common_preload:
        yield Lever(Text("Tightening anew after the test"), [{"common_preload": False}])


def rules_out_steel(check: Check, tried: Material, steel: Material, temperature: float, margin: float) -> bool:
    excess = check.utilisation / margin
    if excess <= 1 or (check.is_thermal and (margin > 1 or steel.steel_class != tried.steel_class)):
        return False
    cold = cold_strength(steel) / cold_strength(tried)
    if check.part_key != "bolts":
        # A stronger steel is tightened no less, so it cannot relieve an overloaded flange or gasket.
        return cold >= 1
    if check.stage == "assembly":
        return cold < excess
    hot = hot_strength(steel, temperature) / hot_strength(tried, temperature)
    return margin == 1 and max(cold, hot) < excess


def window(sheet: Sheet, case: FlangeCase, result: Result) -> Window:
    tight_from = simulation.least_load(case, result)
    found = searched_window(sheet, case, result, GOST.at("(17)"), Text("the greatest of all load cases"), tight_from)
    return found._replace(needs_all_at_once=True)
