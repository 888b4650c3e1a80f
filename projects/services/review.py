"""Sign a revision as developed, checked and approved, or send it back. The caller has checked the password."""

import hashlib
from collections.abc import Collection

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from materials import lookup
from projects import access
from projects.accounts.people import name_of, position_of
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import Attachment, IssuedReport, Remark, Revision, Role, Signature, Status, Step
from projects.rechecks import changes
from projects.rechecks.finding import REFUSED, Finding
from projects.reports import signing
from projects.revocation import revoked_signatures
from projects.services import documents
from projects.services.revisions import lock_calculation
from projects.signers import last_signer
from projects.text import check_field, safe_upload_name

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


def cautions(
    revision: Revision, drift: changes.Drift, newer: changes.NewerData, finding: Finding | None = None
) -> dict[str, str]:
    """Return what a signer has to accept knowingly, by key."""
    found = {}
    if revision.number != revision.calculation.version:
        message = _("This revision is superseded: revision %(number)d is the latest.")
        found["superseded"] = message % {"number": revision.calculation.version}
    if newer.undo_pass:
        found["fails_with_newer_data"] = _("With today's reference data this calculation FAILS.")
    if newer.refusal:
        found["refused_with_newer_data"] = _("With today's reference data this calculation gives no result.")
    if drift.turns_verdict:
        found["other_verdict"] = _("This version of the program gives another verdict for these inputs.")
    # A rule of the program and a limit from the tables can overturn together what neither overturns alone.
    if finding and finding.overturned and finding.fails and not found.keys() - {"superseded"}:
        found["refused_with_newer_data" if finding.standing == REFUSED else "fails_with_newer_data"] = str(
            finding.headline
        )
    return found


def current_cautions(revision: Revision) -> dict[str, str]:
    library = lookup.current()
    newer, finding = changes.newer_data(revision, library), changes.recheck(revision, library)
    return cautions(revision, changes.drift(revision), newer, finding)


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
) -> Signature:
    """Sign one step. `accepted` holds the keys of the cautions that the signer has accepted.

    The first step renders the report as `language`, `full` and `compare_codes` ask; later steps add to that file.
    The slow work holds no lock and stores nothing, so a failure leaves the revision as it was.
    """
    access.require(user, revision.calculation.project, Role.EDITOR)
    _require_turn(user, revision, step)
    _require_informed(revision, step, accepted)
    progress = progress or Progress()
    if step == Step.DEVELOPED:
        progress(stage=_("Laying out the report"))
        pdf = documents.render_for_issue(user, revision, language, base_url, full=full, compare_codes=compare_codes)
        report = IssuedReport(
            revision_id=revision.pk, language=language, document_number=revision.calculation.designation, pdf=pdf
        )
    else:
        report = IssuedReport.objects.get(revision=revision)
    progress(stage=_("Signing"))
    with documents.user_errors():
        report.pdf = signing.sign(bytes(report.pdf), user=user, step=step.value)
    return _store_signature(user, revision, step, report)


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
def _store_signature(user: User, revision: Revision, step: Step, report: IssuedReport) -> Signature:
    _lock(user, revision)
    _require_turn(user, revision, step)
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
    )


def _require_turn(user: User, revision: Revision, step: Step) -> None:
    if reason := obstacle(user, revision, step):
        raise ProjectError(reason)


def _require_informed(revision: Revision, step: Step, accepted: Collection[str]) -> None:
    """The tables or the history may have changed since the signer's page was shown."""
    found = current_cautions(revision)
    if step == Step.DEVELOPED and "other_verdict" in found:
        raise ProjectError(_("This version of the program gives another verdict. Recalculate before issuing."))
    if unaccepted := [words for key, words in found.items() if key not in accepted]:
        raise ProjectError(" ".join([*unaccepted, _("Nothing was signed. To sign all the same, confirm this first.")]))


def _lock(user: User, revision: Revision) -> None:
    lock_calculation(user, revision.calculation)
    revision.refresh_from_db(fields=["status"])


def _set_status(revision: Revision, status: Status) -> None:
    Revision.objects.filter(pk=revision.pk).update(status=status)
    revision.status = status
