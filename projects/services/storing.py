"""Write the rows of calculations and revisions. The caller holds the project's lock."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db.models import Max, OuterRef, Subquery

from projects.accounts.people import name_of
from projects.models import Calculation, Project, Recheck, RecordUse, Revision, RevisionContent
from projects.services.snapshot import Snapshot

# Revisions written in one transaction of a long save. Other saves wait for it.
BATCH = 50


class NewRevision(NamedTuple):
    """A revision that is not stored yet."""

    revision: Revision
    snapshot: Snapshot
    import_note: dict[str, Any] | None = None


def entry(user: User, calculation: Calculation, number: int, snapshot: Snapshot, **details: Any) -> NewRevision:
    revision = Revision(
        calculation=calculation,
        number=number,
        author=user,
        title=snapshot.title,
        program_version=snapshot.program_version,
        editions=snapshot.editions,
        verdict=snapshot.verdict,
        verdict_basis=snapshot.verdict_basis,
        reservations=snapshot.reservations,
        utilisation=snapshot.utilisation,
        governing=snapshot.governing,
        **{"author_name": name_of(user), **details},
    )
    return NewRevision(revision, snapshot)


def store_revisions(entries: Sequence[NewRevision]) -> None:
    Revision.objects.bulk_create(item.revision for item in entries)
    RevisionContent.objects.bulk_create(
        RevisionContent(
            revision=revision,
            entered_json=snapshot.entered_json,
            packed_resolved=snapshot.packed_resolved,
            packed_result=snapshot.packed_result,
            import_note=note,
        )
        for revision, snapshot, note in entries
    )
    Recheck.objects.bulk_create(
        Recheck.of(item.revision, item.snapshot.basis, item.snapshot.finding) for item in entries
    )
    RecordUse.objects.bulk_create(
        RecordUse(revision=item.revision, table=table, key=key, digest=digest)
        for item in entries
        for table, key, digest in item.snapshot.records
    )


def store_calculations(
    user: User, project: Project, snapshots: Iterable[Snapshot], **details: Any
) -> list[Calculation]:
    """Store a calculation for each snapshot, with that as its first revision."""
    last = last_number(project)
    numbered = enumerate(snapshots, last + 1)
    stored: list[Calculation] = []
    while batch := list(islice(numbered, BATCH)):
        entries = []
        for number, snapshot in batch:
            calculation = Calculation(
                project=project, number=number, kind=snapshot.kind, title=snapshot.title, version=1
            )
            calculation.vessel, calculation.medium = snapshot.vessel, snapshot.medium
            calculation.index_for_search()
            entries.append(entry(user, calculation, 1, snapshot, **details))
        calculations = Calculation.objects.bulk_create(item.revision.calculation for item in entries)
        store_revisions(entries)
        for calculation, item in zip(calculations, entries, strict=True):
            calculation.latest_id = item.revision.pk
        stored += calculations
    point_to_latest(project, after=last)
    return stored


def last_number(project: Project) -> int:
    return project.calculations.aggregate(last=Max("number"))["last"] or 0


def point_to_latest(project: Project, after: int = 0) -> None:
    latest = Revision.objects.filter(calculation=OuterRef("pk"), number=OuterRef("version"))
    project.calculations.filter(number__gt=after).update(latest=Subquery(latest.values("pk")))
