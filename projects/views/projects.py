"""Projects and their members."""

from itertools import chain

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.kinds import all_kinds
from materials import lookup
from projects import access, listings
from projects.access import UserRequest
from projects.errors import ProjectError
from projects.forms import MemberForm, ProjectForm
from projects.models import Project, Role
from projects.rechecks import changes, issued
from projects.services import projects
from projects.views.responses import action, errors_in, page_number, posted, require_valid
from projects.views.verdicts import VerdictList

WITHDRAWN_SHOWN = 10


def project_list(request: UserRequest) -> HttpResponse:
    query, archived = request.GET.get("q", "").strip(), request.GET.get("show") == "archived"
    page = listings.page_of(listings.projects(request.user, query, archived), page_number(request))
    verdicts = VerdictList(request)
    context = {"page": page, "query": query, "archived": archived}
    if query:
        found = listings.page_of(listings.found_calculations(request.user, query, archived), 1)
        context |= {"found": found, **verdicts.context(row.latest for row in found.rows)}
    elif not archived:
        awaiting = listings.page_of(listings.awaiting(request.user), 1)
        withdrawn = listings.page_of(listings.withdrawn_reports_of(request.user), 1, WITHDRAWN_SHOWN)
        shown = verdicts.context([*awaiting.rows, *withdrawn.rows])
        context |= {"awaiting": awaiting, "withdrawn": withdrawn, **shown}
    return render(request, "projects/list.html", context)


def create(request: UserRequest) -> HttpResponse:
    form = ProjectForm(posted(request))
    if form.is_valid():
        return redirect(projects.create_project(request.user, **form.cleaned_data))
    return render(request, "projects/new.html", {"form": form})


def detail(request: UserRequest, project_id: int) -> HttpResponse:
    project = access.get_project(request.user, project_id)
    query, show = request.GET.get("q", "").strip(), request.GET.get("show", "")
    verdicts = VerdictList(request)
    page = listings.page_of(listings.calculations(project, query, show), page_number(request))
    library = lookup.current()
    earlier = issued.before_latest(page.rows)
    withdrawn = listings.page_of(issued.withdrawn_in(project), 1, WITHDRAWN_SHOWN)
    shown = chain((row.latest for row in page.rows), *earlier.values(), withdrawn.rows)
    context = {
        **access.rights(request.user, project),
        **verdicts.context(shown, filtered=show in listings.BY_VERDICT),
        "earlier_reports": list(chain(*earlier.values())),
        "withdrawn": withdrawn,
        "project": project,
        "page": page,
        "outdated": {row.pk for row in page.rows if row.latest and changes.is_outdated(row.latest, library)},
        "query": query,
        "show": show,
        "kinds": all_kinds(),
        "members": project.memberships.select_related("user").order_by("pk"),
    }
    return render(request, "projects/detail.html", context)


def settings(request: UserRequest, project_id: int) -> HttpResponse:
    project = access.get_project(request.user, project_id, Role.OWNER)
    # A copy, so that a refused name does not show in the page's heading.
    form = ProjectForm(posted(request), instance=Project.objects.get(pk=project.pk))
    if form.is_valid():
        with errors_in(form):
            projects.update_project(request.user, project, **form.cleaned_data)
            messages.success(request, _("The project's settings are saved."))
            return redirect(project)
    context = {
        "project": project,
        "form": form,
        "members": project.memberships.select_related("user").order_by("pk"),
        "member_form": MemberForm.for_newcomers(project),
        "roles": Role.choices,
    }
    return render(request, "projects/settings.html", context)


@action(access.get_project, Role.OWNER)
def set_member(request: UserRequest, project: Project) -> HttpResponse:
    try:
        chosen = require_valid(MemberForm(request.POST))
        role = Role(chosen["role"]) if chosen["role"] else None
        projects.set_member(request.user, project, chosen["user"], role)
    except ProjectError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, _("The list of members is changed."))
        if chosen["user"] == request.user and role != Role.OWNER:
            return redirect("projects:list")
    return redirect("projects:settings", project.pk)


@action(access.get_project, Role.OWNER)
def archive(request: UserRequest, project: Project) -> HttpResponse:
    projects.set_project_archived(request.user, project, "restore" not in request.POST)
    return redirect(project)


@action(access.get_project, Role.VIEWER)
def duplicate(request: UserRequest, project: Project) -> HttpResponse:
    copy = projects.duplicate_project(request.user, project)
    messages.success(request, _("This is your copy: the latest revisions, without history, members or signatures."))
    return redirect(copy)
