"""Steels, gaskets and lubricants: the records that a case names."""

import math
from collections import Counter
from collections.abc import Hashable
from typing import Any

from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from config.lib.names import astm_keys, bare_name, fold, latinised, transliterate
from config.lib.numbers import write_number
from materials import inline
from materials.inline import COLDEST, HOTTEST, GasketMaterial, Material
from materials.limits import Limits, gasket_limits, pressure_limits, rating_groups, steel_limits
from materials.models.base import Record, SourcedRecord, figure

ROLES = {
    "vessel": _("flanges and vessel parts"),
    "bolt": _("bolts and studs of flanges"),
    "stud": _("studs of seals and valves"),
    "seal_ring": _("seal rings"),
    "seal_body": _("covers and bodies of seals"),
}
STEEL_CLASSES = {
    "carbon": _("carbon steel"),
    "low_alloy": _("low-alloy steel"),
    "cr_mo_v": _("Cr-Mo-V steel"),
    "high_chromium": _("high-chromium steel"),
    "austenitic": _("austenitic steel"),
    "iron_nickel": _("iron-nickel alloy"),
    "non_ferrous": _("non-ferrous metal"),
}
GASKET_FORMS = {"soft": _("flat, non-metallic"), "metal": _("flat, with metal"), "ring": _("oval or octagonal ring")}
_LIMIT_HINT = _("Leave it empty for no limit. The program's own limits come from common practice, not from a standard.")


def _limit(title: Any) -> Any:
    return figure(title, COLDEST, HOTTEST, optional=True, hint=_LIMIT_HINT)


def _pressure_limit(title: Any) -> Any:
    return figure(title, 0.01, 2000, optional=True, hint=_LIMIT_HINT)


def _assembly_stress(title: Any) -> Any:
    return figure(title, 0.1, 2000, optional=True, hint=_("For the window of tightening. Empty: the program's own."))


def _group(title: Any, hint: Any) -> Any:
    return models.CharField(title, max_length=20, blank=True, help_text=hint)


class NamedRecord(Record):
    name = models.CharField(_("name"), max_length=100)
    name_en = models.CharField(_("name in English"), max_length=100, blank=True)
    aliases = models.CharField(_("other names"), max_length=300, blank=True, help_text=_("Separated by semicolons."))

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.title()

    def identity(self) -> Hashable:
        return fold(self.name)

    def handles(self) -> set[Hashable]:
        return set(self.spellings())

    def title(self) -> str:
        return self.name if get_language() == "ru" else self.name_en or self.name

    def english_name(self) -> str:
        """Return the name for an English report, which gives a Russian grade in both alphabets."""
        if self.name_en:
            return self.name_en
        latin = latinised(self.name)
        return "" if latin == self.name else f"{latin} ({self.name})"

    def spellings(self) -> tuple[str, ...]:
        """Folded names that mean this record."""
        return tuple(filter(None, map(fold, self._names())))

    def _names(self) -> list[str]:
        return [name for name in (self.name, self.name_en, *self.aliases.split(";")) if fold(name)]

    def search_keys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.spellings(), fold(transliterate(self.name)))))


