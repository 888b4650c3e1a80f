"""Sign a revision as developed, checked and approved, or send it back. The caller has checked the password."""

import hashlib
from collections.abc import Collection

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from calculations.engine.text import Text
from materials import lookup
from projects import access
from projects.accounts.people import name_of, position_of
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import Attachment, IssuedReport, Remark, Revision, Role, Signature, Status, Step
from projects.rechecks import changes
from projects.rechecks.basis import basis_of
from projects.rechecks.cautions import OTHER_VERDICT, Examination, cautions_of, examine
from projects.rechecks.finding import Finding
from projects.rechecks.issued import ISSUED
from projects.reports import signing
from projects.revocation import revoked_signatures
from projects.services import documents
from projects.services.revisions import lock_calculation
from projects.signers import last_signer
from projects.text import check_field, safe_upload_name, wordings

MAX_DETACHED_BYTES = 1 << 20
MAX_DETACHED = 20

_NEXT_STEP = {Status.DRAFT: Step.DEVELOPED, Status.DEVELOPED: Step.CHECKED, Status.CHECKED: Step.APPROVED}


def next_step(revision: Revision) -> Step | None:
    return _NEXT_STEP.get(Status(revision.status))


def obstacle(user: User, revision: Revision, step: Step) -> str:
    """Return why an editor of the project cannot sign this step now, or "" if they can."""
    project = revision.calculation.project
    if project.archived or revision.calculation.archived:
        return _("What is in the archive cannot be signed.")
    if step != next_step(revision):
        return _("The review of this revision has moved on. Look at it again.")
    if revoked_signatures().filter(revision=revision).exists():
        return _("A key that signed this report has been revoked, so no signature can be added. Issue a new revision.")
    if not revision.content.result.checks:
        return _("A revision without a result cannot be signed.")
    if not project.allow_several_roles and revision.signatures.filter(user=user).exists():
        return _("You have signed this revision already. In this project each role needs a different person.")
    return ""


def answered_remark(revision: Revision) -> Remark | None:
    """Return the remark on the last revision that was issued before this one, if that was sent back."""
    # Numbers are compared here: in SQL that would lead through every draft.
    issued = revision.calculation.revisions.filter(status__in=ISSUED).values_list("number", "pk")
    last = max((row for row in issued if row[0] < revision.number), default=None)
    return Remark.objects.select_related("revision").filter(pk=last[1]).first() if last else None


def cautions(
    revision: Revision, drift: changes.Drift, newer: changes.NewerData, finding: Finding | None = None
) -> dict[str, str]:
    """Return what a signer has to accept knowingly, by key."""
    return _in_words(cautions_of(revision, drift, newer, finding))


def current_cautions(revision: Revision) -> dict[str, str]:
    return _in_words(examine(revision, lookup.current()).cautions)


def sign_revision(
    user: User,
    revision: Revision,
    step: Step,
    *,
    language: str,
    base_url: str = "",
    accepted: Collection[str] = (),
    progress: Progress | None = None,
    full: bool = False,
    compare_codes: bool = False,
    us_units: bool = False,
) -> Signature:
    """Sign one step. `accepted` holds the keys of the cautions that the signer has accepted.

    The first step renders the report in `language`, with the options from `full` on; later steps add to that file.
    The slow work holds no lock and stores nothing, so a failure leaves the revision as it was.
    """
    access.require(user, revision.calculation.project, Role.EDITOR)
    _require_turn(user, revision, step)
    known = examine(revision, lookup.current())
    _require_informed(known, step, accepted)
    progress = progress or Progress()
    if step == Step.DEVELOPED:
        progress(stage=_("Laying out the report"))
        layout = documents.Layout("pdf", False, language, base_url, full, compare_codes, us_units)
        report = documents.issue(revision, known, layout)
    else:
        report = IssuedReport.objects.get(revision=revision)
    progress(stage=_("Signing"))
    with documents.user_errors():
        report.pdf = signing.sign(bytes(report.pdf), user=user, step=step.value, cautions=list(known.cautions.values()))
    return _store_signature(user, revision, step, report, known)


