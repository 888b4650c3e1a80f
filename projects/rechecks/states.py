"""How stored revisions stand today. Lists ask this for a page of rows, in a fixed number of queries."""

from collections.abc import Iterable
from typing import NamedTuple

from materials import lookup
from projects.models import IssuedReport, Recheck, Revision
from projects.rechecks.basis import basis_of
from projects.rechecks.finding import Finding
from projects.revocation import revoked_signatures


class RevisionState(NamedTuple):
    # None until the revision has been rechecked with today's program and tables.
    finding: Finding | None
    # A key that signed it has been revoked.
    revoked: bool = False
    # The number on its signed PDF, or "" if it has none.
    issued_number: str = ""
    # The calculation has been given another number since.
    renumbered: bool = False


def look_up(revisions: Iterable[Revision]) -> dict[int, RevisionState]:
    """Return the state of each revision, by its id."""
    revisions = list(revisions)
    if not revisions:
        return {}
    basis = basis_of(lookup.current())
    rechecks = Recheck.objects.filter(pk__in=[revision.pk for revision in revisions])
    # The basis is compared here, or SQLite may choose its index, which leads to every revision.
    findings = {row.pk: row.finding for row in rechecks if row.basis == basis}
    states = {revision.pk: RevisionState(findings.get(revision.pk)) for revision in revisions}
    if signed := [revision.pk for revision in revisions if revision.is_issued]:
        revoked = set(revoked_signatures().filter(revision__in=signed).values_list("revision", flat=True))
        reports = IssuedReport.objects.filter(pk__in=signed).select_related("revision__calculation__project")
        for report in reports.defer("pdf"):
            number = report.document_number
            renumbered = number != report.revision.calculation.designation
            states[report.pk] = RevisionState(findings.get(report.pk), report.pk in revoked, number, renumbered)
    return states
