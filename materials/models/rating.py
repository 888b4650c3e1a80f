"""The pressure ratings of standard pipe flanges."""

from collections.abc import Hashable

from django.db import models
from django.utils.translation import gettext_lazy as _

from config.lib.names import fold
from config.lib.numbers import tidy, write_number
from materials.designation.base import ASME, EN, PIPE
from materials.inline import RatingLine
from materials.models.base import SourcedRecord, figure

STANDARDS = {ASME: "ASME B16.5", EN: "EN 1092-1", PIPE: _("GOST 33259")}


class Rating(SourcedRecord):
    """One group's line. Its values are in MPa for a class of ASME B16.5, and otherwise shares of PN."""

    table = "ratings"
    key_fields = ("standard", "group", "pressure_class")
    claimable = ("confirmed", "doubtful")

    standard = models.CharField(_("standard"), max_length=10, choices=list(STANDARDS.items()))
    group = models.CharField(_("group of steels"), max_length=20)
    pressure_class = figure(_("pressure class"), 25, 5000, optional=True, hint=_("Only for ASME B16.5."))
    # [[temperature, value], ...], temperatures ascending
    points = models.JSONField(_("rating by temperature"), default=list, editable=False)

    class Meta:
        verbose_name = _("pressure rating")
        verbose_name_plural = _("pressure ratings")
        ordering = ["standard", "pk"]

    def __str__(self) -> str:
        rated_class = f" Class {write_number(self.pressure_class)}" if self.pressure_class else ""
        return f"{self.get_standard_display()}, {self.group}{rated_class}"

    def identity(self) -> Hashable:
        return self.standard, fold(self.group), self.pressure_class

    def search_keys(self) -> tuple[str, ...]:
        return fold(str(self)), fold(self.group)

    def line(self, nominal_pressure: float | None) -> RatingLine:
        """Return the line in MPa. A class has no nominal pressure."""
        size = f"PN {nominal_pressure * 10:g}" if nominal_pressure else f"Class {self.pressure_class:g}"
        return RatingLine(
            designation=size if self.standard == PIPE else f"{size}, {self.group}",
            group=self.group,
            pressures={t: tidy(value * (nominal_pressure or 1.0)) for t, value in self.points},
            provenance=self.provenance(),
            record=self.reference(),
        )
