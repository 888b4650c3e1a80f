"""Projects and their members."""

from collections.abc import Iterator

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from projects import access
from projects.errors import ProjectError
from projects.models import Membership, Origin, Project, Revision, Role
from projects.services import staging, storing
from projects.services.snapshot import Snapshot
from projects.text import check_field


@transaction.atomic
def create_project(
    user: User, *, name: str, number: str = "", customer: str = "", allow_several_roles: bool = False, **title_page: str
) -> Project:
    """Make a project that the user owns. `title_page` takes the fields of `Project.TITLE_PAGE`."""
    details = {"name": name, "number": number, "customer": customer, **title_page}
    return open_project(user, Project(), allow_several_roles=allow_several_roles, **details)


@transaction.atomic
def open_project(user: User, project: Project, *, allow_several_roles: bool, **texts: str) -> Project:
    """Give a new project, or a filled stage, its name and its owner. From then on it is seen."""
    if project.staging:
        staging.require_alive(project)
    project.staging, project.updated_at, project.allow_several_roles = False, timezone.now(), allow_several_roles
    _describe(project, **texts)
    Membership.objects.create(project=project, user=user, role=Role.OWNER)
    return project


@transaction.atomic
def update_project(
    user: User, project: Project, *, name: str, number: str, customer: str, allow_several_roles: bool, **title_page: str
) -> None:
    """Change the settings. A field of the title page that is not given stays as it is."""
    access.lock(user, project, Role.OWNER)
    project.allow_several_roles = allow_several_roles
    _describe(project, name=name, number=number, customer=customer, **title_page)


@transaction.atomic
def set_project_archived(user: User, project: Project, archived: bool) -> None:
    """An archived project can be read, exported and duplicated, but not changed."""
    access.lock(user, project, Role.OWNER, even_archived=True)
    project.archived = archived
    project.save()


@transaction.atomic
def set_member(user: User, project: Project, member: User, role: Role | None) -> None:
    """Add a member, change their role, or with None remove them."""
    access.lock(user, project, Role.OWNER, even_archived=True)
    if role is None:
        project.memberships.filter(user=member).delete()
    else:
        Membership.objects.update_or_create(project=project, user=member, defaults={"role": Role(role)})
    if not project.memberships.filter(role=Role.OWNER, user__is_active=True).exists():
        raise ProjectError(_("A project must keep at least one owner."))


def duplicate_project(user: User, project: Project) -> Project:
    """Make the user a project with the latest revision of each calculation, without history, members or signatures."""
    access.require(user, project)
    texts = {name: getattr(project, name) for name in ("customer", *Project.TITLE_PAGE)}
    texts["name"] = _("%(name)s (copy)") % {"name": project.name[:190]}
    with staging.new_stage() as copy:
        staging.fill(user, copy, _stored_snapshots(project), origin=Origin.COPIED)
        return open_project(user, copy, allow_several_roles=project.allow_several_roles, **texts)


def latest_revisions(project: Project) -> QuerySet[Revision]:
    """Return the latest revision of each calculation that is not archived, in the order of their numbers."""
    revisions = Revision.objects.filter(latest_of__project=project, latest_of__archived=False)
    return revisions.select_related("calculation__project").order_by("calculation__number")


def _stored_snapshots(project: Project) -> Iterator[Snapshot]:
    """Read a batch at a time: SQLite cannot write while a query of the same connection is still being read."""
    ids = list(latest_revisions(project).values_list("pk", flat=True))
    revisions = Revision.objects.select_related("calculation", "content", "recheck").prefetch_related("record_uses")
    for start in range(0, len(ids), storing.BATCH):
        batch = revisions.filter(pk__in=ids[start : start + storing.BATCH]).order_by("calculation__number")
        yield from map(Snapshot.stored, batch)


def _describe(project: Project, **texts: str) -> None:
    for name, text in texts.items():
        if name not in Project.TEXTS:
            raise TypeError(f"a project has no detail {name!r}")
        setattr(project, name, check_field(Project, name, text))
    project.save()
