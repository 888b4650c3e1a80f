"""Find the studs, the cover and the growth of the seal that pass, by running the derivation unrecorded."""

import math
from typing import NamedTuple

from calculations.common.sizing import PROPOSED, refuse_oversized
from calculations.common.threads import Thread
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.result import Check, Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.seal.gost_26303_84 import selection
from calculations.seal.gost_26303_84.selection import Demand, Layout
from calculations.seal.rd_26_01_168_88 import thermal
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.closure import Plan
from calculations.seal.rd_26_01_168_88.cover import NEEDED_THICKNESS
from calculations.seal.rd_26_01_168_88.derivation import SEALS, derive
from calculations.seal.rd_26_01_168_88.formulas import RD

# The grown size may gain half of itself, and a small one this many millimetres.
LEAST_GROWTH_LIMIT = 5
MOST_GROWTH_STEPS = 100
COVER_STEP = 10.0


class Trial(NamedTuple):
    plan: Plan
    result: Result
    demand: Demand

    @property
    def seal_failures(self) -> list[Check]:
        return [check for check in self.result.failures if check.place == "seal" and not check.rule]

    @property
    def thicker_cover(self) -> float | None:
        """The thickness to try next, if the cover is proposed and too thin."""
        values = self.result.values
        proposed, needed = values.get(f"{PROPOSED}cover.thickness"), values.get(NEEDED_THICKNESS, 0)
        return COVER_STEP * math.ceil(needed / COVER_STEP) if proposed and proposed < needed else None


def find_plan(case: SealCase) -> Plan:
    """Return the sizes to take. A seal left wholly open that no sizes can save is refused; any other gets a verdict."""
    seal_type, threads = SEALS[case.seal.type], selection.candidate_threads(case.studs)
    first = Plan(Layout(threads[0], case.studs.count or selection.COUNT_STEP))
    if not (_can_grow(case) or _studs_are_open(case) or case.cover.thickness is None):
        return first

    start = _try(case, first)
    best = _grown(case, threads, start, advised=True)
    if best.seal_failures and _studs_are_open(case):
        # Lighter studs take less thermal load, and a pass with a reservation is better than none.
        best = _better(best, _grown(case, threads, start, advised=False))
        if best.seal_failures and all(getattr(case.seal, name) is None for name in seal_type.main_sizes):
            raise _no_proposal(best.seal_failures[0])
    return best.plan


def _grown(case: SealCase, threads: list[Thread], start: Trial, *, advised: bool) -> Trial:
    """Return the first trial in which the seal holds its checks, or else the one in which it fails the fewest."""
    best = trial = _settled(case, threads, start, advised=advised)
    if not _can_grow(case):
        return best
    size = trial.result.values[f"{PROPOSED}seal.{SEALS[case.seal.type].grown_size}"]
    limit = max(LEAST_GROWTH_LIMIT, int(size / 2))
    step = math.ceil(limit / MOST_GROWTH_STEPS)
    while best.seal_failures and trial.plan.growth + step <= limit:
        try:
            larger = _try(case, trial.plan._replace(growth=trial.plan.growth + step))
            trial = _settled(case, threads, larger, advised=advised)
        except RefusalError:
            # The seal has outgrown its other sizes or any studs.
            break
        best = _better(best, trial)
    return best


def _settled(case: SealCase, threads: list[Thread], trial: Trial, *, advised: bool) -> Trial:
    """Choose the studs and the cover again until the choice stands, since both change the thermal load."""
    demand = trial.demand
    while True:
        plan = trial.plan
        if _studs_are_open(case):
            plan = plan._replace(layout=_layout(case, threads, demand, trial, advised=advised))
        if plan == trial.plan:
            if not trial.thicker_cover:
                return trial
            refuse_oversized("cover.thickness", trial.thicker_cover)
            plan = plan._replace(cover_thickness=trial.thicker_cover)
        trial = _try(case, plan)
        # Never lowering the demand makes the loop end.
        demand = demand.at_least(trial.demand)


def _layout(case: SealCase, threads: list[Thread], demand: Demand, last: Trial, *, advised: bool) -> Layout:
    try:
        return selection.select(case.studs, threads, demand, advised=advised)
    except RefusalError:
        # No stronger steel would help studs that the thermal load outgrows.
        if overheated := next((check for check in last.seal_failures if check.key == thermal.CHECK_KEY), None):
            raise _no_proposal(overheated) from None
        raise


def _better(first: Trial, second: Trial) -> Trial:
    return second if len(second.seal_failures) < len(first.seal_failures) else first


def _can_grow(case: SealCase) -> bool:
    size = SEALS[case.seal.type].grown_size
    return bool(size) and getattr(case.seal, size) is None


def _studs_are_open(case: SealCase) -> bool:
    return case.studs.count is None or case.studs.diameter is None


def _try(case: SealCase, plan: Plan) -> Trial:
    sheet = Sheet(RD, as_printed=case.as_printed)
    demand = derive(sheet, case, plan)
    return Trial(plan, sheet.finish(case.kind, ""), demand)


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
