"""A saved calculation: its revisions, their history and comparison."""

from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.case.files import write_case
from materials import lookup
from projects import access, listings
from projects.access import UserRequest
from projects.comparison import compare
from projects.forms import CopyForm, DocumentDetailsForm, RemarkForm, SignForm
from projects.models import Calculation, Revision, Role, Step
from projects.rechecks import backlog, changes, issued
from projects.revocation import revoked_signatures
from projects.services import advice, documents, review, revisions
from projects.text import file_name
from projects.transfer.format import ReviewEntry
from projects.views.responses import action, download, page_number, require_valid, site_address, whole_number
from projects.views.verdicts import VerdictList

RECENT_REVISIONS = 5


def show(request: UserRequest, calculation_id: int, number: int | None = None) -> HttpResponse:
    return revision_page(request, access.get_revision(request.user, calculation_id, number))


def revision_page(request: UserRequest, revision: Revision, status: int = 200, **bound_forms: Any) -> HttpResponse:
    calculation = revision.calculation
    step = review.next_step(revision)
    signatures = {signature.step: signature for signature in revision.signatures.all()}
    note = revision.content.import_note or {}
    library = lookup.current()
    drift, newer = changes.drift(revision), changes.newer_data(revision, library)
    finding = backlog.recheck_now(revision, library)
    recent = listings.timeline(calculation, size=RECENT_REVISIONS)
    verdicts = VerdictList(request)
    withdrawn = listings.page_of(issued.withdrawn().filter(calculation=calculation).exclude(pk=revision.pk), 1)
    about, listed = _about(request, calculation), verdicts.context([revision, *recent.rows, *withdrawn.rows])
    obstacle = review.obstacle(request.user, revision, step) if step else ""
    may_sign = step and about["can_change"] and not obstacle
    context = {
        **about,
        **listed,
        "state": listed["today"][revision.pk],
        "finding": finding,
        "revision": revision,
        "is_latest": revision.number == calculation.version,
        "drift": drift,
        "newer": newer,
        "cautions": review.cautions(revision, drift, newer, finding),
        "advice": advice.before_signing(request.user, revision, site_address(request)) if may_sign else {},
        "steps": [(each, signatures.get(each)) for each in Step],
        "revoked": list(revoked_signatures().filter(revision=revision)) if revision.is_issued else [],
        "signatures": list(signatures.values()),
        "next_step": step,
        "obstacle": obstacle,
        "attachments": revision.attachments.defer("content").select_related("signature"),
        "claimed_review": [ReviewEntry.model_validate(entry) for entry in note.get("review", [])],
        "unclaimed": note and {item["key"] for item in revision.reservations} - set(note.get("reservations", [])),
        "recent": recent,
        "withdrawn": withdrawn,
        # This page is too costly to fetch again each second.
        "is_rechecking": False,
        "answered": review.answered_remark(revision),
        "offers_codes": bool(revision.other_methods),
        "writable_projects": access.writable_projects(request.user),
        "sign_form": SignForm(request),
        "hints": DocumentDetailsForm.Meta.help_texts,
        "remark_form": RemarkForm(),
        **bound_forms,
    }
    return render(request, "projects/revision.html", context, status=status)


def history(request: UserRequest, calculation_id: int) -> HttpResponse:
    calculation = access.get_calculation(request.user, calculation_id)
    page = listings.timeline(calculation, page_number(request))
    context = {**_about(request, calculation), **VerdictList(request).context(page.rows), "page": page}
    return render(request, "projects/history.html", context)


def comparison(request: UserRequest, calculation_id: int) -> HttpResponse:
    """Compare two revisions: by default, the latest and the one before it."""
    new = access.get_revision(request.user, calculation_id, whole_number(request.GET.get("new")))
    old_number = whole_number(request.GET.get("old")) or max(new.number - 1, 1)
    old = get_object_or_404(new.calculation.revisions, number=old_number)
    differences = compare(old.content.result, new.content.result)
    context: dict[str, Any] = {"old": old, "new": new, "pair": (old, new), "comparison": differences}
    context |= VerdictList(request).context([old, new])
    return render(request, "projects/comparison.html", {**_about(request, new.calculation), **context})


def case_file(request: UserRequest, calculation_id: int, number: int) -> FileResponse:
    """Give the case with its reference values inline, so that it gives the same result anywhere."""
    revision = access.get_revision(request.user, calculation_id, number)
    return download(write_case(revision.content.resolved), file_name(documents.revision_stem(revision), "json"))


@action(access.get_revision, Role.EDITOR)
def restore(request: UserRequest, revision: Revision) -> HttpResponse:
    restored = revisions.restore_revision(request.user, revision, version=whole_number(request.POST.get("version")))
    messages.success(request, _("Saved as revision %(number)d.") % {"number": restored.number})
    return redirect(restored)


@action(access.get_revision, Role.EDITOR)
def recalculate(request: UserRequest, revision: Revision) -> HttpResponse:
    fresh = revisions.recalculate(request.user, revision, version=whole_number(request.POST.get("version")))
    messages.success(request, _("Recalculated and saved as revision %(number)d.") % {"number": fresh.number})
    return _show_changes(request, fresh)


@action(access.get_revision, Role.EDITOR)
def change_code(request: UserRequest, revision: Revision) -> HttpResponse:
    standard, version = request.POST.get("standard", ""), whole_number(request.POST.get("version"))
    fresh = revisions.change_code(request.user, revision, standard, version=version)
    words = _("Calculated by %(code)s and saved as revision %(number)d.")
    messages.success(request, words % {"code": fresh.method.title, "number": fresh.number})
    return _show_changes(request, fresh)


@action(access.get_revision, Role.VIEWER)
def copy(request: UserRequest, revision: Revision) -> HttpResponse:
    project_id = require_valid(CopyForm(request.POST))["project"]
    copied = revisions.copy_calculation(request.user, revision, access.get_project(request.user, project_id))
    messages.success(request, _("This is the copy. It has no history and no signatures."))
    return redirect(copied)


@action(access.get_calculation, Role.EDITOR)
def set_document_number(request: UserRequest, calculation: Calculation) -> HttpResponse:
    form = DocumentDetailsForm(request.POST)
    details = {name: text for name, text in require_valid(form).items() if name in request.POST}
    revisions.describe_calculation(request.user, calculation, **details)
    messages.success(request, _("The details are saved. Reports that are already signed keep theirs."))
    return redirect(calculation)


@action(access.get_calculation, Role.EDITOR)
def archive(request: UserRequest, calculation: Calculation) -> HttpResponse:
    revisions.set_calculation_archived(request.user, calculation, "restore" not in request.POST)
    return redirect(calculation)


def _about(request: UserRequest, calculation: Calculation) -> dict[str, Any]:
    rights = access.rights(request.user, calculation.project)
    return {
        **rights,
        "project": calculation.project,
        "calculation": calculation,
        "can_change": rights["can_edit"] and not calculation.archived,
    }


def _show_changes(request: UserRequest, fresh: Revision) -> HttpResponse:
    """Lead to the comparison of a revision that was made from another with the one that it has replaced."""
    numbers = {"old": fresh.number - 1, "new": fresh.number}
    if fresh.source_number != numbers["old"]:
        words = _("It has the inputs of revision %(source)d, which replace those of revision %(old)d.")
        messages.warning(request, words % {"source": fresh.source_number, **numbers})
    return redirect(reverse("projects:compare", args=[fresh.calculation_id], query=numbers))
