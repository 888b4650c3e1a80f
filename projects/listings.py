"""The rows of the list pages. None counts rows or sorts a whole table, so they cost the same at any size."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from django.contrib.auth.models import User
from django.db.models import Exists, Model, OuterRef, Q, QuerySet, Value

from projects import access
from projects.models import Calculation, Membership, Project, Revision, Role, Signature, Status
from projects.rechecks import issued
from projects.rechecks.finding import FAILING
from projects.text import matching

PAGE_SIZE = 25

_overturned_report = issued.unreplaced().filter(calculation=OuterRef("pk"), recheck__overturned=True)
# The filters of calculations. Each goes by what was saved and by what the last recheck found, of the latest revision
# and of an issued one under it.
BY_VERDICT = {
    "failing": Q(latest__verdict="fail")
    | Q(latest__recheck__standing__in=FAILING)
    | Exists(_overturned_report.filter(recheck__standing__in=FAILING)),
    "reserved": Q(latest__recheck__standing="reserved")
    | Q(latest__verdict="pass", latest__reservations__0__isnull=False),
    "overturned": Q(latest__recheck__overturned=True) | Exists(_overturned_report),
}

Row = TypeVar("Row", bound=Model)


@dataclass(frozen=True)
class Page(Generic[Row]):
    rows: list[Row]
    number: int
    has_next: bool


def page_of(rows: QuerySet[Row], number: int, size: int = PAGE_SIZE) -> Page[Row]:
    start = (number - 1) * size
    found = list(rows[start : start + size + 1])
    return Page(found[:size], number, len(found) > size)


def projects(user: User, query: str, archived: bool) -> QuerySet[Project]:
    return access.projects_of(user).filter(matching(query), archived=archived).order_by("-updated_at", "-pk")


def calculations(project: Project, query: str, show: str) -> QuerySet[Calculation]:
    # `archived=False` would become NOT archived, for which SQLite does not use the index.
    rows = project.calculations.filter(matching(query), archived=Value(show == "archived"))
    rows = rows.filter(BY_VERDICT.get(show, Q()))
    return rows.select_related("latest").prefetch_related("latest__record_uses").order_by("-updated_at", "-number")


def found_calculations(user: User, query: str, archived: bool) -> QuerySet[Calculation]:
    """Search the calculations of all the user's projects."""
    in_archive = Q(archived=True) | Q(project__archived=True)
    rows = Calculation.objects.filter(matching(query), project__in=access.projects_of(user))
    return rows.filter(in_archive if archived else ~in_archive).select_related("project", "latest").order_by("-pk")


def timeline(calculation: Calculation, number: int = 1, size: int = PAGE_SIZE) -> Page[Revision]:
    """Return a page of revisions, newest first. They are numbered without gaps, so a page is a range."""
    top = calculation.version - (number - 1) * size
    rows = calculation.revisions.filter(number__lte=max(top, 0), number__gt=max(top - size, 0))
    return Page(list(rows.select_related("remark").order_by("-number")), number, top > size)


def awaiting(user: User) -> QuerySet[Revision]:
    """Return the latest revisions that the user can check or approve, and theirs that were sent back."""
    # Subqueries rather than joins, so that the database starts from the few revisions under review.
    member = Membership.objects.filter(
        user=user, role__in=(Role.EDITOR, Role.OWNER), project__archived=False, project=OuterRef("calculation__project")
    )
    signed = Signature.objects.filter(revision=OuterRef("pk"), user=user)
    is_latest = Calculation.objects.filter(latest=OuterRef("pk"), archived=False)
    to_sign = ~Q(status=Status.RETURNED) & (~Exists(signed) | Q(calculation__project__allow_several_roles=True))
    to_mend = Q(status=Status.RETURNED) & Exists(signed.filter(step="developed"))
    rows = Revision.objects.filter(status__in=(Status.DEVELOPED, Status.CHECKED, Status.RETURNED))
    rows = rows.filter(Exists(is_latest), Exists(member), to_sign | to_mend)
    return rows.select_related("calculation__project").order_by("-created_at")


def withdrawn_reports_of(user: User) -> QuerySet[Revision]:
    """Return the reports that the user signed and that no longer stand, but for those that await the user anyway."""
    rows = issued.withdrawn().filter(pk__in=Signature.objects.filter(user=user).values("revision"))
    rows = rows.filter(calculation__project__memberships__user=user)
    return rows.exclude(pk__in=awaiting(user).filter(status=Status.RETURNED).values("pk"))
