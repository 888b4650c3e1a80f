"""What the reader of a tightening card chooses."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.properties import title_of
from calculations.design.tightening.tooling import DRY, Tooling
from calculations.engine.quantity import MM2
from calculations.forms.numbers import NumberField
from materials import lookup

# In mm². Tensioners lie well within these, so another figure is in another unit.
LEAST_PISTON, GREATEST_PISTON = 100, 1e6


class ToolingForm(forms.Form):
    lubricant = forms.ChoiceField(
        label=_("Lubricant"), required=False, help_text=_("On the threads and under the nuts.")
    )
    piston_area = NumberField(
        unit=MM2,
        label=_("Area of the tensioner's piston, mm²"),
        required=False,
        help_text=_("From the tool's data sheet. It gives the oil pressure."),
    )
    us_units = forms.BooleanField(label=_("US units"), required=False, help_text=_("lbf, lbf·ft, psi, in and °F."))

    def __init__(self, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        lubricants = [(one.name, str(title_of(one))) for one in lookup.current().lubricants()]
        self.fields["lubricant"].choices = [("", _("Show all")), (DRY, _("None (dry)")), *lubricants]  # type: ignore[attr-defined]

    def clean_piston_area(self) -> float | None:
        area: float | None = self.cleaned_data["piston_area"]
        if area is not None and not LEAST_PISTON <= area <= GREATEST_PISTON:
            raise forms.ValidationError(_("A piston's area is from 100 to 1 000 000 mm². One in² is 645.16 mm²."))
        return area

    @property
    def tooling(self) -> Tooling:
        """The valid choices. A field with an error is left at its default, and the form shows that error."""
        valid = self.cleaned_data if self.is_bound and self.errors is not None else {}
        return Tooling(valid.get("lubricant", ""), valid.get("piston_area"), bool(valid.get("us_units")))
