"""What every reference record has: a lasting key, a history, and the content that the program shipped for it."""

import hashlib
import json
from collections.abc import Container, Hashable
from typing import Any, ClassVar
from uuid import uuid4

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models, transaction
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from materials.inline import STATUS_NAMES, Cited, Provenance, RecordRef
from materials.limits import Limits

MAX_SOURCE_LENGTH = 200
STATUS_CHOICES = [(status, _(name)) for status, name in STATUS_NAMES.items() if status != "entered"]
_BOOKKEEPING = {"id", "key", "archived", "shipped", "conflict"}
_WORDING = {"name", "name_en", "aliases", "source", "source_en", "credits"}


def new_token() -> str:
    return uuid4().hex


def figure(title: Any, low: float = 0.1, high: float = 20_000, *, optional: bool = False, hint: Any = "") -> Any:
    validators = [MinValueValidator(low), MaxValueValidator(high)]
    return models.FloatField(title, null=optional, blank=optional, validators=validators, help_text=hint)


class ReferenceState(models.Model):
    """One row. `version` changes with every write, so one query tells a process whether its cache is good."""

    # Random, not a counter: a write that was rolled back must not share its version with a later one.
    version = models.CharField(max_length=32, default=new_token)
    shipped_digest = models.CharField(max_length=64, default="")

    def __str__(self) -> str:
        return self.version

    @classmethod
    def current_version(cls) -> str | None:
        return next(iter(cls.objects.values_list("version", flat=True)), None)

    @classmethod
    def touch(cls) -> None:
        """The row stays locked until the transaction ends, so writers of reference data take turns."""
        if not cls.objects.update(version=new_token()):
            cls.objects.get_or_create(pk=1)


class Record(models.Model):
    table: ClassVar[str]
    # The fields that say which record a row of a file is about.
    key_fields: ClassVar[tuple[str, ...]]
    # Fields that release 1.1.0 lacked. They count in the digest only once they are set.
    later_fields: ClassVar[tuple[str, ...]] = ()
    # The statuses that an editor may give a figure: all others become `edited`.
    claimable: ClassVar[tuple[str, ...]] = ("derived", "doubtful")

    key = models.CharField(max_length=100, unique=True, default=new_token, editable=False)
    archived = models.BooleanField(_("archived"), default=False, editable=False)
    # The content in the latest release that was loaded; None for an office's own record.
    shipped = models.JSONField(null=True, editable=False)
    # That release corrected a record which the office had edited, and nobody has chosen between the two yet.
    conflict = models.BooleanField(_("conflicts with an upgrade"), default=False, editable=False)
    history = HistoricalRecords(inherit=True, excluded_fields=["shipped", "conflict"])

    objects: ClassVar[models.Manager[Any]] = models.Manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        with transaction.atomic():
            ReferenceState.touch()
            super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("materials:record", args=[self.table, self.pk])

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            ReferenceState.touch()
            return super().delete(*args, **kwargs)

    @classmethod
    def content_fields(cls) -> list[str]:
        return [field.name for field in cls._meta.fields if field.name not in _BOOKKEEPING]

    @classmethod
    def title_of(cls, name: str) -> Any:
        return next(field.verbose_name for field in cls._meta.fields if field.name == name)

    def content(self) -> dict[str, Any]:
        """Everything that an editor can change, as JSON data."""
        return {name: getattr(self, name) for name in self.content_fields()}

    def take(self, content: dict[str, Any]) -> None:
        for name, value in content.items():
            setattr(self, name, value)

    def identity(self) -> Hashable:
        """Return what an import finds the record by."""
        return tuple(getattr(self, name) for name in self.key_fields)

    def handles(self) -> set[Hashable]:
        """What a look-up finds the record by."""
        return {self.identity()}

    def clashes_with(self, other: Any) -> bool:
        """Whether a look-up could not tell the two apart."""
        return not self.handles().isdisjoint(other.handles())

    def statuses(self) -> set[str]:
        raise NotImplementedError

    def stamp(self) -> str:
        """Changes with any edit. A form carries it, so that it cannot overwrite a version that it never showed."""
        return hashlib.sha256(json.dumps([self.archived, _plain(self.content())], sort_keys=True).encode()).hexdigest()

    def digest(self) -> str:
        """Return a hash of the figures and statuses. Rewording a name or a source does not change it."""
        if self.archived:
            return "archived"
        # A limit counts once it is edited, so that revisions stored before there were limits stay up to date.
        blanks = {name: self._meta.get_field(name).get_default() for name in self.later_fields}  # type: ignore[union-attr]
        first = (blanks | self.first_limits()).items()
        content = {name: value for name, value in self.content().items() if (name, value) not in first}
        return hashlib.sha256(json.dumps(figures(content), sort_keys=True).encode()).hexdigest()[:16]

    def first_limits(self) -> Limits:
        """Return the limits and groups that such a record has until someone edits them."""
        return {}

    def reference(self) -> RecordRef:
        return RecordRef(table=self.table, key=self.key, digest=self.digest())


class SourcedRecord(Record):
    """A record whose figures all have one source."""

    source = models.CharField(_("source"), max_length=MAX_SOURCE_LENGTH)
    source_en = models.CharField(_("source in English"), max_length=MAX_SOURCE_LENGTH, blank=True)
    status = models.CharField(_("status"), max_length=20, choices=STATUS_CHOICES, default="edited")

    class Meta:
        abstract = True

    def statuses(self) -> set[str]:
        return {self.status}

    def provenance(self) -> Provenance:
        return Provenance.model_validate({"source": self.source, "source_en": self.source_en, "status": self.status})

    def cite(self, value: float) -> Cited:
        return Cited(value=value, provenance=self.provenance(), record=self.reference())


def figures(content: dict[str, Any]) -> Any:
    """A record's content without its names and sources."""
    return _plain(content, _WORDING)


def _plain(data: Any, without: Container[str] = ()) -> Any:
    """Whole numbers as floats: databases differ in which of the two they hand back."""
    if isinstance(data, dict):
        return {name: _plain(value, without) for name, value in data.items() if name not in without}
    if isinstance(data, list):
        return [_plain(item, without) for item in data]
    return float(data) if isinstance(data, int) else data
