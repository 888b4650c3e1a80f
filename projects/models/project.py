from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.kinds import get_kind
from projects.text import searchable, validate_printable


class Role(models.TextChoices):
    """From the least to the most rights."""

    VIEWER = "viewer", pgettext_lazy("project role", "Viewer")
    EDITOR = "editor", pgettext_lazy("project role", "Editor")
    OWNER = "owner", pgettext_lazy("project role", "Owner")

    def covers(self, needed: "Role") -> bool:
        return Role.values.index(self) >= Role.values.index(needed)


def _optional_text(label: Any, length: int, hint: Any = "") -> "models.CharField[str, str]":
    return models.CharField(label, max_length=length, blank=True, help_text=hint, validators=[validate_printable])


class ProjectManager(models.Manager["Project"]):
    def get_queryset(self) -> models.QuerySet["Project"]:
        return super().get_queryset().filter(staging=False)


class Project(models.Model):
    # Optional texts for the title page and the task of its reports.
    TITLE_PAGE = ("vessel", "medium", "city", "letter", "standards_checker")
    TEXTS = ("name", "number", "customer", *TITLE_PAGE)

    number = _optional_text(_("project number"), 50)
    name = models.CharField(_("project name"), max_length=200, validators=[validate_printable])
    customer = _optional_text(_("customer"), 200)
    vessel = _optional_text(_("vessel or pipeline"), 200)
    medium = _optional_text(_("working medium"), 200)
    city = _optional_text(_("city on the title page"), 100)
    letter = _optional_text(_("stage letter"), 4, _("For the title block, by GOST 2.103: for example, П, Т, О or И."))
    standards_checker = _optional_text(_("standards checker"), 60, _("The surname for the title block."))
    allow_several_roles = models.BooleanField(
        _("one person may sign in several roles"),
        default=False,
        help_text=_("Otherwise the developer, the checker and the approver must be three people."),
    )
    archived = models.BooleanField(_("in the archive"), default=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    updated_at = models.DateTimeField(default=timezone.now, editable=False)
    search_text = models.TextField(editable=False)
    # A long save is being written into it, and nobody sees it yet: see `projects.services.staging`.
    staging = models.BooleanField(default=False, editable=False)

    objects = ProjectManager()
    with_staging = models.Manager["Project"]()

    class Meta:
        verbose_name = _("project")
        verbose_name_plural = _("projects")

    def __str__(self) -> str:
        return f"{self.number} · {self.name}" if self.number else self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.search_text = searchable(self.number, self.name, self.customer)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("projects:detail", args=[self.pk])


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="memberships", verbose_name=_("user")
    )
    role = models.CharField(_("role in the project"), max_length=10, choices=Role)

    class Meta:
        verbose_name = _("project member")
        verbose_name_plural = _("project members")
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_in_a_project")]

    def __str__(self) -> str:
        return f"{self.user}: {self.get_role_display()}"


class Calculation(models.Model):
    """A chain of revisions. `version` is the number of the latest, and `title` is its title."""

    # Optional texts for its reports. They belong to no revision.
    DETAILS = ("document_number", "vessel", "medium")

    project = models.ForeignKey(Project, models.PROTECT, related_name="calculations", db_index=False)
    # Counts from 1 within the project.
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=50)
    title = models.CharField(max_length=300, blank=True)
    document_number = _optional_text(_("document number"), 60)
    # Where these are empty, the project's apply.
    vessel = _optional_text(_("vessel or pipeline"), 200)
    medium = _optional_text(_("working medium"), 200)
    version = models.PositiveIntegerField()
    # Empty only inside the transaction that creates the calculation.
    latest = models.OneToOneField("Revision", models.PROTECT, null=True, related_name="latest_of")
    archived = models.BooleanField(default=False)
    updated_at = models.DateTimeField(default=timezone.now)
    search_text = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="calculation_number_in_project")]
        indexes = [models.Index(fields=["project", "archived", "-updated_at", "-number"], name="calculations_by_date")]

    def __str__(self) -> str:
        return self.title or self.kind_title

    def get_absolute_url(self) -> str:
        return reverse("projects:calculation", args=[self.pk])

    @property
    def kind_title(self) -> str:
        return str(get_kind(self.kind).title)

    @property
    def has_card(self) -> bool:
        return bool(get_kind(self.kind).card)

    @property
    def code_title(self) -> str:
        """The code that the latest revision follows, or "" if this kind of calculation has only one."""
        kind = get_kind(self.kind)
        return str(kind.method(self.latest.editions[0]).title) if self.latest and len(kind.methods) > 1 else ""

    @property
    def designation(self) -> str:
        """The document number, or one made from the project's. РР is the code of a calculation in GOST 2.102."""
        return self.document_number or f"{self.project.number or self.project_id}.{self.number:03} РР"

    @property
    def stated_vessel(self) -> str:
        return self.vessel or self.project.vessel

    @property
    def stated_medium(self) -> str:
        return self.medium or self.project.medium

    def index_for_search(self) -> None:
        self.search_text = searchable(self.title, self.document_number, f"{self.number:03}")
