import dataclasses
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from cryptography import x509
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.serializers.json import DjangoJSONEncoder
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calculations.case.validation import printable
from calculations.engine.text import LANGUAGES
from projects.reports.embedded import MAX_PDF_BYTES
from projects.reports.errors import RenderError
from projects.reports.verification import Verification, verify

NOT_VALID, UNREADABLE = 1, 2


class Command(BaseCommand):
    help = (
        "Verify the signatures of a report. The exit status is 0 only if it is intact and every key is trusted; "
        "1 if not; 2 if the file cannot be opened."
    )
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE.pdf")
        parser.add_argument(
            "--trust",
            action="append",
            default=[],
            type=Path,
            metavar="CERTIFICATE",
            help="also trust this authority, such as another installation's (PEM or DER)",
        )
        parser.add_argument("--json", action="store_true", help="print one JSON object")
        parser.add_argument("--lang", choices=LANGUAGES, default="ru", help="the language of messages")

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["lang"]):
            authorities = [certificate for path in options["trust"] for certificate in _certificates(path)]
            try:
                outcome = verify(_read(options["file"]), authorities=authorities, in_process=True)
            except RenderError as error:
                raise CommandError(error, returncode=UNREADABLE) from None
            self.stdout.write(_as_json(outcome) if options["json"] else "\n".join(_describe(outcome)))
        if not outcome.valid:
            sys.exit(NOT_VALID)


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_PDF_BYTES + 1)
    except OSError as error:
        message = _("Cannot read %(path)s: %(reason)s.") % {"path": path, "reason": error.strerror}
        raise CommandError(message, returncode=UNREADABLE) from None


def _certificates(path: Path) -> list[x509.Certificate]:
    content = _read(path)
    try:
        if b"-----BEGIN" in content:
            return x509.load_pem_x509_certificates(content)
        return [x509.load_der_x509_certificate(content)]
    except ValueError:
        raise CommandError(_("%(path)s is not a certificate.") % {"path": path}, returncode=UNREADABLE) from None


def _as_json(outcome: Verification) -> str:
    answers = {"valid": outcome.valid, "intact": outcome.intact, "trusted": outcome.trusted}
    return json.dumps({**answers, **dataclasses.asdict(outcome)}, ensure_ascii=False, cls=DjangoJSONEncoder)


def _describe(outcome: Verification) -> Iterator[str]:
    yield _("The report is genuine.") if outcome.valid else _("The report is NOT confirmed.")
    if outcome.withdrawn:
        yield " ".join([_("It no longer stands."), *outcome.withdrawn.values()])
    if outcome.draft:
        yield _("It is a draft, not an issued report.")
    intact = _("the file is exactly as it was signed") if outcome.intact else _("NOT confirmed")
    yield f"{_('Integrity')}: {intact}"
    yield from (f"  {fault}" for fault in outcome.faults)
    yield f"{_('Trust')}: {_('every key is known and not revoked') if outcome.trusted else _('NOT confirmed')}"
    yield f"{_('Signers')}: {len(outcome.signers)}"
    for signer in outcome.signers:
        moment = signer.stamped_at or signer.signed_at
        when = f"{timezone.localtime(moment):%d.%m.%Y %H:%M %Z}" if moment and moment.tzinfo else "?"
        # A foreign file's names must not drive the terminal.
        role, name, issuer = (printable(words, 300) for words in (signer.role, signer.name, signer.issuer))
        yield f"  {role}: {name}, {when}" + (f" ({_('time-stamped')})" if signer.stamped_at else "")
        yield f"    {issuer}, SHA-256 {signer.fingerprint}"
        yield from (f"    {finding}" for finding in (signer.fault, signer.distrust) if finding)
    if outcome.signers and outcome.missing_roles:
        yield _("Not signed: %(roles)s.") % {"roles": ", ".join(outcome.missing_roles)}
