"""Save a list's joints into a project: all of them, or none."""

import json
from collections.abc import Collection, Iterator
from functools import partial
from itertools import islice

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from calculations.engine.refusal import RefusalError
from calculations.services import calculate
from materials import lookup
from projects import access
from projects.batch.joints import spread
from projects.batch.matching import ASKED, FROM_LIST, Change, Listed, Match, match, token_of_all
from projects.batch.models import Run
from projects.batch.rows import tag_key
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import Project, Role
from projects.services import storing
from projects.services.projects import create_project
from projects.services.snapshot import Snapshot
from projects.services.staging import OvertakenError, Target, staged_calculations, staged_revisions

# The joints that a worker takes at a time.
PIECE = 20


def save_joints(
    user: User, run: Run, target: Project | str, *, only_passing: bool, progress: Progress, ticked: Collection[str] = ()
) -> Project:
    """Save into a project, or into a new one of this name.

    New joints become calculations and changed ones revisions. An edit is overwritten, and a calculation is archived or
    restored, only if its token from the preview is `ticked`.
    """
    existing = target if isinstance(target, Project) else None
    if existing:
        access.require(user, existing, Role.EDITOR)
    last = storing.last_number(existing) if existing else 0
    matches = match(run, existing, only_passing=only_passing)
    agreed = _agreed(matches, set(ticked))
    new = [one.listed for one in matches[Change.NEW] if one.listed]
    revised = [(one.listed, one.stored) for one in matches[Change.CHANGED] + agreed if one.listed and one.stored]
    unlisted = {one.stored.pk: one.stored.version for one in agreed if one.stored and not one.listed}
    if not (new or revised or unlisted):
        raise ProjectError(
            _("There is nothing to save: the list has no such joints, or they are in this project already.")
        )
    comment = f"{FROM_LIST}{run.name}"
    snapshots = _snapshots([*new, *(listed for listed, _stored in revised)], progress)
    targets = [Target(stored.number, stored.version, stored.is_archived) for _listed, stored in revised]
    with (
        staged_calculations(user, islice(snapshots, len(new)), comment=comment) as added,
        staged_revisions(user, zip(targets, snapshots, strict=True), comment=comment) as publish_revisions,
        transaction.atomic(),
    ):
        project = existing or create_project(user, name=str(target))
        access.lock(user, project, Role.EDITOR)
        _refuse_namesakes(project, last, new)
        publish_revisions(project)
        _archive(project, unlisted)
        added.publish(project)
    return project


def _agreed(matches: dict[Change, list[Match]], ticked: set[str]) -> list[Match]:
    agreed, known = [], set()
    for change in ASKED:
        whole = token_of_all(matches[change])
        known |= {whole, *(one.token for one in matches[change])}
        agreed += [one for one in matches[change] if whole in ticked or one.token in ticked]
    if ticked - known:
        raise OvertakenError
    return agreed


def _refuse_namesakes(project: Project, last: int, new: list[Listed]) -> None:
    """Another save may have added the same tags since the project was read."""
    titles = project.calculations.filter(number__gt=last).values_list("title", flat=True)
    if (added := set(map(tag_key, titles))) and any(tag_key(joint.title) in added for joint in new):
        raise OvertakenError


def _archive(project: Project, versions: dict[int, int]) -> None:
    remaining = iter(versions)
    while batch := list(islice(remaining, 500)):
        calculations = project.calculations.filter(pk__in=batch)
        if any(versions[pk] != version for pk, version in calculations.values_list("pk", "version")):
            raise OvertakenError
        calculations.update(archived=True)


def _snapshots(joints: list[Listed], progress: Progress) -> Iterator[Snapshot]:
    pieces = [joints[start : start + PIECE] for start in range(0, len(joints), PIECE)]
    for number, snapshots in enumerate(spread(_calculate, pieces)):
        progress(number * PIECE + len(snapshots), len(joints))
        for joint, snapshot in zip(pieces[number], snapshots, strict=True):
            if snapshot is None or snapshot.verdict != joint.verdict:
                message = _("Row %(line)s has another verdict with today's reference data. Upload the list again.")
                raise ProjectError(message % {"line": joint.place or joint.line})
            yield snapshot


def _calculate(joints: list[Listed]) -> list[Snapshot | None]:
    return list(map(partial(_snapshot, lookup.current()), joints))


def _snapshot(library: lookup.Library, joint: Listed) -> Snapshot | None:
    try:
        return Snapshot.of(calculate(json.loads(joint.case_json), library=library), library)
    except RefusalError:
        return None
