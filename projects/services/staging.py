"""Long saves that appear whole or not at all, and hold up no other save.

The rows are written in short transactions into a stage: a project that has no members and that no page lists. One
quick transaction then publishes them. A stage that was not published is deleted, by a later save if need be.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db import Error, transaction
from django.db.models import Exists, F, OuterRef, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _

from projects import access
from projects.errors import ProjectError
from projects.models import Attachment, Calculation, Origin, Project, Revision, Role
from projects.services import storing
from projects.services.snapshot import Snapshot
from projects.short_transactions import short_transaction
from projects.text import check_field

# A live save writes to its stage every few seconds.
ABANDONED_AFTER = timedelta(minutes=30)


class OvertakenError(ProjectError):
    def __init__(self) -> None:
        super().__init__(_("The project has changed in the meantime, so nothing was saved. Save the list again."))


@contextmanager
def new_stage() -> Iterator[Project]:
    """Give an empty stage. Whatever is still a stage at the end is deleted."""
    discard_abandoned()
    stage = Project.with_staging.create(staging=True)
    try:
        yield stage
    finally:
        # If the database has failed, the stage stays unseen until it counts as abandoned.
        with suppress(Error):
            _discard(stage.pk)


@contextmanager
def writing_to(stage: Project) -> Iterator[None]:
    """Run one short transaction on a stage, unless it has been given up as abandoned."""
    with short_transaction():
        require_alive(stage)
        yield


def fill(user: User, stage: Project, snapshots: Iterable[Snapshot], **details: Any) -> None:
    """Store a calculation for each snapshot. They are read between the transactions, so they may be slow to make."""
    remaining = iter(snapshots)
    while batch := list(islice(remaining, storing.BATCH)):
        with writing_to(stage):
            storing.store_calculations(user, stage, batch, **details)


@dataclass(frozen=True)
class Staged:
    """New calculations that nobody sees yet. A few wait in memory; more wait in a stage."""

    user: User
    details: dict[str, Any]
    snapshots: list[Snapshot]
    stage: Project | None = None

    @transaction.atomic
    def publish(self, project: Project) -> range:
        """Add them all to the project, and return their numbers there."""
        access.lock(self.user, project, Role.EDITOR)
        last = storing.last_number(project)
        if self.stage:
            require_alive(self.stage)
            count = self.stage.calculations.update(project=project, number=F("number") + last)
        else:
            count = len(storing.store_calculations(self.user, project, self.snapshots, **self.details))
        return range(last + 1, last + 1 + count)


@contextmanager
def staged_calculations(
    user: User, snapshots: Iterable[Snapshot], *, comment: str = "", origin: Origin = Origin.SAVED
) -> Iterator[Staged]:
    """Prepare a calculation for each snapshot, to be published inside the block. Enter it outside any transaction."""
    details = {"comment": check_field(Revision, "comment", comment), "origin": origin}
    remaining = iter(snapshots)
    first = list(islice(remaining, storing.BATCH))
    if len(first) < storing.BATCH:
        yield Staged(user, details, first)
        return
    with new_stage() as stage:
        fill(user, stage, chain(first, remaining), **details)
        yield Staged(user, details, [], stage)


class Target(NamedTuple):
    """A calculation as it was when a revision was planned for it."""

    number: int
    version: int
    archived: bool


@contextmanager
def staged_revisions(
    user: User, revisions: Iterable[tuple[Target, Snapshot]], *, comment: str
) -> Iterator[Callable[[Project], None]]:
    """Prepare the next revision of each target. Give the function that publishes them, and restores archived targets.

    Each revision waits under a stand-in that has its target's number. Enter the block outside any transaction.
    """
    comment, remaining = check_field(Revision, "comment", comment), iter(revisions)
    with new_stage() as stage:
        while batch := list(islice(remaining, storing.BATCH)):
            stand_ins = [
                Calculation(project=stage, kind=snapshot.kind, title=snapshot.title, **target._asdict())
                for target, snapshot in batch
            ]
            entries = [
                storing.entry(user, stand_in, target.version + 1, snapshot, comment=comment)
                for stand_in, (target, snapshot) in zip(stand_ins, batch, strict=True)
            ]
            with writing_to(stage):
                Calculation.objects.bulk_create(stand_ins)
                storing.store_revisions(entries)
        yield partial(_publish_revisions, stage)


def _publish_revisions(stage: Project, project: Project) -> None:
    """The caller holds the project's lock."""
    require_alive(stage)
    stand_in = stage.calculations.filter(number=OuterRef("number"))
    targets = project.calculations.filter(Exists(stand_in))
    if targets.exclude(Exists(stand_in.filter(version=OuterRef("version"), archived=OuterRef("archived")))).exists():
        raise OvertakenError
    for renamed in targets.annotate(new_title=Subquery(stand_in.values("title"))).exclude(title=F("new_title")):
        renamed.title = renamed.new_title
        renamed.index_for_search()
        renamed.save()
    number = stage.calculations.filter(pk=OuterRef(OuterRef("calculation"))).values("number")
    target = project.calculations.filter(number=Subquery(number)).values("pk")
    Revision.objects.filter(calculation__project=stage).update(calculation=Subquery(target))
    latest = Revision.objects.filter(calculation=OuterRef("pk"), number=OuterRef("version") + 1).values("pk")
    targets.update(latest=Subquery(latest), version=F("version") + 1, archived=False, updated_at=timezone.now())


def discard_abandoned() -> None:
    """Delete the stages of saves that were killed."""
    stages = Project.with_staging.filter(staging=True, updated_at__lt=timezone.now() - ABANDONED_AFTER)
    for stage_id in list(stages.values_list("pk", flat=True)):
        _discard(stage_id)


def require_alive(stage: Project) -> None:
    """Note that the stage is in use. Raises ProjectError if it has been given up as abandoned."""
    if not Project.with_staging.filter(pk=stage.pk, archived=False).update(updated_at=timezone.now()):
        raise ProjectError(_("The work was interrupted, probably by a restart of the server. Start it again."))


def _discard(stage_id: int) -> None:
    stage = Project.with_staging.filter(pk=stage_id, staging=True)
    # Marked first, so that a save which was only asleep cannot publish what is left.
    if not stage.exists() or not stage.update(archived=True):
        return
    calculations = Calculation.objects.filter(project=stage_id)
    revisions = Revision.objects.filter(calculation__project=stage_id)
    for rows in (Attachment.objects.filter(revision__in=revisions), revisions, calculations):
        ids = iter(list(rows.values_list("pk", flat=True)))
        while batch := list(islice(ids, 1 if rows.model is Attachment else storing.BATCH)):
            with short_transaction():
                if rows.model is Revision:
                    Calculation.objects.filter(latest__in=batch).update(latest=None)
                rows.model._default_manager.filter(pk__in=batch).delete()
    stage.delete()
