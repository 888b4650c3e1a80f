import json
import zlib
from functools import cached_property
from typing import Any, cast

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.common.method import Method
from calculations.engine.result import Basis, Reservation, Result
from calculations.engine.storage import load_result
from calculations.engine.text import FixedText
from calculations.engine.verdict import Judgement, standing_of
from calculations.kinds import get_kind
from projects.models.profile import FULL_NAME_LENGTH
from projects.models.project import Calculation
from projects.rechecks.finding import Finding
from projects.text import validate_printable, wordings


class Status(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("revision status", "Draft")
    DEVELOPED = "developed", pgettext_lazy("revision status", "Developed")
    CHECKED = "checked", pgettext_lazy("revision status", "Checked")
    APPROVED = "approved", pgettext_lazy("revision status", "Approved")
    RETURNED = "returned", pgettext_lazy("revision status", "Returned")


class Origin(models.TextChoices):
    SAVED = "saved", pgettext_lazy("revision origin", "saved")
    RESTORED = "restored", pgettext_lazy("revision origin", "restored from revision")
    RECALCULATED = "recalculated", pgettext_lazy("revision origin", "recalculated from revision")
    CONVERTED = "converted", pgettext_lazy("revision origin", "moved to another code from revision")
    COPIED = "copied", pgettext_lazy("revision origin", "copy")
    REPORT = "report", pgettext_lazy("revision origin", "restored from a report")
    IMPORTED = "imported", pgettext_lazy("revision origin", "imported")


class WriteOnce(models.Model):
    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"a stored {type(self).__name__} never changes")
        super().save(*args, **kwargs)


class Revision(WriteOnce):
    """What lists show of one save; the bulk is in `content`. Only `status` ever changes, through review."""

    calculation = models.ForeignKey(Calculation, models.PROTECT, related_name="revisions", db_index=False)
    number = models.PositiveIntegerField()
    # Of an imported revision, `author` is who imported it; the name and the time are the file's.
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    author_name = models.CharField(max_length=FULL_NAME_LENGTH, validators=[validate_printable])
    created_at = models.DateTimeField(default=timezone.now)
    comment = models.CharField(_("revision comment"), max_length=500, blank=True, validators=[validate_printable])
    origin = models.CharField(max_length=20, choices=Origin, default=Origin.SAVED)
    # The revision of the same calculation that was restored, recalculated or moved to another code.
    source_number = models.PositiveIntegerField(null=True)
    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT)

    title = models.CharField(max_length=300, blank=True)
    program_version = models.CharField(max_length=50)
    # Keys of the standards' editions, the main one first.
    editions = models.JSONField()
    verdict = models.CharField(max_length=4)
    # What the verdict rests on, as `Result.basis` names it.
    verdict_basis = models.CharField(max_length=20, default="calculation")
    # Each has its `key`, and its `message` by language.
    reservations = models.JSONField(default=list)
    # Of the governing check; empty where there is none, or its limit is zero.
    utilisation = models.FloatField(null=True)
    # That check's name by language.
    governing = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["calculation", "number"], name="revision_number_once")]
        indexes = [
            models.Index(fields=["status"], name="revisions_by_status"),
            models.Index(fields=["calculation", "status", "number"], name="issued_revisions"),
        ]

    def __str__(self) -> str:
        return self.title or self.calculation.kind_title

    def get_absolute_url(self) -> str:
        return reverse("projects:revision", args=[self.calculation_id, self.number])

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"

    @property
    def judgement(self) -> Judgement:
        """The stored verdict with its reservations, without loading the result."""
        reservations = tuple(Reservation(item["key"], FixedText(item["message"])) for item in self.reservations)
        return Judgement(
            standing_of(self.verdict, bool(reservations)), reservations, basis=cast(Basis, self.verdict_basis)
        )

    @property
    def method(self) -> Method[Any]:
        return get_kind(self.calculation.kind).method(self.editions[0])

    @property
    def other_methods(self) -> list[Method[Any]]:
        """The other codes that its kind can be calculated by."""
        return [method for method in get_kind(self.calculation.kind).methods if method is not self.method]

    @property
    def successor(self) -> Method[Any] | None:
        """The edition that has replaced its code."""
        return next((method for method in self.other_methods if method.key == self.method.successor), None)

    @property
    def is_issued(self) -> bool:
        return self.status != Status.DRAFT

    @property
    def governing_name(self) -> str:
        return str(FixedText(self.governing)) if self.governing else ""


class RevisionContent(WriteOnce):
    """JSON as text, because PostgreSQL's jsonb reorders keys and rewrites numbers."""

    revision = models.OneToOneField(Revision, models.CASCADE, primary_key=True, related_name="content")
    entered_json = models.TextField()
    # Only of revisions that releases 1.0.0 and 1.1.0 stored.
    resolved_json = models.TextField()
    # zlib: each shrinks about fivefold.
    packed_resolved = models.BinaryField(default=b"")
    packed_result = models.BinaryField()
    # What a project file said of an imported revision. It is shown as hearsay and grants nothing.
    import_note = models.JSONField(null=True)

    def __str__(self) -> str:
        return str(self.revision)

    @cached_property
    def entered(self) -> dict[str, Any]:
        """The case as typed, with materials by name."""
        return json.loads(self.entered_json)

    @cached_property
    def resolved(self) -> dict[str, Any]:
        """The case with the reference values of its day inline."""
        return json.loads(self.resolved_json or zlib.decompress(self.packed_resolved))

    @cached_property
    def result(self) -> Result:
        return load_result(json.loads(zlib.decompress(self.packed_result)))


class Recheck(models.Model):
    """What a revision came to when it was last calculated again. Every revision has one."""

    revision = models.OneToOneField(Revision, models.CASCADE, primary_key=True, related_name="recheck")
    # The program and the tables that it was calculated with. The rest of the row holds only while they are today's.
    basis = models.CharField(max_length=80, db_index=True)
    standing = models.CharField(max_length=10)
    overturned = models.BooleanField(default=False, db_index=True)
    # Each by language.
    reasons = models.JSONField(default=list)

    class Meta:
        # The admin lists only those that overturn their revision.
        verbose_name = _("revision whose result has changed")
        verbose_name_plural = _("revisions whose result has changed")

    def __str__(self) -> str:
        return str(self.revision)

    @classmethod
    def of(cls, revision: Revision, basis: str, finding: Finding) -> "Recheck":
        return cls(
            revision=revision,
            basis=basis,
            standing=finding.standing,
            overturned=finding.overturned,
            reasons=[wordings(reason) for reason in finding.reasons],
        )

    @property
    def finding(self) -> Finding:
        return Finding(self.standing, self.overturned, tuple(map(FixedText, self.reasons)))


class RecordUse(models.Model):
    """A reference record that a revision took values from, with the digest it had then."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="record_uses")
    table = models.CharField(max_length=300)
    key = models.CharField(max_length=300)
    digest = models.CharField(max_length=300)

    class Meta:
        indexes = [models.Index(fields=["table", "key"], name="uses_by_record")]

    def __str__(self) -> str:
        return f"{self.table}: {self.key}"
