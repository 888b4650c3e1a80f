"""The workbench with a project behind it. A refused save shows the same form again, with everything typed."""

from http import HTTPStatus

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from calculations.services import Outcome
from calculations.workbench import Workbench
from materials import lookup
from projects import access
from projects.access import UserRequest
from projects.comparison import compare
from projects.errors import ConflictError, MissingVersionError
from projects.forms import SaveForm, SaveNewForm, SaveRevisionForm
from projects.models import Revision, Role
from projects.rechecks import changes
from projects.services import projects, revisions
from projects.views.responses import errors_in, posted, whole_number


def save_new(request: UserRequest, kind: str) -> HttpResponse:
    workbench = Workbench.from_request(request, kind)
    if request.method != "POST":
        # After a login: back to the page whose draft the browser holds.
        page = request.GET.get("page", "")
        is_local = page.startswith("/") and page.isprintable() and url_has_allowed_host_and_scheme(page, None)
        return HttpResponseRedirect(page if is_local else reverse("calculations:workbench", args=[kind]))
    if "save-action" not in request.POST:
        return workbench.render()
    form = SaveNewForm(request.user, request.POST)
    if outcome := _outcome_to_save(workbench, form):
        chosen = form.cleaned_data
        with errors_in(form):
            with transaction.atomic():
                project = chosen["project"] or projects.create_project(request.user, name=chosen["project_name"])
                revision = revisions.create_calculation(request.user, project, outcome, comment=chosen["comment"])
            return _saved(workbench, revision)
    return workbench.render({"save_form": form}, status=HTTPStatus.UNPROCESSABLE_ENTITY)


def edit(request: UserRequest, calculation_id: int) -> HttpResponse:
    """With `?from=N` the form starts from that revision's inputs."""
    start = access.get_revision(request.user, calculation_id, whole_number(request.GET.get("from")), Role.EDITOR)
    calculation = start.calculation
    workbench = Workbench.from_request(request, calculation.kind, start.content.entered)
    form = SaveRevisionForm(posted(request), initial={"version": calculation.version})
    context = {
        "calculation": calculation,
        "heading": str(calculation),
        "start": start,
        "outdated": changes.newer_data(start, lookup.current()).names,
        "save_form": form,
    }
    if "save-action" not in request.POST:
        return workbench.render(context)
    status = HTTPStatus.UNPROCESSABLE_ENTITY
    if outcome := _outcome_to_save(workbench, form):
        with errors_in(form):
            try:
                if request.POST["save-action"] == "copy":
                    comment = form.cleaned_data["comment"]
                    saved = revisions.create_calculation(request.user, calculation.project, outcome, comment=comment)
                else:
                    saved = revisions.save_revision(request.user, calculation, outcome, **form.cleaned_data)
                return _saved(workbench, saved)
            except (ConflictError, MissingVersionError) as error:
                status = HTTPStatus.CONFLICT if isinstance(error, ConflictError) else HTTPStatus.BAD_REQUEST
                latest = calculation.revisions.get(number=calculation.version)
                # The user now sees that revision, so their next save may follow it.
                form.data = {**request.POST.dict(), "save-version": latest.number}
                differences = compare(latest.content.result, outcome.result).inputs
                context["conflict"] = {"message": str(error), "latest": latest, "changes": differences}
    return workbench.render(context, status=status)


def _outcome_to_save(workbench: Workbench, form: SaveForm) -> Outcome | None:
    if form.is_valid() and workbench.outcome is None:
        form.add_error(None, _("Not saved: correct the marked fields first."))
    return workbench.outcome if form.is_valid() else None


def _saved(workbench: Workbench, revision: Revision) -> HttpResponse:
    messages.success(workbench.request, _("Saved as revision %(number)d.") % {"number": revision.number})
    return workbench.forget_draft(redirect(revision))
