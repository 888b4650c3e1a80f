"""Threads, inch studs and washers."""

import math

from django.utils.translation import gettext_lazy as _

from config.lib.names import fold
from config.lib.numbers import tidy, write_number
from materials.designation.asme import write_inches
from materials.models.base import SourcedRecord, figure

INCH = 25.4


class Fastener(SourcedRecord):
    key_fields = ("diameter",)

    diameter = figure(_("thread diameter, mm"), 1, 600)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"M{write_number(self.diameter)}"

    def search_keys(self) -> tuple[str, ...]:
        return fold(str(self)), fold(write_number(self.diameter))


class Thread(Fastener):
    table = "threads"

    pitch = figure(_("pitch, mm"), 0.1, 20)
    area = figure(_("root area, mm²"), 0.1, 300_000, optional=True)
    necked_area = figure(_("area of a necked stud, mm²"), 0.1, 300_000, optional=True)

    class Meta:
        verbose_name = _("thread")
        verbose_name_plural = _("threads")
        ordering = ["diameter"]


class InchStud(SourcedRecord):
    table = "inch_studs"
    key_fields = ("size",)

    size = figure(_("stud diameter, inches"), 0.25, 8)
    threads_per_inch = figure(_("threads per inch"), 2, 80)

    class Meta:
        verbose_name = _("inch stud")
        verbose_name_plural = _("inch studs")
        ordering = ["size"]

    def __str__(self) -> str:
        return f'{write_inches(self.size)}"'

    @property
    def diameter(self) -> float:
        return tidy(self.size * INCH)

    @property
    def area(self) -> float:
        """At the root of the thread, in mm²."""
        return math.pi / 4 * (INCH * (self.size - 1.3 / self.threads_per_inch)) ** 2

    def search_keys(self) -> tuple[str, ...]:
        return fold(str(self)), fold(write_number(self.diameter))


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
