"""The forms of a valve's bolting and of the table of bolt loads."""

from typing import Any

from django import forms

from calculations.engine.text import Text
from calculations.forms.plain import PlainForm
from calculations.forms.simple import USUAL_STUD_STEEL, choice_field, flag_field, number_field, steel_field
from calculations.valve.explanations import EXPLANATIONS
from calculations.valve.st_ckba_004_2003 import case as valve
from calculations.valve.st_ckba_004_2003.quantities import YIELD_FACTOR
from materials.lookup import Library


class ValveForm(PlainForm):
    explanations = EXPLANATIONS


class LoadTableForm(forms.Form):
    def __init__(self, data: Any, library: Library) -> None:
        super().__init__(data, initial={"material": USUAL_STUD_STEEL})
        self.fields = {
            "material": steel_field(Text("Steel of the bolts or studs"), library, "stud"),
            "service": choice_field(Text("Valve service"), valve.SERVICES),
            "yield_safety_factor": number_field(YIELD_FACTOR, required=False),
            "creep_limited": flag_field(Text("Creep strain is limited")),
        }
        hints = {
            "material": Text("With its strength category."),
            "service": Text("It sets the safety factors."),
            "yield_safety_factor": Text("For general service only."),
            "creep_limited": Text("It matters only where the steel creeps."),
        }
        for name, hint in hints.items():
            self.fields[name].help_text = str(hint)

    def clean_yield_safety_factor(self) -> float | None:
        factor: float | None = self.cleaned_data["yield_safety_factor"]
        least, greatest = valve.LEAST_SAFETY_FACTOR, valve.GREATEST_SAFETY_FACTOR
        if self.cleaned_data.get("service") != "general":
            return None
        if factor is not None and not least <= factor <= greatest:
            raise forms.ValidationError(
                str(Text("Must be from {least} to {greatest}.", least=least, greatest=greatest))
            )
        return factor
