"""The form of a maker's sheet. Nothing is saved until the very tables that it holds have been previewed."""

import hashlib
from copy import deepcopy
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from config.lib.tabular import EXTENSIONS, MAX_BYTES, TableError
from materials.admin.forms import FigureField, TextField
from materials.changes import settle_statuses
from materials.gasket_sheet.reading import Reading, read_sheet
from materials.gasket_sheet.tables import as_text, text_of_file
from materials.inline.gasket_figures import En13555
from materials.models import Gasket
from materials.models.base import MAX_SOURCE_LENGTH
from materials.validation import clashes, problems

MAX_TEXT = 100_000
# What a new gasket takes from its kind.
_OF_KIND = (
    "form",
    "m",
    "seating_stress",
    "min_temperature",
    "max_pressure_smooth",
    "max_pressure_confined",
    "elastomer",
)
_OF_NEW = ("name", "name_en", "kind", "thickness")


def _title(name: str) -> Any:
    return capfirst(Gasket.title_of(name))


class SheetForm(forms.Form):
    """`gasket` is the record as the form would save it."""

    name = TextField(label=_title("name"), max_length=100, help_text=_("The maker's name of the product."))
    name_en = TextField(label=_title("name_en"), max_length=100, required=False)
    kind: Any = forms.ModelChoiceField(
        Gasket.objects.filter(en_1591_only=True, annex_g__isnull=False, archived=False),
        label=_("Kind of gasket"),
        help_text=_("It gives the new gasket its form and its limits of pressure and cold."),
    )
    thickness = FigureField(
        label=_("Tested thickness, mm"),
        required=False,
        help_text=_("A joint with another thickness gets a reservation. Empty: any thickness."),
    )
    source = TextField(
        label=_title("source"),
        max_length=MAX_SOURCE_LENGTH,
        help_text=_("The sheet's maker, number and date, for reports."),
    )
    source_en = TextField(label=_title("source_en"), max_length=MAX_SOURCE_LENGTH, required=False)
    tables = forms.CharField(
        label=_("Tables"),
        required=False,
        strip=False,
        max_length=MAX_TEXT,
        widget=forms.Textarea(attrs={"rows": 16, "wrap": "off", "spellcheck": "false"}),
    )
    file = forms.FileField(
        label=_("Or a file"),
        required=False,
        widget=forms.FileInput(attrs={"accept": EXTENSIONS}),
        help_text=_("XLSX, XLS, ODS or CSV. Its tables replace those above."),
    )
    reason = TextField(label=_("Reason for the change"), required=False, max_length=100)
    stamp = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any, files: Any, stored: Gasket | None) -> None:
        super().__init__(data and data.copy(), files)
        self.stored, self.gasket = stored, deepcopy(stored) or Gasket(en_1591_only=True)
        self.reading = Reading()
        for name in _OF_NEW if stored else ():
            del self.fields[name]
        self.initial["stamp"] = stored.stamp() if stored else ""
        if stored and stored.en_13555:
            self.reading.curves = curves = En13555.model_validate(stored.en_13555)
            origin = curves.provenance or stored.provenance()
            self.initial.update(tables=as_text(curves), source=origin.source, source_en=origin.source_en)

    def preview_mark(self) -> str:
        """Return the value of the saving button, which holds only for the curves that were shown."""
        return hashlib.sha256(repr(self.reading.curves).encode()).hexdigest()

    def clean(self) -> None:
        self.reading = Reading()
        if upload := self.cleaned_data.get("file"):
            try:
                text = text_of_file(upload.read(MAX_BYTES + 1))
                self.data["tables"] = self.cleaned_data["tables"] = self.fields["tables"].clean(text)  # type: ignore[index]
            except (TableError, ValidationError) as error:
                self.add_error("file", error if isinstance(error, ValidationError) else str(error))
                return
        if self.cleaned_data.get("tables", "").strip():
            self.reading = read_sheet(self.cleaned_data["tables"])
            for message in self.reading.errors:
                self.add_error("tables", message)
        elif "tables" not in self.errors:
            self.add_error("tables", _("Paste the sheet's tables, or choose a file."))
        if self.reading.curves and not self.errors:
            self._fill(self.reading.curves)
            self._validate()

    def _fill(self, curves: En13555) -> None:
        gasket, values = self.gasket, self.cleaned_data
        origin = {"source": values["source"], "source_en": values["source_en"]}
        if not self.stored:
            gasket.take({name: getattr(values["kind"], name) for name in _OF_KIND} | origin)
            gasket.name, gasket.name_en = values["name"], values["name_en"]
            gasket.thickness_from = gasket.thickness_up_to = values["thickness"]
        before = En13555.model_validate(gasket.en_13555) if gasket.en_13555 else None
        if gasket.en_1591_only and gasket.max_temperature == (before and before.hottest):
            gasket.max_temperature = curves.hottest
        sources = before and before.provenance and before.provenance.model_dump(include=set(origin))
        # The same sheet again keeps its status, and leaves saved calculations up to date.
        if not (before and sources == origin and as_text(before) == as_text(curves)):
            dumped = curves.model_dump(mode="json", exclude_defaults=True)
            gasket.en_13555 = dumped | {"provenance": origin | {"status": "edited"}}
        settle_statuses(gasket, self.stored.content() if self.stored else None)

    def _validate(self) -> None:
        found = problems(self.gasket) or [
            one for _record, one in clashes([self.gasket], Gasket.objects.defer("shipped"))
        ]
        for problem in found:
            name = "thickness" if problem.field.startswith("thickness") else problem.field
            if problem.message not in self.errors.get(name, ()):
                self.add_error(name if name in self.fields else None, problem.message)
        if self.cleaned_data["stamp"] != self.initial["stamp"]:
            self.data["stamp"] = self.initial["stamp"]  # type: ignore[index]
            message = _(
                "Someone changed this record after you opened it; see its history. "
                "Your values are kept below, and saving again replaces theirs."
            )
            self.add_error(None, message)
