import json
from functools import partial
from pathlib import PurePath
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculations.design.tightening.tooling import Tooling
from calculations.engine.refusal import RefusalError
from calculations.workbench import Workbench
from projects import jobs
from projects.access import UserRequest
from projects.batch import changes, lists, matching, pipe_loads, preview, runs, saving, uploads
from projects.batch.columns import AXIS, COLUMNS, IN_TEMPLATE, KIND
from projects.batch.forms import SaveForm, UploadForm
from projects.batch.models import Run, Upload
from projects.batch.table import Table
from projects.batch.template import as_csv, as_xlsx
from projects.batch.workbook import calculate_into_workbook
from projects.text import file_name
from projects.tightening import documents
from projects.tightening.cards import JointCards
from projects.tightening.forms import TableToolingForm
from projects.tightening.stored import stored_joint
from projects.views.responses import download, posted

form_page = require_http_methods(["GET", "HEAD", "POST"])


@form_page
def upload(request: UserRequest) -> HttpResponse:
    form = UploadForm(posted(request), files=request.FILES or None)
    if form.is_valid():
        try:
            return _take(request.user, form)
        except RefusalError as error:
            form.refuse([str(notice.message) for notice in error.errors])
    context = {
        "form": form,
        "columns": IN_TEMPLATE,
        "runs": runs.runs_of(request.user),
        "limits": {"rows": lists.MAX_ROWS, "days": runs.KEPT_FOR.days, "runs": runs.KEPT_PER_USER},
    }
    return render(request, "batch/upload.html", context)


@form_page
def columns(request: UserRequest, upload_id: UUID) -> HttpResponse:
    """Show how a file is understood. A POST takes the user's choices, and shows them or calculates."""
    stored = get_object_or_404(Upload, pk=upload_id, owner=request.user)
    content, choices, errors = bytes(stored.content), uploads.remembered(request.user), []
    if request.method == "POST":
        unaided = lists.survey(content)
        stored.placements = uploads.placed(unaided, request.POST)
        stored.list_settings[AXIS.key] = axis if (axis := request.POST.get("axis")) in pipe_loads.AXES else ""
        choices = uploads.chosen(
            lists.survey(content, None, stored.placements) if stored.placements else unaided, request.POST
        )
    reading, axis = lists.survey(content, choices, stored.placements), stored.list_settings.get(AXIS.key, "")
    if "calculate" in request.POST and not uploads.has_doubts(reading, axis=axis):
        try:
            line_list = lists.accept(reading, stored.name, settings=stored.list_settings)
        except RefusalError as error:
            errors = [notice.message for notice in error.errors]
        else:
            stored.save(update_fields=["placements", "list_settings"])
            uploads.remember(request.user, reading, choices)
            uploads.remember_placements(request.user, unaided, stored.placements)
            return _start(request.user, line_list, stored)
    context = {
        "upload": stored,
        "sheets": preview.sheets_of(reading, stored.placements),
        "is_misplaced": stored.placements or not reading.tables or any(table.missing for table in reading.tables),
        "tables": preview.tables_of(reading, to_choose=True),
        "meanings": COLUMNS,
        "axes": pipe_loads.AXES if lists.lacks_axis(reading) else [],
        "axis": axis,
        "errors": errors,
        "notes": lists.notes_on(reading),
        "is_unsettled": "calculate" in request.POST and not errors,
    }
    return render(request, "batch/columns.html", context)


@require_safe
def template(request: UserRequest, extension: str) -> FileResponse:
    content = as_xlsx() if extension == "xlsx" else as_csv()
    return download(content, file_name(_("line list template"), extension))


@form_page
def example(request: UserRequest) -> HttpResponse | FileResponse:
    """A GET gives the file, and a POST calculates it."""
    name = file_name(_("example list"), "csv")
    if request.method != "POST":
        return download(lists.EXAMPLE.read_bytes(), name)
    return _start(request.user, lists.read_list(lists.EXAMPLE.read_bytes(), name))


@form_page
def results(request: UserRequest, run_id: UUID) -> HttpResponse:
    """A POST saves the joints into a project. With `preview`, it first shows what would change there."""
    run = _run(request, run_id)
    form = SaveForm(request.user, posted(request), initial={"name": PurePath(run.name).stem})
    if not form.is_valid():
        return render(request, "batch/results.html", {"run": run, "table": Table(run, request.GET), "form": form})
    project, only_passing = form.cleaned_data["project"], form.cleaned_data["only_passing"]
    if project and "preview" in request.POST:
        query = {"project": project.pk, **({"only_passing": "on"} if only_passing else {})}
        return redirect(reverse("batch:changes", args=[run.pk], query=query))
    work = partial(_save, request.user, run, form, request.POST.getlist("ticked"))
    return redirect(jobs.start(request.user, _("Saving the joints"), work, back_url=run.get_absolute_url()))


