"""Selection from the flange catalogues."""

import json
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from calculations.design.selection import Wanted, select
from calculations.engine import quantity
from calculations.engine.refusal import RefusalError
from calculations.engine.text import Text
from calculations.forms.numbers import NumberField
from calculations.joints.flange.case import FACES, FLANGE_TYPES, TIGHTENINGS
from materials import lookup
from materials.models import Gasket

# Where a fault of the assembled case is shown in the form, if not at the last word of its path.
FIELDS = {"regimes.1.pressure": "test_pressure", "flanges.0.material": "steel", "flanges.1.material": "steel"}


class SelectionForm(forms.Form):
    diameter = NumberField(unit=quantity.MM, label=_("Inner diameter, mm"))
    pressure = NumberField(unit=quantity.MPA, label=_("Design pressure, MPa"))
    temperature = NumberField(unit=quantity.CELSIUS, label=_("Temperature, °C"))
    steel = forms.CharField(label=_("Steel of the flanges"), max_length=100)
    axial_force = NumberField(unit=quantity.NEWTON, label=_("Axial force, N"), required=False)
    bending_moment = NumberField(unit=quantity.NEWTON_MM, label=_("Bending moment, N·mm"), required=False)
    corrosion_allowance = NumberField(unit=quantity.MM, label=_("Corrosion allowance, mm"), required=False)
    test_pressure = NumberField(unit=quantity.MPA, label=_("Test pressure, MPa"), required=False)
    flange_type = forms.ChoiceField(label=_("Type of flange"), required=False)
    face = forms.ChoiceField(label=_("Sealing face"), required=False)
    gasket = forms.ChoiceField(label=_("Gasket"), required=False)
    bolt_steel = forms.ChoiceField(label=_("Steel of the studs"), required=False)
    tightening = forms.ChoiceField(label=_("Tightening"), required=False)
    insulated = forms.BooleanField(label=_("The joint is insulated"), required=False, initial=True)
    with_test = forms.BooleanField(label=_("Check a hydraulic test too"), required=False, initial=True)

    def __init__(self, data: Any, library: lookup.Library) -> None:
        super().__init__(data, label_suffix="")
        unset = ("", _("any"))
        choices: dict[str, list[Any]] = {
            "flange_type": [unset, *((name, FLANGE_TYPES[name]) for name in ("weld_neck", "flat"))],
            "face": [(name, FACES[name]) for name in ("male_female", "tongue_groove", "smooth")],
            "gasket": [unset, *gasket_titles(library).items()],
            "bolt_steel": [unset, *((name, name) for name in library.names("bolt"))],
            "tightening": list(TIGHTENINGS.items()),
        }
        for name, field in self.fields.items():
            if isinstance(field, forms.ChoiceField):
                field.choices = choices[name]
        for name in ("diameter", "steel"):
            self.fields[name].widget.attrs["list"] = f"known-{name}"
        self.fields["test_pressure"].widget.attrs["placeholder"] = _("proposed")

    def clean_test_pressure(self) -> float | None:
        pressure: float | None = self.cleaned_data["test_pressure"]
        if pressure is not None and pressure <= 0:
            raise forms.ValidationError(str(Text("Must be greater than {limit}.", limit=0)))
        return pressure

    def wanted(self) -> Wanted:
        return Wanted(**{name: value for name, value in self.cleaned_data.items() if value not in (None, "")})


def gasket_titles(library: lookup.Library) -> dict[str, str]:
    """Name -> title in the active language. Catalogue flanges have no groove for a ring."""
    return {gasket.name: gasket.title() for gasket in library.records(Gasket) if gasket.form != "ring"}


@require_safe
def selection(request: HttpRequest) -> HttpResponse:
    library = lookup.current()
    form = SelectionForm(request.GET or None, library)
    context: dict[str, Any] = {
        "form": form,
        "diameters": sorted({int(flange.inner_diameter) for flange in library.flanges()}),
        "steels": library.names("vessel"),
    }
    if form.is_valid():
        try:
            candidates = select(form.wanted(), library)
        except RefusalError as error:
            for notice in error.errors:
                name = FIELDS.get(notice.field, notice.field.rpartition(".")[2])
                if str(notice.message) not in form.errors.get(name, ()):
                    form.add_error(name if name in form.fields else None, str(notice.message))
        else:
            titles = gasket_titles(library)
            context["is_answered"] = True
            context["rejected"] = [candidate for candidate in candidates if not candidate.combinations]
            context["passing"] = [
                (candidate, [(one, titles[one.gasket], json.dumps(one.case)) for one in candidate.combinations])
                for candidate in candidates
                if candidate.combinations
            ]
    return render(request, "calculations/design/selection.html", context)
