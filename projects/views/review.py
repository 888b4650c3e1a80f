"""Signing, sending back, and the files of an issued revision."""

from http import HTTPStatus

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from projects import access, jobs
from projects.access import UserRequest
from projects.forms import DetachedSignatureForm, RemarkForm, ReportForm, SignForm
from projects.models import Revision, Role, Step
from projects.services import documents, review
from projects.views.calculations import revision_page
from projects.views.responses import action, download, errors_in, require_valid, site_address


@sensitive_post_parameters("password")
@action(access.get_revision, Role.EDITOR)
def sign(request: UserRequest, revision: Revision) -> HttpResponse:
    form = SignForm(request, request.POST)
    if not form.is_valid():
        return revision_page(request, revision, HTTPStatus.UNPROCESSABLE_ENTITY, sign_form=form)
    user, step, page = request.user, form.cleaned_data["step"], revision.get_absolute_url()
    base_url, accepted = site_address(request), request.POST.getlist("accept")
    options = {name: form.cleaned_data[name] for name in ReportForm.base_fields}

    def work(progress: jobs.Progress) -> jobs.Done:
        review.sign_revision(user, revision, step, base_url=base_url, accepted=accepted, progress=progress, **options)
        return jobs.Done(next_url=f"{page}#download" if step == Step.DEVELOPED else page)

    return redirect(jobs.start(user, _("Signing “%(title)s”") % {"title": revision}, work, back_url=page))


@action(access.get_revision, Role.EDITOR)
def send_back(request: UserRequest, revision: Revision) -> HttpResponse:
    form = RemarkForm(request.POST)
    if form.is_valid():
        with errors_in(form):
            review.return_revision(request.user, revision, form.cleaned_data["text"])
            return redirect(revision)
    return revision_page(request, revision, HTTPStatus.UNPROCESSABLE_ENTITY, remark_form=form)


@action(access.get_revision, Role.EDITOR)
def attach(request: UserRequest, revision: Revision) -> HttpResponse:
    chosen = require_valid(DetachedSignatureForm(request.POST, request.FILES))
    content = chosen["file"].read(review.MAX_DETACHED_BYTES + 1)
    review.attach_signature(request.user, revision, chosen["step"], chosen["file"].name, content)
    messages.success(request, _("The detached signature is attached. Zatvor keeps it, but does not verify it."))
    return redirect(revision)


def issued_pdf(request: UserRequest, calculation_id: int, number: int) -> FileResponse:
    revision = _issued(request, calculation_id, number)
    return download(revision.report.pdf, documents.issued_name(revision))


def bundle(request: UserRequest, calculation_id: int, number: int) -> FileResponse:
    revision = _issued(request, calculation_id, number)
    return download(documents.signed_bundle(revision), documents.issued_name(revision).removesuffix("pdf") + "zip")


def attachment(request: UserRequest, calculation_id: int, number: int, attachment_id: int) -> FileResponse:
    revision = access.get_revision(request.user, calculation_id, number)
    stored = get_object_or_404(revision.attachments, pk=attachment_id)
    return download(stored.content, stored.name)


def _issued(request: UserRequest, calculation_id: int, number: int) -> Revision:
    revision = access.get_revision(request.user, calculation_id, number)
    if not revision.is_issued:
        raise Http404
    return revision