@require_safe
def preview_changes(request: UserRequest, run_id: UUID) -> HttpResponse:
    run, form = _run(request, run_id), SaveForm(request.user, request.GET)
    if not form.is_valid() or not form.cleaned_data["project"]:
        return redirect(run)
    matches = matching.match(run, form.cleaned_data["project"], only_passing=form.cleaned_data["only_passing"])
    groups = changes.groups_of(matches)
    can_save = any(matches[one] for one in (matching.Change.NEW, matching.Change.CHANGED, *matching.ASKED))
    return render(
        request, "batch/changes.html", {"run": run, "groups": groups, "can_save": can_save, **form.cleaned_data}
    )


@require_safe
def workbook(request: UserRequest, run_id: UUID) -> FileResponse:
    run = _run(request, run_id)
    return download(run.workbook, file_name(_("%(name)s results") % {"name": PurePath(run.name).stem}, "xlsx"))


@form_page
def cards(request: UserRequest, run_id: UUID) -> HttpResponse:
    """A POST makes the PDF of the torque table and the cards."""
    run = _run(request, run_id)
    chosen = Upload.objects.filter(runs=run).values_list("tooling", flat=True).first()
    form = TableToolingForm(posted(request), initial=chosen)
    if not form.is_valid():
        return render(request, "batch/cards.html", {"run": run, "form": form})
    work = partial(_write_cards, run, form.tooling)
    return redirect(jobs.start(request.user, _("Torque table"), work, back_url=run.get_absolute_url()))


def _write_cards(run: Run, tooling: Tooling, progress: jobs.Progress) -> jobs.Done:
    rows = run.rows.order_by("line").values_list("title", "designation", "verdict", "case_json")
    joints = [stored_joint(JointCards(tag or flange, designation=flange), *rest) for tag, flange, *rest in rows]
    return documents.table_pdf(lists.name_on_sheets(run.name), PurePath(run.name).stem, joints, tooling, progress)


@form_page
def row(request: UserRequest, run_id: UUID, line: int) -> HttpResponse:
    case = json.loads(get_object_or_404(_run(request, run_id).rows, line=line).case_json)
    return Workbench.from_request(request, KIND, case).render()


@require_POST
def delete(request: UserRequest, run_id: UUID) -> HttpResponse:
    run = _run(request, run_id)
    runs.delete(run)
    messages.success(request, _("The results of %(name)s are deleted.") % {"name": run.name})
    return redirect("batch:upload")


def _run(request: UserRequest, run_id: UUID) -> Run:
    return get_object_or_404(runs.runs_of(request.user), pk=run_id)


def _take(user: User, form: UploadForm) -> HttpResponse:
    """Calculate the file, or first ask about its doubtful columns. Raises RefusalError."""
    content, name, skip_unknown = (form.cleaned_data[key] for key in ("content", "name", "skip_unknown"))
    choices = uploads.remembered(user)
    reading = lists.survey(content, choices)
    if placements := uploads.remembered_placements(user, reading):
        reading = lists.survey(content, choices, placements)
    tooling = form.tooling if form.cleaned_data["tightening"] else None
    keep = partial(uploads.keep, user, name, content, form.settings, placements, tooling)
    if uploads.has_doubts(reading, skip_unknown=skip_unknown):
        return redirect(keep())
    return _start(user, lists.accept(reading, name, skip_unknown=skip_unknown, settings=form.settings), keep())


def _start(user: User, line_list: lists.LineList, source: Upload | None = None) -> HttpResponse:
    tooling = Tooling(**source.tooling) if source and source.tooling else None

    def work(progress: jobs.Progress) -> jobs.Done:
        answers, content = calculate_into_workbook(
            line_list, partial(progress, stage=_("Calculating the joints:")), tooling
        )
        progress(stage=_("Storing the results…"))
        return jobs.Done(runs.store(user, answers, content, source).get_absolute_url())

    return redirect(jobs.start(user, _("Line list"), work, back_url=reverse("batch:upload")))


def _save(user: User, run: Run, form: SaveForm, ticked: list[str], progress: jobs.Progress) -> jobs.Done:
    progress(stage=_("Calculating the joints:"))
    target, only_passing = form.cleaned_data["project"] or form.cleaned_data["name"], form.cleaned_data["only_passing"]
    project = saving.save_joints(user, run, target, only_passing=only_passing, progress=progress, ticked=ticked)
    return jobs.Done(project.get_absolute_url())
