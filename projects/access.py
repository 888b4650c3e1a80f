"""Who may do what. Pages, services and the API all ask here.

To an outsider a project does not exist (404), whatever their rights in the admin. A member whose role is too low is
forbidden (403).
"""

from contextlib import suppress
from urllib.parse import urlsplit

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import Resolver404, resolve
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.errors import ProjectError
from projects.models import Calculation, Membership, Project, Revision, Role


class UserRequest(HttpRequest):
    """A request that has passed the login check."""

    user: User


def projects_of(user: User, role: Role = Role.VIEWER) -> QuerySet[Project]:
    """Those in which the user has at least this role, archived ones included."""
    roles = [held for held in Role if held.covers(role)]
    return Project.objects.filter(memberships__user=user, memberships__role__in=roles)


def writable_projects(user: User) -> QuerySet[Project]:
    return projects_of(user, Role.EDITOR).filter(archived=False).order_by("-updated_at")


def require(user: User, project: Project, role: Role = Role.VIEWER) -> Role:
    """The user's role in the project, if it is at least this one."""
    held = Membership.objects.filter(project=project, user=user).values_list("role", flat=True).first()
    if held is None:
        raise Http404
    if not Role(held).covers(role):
        raise PermissionDenied(_("Your role in this project does not allow this."))
    return Role(held)


def get_project(user: User, project_id: int, role: Role = Role.VIEWER) -> Project:
    project = get_object_or_404(Project, pk=project_id)
    require(user, project, role)
    return project


def get_calculation(user: User, calculation_id: int, role: Role = Role.VIEWER) -> Calculation:
    calculation = get_object_or_404(Calculation.objects.select_related("project", "latest"), pk=calculation_id)
    require(user, calculation.project, role)
    return calculation


def get_revision(user: User, calculation_id: int, number: int | None = None, role: Role = Role.VIEWER) -> Revision:
    """The latest revision if `number` is None."""
    calculation = get_calculation(user, calculation_id, role)
    return get_object_or_404(calculation.revisions, number=calculation.version if number is None else number)


def require_page(user: User, address: str) -> None:
    """Raise Http404 if this is the page of a project or a calculation that the user may no longer read."""
    with suppress(Resolver404):
        parameters = resolve(urlsplit(address).path).kwargs
        if "calculation_id" in parameters:
            get_calculation(user, parameters["calculation_id"])
        elif "project_id" in parameters:
            get_project(user, parameters["project_id"])


def lock(user: User, project: Project, role: Role, *, even_archived: bool = False) -> None:
    """Begin a change, inside a transaction: writers of one project take turns, and rights are read after the wait."""
    rows = Project.objects.filter(pk=project.pk)
    rows.update(updated_at=timezone.now())
    require(user, project, role)
    project.refresh_from_db()
    if project.archived and not even_archived:
        raise ProjectError(_("The project is in the archive. Its owner can restore it."))


def rights(user: User, project: Project) -> dict[str, bool]:
    """Which buttons a page shows."""
    role = require(user, project)
    return {"is_owner": role == Role.OWNER, "can_edit": role.covers(Role.EDITOR) and not project.archived}
