"""Is a report as it was signed, were the keys ours, and who signed it? Three separate answers."""

import datetime
import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from cryptography import x509
from django.utils.translation import gettext as _

from projects.rechecks.issued import withdrawal_of
from projects.reports.embedded import check_size
from projects.reports.models import SignedFile, SigningKey
from projects.reports.signatures import certificates
from projects.reports.signatures.reading import Found, Reading, read_signatures
from projects.reports.signatures.steps import STEPS
from projects.reports.workers import READERS, READING_SECONDS


@dataclass(frozen=True)
class Signer:
    """`fault` and `distrust` are empty if all is well. `stamped_at` is the time of an RFC 3161 stamp."""

    step: str
    name: str
    subject: str
    issuer: str
    fingerprint: str
    signed_at: datetime.datetime | None
    stamped_at: datetime.datetime | None
    fault: str
    distrust: str

    @property
    def role(self) -> str:
        return str(STEPS.get(self.step, self.step))


@dataclass(frozen=True)
class Verification:
    """`faults` concern the file as a whole. `withdrawn` says, by key, why a genuine report no longer stands."""

    signers: Sequence[Signer]
    faults: Sequence[str]
    draft: bool
    withdrawn: Mapping[str, str] = field(default_factory=dict)

    @property
    def intact(self) -> bool:
        return not self.faults and not any(signer.fault for signer in self.signers)

    @property
    def trusted(self) -> bool:
        return bool(self.signers) and not any(signer.distrust for signer in self.signers)

    @property
    def valid(self) -> bool:
        return self.intact and self.trusted and not self.draft

    @property
    def findings(self) -> list[str]:
        """Every reason why the file is not intact or not trusted, each once."""
        of_signers = (finding for signer in self.signers for finding in (signer.fault, signer.distrust))
        return list(dict.fromkeys(filter(None, [*self.faults, *of_signers])))

    @property
    def missing_roles(self) -> list[str]:
        signed = {signer.step for signer in self.signers}
        return [str(role) for step, role in STEPS.items() if step not in signed]


def verify(pdf: bytes, *, authorities: Sequence[x509.Certificate] = (), in_process: bool = False) -> Verification:
    """`authorities` are trusted besides the installation's own keys. Raises RenderError if it cannot be read at all."""
    check_size(pdf)
    outcome = examine(pdf, authorities, in_process=in_process)
    return replace(outcome, withdrawn=withdrawal_of(hashlib.sha256(pdf).hexdigest()))


def examine(pdf: bytes, authorities: Sequence[x509.Certificate] = (), *, in_process: bool = True) -> Verification:
    """Verify a file of any size. The revisions of a file that was signed here are compared only once."""
    recorded = SignedFile.objects.filter(file_digest=hashlib.sha256(pdf).hexdigest())
    compared = set(recorded.values_list("compared", flat=True))
    job = (pdf, True not in compared)
    reading: Reading = read_signatures(*job) if in_process else READERS.run(READING_SECONDS, read_signatures, *job)
    outcome = Verification([_signer(found, authorities) for found in reading.signatures], reading.faults, reading.draft)
    if compared == {False} and outcome.intact:
        recorded.update(compared=True)
    return outcome


def _signer(found: Found, authorities: Sequence[x509.Certificate]) -> Signer:
    fault = found.fault
    recorded = set(SignedFile.objects.filter(signed_digest=found.signed_digest).values_list("file_digest", flat=True))
    if not fault and recorded and found.file_digest not in recorded:
        fault = _("The file was changed after this signature was made.")
    try:
        certificate = x509.load_der_x509_certificate(found.certificate)
        subject, issuer = map(certificates.common_name, (certificate.subject, certificate.issuer))
        fingerprint, distrust = certificates.fingerprint(certificate), _distrust(certificate, found, authorities)
    except (ValueError, TypeError, x509.InvalidVersion):
        subject = issuer = fingerprint = ""
        distrust = _("The certificate cannot be read.")
    name = found.name or subject
    return Signer(found.field, name, subject, issuer, fingerprint, found.signed_at, found.stamped_at, fault, distrust)


def _distrust(certificate: x509.Certificate, found: Found, authorities: Sequence[x509.Certificate]) -> str:
    key = SigningKey.objects.select_related("issuer").filter(fingerprint=certificates.fingerprint(certificate)).first()
    if key and key.revoked:
        return _("The key has been revoked.")
    if not key and not any(certificate == known or certificates.issued_by(certificate, known) for known in authorities):
        return _("The key is not one of this installation's.")
    moment = found.stamped_at or found.signed_at
    if not moment or not moment.tzinfo or not certificates.valid_at(certificate, moment):
        return _("The certificate was not valid at the time of signing.")
    return ""
