"""Selection from the flange catalogues."""

import json
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from calculations import workers
from calculations.engine import quantity
from calculations.engine.refusal import RefusalError
from calculations.engine.text import Text
from calculations.flange.case import FACES, FLANGE_TYPES, TIGHTENINGS
from calculations.flange.design.selection import ANY_FACE, KIND, Candidate, Wanted, select, wanted_for
from calculations.forms.display import DisplayedField, DisplayUnitsForm
from calculations.forms.numbers import NumberField
from calculations.kinds import get_kind, starting_standard
from calculations.services import Outcome
from materials import lookup
from materials.designation.base import EN
from materials.models import Gasket

# Where a fault of the assembled case is shown in the form, if not at the last word of its path.
FIELDS = {
    "regimes.1.pressure": "test_pressure",
    "flanges.0.material": "steel",
    "flanges.1.material": "steel",
    "cover.material": "steel",
    "gasket.material": "gasket",
    "bolts.material": "bolt_steel",
}
CATALOGUES = {
    "28759.3": _("GOST 28759.3, vessels, weld-neck"),
    "28759.2": _("GOST 28759.2, vessels, flat"),
    "33259": _("GOST 33259, pipes"),
    "B16.5": _("ASME B16.5, pipes"),
    EN: _("EN 1092-1, pipes"),
}
HINTS = {
    "diameter": _("The nominal diameter of the vessel or pipe, in mm."),
    "pressure": _("Gauge pressure. External pressure is negative."),
    "temperature": _("The design temperature of the wall."),
    "steel": _("A grade of the reference tables, such as 09Г2С or SA-105."),
    "with_cover": _("Its thickness is derived and checked."),
    "axial_force": _("Tension is positive. Leave out the force of the pressure."),
    "bending_moment": _("From the pipe or the equipment. Empty: none."),
    "corrosion_allowance": _("On the bore of both flanges. Empty: none."),
    "test_pressure": _("Empty: the one that the code proposes, if it does."),
    "standard": _("The code for flanges that are calculated, not rated."),
    "catalogue": _("The standard that gives the flanges' sizes."),
    "pipe": _("Outer diameter × wall, or a schedule. Flat pipe flanges and those of ASME and EN need it."),
    "flange_type": _("Weld-neck flanges suit higher pressures and temperatures."),
    "face": _("Of the first flange. The second gets the mating one."),
    "gasket": _("With a chosen gasket, every stud steel that passes is listed."),
    "bolt_steel": _("Empty: the plainest that passes."),
    "tightening": _("Better control raises the studs' allowable stress."),
    "insulated": _("Bare bolts stay cooler than their flanges."),
    "with_test": _("At 20 °C, without external loads."),
    "common_preload": _("Keeps only joints that need no new tightening after the test."),
}
# The first flange is shown with so many combinations, and the others with one until all of theirs are asked for.
SHOWN_OF_THE_FIRST = 4
# As a share of the first flange's mass.
MUCH_LIGHTER = 0.7


