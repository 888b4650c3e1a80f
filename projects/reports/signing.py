"""Sign a report for a person or for the installation."""

import hashlib
import logging
from collections.abc import Sequence
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.translation import gettext as _

from calculations.engine.text import Text
from projects.accounts.people import surname_of
from projects.reports.errors import SigningError
from projects.reports.models import SignedFile
from projects.reports.signatures.steps import STEPS

if TYPE_CHECKING:
    from django.contrib.auth.models import User

__all__ = ["STEPS", "SigningError", "sign"]

logger = logging.getLogger(__name__)


def sign(pdf: bytes, *, user: "User | None", step: str, cautions: Sequence[Text] = (), author: str = "") -> bytes:
    """Add a visible signature in the place of `step`, which prints the `cautions` that its signer accepted.

    With `user=None` the installation signs, in the name of `author` if there is one.
    Raises SigningError, also if the signed file would not pass verification.
    """
    from projects.reports.signatures import keys, pades

    if step not in STEPS:
        raise ValueError(f"unknown step {step!r}")
    identity = keys.identity(keys.key_for(user))
    signed, digest = pades.add_signature(
        bytes(pdf),
        identity,
        keys.signer_name(user),
        step,
        surname_of(user) if user else author,
        cautions,
        on_behalf_of=author,
    )
    _require_verified(signed, bytes(pdf))
    SignedFile.objects.create(signed_digest=digest, file_digest=hashlib.sha256(signed).hexdigest(), compared=True)
    return signed


def _require_verified(signed: bytes, original: bytes) -> None:
    from projects.reports.verification import examine

    findings = examine(signed).findings
    if not findings:
        return
    before = examine(original)
    if before.signers and before.findings:
        message = _("The report fails verification, so no signature can be added. %(findings)s Issue a new revision.")
        raise SigningError(message % {"findings": " ".join(before.findings)})
    logger.error("A new signature failed verification: %s", " ".join(findings))
    if settings.TIMESTAMP_URL:
        raise SigningError(
            _(
                "The signature failed verification, so nothing was signed. The likely cause is the time-stamp "
                "service: its stamp is wrong, or uses algorithms other than RSA and ECDSA. Tell the administrator."
            )
        )
    raise SigningError(_("The signature failed verification, so nothing was signed. Tell the administrator."))
