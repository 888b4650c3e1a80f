from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _


class Organisation(models.Model):
    """The one organisation that issues this installation's reports."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    name = models.CharField(_("name of the organisation"), max_length=200, blank=True)
    # A PNG image. It is in the database because servers share no files.
    logo = models.BinaryField(blank=True, default=b"")

    class Meta:
        verbose_name = verbose_name_plural = _("organisation")
        constraints = [models.CheckConstraint(condition=Q(id=1), name="reports_one_organisation")]

    def __str__(self) -> str:
        return self.name or str(self._meta.verbose_name)

    @classmethod
    def current(cls) -> "Organisation":
        return cls.objects.first() or cls()


class SigningKey(models.Model):
    """A certificate and, until it is retired, its private key. Rows stay for ever: verification trusts them."""

    class Purpose(models.TextChoices):
        AUTHORITY = "authority", _("issues certificates")
        INSTALLATION = "installation", _("signs for the installation")
        PERSON = "person", _("signs for one person")
        ORGANISATION = "organisation", _("signs for everyone in the organisation")

    purpose = models.CharField(_("purpose of the key"), max_length=20, choices=Purpose)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+", verbose_name=_("key holder")
    )
    subject = models.TextField(_("issued to"))
    issuer = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="issued", verbose_name=_("issued by")
    )
    imported = models.BooleanField(_("from a PKCS#12 file"), default=False)
    fingerprint = models.CharField(_("SHA-256 fingerprint"), max_length=64, unique=True)
    # PEM: the certificate, then those of its issuers.
    certificates = models.TextField()
    # PKCS#8 in PEM, encrypted: see signatures/vault.py.
    private_key = models.TextField(blank=True)
    created_at = models.DateTimeField(_("in use since"), auto_now_add=True)
    expires_at = models.DateTimeField(_("valid until"))
    retired_at = models.DateTimeField(_("retired on"), null=True, blank=True)
    revoked_at = models.DateTimeField(_("revoked on"), null=True, blank=True)

    class Meta:
        verbose_name = _("signing key")
        verbose_name_plural = _("signing keys")
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["purpose"],
                condition=Q(retired_at=None) & ~Q(purpose="person"),
                name="reports_one_key_for_a_purpose",
            ),
            models.UniqueConstraint(fields=["user"], condition=Q(retired_at=None), name="reports_one_key_for_a_person"),
        ]

    def __str__(self) -> str:
        return f"{self.subject} ({self.fingerprint[:8]})"

    @property
    def revoked(self) -> bool:
        return bool(self.revoked_at or (self.issuer and self.issuer.revoked_at))


class SignedFile(models.Model):
    """A PDF as it left a signing. A signature cannot cover its own bytes; this digest does."""

    # SHA-256 of what the signature covers, and of the whole file.
    signed_digest = models.CharField(max_length=64, db_index=True)
    file_digest = models.CharField(max_length=64, db_index=True)
    # Whether these very bytes have been found to hold nothing but signatures after the first signature.
    compared = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.file_digest