class Steel(NamedRecord):
    """One grade in one role and one band of sizes: standards differ on the same grade, so roles are never merged."""

    table = "steels"
    key_fields = ("name", "role", "size_over", "size_up_to")
    later_fields = ("asme_group", "borrowed_group", "en_group", "gost_group")

    role = models.CharField(_("fit for"), max_length=20, choices=list(ROLES.items()))
    steel_class = models.CharField(_("class"), max_length=20, choices=list(STEEL_CLASSES.items()), blank=True)
    size_over = figure(_("size over, mm"), optional=True)
    size_up_to = figure(_("size up to, mm"), optional=True)
    min_temperature = _limit(_("lowest temperature, °C"))
    asme_group = _group(_("rating group of ASME B16.5"), _("Such as 1.1. Empty: no rating."))
    borrowed_group = models.BooleanField(
        _("the ASME group is borrowed"),
        default=False,
        help_text=_("ASME B16.5 does not list this steel, so a result that rests on the rating gets a reservation."),
    )
    en_group = _group(_("rating group of EN 1092-1"), _("Such as 3E0. Empty: no rating."))
    gost_group = _group(_("rating group of GOST flanges"), _("Empty: by the steel's class."))
    # property -> {"source", "source_en", "points": [[temperature, value, status], ...]}, temperatures ascending.
    # A table may also have "credits": [[temperature, source, source_en], ...], for points of another source.
    tables = models.JSONField(_("properties"), default=dict, editable=False)

    class Meta:
        verbose_name = _("steel")
        verbose_name_plural = _("steels")
        ordering = ["name", "role", "pk"]

    def __str__(self) -> str:
        return f"{self.title()} ({', '.join(filter(None, (self.get_role_display(), self.band())))})"

    def identity(self) -> Hashable:
        return self.role, fold(self.name), self.size_over, self.size_up_to

    def clashes_with(self, other: "Steel") -> bool:
        (low, high), (other_low, other_high) = self.limits(), other.limits()
        return low < other_high and other_low < high and super().clashes_with(other)

    def handles(self) -> set[Hashable]:
        # «Сталь 20» and «20 ГОСТ 1050» are the grade 20, and may not stand beside it.
        return {(self.role, spelling) for spelling in (*self.spellings(), *map(bare_name, self._names()))}

    def first_limits(self) -> Limits:
        return steel_limits(self.key, self.content()) | rating_groups(self.key)

    def grade(self) -> str:
        """The name without its strength class."""
        return self.name.partition(" КП")[0]

    def search_keys(self) -> tuple[str, ...]:
        short = (key for name in self._names() for key in astm_keys(name))
        return tuple(dict.fromkeys((*super().search_keys(), bare_name(self.name), fold(self.grade()), *short)))

    def limits(self) -> tuple[float, float]:
        return self.size_over or -math.inf, self.size_up_to or math.inf

    def band(self) -> str:
        """The thicknesses, or a stud's diameters, that the figures hold for."""
        sizes = {"low": write_number(self.size_over), "high": write_number(self.size_up_to)}
        if self.size_over and self.size_up_to:
            return _("over %(low)s up to %(high)s mm") % sizes
        if self.size_over:
            return _("over %(low)s mm") % sizes
        return _("up to %(high)s mm") % sizes if self.size_up_to else ""

    def statuses(self) -> set[str]:
        return {point[2] for table in self.tables.values() for point in table["points"]}

    def material(self, tables: dict[str, Any], **more: Any) -> Material:
        """Return the inline steel with these tables, which are this record's or derived from them."""
        data: dict[str, Any] = {"provenance": {}, "min_temperature": self.min_temperature, **more}
        if name_en := self.english_name():
            data["name_en"] = name_en
        for name, table in tables.items():
            usual = Counter(point[2] for point in table["points"] if point[2] != "continued").most_common(1)[0][0]
            data[name] = {temperature: value for temperature, value, _status in table["points"]}
            data["provenance"][name] = {
                "source": table["source"],
                "source_en": table["source_en"],
                "status": usual,
                "points": {temperature: status for temperature, _value, status in table["points"] if status != usual},
            }
            if credits := table.get("credits"):
                data["provenance"][name]["credits"] = {t: {"source": ru, "source_en": en} for t, ru, en in credits}
        if self.role == "stud":
            data.update(diameter_over=self.size_over, diameter_up_to=self.size_up_to)
        elif self.role == "vessel":
            data.update(thickness_up_to=self.size_up_to)
        return Material(name=self.name, steel_class=self.steel_class or None, record=self.reference(), **data)


