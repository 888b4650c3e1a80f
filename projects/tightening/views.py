from functools import partial

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculations import workers
from calculations.design.tightening.pattern import pattern_svg
from calculations.kinds import get_kind
from calculations.views.design.tooling import ToolingForm
from projects import access, jobs
from projects.access import UserRequest
from projects.models import Revision
from projects.tightening import documents, stored, table
from projects.tightening.forms import TableToolingForm
from projects.views.responses import posted

form_page = require_http_methods(["GET", "HEAD", "POST"])


@form_page
def project_table(request: UserRequest, project_id: int) -> HttpResponse:
    project, form = access.get_project(request.user, project_id), TableToolingForm(posted(request))
    if not form.is_valid():
        return render(request, "tightening/project.html", {"project": project, "form": form})
    work = partial(documents.project_table, project, form.tooling, request.POST.get("document") == "xlsx")
    return redirect(jobs.start(request.user, _("Torque table"), work, back_url=project.get_absolute_url()))


@form_page
def revision_card(request: UserRequest, calculation_id: int, number: int) -> HttpResponse:
    """A GET shows the card, and a POST makes a PDF of it."""
    revision = access.get_revision(request.user, calculation_id, number)
    calculation, form = revision.calculation, ToolingForm(request.GET)
    if not get_kind(calculation.kind).card:
        raise Http404
    if request.method == "POST" and form.is_valid():
        work = partial(documents.revision_card, revision, form.tooling)
        return redirect(jobs.start(request.user, _("Tightening card"), work, back_url=revision.get_absolute_url()))
    [case] = stored.joints_of(Revision.objects.filter(pk=revision.pk))
    joint = workers.run(stored.cards_of_one, case, form.tooling)
    context = {
        "project": calculation.project,
        "calculation": calculation,
        "source": documents.name_of(calculation.project),
        "joint": joint,
        "lines": [(line, pattern_svg(line.card.count)) for line in table.lines_of(joint)],
        "form": form,
        "tooling": form.tooling,
    }
    return render(request, "tightening/revision.html", context)
