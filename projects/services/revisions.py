"""Calculations and their revisions."""

from collections.abc import Iterable
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from calculations.services import Outcome, calculate
from projects import access
from projects.errors import ConflictError, MissingVersionError, ProjectError
from projects.models import Calculation, Origin, Project, Revision, Role
from projects.services import staging, storing
from projects.services.snapshot import Snapshot
from projects.text import check_field


def create_calculation(user: User, project: Project, outcome: Outcome, *, comment: str = "") -> Revision:
    """Save an outcome as a new calculation, and return its first revision."""
    [calculation] = create_calculations(user, project, [Snapshot.of(outcome)], comment=comment)
    return calculation.revisions.get(number=1)


def create_calculations(
    user: User, project: Project, snapshots: Iterable[Snapshot], *, comment: str = "", origin: Origin = Origin.SAVED
) -> list[Calculation]:
    """Add a calculation for each snapshot: all of them, or none."""
    access.require(user, project, Role.EDITOR)
    with staging.staged_calculations(user, snapshots, comment=comment, origin=origin) as staged:
        numbers = staged.publish(project)
    return list(project.calculations.filter(number__gte=numbers.start, number__lt=numbers.stop).order_by("number"))


def save_revision(
    user: User, calculation: Calculation, outcome: Outcome, *, version: int | None, comment: str = ""
) -> Revision:
    """Add a revision. `version` is the one that the user started from; if it is not the latest, raise ConflictError."""
    return _append(user, calculation, Snapshot.of(outcome), version, comment)


def restore_revision(user: User, revision: Revision, *, version: int | None, comment: str = "") -> Revision:
    """Add an unsigned copy at the end of the history, with the same inputs, reference values and results."""
    details = {"origin": Origin.RESTORED, "source_number": revision.number}
    return _append(user, revision.calculation, Snapshot.stored(revision), version, comment, **details)


def recalculate(user: User, revision: Revision, *, version: int | None, comment: str = "") -> Revision:
    """Add a revision with the same inputs and today's program and tables. Raises RefusalError."""
    access.require(user, revision.calculation.project, Role.EDITOR)
    snapshot = Snapshot.of(calculate(revision.content.entered))
    details = {"origin": Origin.RECALCULATED, "source_number": revision.number}
    return _append(user, revision.calculation, snapshot, version, comment, **details)


def change_code(user: User, revision: Revision, standard: str, *, version: int | None, comment: str = "") -> Revision:
    """Add a revision with the same inputs by another code or edition, with today's tables. Raises RefusalError."""
    access.require(user, revision.calculation.project, Role.EDITOR)
    if standard not in [method.key for method in revision.other_methods]:
        raise ProjectError(_("Choose another of the codes that this kind of calculation has."))
    snapshot = Snapshot.of(calculate({**revision.content.entered, "standard": standard}))
    details = {"origin": Origin.CONVERTED, "source_number": revision.number}
    return _append(user, revision.calculation, snapshot, version, comment, **details)


def copy_calculation(user: User, revision: Revision, project: Project) -> Calculation:
    """Make a new calculation that starts from this revision."""
    access.require(user, revision.calculation.project)
    return create_calculations(user, project, [Snapshot.stored(revision)], origin=Origin.COPIED)[0]


def set_document_number(user: User, calculation: Calculation, document_number: str) -> None:
    describe_calculation(user, calculation, document_number=document_number)


@transaction.atomic
def describe_calculation(user: User, calculation: Calculation, **details: str) -> None:
    """Set any of `Calculation.DETAILS`. Reports that are already issued keep theirs."""
    lock_calculation(user, calculation)
    for name, text in details.items():
        if name not in Calculation.DETAILS:
            raise TypeError(f"a calculation has no detail {name!r}")
        setattr(calculation, name, check_field(Calculation, name, text))
    calculation.index_for_search()
    calculation.save()


@transaction.atomic
def set_calculation_archived(user: User, calculation: Calculation, archived: bool) -> None:
    access.lock(user, calculation.project, Role.EDITOR)
    calculation.archived = archived
    calculation.save(update_fields=["archived"])


def lock_calculation(user: User, calculation: Calculation) -> None:
    """Begin a change, inside a transaction, and bring `calculation` up to date."""
    project = calculation.project
    access.lock(user, project, Role.EDITOR)
    calculation.refresh_from_db()
    calculation.project = project
    if calculation.archived:
        raise ProjectError(_("The calculation is in the archive. Restore it first."))


@transaction.atomic
def _append(
    user: User, calculation: Calculation, snapshot: Snapshot, version: int | None, comment: str, **details: Any
) -> Revision:
    lock_calculation(user, calculation)
    if version is None:
        raise MissingVersionError
    if version != calculation.version:
        raise ConflictError(calculation.revisions.get(number=calculation.version))
    if snapshot.kind != calculation.kind:
        raise ProjectError(_("A calculation cannot change its kind. Save this as a new calculation."))
    comment = check_field(Revision, "comment", comment)
    entry = storing.entry(user, calculation, version + 1, snapshot, comment=comment, **details)
    storing.store_revisions([entry])
    calculation.latest = entry.revision
    calculation.version = entry.revision.number
    calculation.title = entry.revision.title
    calculation.updated_at = entry.revision.created_at
    calculation.index_for_search()
    calculation.save()
    return entry.revision