class Gasket(NamedRecord, SourcedRecord):
    table = "gaskets"
    key_fields = ("name",)
    later_fields = (
        *("max_pressure_smooth", "max_pressure_confined", "elastomer", "target_stress", "greatest_stress"),
        *("annex_g", "en_13555", "expansion", "en_1591_only"),
    )

    form = models.CharField(_("kind of gasket"), max_length=10, choices=list(GASKET_FORMS.items()))
    m = figure(_("gasket factor m"), 0, 20)
    seating_stress = figure(_("seating stress, MPa"), 0, 1000)
    allowable_pressure = figure(_("allowable pressure, MPa"), 0.1, 2000, optional=True)
    allowable_pressure_thickest = figure(
        _("allowable pressure at the greatest thickness, MPa"), 0.1, 2000, optional=True
    )
    compression_factor = figure(_("compression factor"), 0.001, 1, optional=True)
    modulus = figure(_("compression modulus, MPa"), 0.5, 500_000, optional=True)
    shape_dependent_modulus = models.BooleanField(_("modulus times (1 + b/2h)"), default=False)
    thickness_from = figure(_("least thickness, mm"), optional=True)
    thickness_up_to = figure(_("greatest thickness, mm"), optional=True)
    min_temperature = _limit(_("lowest temperature, °C"))
    max_temperature = _limit(_("highest temperature, °C"))
    max_pressure_smooth = _pressure_limit(_("greatest pressure on a smooth face, MPa"))
    max_pressure_confined = _pressure_limit(_("greatest pressure in a recess or groove, MPa"))
    elastomer = models.BooleanField(_("rubber or vegetable fibre"), default=False)
    target_stress = _assembly_stress(_("target stress at assembly, MPa"))
    greatest_stress = _assembly_stress(_("greatest stress at assembly, MPa"))
    # As the inline gasket has them, in JSON.
    annex_g = models.JSONField(_("figures of EN 13445-3 annex G"), null=True, blank=True)
    en_13555 = models.JSONField(_("curves by EN 13555"), null=True, blank=True)
    expansion = models.JSONField(_("coefficient of linear expansion"), null=True, blank=True)
    en_1591_only = models.BooleanField(_("only for EN 1591-1"), default=False)

    class Meta:
        verbose_name = _("gasket")
        verbose_name_plural = _("gaskets")
        ordering = ["pk"]

    def search_keys(self) -> tuple[str, ...]:
        # A spiral-wound gasket is often named by its kind alone, which fits several records.
        kinds = [fold(name.partition(",")[0]) for name in self._names()] if "spiral" in self.key else []
        return tuple(dict.fromkeys((*super().search_keys(), *kinds, *(("SWG", fold("SPW")) if kinds else ()))))

    @property
    def is_from_asme(self) -> bool:
        """Whether it is a row of table 2-5.1 of ASME VIII-1."""
        return self.key.startswith("asme-")

    def first_limits(self) -> Limits:
        content = self.content()
        # Borrowed figures came with the field, so they count only once they are edited.
        lent = self.annex_g and self.annex_g.get("match") and self.annex_g["provenance"]["status"] != "edited"
        borrowed = {"annex_g": self.annex_g} if lent else {}
        return gasket_limits(self.key, content) | pressure_limits(self.key, content) | borrowed

    def material(self, thickness: float) -> GasketMaterial:
        data = {name: value for name, value in self.content().items() if name in GasketMaterial.model_fields}
        data = {name: value for name, value in data.items() if value or name not in ("name_en", *self.later_fields)}
        if self.allowable_pressure_thickest and thickness > self.thickness_from:
            share = (thickness - self.thickness_from) / (self.thickness_up_to - self.thickness_from)
            data["allowable_pressure"] += share * (self.allowable_pressure_thickest - self.allowable_pressure)
        return GasketMaterial(**data, provenance=self.provenance(), record=self.reference())


class Lubricant(NamedRecord, SourcedRecord):
    table = "lubricants"
    key_fields = ("name",)

    nut_factor = figure(_("nut factor K"), 0.05, 0.6, hint=_("The torque of one bolt is K·d·F."))

    class Meta:
        verbose_name = _("lubricant")
        verbose_name_plural = _("lubricants")
        ordering = ["-nut_factor", "pk"]

    def frozen(self) -> inline.Lubricant:
        names = {"name": self.name, "name_en": self.name_en}
        return inline.Lubricant(
            **names, nut_factor=self.nut_factor, provenance=self.provenance(), record=self.reference()
        )
