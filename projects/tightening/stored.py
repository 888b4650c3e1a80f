"""The cards of stored cases: of a list's joints, and of revisions. They follow today's program and tables."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from django.db.models import QuerySet

from calculations import workers
from calculations.case.paths import value_at
from calculations.design.tightening.tooling import Tooling
from calculations.engine.refusal import RefusalError
from calculations.engine.text import Text
from calculations.engine.verdict import Judgement
from calculations.flange import catalogue
from calculations.services import calculate
from materials import lookup
from projects.models import Revision, Status
from projects.rechecks.changes import is_outdated
from projects.tightening.cards import FAILS, NOT_CALCULATED, JointCards, cards_for

# The joints that a worker takes at a time.
PIECE = 5

_OVERTURNED = Text("No torque is given: with today's program and reference data the joint does not pass.")
_NEWER_DATA = Text("The reference data have changed since this revision. These figures follow today's data.")


class StoredJoint(NamedTuple):
    """`label` has all of its cards' description, and an obstacle if its stored verdict is one."""

    label: JointCards
    case_json: str


def stored_joint(label: JointCards, verdict: str, case_json: str) -> StoredJoint:
    obstacle = None if verdict == "pass" else FAILS if verdict == "fail" else NOT_CALCULATED
    return StoredJoint(
        replace(label, obstacle=obstacle, verdict=Judgement("fail") if obstacle is FAILS else None), case_json
    )


def joints_of(revisions: QuerySet[Revision]) -> list[StoredJoint]:
    library = lookup.current()
    rows = revisions.select_related("content", "calculation__project").prefetch_related("record_uses")
    rows = rows.defer("content__packed_result", "content__packed_resolved", "content__resolved_json")
    return [_joint_of(revision, library) for revision in rows.iterator(200)]


def _joint_of(revision: Revision, library: lookup.Library) -> StoredJoint:
    calculation, case_json = revision.calculation, revision.content.entered_json
    origin = Text(
        "{document}, revision {number}: {status}",
        document=calculation.designation,
        number=str(revision.number),
        status=str(Status(revision.status).label).lower(),
    )
    cautions = [_NEWER_DATA] if revision.passed and is_outdated(revision, library) else []
    if calculation.version != revision.number:
        cautions.append(
            Text("This revision is superseded: revision {number} is the latest.", number=str(calculation.version))
        )
    if revision.status == Status.RETURNED:
        cautions.append(Text("This revision was returned by its reviewer."))
    case = json.loads(case_json)
    designation = value_at(case, "flanges.0.designation") or ""
    if designation and not catalogue.is_standard(case, 0, library):
        designation = str(Text("Non-standard flange, based on {designation}", designation=designation))
    label = JointCards(str(revision), designation=designation, origin=origin, cautions=tuple(cautions))
    return stored_joint(label, revision.verdict, case_json)


def cards_of(joints: Sequence[StoredJoint], tooling: Tooling, progress: Callable[[int, int], None]) -> list[JointCards]:
    found: list[JointCards] = []
    pieces = [joints[start : start + PIECE] for start in range(0, len(joints), PIECE)]
    for cards in workers.spread(partial(_cards_of_piece, tooling), pieces):
        found += cards
        progress(len(found), len(joints))
    return found


def _cards_of_piece(tooling: Tooling, joints: Sequence[StoredJoint]) -> list[JointCards]:
    return [cards_of_one(joint, tooling) for joint in joints]


def cards_of_one(joint: StoredJoint, tooling: Tooling) -> JointCards:
    if joint.label.obstacle:
        return joint.label
    try:
        outcome = calculate(json.loads(joint.case_json), record=False)
    except RefusalError:
        outcome = None
    if not (outcome and outcome.result.passed):
        return replace(joint.label, obstacle=_OVERTURNED, cautions=())
    found = cards_for(outcome, tooling)
    return replace(joint.label, cards=found.cards, obstacle=found.obstacle, verdict=found.verdict)
