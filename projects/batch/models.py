"""The results of a line list. A text is kept as a mapping from language to wording."""

import math
import uuid

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from calculations.engine.numbers import format_utilisation
from calculations.engine.verdict import Judgement, standing_of
from materials import lookup
from projects.rechecks.basis import basis_of


class Verdict(models.TextChoices):
    PASS = "pass", pgettext_lazy("line list", "passes")
    FAIL = "fail", pgettext_lazy("line list", "fails")
    INVALID = "invalid", pgettext_lazy("line list", "not calculated")


def verdict_label(verdict: str, has_reservations: bool) -> str:
    """Return a row's verdict in words, with its reservations inside it."""
    if standing_of(verdict, has_reservations) == "reserved":
        title = str(Judgement("reserved").title)
        return title[0].lower() + title[1:]
    return str(Verdict(verdict).label)


class Upload(models.Model):
    """A file as it was sent, kept so that its columns can be named, or named anew."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    content = models.BinaryField()
    # As in `lists.Settings` and `tabular.Placements`.
    list_settings = models.JSONField(default=dict)
    placements = models.JSONField(default=dict)
    # The fields of a `Tooling`, if the torque table was asked for.
    tooling = models.JSONField(null=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("batch:columns", args=[self.pk])


class Layout(models.Model):
    """What a user chose for the columns of a table, remembered for the next table with the same headings."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False)
    signature = models.CharField(max_length=32)
    # The letter of a column -> the key of its field, and its unit.
    choices = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["owner", "signature"], name="layout_once_for_a_user")]

    def __str__(self) -> str:
        return self.signature


class Run(models.Model):
    """One calculated list, which only its owner sees."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.TextField()
    created_at = models.DateTimeField(default=timezone.now, db_index=True)
    # Verdict -> the number of joints.
    counts = models.JSONField()
    # How many of the passing rows have reservations.
    reserved = models.PositiveIntegerField(default=0)
    # From `basis_of`. Empty for a list of release 1.0.0.
    basis = models.TextField(default="")
    # On how the file was read.
    notes = models.JSONField()
    # From `preview.tables_of`.
    preview = models.JSONField(default=list)
    upload = models.ForeignKey(Upload, models.SET_NULL, null=True, related_name="runs")
    # False while its rows are being written or deleted.
    is_whole = models.BooleanField(default=True)
    # Pairs of a text and the number of rows that it was taken for.
    defaults = models.JSONField()
    not_checked = models.JSONField()
    workbook = models.BinaryField()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("batch:results", args=[self.pk])

    @property
    def is_outdated(self) -> bool:
        return self.basis != basis_of(lookup.current())


class Row(models.Model):
    """One joint of a list."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="rows", db_index=False)
    # Its row in the file, or the next free number if an earlier table has taken that one.
    line = models.PositiveIntegerField()
    # Its sheet and rows, where `line` does not say enough.
    place = models.TextField(default="")
    title = models.TextField()
    designation = models.TextField()
    pressure = models.FloatField(null=True)
    temperature = models.FloatField(null=True)
    verdict = models.CharField(max_length=10, choices=Verdict)
    # What the verdict rests on, as in a result.
    basis = models.CharField(max_length=20, default="calculation")
    grounds = models.JSONField(default=list)
    utilisation = models.FloatField(null=True)
    governing = models.JSONField()
    context = models.JSONField()
    faults = models.JSONField()
    # `failed` of `total` required checks do not hold. Release 1.0.0 kept neither number.
    failed = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    reservations = models.JSONField(default=list)
    warnings = models.JSONField()
    # Positions in the run's `defaults`.
    defaults = models.JSONField()
    case_json = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "line"], name="line_once_in_a_run")]

    def __str__(self) -> str:
        return self.title or self.designation

    def get_absolute_url(self) -> str:
        return reverse("batch:row", args=[self.run_id, self.line])

    @property
    def judgement(self) -> Judgement:
        return Judgement(standing_of(self.verdict, bool(self.reservations)), failed=self.failed, total=self.total)

    @property
    def verdict_label(self) -> str:
        return verdict_label(self.verdict, bool(self.reservations))

    @property
    def shown_utilisation(self) -> str:
        if self.utilisation is None:
            return ""
        return format_utilisation(self.utilisation) if math.isfinite(self.utilisation) else "∞"
