"""The values of a named steel or gasket, for a thickness and a design life."""

from collections.abc import Callable
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _

from config.lib.names import fold, split_thickness
from config.lib.numbers import write_number
from materials.continuation import continued_tables
from materials.inline import USUAL_LIFE_HOURS, GasketMaterial, Material, Role
from materials.lookup.names import Names
from materials.lookup.store import NotFoundError, cached
from materials.models import (
    Gasket,
    Steel,
)
from materials.properties import LONG_LIFE_TABLE, long_life_allowables

LONG_LIFE_HOURS = 200_000
STRENGTHS = ("yield_strength", "tensile_strength")


class Materials(Names):
    """Gives steels and gaskets in their inline form."""

    @cached
    def steel(
        self, name: str, role: Role, *, thickness: float | None = None, design_life_hours: float = USUAL_LIFE_HOURS
    ) -> Material:
        """Return a steel in the band of a part's thickness or a stud's diameter, or else in its thickest band."""
        bands = sorted(self._find(name, role), key=Steel.limits)
        fitting = [band for band in bands if thickness is None or band.limits()[0] < thickness <= band.limits()[1]]
        # A stud outside its range is a warning, which the method gives from the material's limits.
        if not fitting and role != "stud":
            raise NotFoundError(
                _("%(name)s has no figures for a thickness of %(size)s mm, only: %(bands)s.")
                % {"name": bands[0].name, "size": write_number(thickness), "bands": "; ".join(b.band() for b in bands)}
            )
        if design_life_hours > LONG_LIFE_HOURS and role == "vessel":
            raise NotFoundError(_("Allowable stresses are tabulated for a design life of at most 200,000 hours."))
        return self._material((fitting or bands)[-1], design_life_hours > USUAL_LIFE_HOURS)

    @cached
    def gasket(self, name: str, thickness: float) -> GasketMaterial:
        gasket: Gasket = self._find(name, "gasket")[0]
        if (named := self.named_thickness(name)) not in (None, thickness):
            message = _("The gasket's name gives a thickness of %(named)s mm, but %(size)s mm is entered.")
            raise NotFoundError(message % {"named": write_number(named), "size": write_number(thickness)})
        if gasket.allowable_pressure_thickest and thickness > gasket.thickness_up_to:
            raise NotFoundError(
                _("The allowable pressure of “%(name)s” is given only up to a thickness of %(size)s mm.")
                % {"name": gasket.title(), "size": write_number(gasket.thickness_up_to)}
            )
        return gasket.material(thickness)

    def named_thickness(self, name: str) -> float | None:
        """Return the thickness in a gasket's name, such as the 2 of «Паронит ПОН-Б 2 ГОСТ 481-80»."""
        return None if self._whole_matches(name, "gasket") else split_thickness(name)[1]

    def namesake(
        self, name: str, role: Role, *, thickness: float | None = None, design_life_hours: float = USUAL_LIFE_HOURS
    ) -> Material | None:
        """Return the steel of this name in the band nearest to the thickness, or None unless there is just one."""
        steel = self._steel_record(name, role, thickness)
        return self._material(steel, design_life_hours > USUAL_LIFE_HOURS) if steel else None

    @cached
    def _steel_record(self, name: str, role: Role, thickness: float | None) -> Steel | None:
        if len(matches := self._matches(name, role)) != 1:
            return None
        bands: list[Steel] = sorted(self._named(role)[matches[0]], key=Steel.limits)
        return next((band for band in bands if thickness and thickness <= band.limits()[1]), bands[-1])

    @cached
    def gasket_namesake(self, name: str, thickness: float) -> GasketMaterial | None:
        """Return the gasket of this name at the nearest thickness that it has, or None unless there is just one."""
        if len(matches := self._matches(name, "gasket")) != 1:
            return None
        gasket: Gasket = self._named("gasket")[matches[0]][0]
        return gasket.material(min(thickness, gasket.thickness_up_to or thickness))

    @cached
    def _material(self, steel: Steel, long_life: bool) -> Material:
        tables = steel.tables | continued_tables(steel)
        for_long_life = tables.pop(LONG_LIFE_TABLE, None)
        if long_life and "allowable_stress" in tables:
            table = long_life_allowables(tables.pop("allowable_stress"), for_long_life)
            if table["points"]:
                tables["allowable_stress"] = _annotated(table, lambda: _("200,000 hours"))
        if steel.band():
            tables = {name: _annotated(table, steel.band) for name, table in tables.items()}
        if steel.role == "bolt" and tables.keys().isdisjoint(STRENGTHS) and (lent := self._stud_strengths(steel)):
            return steel.material(tables | lent, strengths_borrowed=True)
        return steel.material(tables)

    def _stud_strengths(self, bolt: Steel) -> dict[str, Any]:
        """Return the strengths of the weakest stud record of a grade: table Г.1 has only allowable stresses."""
        studs = [
            stud
            for stud in self.records(Steel)
            if stud.role == "stud" and fold(stud.grade()) == fold(bolt.grade()) and stud.tables.keys() >= set(STRENGTHS)
        ]
        if not studs:
            return {}
        weakest = min(studs, key=lambda stud: [stud.tables[name]["points"][0][1] for name in STRENGTHS])
        return {name: _annotated(weakest.tables[name], lambda: weakest.name) for name in STRENGTHS}


def _annotated(table: dict[str, Any], note: Callable[[], str]) -> dict[str, Any]:
    """Return the table with a note added to its source in both languages."""
    sources = {}
    for field, language in (("source", "ru"), ("source_en", "en")):
        with translation.override(language):
            sources[field] = f"{table[field] or table['source']}, {note()}"
    return {**table, **sources}
