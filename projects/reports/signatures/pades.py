"""Add one PAdES signature to a PDF, as an incremental update that leaves the earlier ones valid."""

import datetime
import hashlib
import io
import logging
from collections.abc import Sequence

import pydyf
from asn1crypto import keys, x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.conf import settings
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from pyhanko.pdf_utils.content import PdfContent, ResourceType
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import PdfSignatureMetadata, PdfSigner, SimpleSigner, fields
from pyhanko.sign.timestamps import TimestampRequestError
from pyhanko.stamp import StaticStampStyle
from pyhanko_certvalidator.registry import SimpleCertificateStore

from calculations.engine.text import LANGUAGES, Text
from projects.reports.errors import SigningError
from projects.reports.signatures.certificates import Identity, fingerprint
from projects.reports.signatures.loop import in_own_thread
from projects.reports.signatures.places import Rectangle, read_description
from projects.reports.signatures.reading import read_signatures
from projects.reports.signatures.stamps import fill_title_block, stamp_pdf
from projects.reports.signatures.steps import STEPS
from projects.reports.signatures.timestamps import Service

logger = logging.getLogger(__name__)


def add_signature(
    pdf: bytes,
    identity: Identity,
    name: str,
    step: str,
    surname: str = "",
    cautions: Sequence[Text] = (),
    on_behalf_of: str = "",
) -> tuple[bytes, str]:
    """Return the signed file, and the SHA-256 of what the signature covers."""
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        place = read_description(writer.root).places.get(step)
        taken = {field for field, _value, _reference in fields.enumerate_sig_fields(writer)}
    except PdfError as error:
        raise SigningError(_("The report is damaged and cannot be signed.")) from error
    if step in taken:
        raise SigningError(_("The report already has the signature “%(step)s”.") % {"step": STEPS[step]})
    language = writer.root.get("/Lang")
    # The stamp is part of the document, so it is in the document's language.
    with translation.override(language if language in LANGUAGES else settings.LANGUAGE_CODE):
        reason = str(STEPS[step])
        moment = timezone.localtime()
        fill_title_block(writer, step, surname or name, moment)
        shown = _("%(author)s (signed with the program's key)") % {"author": on_behalf_of} if on_behalf_of else name
        caution = " ".join([_("Signed despite a caution."), *map(str, cautions)]) if cautions else ""
        style = _stamp(place, shown, moment, fingerprint(identity[1][0]), caution) if place else None
    signer = PdfSigner(
        PdfSignatureMetadata(
            step,
            "sha256",
            name=name,
            reason=f"{reason}. {caution}" if caution else reason,
            subfilter=fields.SigSeedSubFilter.PADES,
        ),
        _signer(identity),
        timestamper=Service() if settings.TIMESTAMP_URL else None,
        stamp_style=style,
        new_field_spec=fields.SigFieldSpec(step, box=place, readable_field_name=reason),  # type: ignore[arg-type]
    )
    signed = _sign(signer, writer)
    _start, gap_start, gap_end, _length = PdfFileReader(io.BytesIO(signed)).embedded_signatures[-1].byte_range
    return signed, hashlib.sha256(signed[:gap_start] + signed[gap_end:]).hexdigest()


def can_sign(identity: Identity) -> bool:
    """Whether a signature that the key puts on a blank page verifies."""
    blank, file = pydyf.PDF(), io.BytesIO()
    page = {"Type": "/Page", "Parent": blank.pages.reference, "MediaBox": pydyf.Array([0, 0, 10, 10])}
    blank.add_page(pydyf.Dictionary(page))
    blank.write(file)
    signer = PdfSigner(PdfSignatureMetadata("trial", "sha256"), _signer(identity))
    try:
        reading = read_signatures(_sign(signer, IncrementalPdfFileWriter(file)))
    except SigningError:
        return False
    return not reading.faults and not reading.signatures[0].fault


def _sign(signer: PdfSigner, writer: IncrementalPdfFileWriter) -> bytes:
    try:
        return in_own_thread(lambda: signer.sign_pdf(writer, output=io.BytesIO())).getvalue()
    except TimestampRequestError as error:
        raise SigningError(_("The time-stamp service gave no valid answer, so nothing was signed.")) from error
    except Exception as error:
        # An unusual key or time stamp can make pyHanko raise anything.
        logger.exception("Signing failed")
        raise SigningError(
            _("The signature could not be made, so nothing was signed. Tell the administrator.")
        ) from error


def _signer(identity: Identity) -> SimpleSigner:
    key, chain = identity
    own, *issuers = (x509.Certificate.load(certificate.public_bytes(Encoding.DER)) for certificate in chain)
    private = keys.PrivateKeyInfo.load(key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption()))
    return SimpleSigner(own, private, SimpleCertificateStore.from_certs(issuers))


def _stamp(place: Rectangle, name: str, moment: datetime.datetime, certificate: str, caution: str) -> StaticStampStyle:
    left, bottom, right, top = place
    width, height = right - left, top - bottom
    page = _Page(stamp_pdf(width, height, name, moment, certificate, caution), width, height)
    filling = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins())
    return StaticStampStyle(border_width=0, background=page, background_layout=filling, background_opacity=1)


class _Page(PdfContent):
    """pyHanko's own text stamps need a further library for anything but Latin letters."""

    def __init__(self, pdf: bytes, width: float, height: float) -> None:
        super().__init__(box=BoxConstraints(width, height))
        self.pdf = pdf

    def render(self) -> bytes:
        assert self.writer
        form = self.writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self.pdf)))
        self.set_resource(ResourceType.XOBJECT, pdf_name("/Stamp"), form)
        return b"/Stamp Do"
