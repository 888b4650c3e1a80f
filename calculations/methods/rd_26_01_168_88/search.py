"""Find the studs and the growth of the seal that pass, by running the derivation unrecorded."""

import math
from typing import NamedTuple

from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.result import Check, Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.methods.gost_26303_84 import selection
from calculations.methods.gost_26303_84.selection import Demand, Layout
from calculations.methods.rd_26_01_168_88.case import SealCase
from calculations.methods.rd_26_01_168_88.closure import Plan
from calculations.methods.rd_26_01_168_88.derivation import SEALS, derive
from calculations.methods.rd_26_01_168_88.formulas import RD
from calculations.methods.sizing import PROPOSED
from calculations.methods.threads import Thread

# The grown size may gain half of itself, and a small one this many millimetres.
LEAST_GROWTH_LIMIT = 5
MOST_GROWTH_STEPS = 100


class Trial(NamedTuple):
    plan: Plan
    result: Result
    demand: Demand

    @property
    def seal_failures(self) -> list[Check]:
        return [check for check in self.result.failures if check.place == "seal"]


def find_plan(case: SealCase) -> Plan:
    """Refuses a seal left wholly to the program that no sizes can save. Entered sizes get a verdict instead."""
    seal_type, threads = SEALS[case.seal.type], selection.candidate_threads(case.studs)
    first = Plan(Layout(threads[0], case.studs.count or selection.COUNT_STEP))
    can_grow = bool(seal_type.grown_size) and getattr(case.seal, seal_type.grown_size) is None
    if not (can_grow or _studs_are_open(case)):
        return first

    best = trial = _with_studs(case, threads, _try(case, first))
    if can_grow:
        limit = max(LEAST_GROWTH_LIMIT, int(trial.result.values[f"{PROPOSED}seal.{seal_type.grown_size}"] / 2))
        step = math.ceil(limit / MOST_GROWTH_STEPS)
        while best.seal_failures and trial.plan.growth + step <= limit:
            try:
                trial = _with_studs(case, threads, _try(case, Plan(trial.plan.layout, trial.plan.growth + step)))
            except RefusalError:
                # The seal has outgrown its other sizes or any studs.
                break
            best = min(best, trial, key=lambda tried: len(tried.seal_failures))

    seal_is_open = all(getattr(case.seal, name) is None for name in seal_type.main_sizes)
    if best.seal_failures and seal_is_open and _studs_are_open(case):
        raise _no_proposal(best.seal_failures[0])
    return best.plan


def _studs_are_open(case: SealCase) -> bool:
    return case.studs.count is None or case.studs.diameter is None


def _try(case: SealCase, plan: Plan) -> Trial:
    sheet = Sheet(RD, as_printed=case.as_printed)
    demand = derive(sheet, case, plan)
    return Trial(plan, sheet.finish(case.kind, ""), demand)


def _with_studs(case: SealCase, threads: list[Thread], trial: Trial) -> Trial:
    """Stiffer studs raise the thermal load, so they are chosen again until the choice stands."""
    if not _studs_are_open(case):
        return trial
    demand = trial.demand
    while (layout := selection.select(case.studs, threads, demand)) != trial.plan.layout:
        trial = _try(case, trial.plan._replace(layout=layout))
        # Never lowering the load makes the loop end.
        demand = max(demand, trial.demand, key=lambda each: each.load)
    return trial


def _no_proposal(check: Check) -> RefusalError:
    message = Text(
        "No proposed sizes pass. {name}, {clause}: {value} against a limit of {limit}. {remedy}",
        name=check.name,
        clause=check.clause,
        value=check.value,
        limit=check.limit,
        remedy=check.remark or "",
    )
    return refusal("seal.material", message)
