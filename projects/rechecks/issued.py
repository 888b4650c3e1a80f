"""Issued reports that people may still be relying on, and those among them that no longer stand."""

from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Value
from django.utils.translation import gettext as _

from materials import lookup
from projects.models import Calculation, Project, Recheck, Revision, Signature, Status
from projects.rechecks import backlog
from projects.revocation import revoked_signatures

ISSUED = [status for status in Status if status != Status.DRAFT]


def unreplaced() -> QuerySet[Revision]:
    """Return the issued revisions that no later one has replaced. Only an approved one replaces an approved one."""
    later = Revision.objects.filter(calculation=OuterRef("calculation"), number__gt=OuterRef("number"))
    last_approved = Q(status=Status.APPROVED) & ~Exists(later.filter(status=Status.APPROVED))
    return Revision.objects.filter(last_approved | ~Exists(later.filter(status__in=ISSUED)), status__in=ISSUED)


def withdrawn() -> QuerySet[Revision]:
    """Return those outside the archive that are unreplaced, but overturned, sent back or signed by a revoked key."""
    overturned = Q(pk__in=Recheck.objects.filter(overturned=Value(True)).values("pk"))
    revoked = Q(pk__in=revoked_signatures().values("revision"))
    rows = unreplaced().filter(overturned | revoked | Q(status=Status.RETURNED))
    rows = rows.filter(calculation__archived=False, calculation__project__archived=False)
    return rows.select_related("calculation__project").order_by("-created_at")


def withdrawn_in(project: Project) -> QuerySet[Revision]:
    # The sum keeps the database from starting at the project, which may have thousands of calculations.
    return withdrawn().alias(project_id=F("calculation__project") + 0).filter(project_id=project.pk)


def before_latest(calculations: Iterable[Calculation]) -> dict[int, list[Revision]]:
    """Return the unreplaced revisions that have a later one on top, by the id of their calculation."""
    found = defaultdict(list)
    for revision in unreplaced().filter(calculation__in=list(calculations), latest_of=None).order_by("number"):
        found[revision.calculation_id].append(revision)
    return dict(found)


def withdrawal_of(file_digest: str) -> dict[str, str]:
    """Return why the report with this SHA-256 no longer stands, by key. Anyone may read it, so it names nothing."""
    signature = Signature.objects.select_related("revision__calculation").filter(pdf_sha256=file_digest).first()
    if signature is None:
        return {}
    revision, found = signature.revision, {}
    if revision.status == Status.RETURNED:
        found["returned"] = _("It was returned to its developer in review.")
    if revision.calculation.revisions.filter(number__gt=revision.number, status__in=ISSUED).exists():
        found["superseded"] = _("It is superseded by a later revision.")
    elif revision.number != revision.calculation.version:
        found["superseded"] = _("It is superseded by a later revision, which is not issued yet.")
    if (finding := backlog.current_finding(revision, lookup.current())).overturned:
        found["overturned"] = f"{_('Its result is overturned.')} {finding.headline}"
    return found
