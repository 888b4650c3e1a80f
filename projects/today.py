"""How stored revisions stand today. Lists ask this for a page of rows, in a fixed number of queries."""

from collections.abc import Iterable
from typing import NamedTuple

from materials import lookup
from projects.finding import Finding, basis_of
from projects.models import IssuedReport, Recheck, Revision
from projects.revocation import revoked_signatures


class Today(NamedTuple):
    # None until the revision has been rechecked with today's program and tables.
    finding: Finding | None
    # A key that signed it has been revoked.
    revoked: bool
    # The number on its signed PDF, or "" if it has none.
    issued_number: str
    # The calculation has been given another number since.
    renumbered: bool


def look_up(revisions: Iterable[Revision]) -> dict[int, Today]:
    """Return the state of each revision, by its id."""
    revisions = list(revisions)
    ids, signed = [each.pk for each in revisions], [each.pk for each in revisions if each.is_issued]
    basis = basis_of(lookup.current())
    # The basis is compared here, or SQLite may choose its index, which leads to every revision.
    findings = {row.pk: row.finding for row in Recheck.objects.filter(pk__in=ids) if row.basis == basis}
    revoked = set(revoked_signatures().filter(revision__in=signed).values_list("revision", flat=True))
    reports = IssuedReport.objects.filter(pk__in=signed).select_related("revision__calculation__project").defer("pdf")
    numbers = {
        report.pk: (report.document_number, report.document_number != report.revision.calculation.designation)
        for report in reports
    }
    return {pk: Today(findings.get(pk), pk in revoked, *numbers.get(pk, ("", False))) for pk in ids}
