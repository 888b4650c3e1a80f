"""Reports are rendered within the request, so that a script needs no polling."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from threading import BoundedSemaphore
from typing import Any, Literal

from django.http import FileResponse
from django.utils.translation import get_language, gettext_noop
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_variables
from ninja import Field, Query, Router, Schema

from projects import access
from projects.access import UserRequest
from projects.accounts.passwords import is_own_password
from projects.api.bodies import Remark, Signing, Units, read_body, takes
from projects.api.endpoints.revisions import REVISION
from projects.api.errors import ApiError
from projects.api.guard import ANY_TOKEN
from projects.api.schemas import Standing
from projects.jobs import Progress
from projects.models import Revision, Role, Signature, Status, Step
from projects.reports import verification
from projects.reports.embedded import MAX_PDF_BYTES
from projects.revocation import revoked_signatures
from projects.services import advice, documents, review
from projects.views.responses import download, site_address

router = Router(tags=["reports"])

# Each holds a server thread for seconds; the other threads stay free for the pages.
MAX_SIMULTANEOUS = 2
_places = BoundedSemaphore(MAX_SIMULTANEOUS)

_BINARY = {"schema": {"type": "string", "format": "binary"}}
_GIVES_A_FILE = {"responses": {200: {"content": {"application/octet-stream": _BINARY}}}}


class DocumentOptions(Schema):
    format: Literal["pdf", "docx"] = "pdf"
    summary: bool = False
    full: bool = False
    compare_codes: bool = False
    units: Units = "si"


class SignatureInfo(Schema):
    step: Step
    name: str
    position: str
    signed_at: datetime
    pdf_sha256: str
    key_revoked: bool
    accepted: dict[str, str]

    @staticmethod
    def resolve_key_revoked(signature: Signature) -> bool:
        return revoked_signatures().filter(pk=signature.pk).exists()


class Review(Standing):
    status: Status
    next_step: Step | None
    signatures: list[SignatureInfo]
    remark: str = Field("", alias="remark.text")
    answers_remark: str
    cautions: dict[str, str]
    advice: dict[str, str]

    @staticmethod
    def resolve_answers_remark(revision: Revision) -> str:
        return str(review.answered_remark(revision) or "")

    @staticmethod
    def resolve_advice(revision: Revision, context: dict[str, Any]) -> dict[str, str]:
        return advice.before_signing(context["request"].user, revision, site_address(context["request"]))

    @staticmethod
    def resolve_cautions(revision: Revision) -> dict[str, str]:
        return review.current_cautions(revision)

    @staticmethod
    def resolve_next_step(revision: Revision) -> Step | None:
        return review.next_step(revision)


class Signer(Schema):
    step: str
    name: str
    issuer: str
    fingerprint: str
    signed_at: datetime | None
    stamped_at: datetime | None
    fault: str
    distrust: str


class Verification(Schema):
    valid: bool
    intact: bool
    trusted: bool
    draft: bool
    faults: list[str]
    signers: list[Signer]
    withdrawn: dict[str, str]


@router.get(
    REVISION + "/document", summary=gettext_noop("Render an unsigned report of a revision"), openapi_extra=_GIVES_A_FILE
)
def render_revision(
    request: UserRequest, calculation_id: int, number: int, options: Query[DocumentOptions]
) -> FileResponse:
    revision = access.get_revision(request.user, calculation_id, number)
    with _a_place():
        done = documents.revision_document(revision, _layout(request, options), Progress())
    return download(done.open(), done.file_name)


@router.get(
    "/projects/{int:project_id}/document",
    summary=gettext_noop("Render an unsigned report of a whole project"),
    openapi_extra=_GIVES_A_FILE,
)
def render_project(request: UserRequest, project_id: int, options: Query[DocumentOptions]) -> FileResponse:
    project = access.get_project(request.user, project_id)
    with _a_place():
        done = documents.project_document(request.user, project, _layout(request, options), Progress())
    return download(done.open(), done.file_name)


@router.get(REVISION + "/review", response=Review, summary=gettext_noop("Read who has signed a revision"))
def get_review(request: UserRequest, calculation_id: int, number: int) -> Revision:
    return access.get_revision(request.user, calculation_id, number)


@router.post(
    REVISION + "/sign",
    response=Review,
    summary=gettext_noop("Sign the next step of the review; the first step issues the report"),
    openapi_extra=takes(Signing),
)
@sensitive_variables("body")
def sign_revision(request: UserRequest, calculation_id: int, number: int) -> Revision:
    revision = access.get_revision(request.user, calculation_id, number, Role.EDITOR)
    body = read_body(request, Signing)
    if not is_own_password(request, body.password):
        raise ApiError(403, _("The password is wrong. Nothing was signed."))
    with _a_place():
        review.sign_revision(
            request.user,
            revision,
            body.step,
            language=get_language() or "ru",
            base_url=site_address(request),
            accepted=body.accept,
            full=body.full,
            compare_codes=body.compare_codes,
            us_units=body.units == "us",
        )
    return revision


@router.post(
    REVISION + "/return",
    response=Review,
    summary=gettext_noop("Send a revision back with a remark"),
    openapi_extra=takes(Remark),
)
def return_revision(request: UserRequest, calculation_id: int, number: int) -> Revision:
    revision = access.get_revision(request.user, calculation_id, number, Role.EDITOR)
    review.return_revision(request.user, revision, read_body(request, Remark).text)
    return revision


@router.get(
    REVISION + "/report.pdf", summary=gettext_noop("Download the issued, signed report"), openapi_extra=_GIVES_A_FILE
)
def get_report(request: UserRequest, calculation_id: int, number: int) -> FileResponse:
    revision = access.get_revision(request.user, calculation_id, number)
    if not revision.is_issued:
        raise ApiError(404, _("Nobody has signed this revision, so it has no issued report."))
    return download(revision.report.pdf, documents.issued_name(revision))


@router.post(
    "/reports/verify",
    auth=ANY_TOKEN,
    response=Verification,
    summary=gettext_noop("Verify the signatures of a PDF report"),
    openapi_extra={"requestBody": {"required": True, "content": {"application/pdf": _BINARY}}},
)
def verify_report(request: UserRequest) -> verification.Verification:
    with _a_place(), documents.user_errors():
        return verification.verify(request.read(MAX_PDF_BYTES + 1))


def _layout(request: UserRequest, options: DocumentOptions) -> documents.Layout:
    language, address = get_language() or "ru", site_address(request)
    return documents.Layout(
        options.format, options.summary, language, address, options.full, options.compare_codes, options.units == "us"
    )


@contextmanager
def _a_place() -> Iterator[None]:
    if not _places.acquire(blocking=False):
        raise ApiError(429, _("The server is busy with other reports. Try again shortly."), {"Retry-After": "3"})
    try:
        yield
    finally:
        _places.release()