class SelectionForm(DisplayUnitsForm):
    diameter = NumberField(unit=quantity.MM, label=_("Diameter, DN"))
    pressure = NumberField(unit=quantity.MPA, label=_("Design pressure, MPa"))
    temperature = NumberField(unit=quantity.CELSIUS, label=_("Temperature, °C"))
    steel = forms.CharField(label=_("Steel of the flanges"), max_length=100)
    with_cover = forms.BooleanField(label=_("With a flat cover (a manhole or a blind)"), required=False)
    axial_force = DisplayedField(unit=quantity.NEWTON, label=_("Axial force, kN"), required=False)
    bending_moment = DisplayedField(unit=quantity.NEWTON_MM, label=_("Bending moment, kN·m"), required=False)
    corrosion_allowance = NumberField(unit=quantity.MM, label=_("Corrosion allowance, mm"), required=False)
    test_pressure = NumberField(unit=quantity.MPA, label=_("Test pressure, MPa"), required=False)
    standard = forms.ChoiceField(label=_("Calculated by"), required=False)
    catalogue = forms.ChoiceField(label=_("Catalogue"), required=False)
    pipe = forms.CharField(label=_("Pipe, mm"), max_length=100, required=False)
    flange_type = forms.ChoiceField(label=_("Type of flange"), required=False)
    face = forms.ChoiceField(label=_("Sealing face"), required=False)
    gasket = forms.ChoiceField(label=_("Gasket"), required=False)
    bolt_steel = forms.ChoiceField(label=_("Steel of the studs"), required=False)
    tightening = forms.ChoiceField(label=_("Tightening"), required=False)
    insulated = forms.BooleanField(label=_("The joint is insulated"), required=False, initial=True)
    with_test = forms.BooleanField(label=_("Check a hydraulic test too"), required=False, initial=True)
    common_preload = forms.BooleanField(label=_("Tighten once for the test and for service"), required=False)

    def __init__(self, data: Any, library: lookup.Library) -> None:
        super().__init__(data, label_suffix="")
        unset = ("", _("any"))
        faces = ((name, FACES[name]) for name in ("male_female", "tongue_groove", "smooth"))
        choices: dict[str, list[Any]] = {
            "standard": [(method.key, method.title) for method in get_kind(KIND).methods],
            "catalogue": [unset, *CATALOGUES.items()],
            "flange_type": [unset, *((name, FLANGE_TYPES[name]) for name in ("weld_neck", "flat"))],
            "face": [(ANY_FACE, _("the catalogue's usual one")), *faces],
            "gasket": [unset, *gasket_titles(library).items()],
            "bolt_steel": [unset, *((name, name) for name in library.names("bolt"))],
            "tightening": list(TIGHTENINGS.items()),
        }
        for name, field in self.fields.items():
            field.help_text = HINTS[name]
            if isinstance(field, forms.ChoiceField):
                field.choices = choices[name]
        self.fields["standard"].initial = starting_standard(KIND, library)
        for name in ("diameter", "steel"):
            self.fields[name].widget.attrs["list"] = f"known-{name}"
        self.fields["test_pressure"].widget.attrs["placeholder"] = _("proposed")
        self.fields["pipe"].widget.attrs["placeholder"] = _("such as 108×4")

    def clean_test_pressure(self) -> float | None:
        pressure: float | None = self.cleaned_data["test_pressure"]
        if pressure is not None and pressure <= 0:
            raise forms.ValidationError(str(Text("Must be greater than {limit}.", limit=0)))
        return pressure

    def wanted(self) -> Wanted:
        return Wanted(**{name: value for name, value in self.cleaned_data.items() if value not in (None, "")})

    def show_refusal(self, error: RefusalError) -> None:
        for notice in error.errors:
            name = FIELDS.get(notice.field, notice.field.rpartition(".")[2])
            if str(notice.message) not in self.errors.get(name, ()):
                self.add_error(name if name in self.fields else None, str(notice.message))


def gasket_titles(library: lookup.Library) -> dict[str, str]:
    """Return each gasket's title in the active language, by name. Selection has no sizes of rings."""
    return {gasket.name: gasket.title() for gasket in library.records(Gasket) if gasket.form != "ring"}


def selection_url(outcome: Outcome, library: lookup.Library) -> str:
    """Return the address of the selection for a case's duty, or "" if the case has no flanges."""
    if (wanted := wanted_for(outcome, library)) is None:
        return ""
    values = {name: getattr(wanted, name) for name in SelectionForm.base_fields}
    # The form reads a missing number as 0 only where it is optional.
    given = {name: value for name, value in values.items() if value or SelectionForm.base_fields[name].required}
    query = {name: f"{value:.10g}" if isinstance(value, float) else value for name, value in given.items()}
    return f"{reverse('calculations:selection')}?{urlencode(query)}"


@require_safe
def selection(request: HttpRequest) -> HttpResponse:
    library = lookup.current()
    form = SelectionForm(request.GET or None, library)
    context: dict[str, Any] = {
        "form": form,
        "diameters": [int(diameter) for diameter in library.diameters()],
        "steels": library.names("vessel"),
    }
    if form.is_valid():
        wanted = replace(form.wanted(), flange=request.GET.get("flange", ""), simulate=True)
        try:
            context |= _answer(wanted, workers.run(_candidates, wanted), gasket_titles(library))
        except RefusalError as error:
            form.show_refusal(error)
    return render(request, "calculations/design/selection.html", context)


def _candidates(wanted: Wanted) -> list[Candidate]:
    library = lookup.current()
    if wanted.flange:
        return select(wanted, library)
    found = select(wanted, library, most=1)
    if first := next((one for one in found if one.combinations), None):
        [fuller] = select(replace(wanted, flange=first.flange.designation), library, most=SHOWN_OF_THE_FIRST)
        found[found.index(first)] = fuller
    return found


def _answer(wanted: Wanted, candidates: list[Candidate], titles: dict[str, str]) -> dict[str, Any]:
    def rows(candidate: Candidate) -> list[tuple[Any, ...]]:
        return [(one, titles[one.gasket], json.dumps(one.case)) for one in candidate.combinations]

    passing = [candidate for candidate in candidates if candidate.combinations]
    # Many light pipe flanges lie outside the method's scope, so the first without reservations may be far too heavy.
    lighter = (one for one in passing if one.reservations and one.mass < MUCH_LIGHTER * passing[0].mass)
    return {
        "wanted": wanted,
        "passing": [(one, rows(one)) for one in passing],
        "lighter": next(lighter, None),
        "rejected": [one for one in candidates if not (one.combinations or one.refused)],
        "refused": [one for one in candidates if one.refused],
    }
