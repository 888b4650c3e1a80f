from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.engine.text import FixedText
from projects.models.profile import FULL_NAME_LENGTH
from projects.models.revision import Revision, WriteOnce
from projects.text import validate_printable


class Step(models.TextChoices):
    """In order. A step's value is also the status that it leaves the revision in."""

    DEVELOPED = "developed", pgettext_lazy("review step", "Developed by")
    CHECKED = "checked", pgettext_lazy("review step", "Checked by")
    APPROVED = "approved", pgettext_lazy("review step", "Approved by")


class IssuedReport(models.Model):
    """Rendered once. Each signature is appended, so every earlier state is a prefix of `pdf`."""

    revision = models.OneToOneField(Revision, models.PROTECT, primary_key=True, related_name="report")
    language = models.CharField(max_length=10)
    document_number = models.CharField(max_length=80)
    pdf = models.BinaryField()
    # JSON: the greatest pressures, loads and tightening that the PDF prints. Empty before release 1.2.0.
    figures_json = models.TextField(blank=True, default="")

    def __str__(self) -> str:
        return self.document_number


class Signature(WriteOnce):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="signatures", db_index=False)
    step = models.CharField(max_length=20, choices=Step)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    name = models.CharField(max_length=FULL_NAME_LENGTH)
    position = models.CharField(max_length=100, blank=True)
    signed_at = models.DateTimeField(default=timezone.now)
    # The issued PDF just after this signature.
    pdf_size = models.PositiveIntegerField()
    pdf_sha256 = models.CharField(max_length=64, db_index=True)
    # SHA-256 of the signer's certificate, as `SigningKey` has it.
    key_fingerprint = models.CharField(max_length=64, default="", db_index=True)
    # What the signer accepted. Each has its `key`, and its `message` by language.
    cautions = models.JSONField(default=list)

    class Meta:
        ordering = ["pdf_size"]
        constraints = [models.UniqueConstraint(fields=["revision", "step"], name="step_signed_once")]

    def __str__(self) -> str:
        return f"{self.get_step_display()} {self.name}"

    @property
    def accepted(self) -> dict[str, str]:
        """The cautions that the signer accepted, by key."""
        return {caution["key"]: str(FixedText(caution["message"])) for caution in self.cautions}


class Remark(WriteOnce):
    """Why a revision was sent back. That ends its review, so there is at most one."""

    revision = models.OneToOneField(Revision, models.PROTECT, primary_key=True, related_name="remark")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    name = models.CharField(max_length=FULL_NAME_LENGTH)
    text = models.CharField(_("remark for the developer"), max_length=4000, validators=[validate_printable])
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.text


class Attachment(WriteOnce):
    """A file made elsewhere and kept unchecked: a detached signature, or one that came in a project file."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="attachments")
    # The state of the issued PDF that a detached signature was made for; empty for an imported file.
    signature = models.ForeignKey(Signature, models.PROTECT, null=True, related_name="detached")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    name = models.CharField(max_length=150)
    content = models.BinaryField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name
