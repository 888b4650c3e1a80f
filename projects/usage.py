"""Tells the reference tables which calculations use a record."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import Count, Exists, OuterRef, Q
from django.utils.translation import gettext as _

from materials.usage import Use, Uses
from projects import listings
from projects.models import Calculation, Membership, RecordUse
from projects.rechecks import backlog, states
from projects.rechecks.finding import Finding

PAGE_SIZE = 200


class RecordUsage:
    def calculations(self, table: str, key: str, digest: str, user: User, page: int) -> Uses:
        backlog.catch_up()
        uses = RecordUse.objects.filter(table=table, key=key)
        rows = Calculation.objects.filter(latest__in=uses.values("revision"), project__staging=False).annotate(
            outdated=Exists(uses.filter(revision=OuterRef("latest")).exclude(digest=digest)),
            pending=Exists(backlog.pending().filter(pk=OuterRef("latest"))),
            visible=Exists(Membership.objects.filter(project=OuterRef("project"), user=user)),
        )
        counts = rows.aggregate(
            total=Count("pk"),
            old=Count("pk", filter=Q(outdated=True)),
            overturned=Count("pk", filter=Q(pending=False, latest__recheck__overturned=True)),
            waiting=Count("pk", filter=Q(pending=True)),
        )
        ordered = rows.order_by("-latest__recheck__overturned", "-outdated", "-visible", "-updated_at", "pk")
        shown = listings.page_of(ordered.select_related("project", "latest"), page, PAGE_SIZE)
        found = states.look_up(row.latest for row in shown.rows if row.latest)
        listed = [_use(row, found[row.latest_id].finding, user) for row in shown.rows if row.latest_id]
        return Uses(listed, counts["total"], counts["old"], counts["overturned"], counts["waiting"], shown.has_next)

    def is_used(self, table: str, key: str) -> bool:
        return RecordUse.objects.filter(table=table, key=key).exists()


def _use(row: Any, finding: Finding | None, user: User) -> Use:
    title, url = (f"{row.project}: {row}", row.get_absolute_url()) if row.visible else (_unnamed(row, user), "")
    if finding is None:
        return Use(title, url, row.outdated, _("Not yet rechecked"))
    verdict = finding.label if finding.overturned else row.latest.judgement.title
    return Use(title, url, row.outdated, str(verdict), finding.overturned)


def _unnamed(calculation: Calculation, user: User | None) -> str:
    """Say enough to know whom to tell. The project is named to those who see it in the admin anyway."""
    assert calculation.latest
    words = _("A calculation saved by %(name)s in a project that you are not a member of")
    words %= {"name": calculation.latest.author_name}
    return f"{words}: {calculation.project}" if user and user.has_perm("projects.view_project") else words
