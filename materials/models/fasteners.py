"""Threads and washers."""

import math
from collections.abc import Hashable

from django.utils.translation import gettext_lazy as _

from config.lib.names import fold
from config.lib.numbers import write_number
from materials.inline import Cited
from materials.models.base import SourcedRecord, figure


class Fastener(SourcedRecord):
    diameter = figure(_("thread diameter, mm"), 1, 600)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"M{write_number(self.diameter)}"

    def identity(self) -> Hashable:
        return self.diameter

    def search_keys(self) -> tuple[str, ...]:
        return fold(str(self)), fold(write_number(self.diameter))

    def cite(self, value: float) -> Cited:
        return Cited(value=value, provenance=self.provenance(), record=self.reference())


class Thread(Fastener):
    table = "threads"

    pitch = figure(_("pitch, mm"), 0.1, 20)
    area = figure(_("root area, mm²"), 0.1, 300_000, optional=True)
    necked_area = figure(_("area of a necked stud, mm²"), 0.1, 300_000, optional=True)

    class Meta:
        verbose_name = _("thread")
        verbose_name_plural = _("threads")
        ordering = ["diameter"]


class Washer(Fastener):
    table = "washers"

    inner_diameter = figure(_("inner diameter, mm"))
    outer_diameter = figure(_("outer diameter, mm"), high=2000)
    thickness = figure(_("thickness, mm"))

    class Meta:
        verbose_name = _("washer")
        verbose_name_plural = _("washers")
        ordering = ["diameter"]

    def bearing_area(self) -> float:
        return math.pi / 4 * (self.outer_diameter**2 - self.inner_diameter**2)
