"""What a PDF's own bytes say about its signatures. It needs no database, so it can run in a worker."""

import datetime
import hashlib
import io
import logging
import re
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from projects.reports.signatures.loop import in_own_thread
from projects.reports.signatures.places import read_description

MAX_SIGNATURES = 20


class Found(NamedTuple):
    """`fault` is empty for an intact signature. The digests are of what it covers and of the file up to its end."""

    field: str
    name: str
    certificate: bytes
    signed_at: datetime.datetime | None
    stamped_at: datetime.datetime | None
    fault: str
    signed_digest: str
    file_digest: str


class Reading(NamedTuple):
    signatures: list[Found]
    faults: list[str]
    draft: bool = False


def read_signatures(pdf: bytes, compare: bool = True) -> Reading:
    """`compare` says whether to look at what each later revision of the file changed. That takes most of the time."""
    from projects.reports.signatures.history import Reader

    # They log a traceback for each finding, and findings are this function's ordinary result.
    for library in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(library).setLevel(logging.CRITICAL)
    try:
        reader = Reader(io.BytesIO(pdf))
        embedded = reader.embedded_signatures
        draft = read_description(reader.root).draft
        if not embedded:
            return Reading([], [_("The file has no signature.")], draft)
        if len(embedded) > MAX_SIGNATURES:
            return Reading([], [_("The file has more signatures than a report can have.")], draft)
        found = [_examine(signature, embedded[n:], pdf, compare) for n, signature in enumerate(embedded, 1)]
        end = max(signature.byte_range[2] + signature.byte_range[3] for signature in embedded)
    except Exception:
        # A damaged file can make the parser raise anything.
        return Reading([], [_("The file is not a PDF, or it is damaged.")])
    return Reading(found, [] if end == len(pdf) else [_("Content was appended after the last signature.")], draft)


def _examine(signature: Any, later: list[Any], pdf: bytes, compare: bool) -> Found:
    from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
    from pyhanko_certvalidator import ValidationContext

    # Trust is decided elsewhere, from the installation's own records; nothing is fetched.
    context = ValidationContext(trust_roots=[signature.signer_cert], allow_fetching=False)
    status = in_own_thread(lambda: validate_pdf_signature(signature, context, context, skip_diff=not compare))
    _start, gap_start, gap_end, length = signature.byte_range
    stamp, fault = status.timestamp_validity, ""
    if not (status.intact and status.valid and _holds_only_the_signature(pdf[gap_start:gap_end])):
        fault = _("The file was changed after this signature was made.")
    elif stamp and not (stamp.intact and stamp.valid):
        fault = _("The time stamp does not belong to this signature.")
    elif (
        status.coverage is None
        or status.coverage < SignatureCoverageLevel.ENTIRE_REVISION
        or (compare and not _only_signed(status, later))
    ):
        fault = _("Something other than a signature was added after this signature.")
    return Found(
        str(signature.field_name),
        str(signature.sig_object.get("/Name", "")),
        signature.signer_cert.dump(),
        status.signer_reported_dt,
        stamp.timestamp if stamp and not fault else None,
        fault,
        hashlib.sha256(pdf[:gap_start] + pdf[gap_end : gap_end + length]).hexdigest(),
        hashlib.sha256(pdf[: gap_end + length]).hexdigest(),
    )


def _only_signed(status: Any, later: list[Any]) -> bool:
    """Whether later revisions added only these signatures, each with its own line in the title block."""
    from pyhanko.sign.diff_analysis import ModificationLevel

    if status.modification_level is None or status.modification_level > ModificationLevel.FORM_FILLING:
        return False
    allowed = {f"{signature.field_name}{suffix}" for signature in later for suffix in ("", "_line")}
    return status.diff_result.changed_form_fields <= allowed


def _holds_only_the_signature(gap: bytes) -> bool:
    """No signature covers the room that is kept for it, so what it leaves of that room must be zeros."""
    from asn1crypto import core

    if not re.fullmatch(rb"<[0-9A-Fa-f]+>", gap):
        return False
    content = bytes.fromhex(gap[1:-1].decode())
    return not any(content[len(core.load(content).dump()) :])
