"""The editors' side of the reference data."""

from typing import Any

from django.contrib import admin
from django.urls import URLPattern
from django.utils.translation import gettext_lazy as _

from materials.admin.base import RecordAdmin, figure_column
from materials.admin.forms import MASS_FIELDS, FlangeForm, RatingForm, SteelForm
from materials.gasket_sheet import pages as sheet_pages
from materials.models import (
    AsmeFlange,
    AsmeGasket,
    AsmeRing,
    EnFlange,
    Flange,
    Gasket,
    InchStud,
    Lubricant,
    PipeFlange,
    Rating,
    Steel,
    Thread,
    Washer,
)

_SOURCE = (_("Source"), {"fields": ["source", "source_en", "doubtful"]})


def _fieldsets(*fields: Any) -> list[Any]:
    return [(None, {"fields": fields}), _SOURCE]


def _columns(model: Any, *figures: str) -> tuple[Any, ...]:
    return "__str__", *(figure_column(model, name) for name in figures), "state"


@admin.register(Steel)
class SteelAdmin(RecordAdmin):
    form = SteelForm
    list_display = ("name", "role", "band", "state")
    list_filter = (*RecordAdmin.list_filter, "role", "steel_class")
    fields = [
        ("name", "name_en"),
        "aliases",
        ("role", "steel_class"),
        ("size_over", "size_up_to"),
        "min_temperature",
        ("asme_group", "borrowed_group"),
        ("en_group", "gost_group"),
    ]

    @admin.display(description=_("thickness or diameter"))
    def band(self, steel: Steel) -> str:
        return steel.band()


@admin.register(Gasket)
class GasketAdmin(RecordAdmin):
    change_form_template = "admin/materials/gasket_form.html"
    change_list_template = "admin/materials/gasket_list.html"
    list_display = ("name", "form_title", figure_column(Gasket, "m"), figure_column(Gasket, "seating_stress"), "state")
    list_filter = (*RecordAdmin.list_filter, "form")
    fieldsets = _fieldsets(
        ("name", "name_en"),
        "aliases",
        "form",
        ("m", "seating_stress"),
        ("allowable_pressure", "allowable_pressure_thickest"),
        ("thickness_from", "thickness_up_to"),
        "compression_factor",
        ("modulus", "shape_dependent_modulus"),
        ("min_temperature", "max_temperature"),
        ("max_pressure_smooth", "max_pressure_confined"),
        ("target_stress", "greatest_stress"),
        ("elastomer", "en_1591_only"),
    )

    def get_urls(self) -> list[URLPattern]:
        return sheet_pages.routes(self) + super().get_urls()

    @admin.display(description=_("kind of gasket"), ordering="form")
    def form_title(self, gasket: Gasket) -> str:
        return gasket.get_form_display()


@admin.register(Flange)
class FlangeAdmin(RecordAdmin):
    form = FlangeForm
    list_display = _columns(Flange, "D1", "D2", "b", "bolt_count")
    list_filter = (*RecordAdmin.list_filter, "standard")
    fieldsets = [
        *_fieldsets(
            ("standard", "diameter", "nominal_pressure"),
            ("D", "D1", "D2"),
            ("D3", "D4", "D5"),
            ("a", "a1", "b"),
            ("D6", "D7", "H"),
            ("hole_diameter", "bolt_diameter", "bolt_count"),
            "S",
        ),
        (_("Masses"), {"fields": [MASS_FIELDS[start : start + 3] for start in range(0, len(MASS_FIELDS), 3)]}),
    ]


@admin.register(PipeFlange)
class PipeFlangeAdmin(RecordAdmin):
    list_display = _columns(PipeFlange, "D", "D1", "b", "bolt_count")
    list_filter = (*RecordAdmin.list_filter, "type")
    fieldsets = _fieldsets(
        ("type", "diameter", "pn"),
        ("D", "D1", "bore"),
        ("b", "H", "H1"),
        ("hub_diameter", "neck_diameter", "mass"),
        ("hole_diameter", "bolt_diameter", "bolt_count"),
        ("D2", "face_height"),
        ("D3", "D4"),
        ("D5", "D6"),
        ("D8", "D9"),
        ("b2", "h3"),
    )


@admin.register(AsmeFlange)
class AsmeFlangeAdmin(RecordAdmin):
    list_display = _columns(AsmeFlange, "outer_diameter", "circle_diameter", "thickness", "bolt_count")
    fieldsets = _fieldsets(
        ("nps", "pressure_class", "diameter"),
        ("outer_diameter", "circle_diameter", "thickness"),
        ("length", "hub_diameter", "pipe_diameter"),
        ("face_diameter", "face_height"),
        ("hole_diameter", "stud_size", "bolt_count"),
    )


@admin.register(AsmeGasket)
class AsmeGasketAdmin(RecordAdmin):
    list_display = _columns(AsmeGasket, "inner_diameter", "outer_diameter")
    fieldsets = _fieldsets(("nps", "pressure_class", "diameter"), ("inner_diameter", "outer_diameter", "centring_ring"))


@admin.register(AsmeRing)
class AsmeRingAdmin(RecordAdmin):
    list_display = _columns(AsmeRing, "pitch_diameter", "width")
    fieldsets = _fieldsets(
        ("nps", "pressure_class", "diameter"),
        ("number", "pitch_diameter", "width"),
        ("oval_height", "octagonal_height"),
    )


@admin.register(EnFlange)
class EnFlangeAdmin(RecordAdmin):
    list_display = _columns(EnFlange, "D", "K", "C2", "bolt_count")
    fieldsets = _fieldsets(
        ("diameter", "pn"),
        ("D", "K", "C2"),
        ("H2", "N1", "A"),
        ("d1", "face_height"),
        ("hole_diameter", "bolt_diameter", "bolt_count"),
    )


@admin.register(Rating)
class RatingAdmin(RecordAdmin):
    form = RatingForm
    list_display = _columns(Rating)
    list_filter = (*RecordAdmin.list_filter, "standard")
    fieldsets = _fieldsets(("standard", "group", "pressure_class"), "line", "confirmed")


@admin.register(Lubricant)
class LubricantAdmin(RecordAdmin):
    list_display = _columns(Lubricant, "nut_factor")
    fieldsets = _fieldsets(("name", "name_en"), "aliases", "nut_factor")


@admin.register(InchStud)
class InchStudAdmin(RecordAdmin):
    list_display = _columns(InchStud, "threads_per_inch")
    fieldsets = _fieldsets("size", "threads_per_inch")


@admin.register(Thread)
class ThreadAdmin(RecordAdmin):
    list_display = _columns(Thread, "pitch", "area", "necked_area")
    fieldsets = _fieldsets("diameter", "pitch", "area", "necked_area")


@admin.register(Washer)
class WasherAdmin(RecordAdmin):
    list_display = _columns(Washer, "outer_diameter", "thickness")
    fieldsets = _fieldsets("diameter", "inner_diameter", "outer_diameter", "thickness")
