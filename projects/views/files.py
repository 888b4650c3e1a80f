"""Documents, exports and imports. Each starts a job and leads to its progress page."""

import shutil
from contextlib import ExitStack
from functools import partial
from tempfile import TemporaryFile

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects import access, jobs
from projects.access import UserRequest
from projects.forms import DocumentForm, ProjectFileForm, UploadForm
from projects.models import Project, Revision, Role
from projects.services import documents
from projects.text import file_name
from projects.transfer import exporting, importing
from projects.views.responses import action, posted, require_valid, site_address


@action(access.get_revision, Role.VIEWER)
def revision_document(request: UserRequest, revision: Revision) -> HttpResponse:
    work = partial(documents.revision_document, revision, _layout(request))
    return _start(request, _("Report of “%(title)s”") % {"title": revision}, work, revision.get_absolute_url())


@action(access.get_project, Role.VIEWER)
def project_document(request: UserRequest, project: Project) -> HttpResponse:
    work = partial(documents.project_document, request.user, project, _layout(request))
    return _start(request, _("Report of “%(title)s”") % {"title": project}, work, project.get_absolute_url())


@action(access.get_project, Role.VIEWER)
def export(request: UserRequest, project: Project) -> HttpResponse:
    def work(progress: jobs.Progress) -> jobs.Done:
        name = file_name(f"{project.number} {project.name}", "zatvor.zip")
        with ExitStack() as on_failure:
            file = on_failure.enter_context(TemporaryFile())
            exporting.write_project(project, file, progress)
            on_failure.pop_all()
        return jobs.Done(file_name=name, content=file)

    return _start(request, _("Export of “%(title)s”") % {"title": project}, work, project.get_absolute_url())


def import_project(request: UserRequest) -> HttpResponse:
    form = ProjectFileForm(posted(request), request.FILES or None)
    if not form.is_valid():
        return render(request, "projects/import.html", {"form": form})
    # The upload itself is deleted when this request ends.
    user, file = request.user, TemporaryFile()  # noqa: SIM115 (the job closes it)
    shutil.copyfileobj(form.cleaned_data["file"], file)

    def work(progress: jobs.Progress) -> jobs.Done:
        with file:
            return jobs.Done(next_url=importing.import_project(user, file, progress).get_absolute_url())

    return _start(request, _("Import a project"), work, request.path)


def import_report(request: UserRequest, project_id: int) -> HttpResponse:
    project = access.get_project(request.user, project_id, Role.EDITOR)
    form = UploadForm(posted(request), request.FILES or None)
    if not form.is_valid():
        return render(request, "projects/import_report.html", {"form": form, "project": project})
    user, content = request.user, form.cleaned_data["file"].read()

    def work(progress: jobs.Progress) -> jobs.Done:
        restored = importing.restore_from_report(user, project, content, progress)
        return jobs.Done(next_url=(restored[0] if len(restored) == 1 else project).get_absolute_url())

    return _start(request, _("Restore from a report"), work, request.path)


def _layout(request: UserRequest) -> documents.Layout:
    form = DocumentForm(request.POST)
    require_valid(form)
    return form.layout(site_address(request))


def _start(request: UserRequest, title: str, work: jobs.Work, back_url: str) -> HttpResponse:
    return redirect(jobs.start(request.user, title, work, back_url=back_url))