@transaction.atomic
def return_revision(user: User, revision: Revision, text: str) -> Remark:
    """Ends the review of this revision. Its report and signatures stay."""
    _lock(user, revision)
    if revision.status not in (Status.DEVELOPED, Status.CHECKED):
        raise ProjectError(_("Only a revision under review can be sent back."))
    text = check_field(Remark, "text", text)
    _set_status(revision, Status.RETURNED)
    return Remark.objects.create(revision=revision, user=user, name=name_of(user), text=text)


@transaction.atomic
def attach_signature(user: User, revision: Revision, step: Step, name: str, content: bytes) -> Attachment:
    """Keep a detached signature of the PDF as it stood after `step`. It is not verified."""
    _lock(user, revision)
    signature = revision.signatures.filter(step=step).first()
    if signature is None:
        raise ProjectError(_("That step is not signed yet, so there is no PDF for this signature."))
    if not 0 < len(content) <= MAX_DETACHED_BYTES:
        raise ProjectError(_("A detached signature is a small file: not empty, and at most 1 MB."))
    if revision.attachments.filter(signature__isnull=False).count() >= MAX_DETACHED:
        raise ProjectError(_("A revision keeps at most %(limit)d detached signatures.") % {"limit": MAX_DETACHED})
    return Attachment.objects.create(
        revision=revision, signature=signature, user=user, name=safe_upload_name(name), content=content
    )


@transaction.atomic
def _store_signature(user: User, revision: Revision, step: Step, report: IssuedReport, known: Examination) -> Signature:
    _lock(user, revision)
    _require_turn(user, revision, step)
    _require_unchanged(revision, known)
    report.save()
    _set_status(revision, Status(step.value))
    return Signature.objects.create(
        revision=revision,
        step=step,
        user=user,
        name=name_of(user),
        position=position_of(user),
        pdf_size=len(report.pdf),
        pdf_sha256=hashlib.sha256(report.pdf).hexdigest(),
        key_fingerprint=last_signer(bytes(report.pdf)),
        cautions=[{"key": key, "message": wordings(text)} for key, text in known.cautions.items()],
    )


def _require_turn(user: User, revision: Revision, step: Step) -> None:
    if reason := obstacle(user, revision, step):
        raise ProjectError(reason)


def _require_informed(known: Examination, step: Step, accepted: Collection[str]) -> None:
    """The tables or the history may have changed since the signer's page was shown."""
    if step == Step.DEVELOPED and OTHER_VERDICT in known.cautions:
        raise ProjectError(_("This version of the program gives another verdict. Recalculate before issuing."))
    if unaccepted := [str(text) for key, text in known.cautions.items() if key not in accepted]:
        raise ProjectError(" ".join([*unaccepted, _("Nothing was signed. To sign all the same, confirm this first.")]))


def _require_unchanged(revision: Revision, known: Examination) -> None:
    """They may have changed again while the report was laid out and signed, and then the PDF is not true."""
    library = lookup.current()
    if (basis_of(library), revision.calculation.version) == (known.basis, known.latest):
        return
    now = examine(revision, library)
    if now.in_words() != known.in_words():
        stopped = _("Nothing was signed: the reference data or the history changed meanwhile. Look at it again.")
        raise ProjectError(" ".join([stopped, *map(str, now.cautions.values())]))


def _in_words(cautions: dict[str, Text]) -> dict[str, str]:
    return {key: str(text) for key, text in cautions.items()}


def _lock(user: User, revision: Revision) -> None:
    lock_calculation(user, revision.calculation)
    revision.refresh_from_db(fields=["status"])


def _set_status(revision: Revision, status: Status) -> None:
    Revision.objects.filter(pk=revision.pk).update(status=status)
    revision.status = status
