"""Forms that put a record through `materials.validation` and ask about what is unusual."""

import hashlib
import re
from copy import deepcopy
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.functional import lazy
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from config.lib.numbers import parse_number, tidy, write_number
from config.lib.tabular import clean_text
from materials import derivation
from materials.admin.grid import Grid
from materials.changes import mass_title, set_mass, settle_statuses
from materials.designation import MAX_EXECUTION
from materials.models import Record, SourcedRecord
from materials.properties import keep_credits
from materials.readiness import readiness
from materials.validation import Problem, clashes, doubts, problems

MASS_FIELDS = tuple(f"mass_{execution}" for execution in range(1, MAX_EXECUTION + 1))


class FigureField(forms.Field):
    """Takes "1,9" and "1 250"."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "size": 9})

    def prepare_value(self, value: Any) -> Any:
        return value if isinstance(value, str) else write_number(value)

    def to_python(self, value: Any) -> float | None:
        text = clean_text(value or "")
        try:
            return tidy(parse_number(text)) if text else None
        except ValueError as error:
            raise ValidationError(str(error)) from None


class TextField(forms.CharField):
    """Cleaned as an import cleans it, so that importing an export changes nothing."""

    def to_python(self, value: Any) -> str:
        return clean_text(value or "")


class RecordForm(forms.ModelForm):
    doubtful = forms.BooleanField(
        label=_("Doubtful"), required=False, help_text=_("Every result that uses these figures gets a warning.")
    )
    reason = TextField(label=_("Reason for the change"), required=False, max_length=100)
    stamp = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        record = self.instance
        self.stored = deepcopy(record.content()) if record.pk else None
        self.accepted = doubts(record) if record.pk else []
        self.questions: list[str] = []
        self.readiness = list(readiness(record))
        self.initial["stamp"] = record.stamp() if record.pk else ""
        # A clone's figures come as initial data.
        self.start = record.content() | self.initial
        self.initial["doubtful"] = self.start.get("status") == "doubtful"

    def consent(self) -> str:
        """The value of the confirming box: it holds only for the very questions that were shown."""
        return hashlib.sha256(repr(self.questions).encode()).hexdigest()

    def fill(self, record: Any) -> None:
        """What the model's own fields do not carry."""
        if isinstance(record, SourcedRecord):
            record.status = "doubtful" if self.cleaned_data["doubtful"] else "edited"

    def problems(self, record: Any) -> list[Problem]:
        return problems(record)

    def report_the_rest(self, record: Any) -> None:
        """Add what else can be said of a record that some field has already spoilt."""

    def report(self, problem: Problem) -> None:
        self.add_error(problem.field if problem.field in self.fields else None, problem.message)

    def _post_clean(self) -> None:
        super()._post_clean()  # type: ignore[misc]
        record = self.instance
        self.fill(record)
        if self.errors:
            self.report_the_rest(record)
            return
        found = self.problems(record) or [
            problem for _, problem in clashes([record], type(record).objects.defer("shipped"))
        ]
        for problem in found:
            self.report(problem)
        if not found:
            settle_statuses(record, self.stored)
            self._ask(record)
            self._guard()

    def _ask(self, record: Record) -> None:
        self.questions = [doubt.message for doubt in doubts(record) if doubt not in self.accepted]
        if self.questions and self.data.get("consent") != self.consent():
            self.add_error(None, _("Some values are unusual. Correct them, or confirm them and save again."))

    def _guard(self) -> None:
        if self.cleaned_data["stamp"] != self.initial["stamp"]:
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["stamp"] = self.initial["stamp"]
            self.add_error(
                None,
                _(
                    "Someone changed this record after you opened it; see its history. "
                    "Your values are kept below, and saving again replaces theirs."
                ),
            )


class SteelForm(RecordForm):
    derive = forms.BooleanField(
        label=_("Derive the allowable stress from the strengths when saving"),
        required=False,
        help_text=_(
            "For flanges it is the lesser of Re/1.5 and Rm/2.4, and for bolts it follows formula (Г.1) of "
            "GOST R 52857.4. It goes no higher than 350 °C or the strengths' tables, and is marked as derived."
        ),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.grid = Grid.posted(self.data) if self.is_bound else Grid.of(self.start["tables"])  # type: ignore[arg-type]
        self.can_derive = self._can_derive(self.start["role"], self.start["tables"])

    def fill(self, record: Any) -> None:
        record.tables = self.grid.tables()
        for name, table in record.tables.items():
            keep_credits(table, self.start["tables"].get(name, {}))
        self.can_derive = self._can_derive(record.role, record.tables)
        if self.cleaned_data.get("derive") and self.can_derive:
            if table := derivation.derived_table(record):
                record.tables[derivation.ALLOWABLE_OF[record.role]] = table
            else:
                self.add_error(
                    "derive", _("This needs the class of a steel, its yield strength and its tensile strength.")
                )
        self.readiness = list(readiness(record))
        self._point_at_grid()

    def problems(self, record: Any) -> list[Problem]:
        return problems(record) + list(derivation.outdated(record))

    def report_the_rest(self, record: Any) -> None:
        # A table that has lost a mistyped cell is not empty.
        for problem in self.problems(record):
            if problem.field not in self.errors and (
                problem.table or problem.field in self.fields or not self.grid.has_errors()
            ):
                self.report(problem)

    @staticmethod
    def _can_derive(role: str, tables: dict[str, Any]) -> bool:
        return role in ("", *derivation.ALLOWABLE_OF) and derivation.is_derivable(role, tables)

    def report(self, problem: Problem) -> None:
        if problem.field in self.fields:
            super().report(problem)
        else:
            self.grid.mark(problem)
            self._point_at_grid()

    def _point_at_grid(self) -> None:
        if self.grid.has_errors() and not self.non_field_errors():
            self.add_error(None, _("The table of properties has errors, marked below."))


class PointsField(forms.Field):
    """A table of two columns, typed or pasted from a spreadsheet: a temperature and a value on each line."""

    widget = forms.Textarea(attrs={"rows": 16, "cols": 24})

    def prepare_value(self, value: Any) -> Any:
        return value if isinstance(value, str) else "\n".join("; ".join(map(write_number, row)) for row in value or ())

    def to_python(self, value: Any) -> list[list[float]]:
        points = []
        for line in filter(None, map(str.strip, (value or "").splitlines())):
            try:
                temperature, figure = (tidy(parse_number(cell)) for cell in re.split(r"[;\s]+", line))
            except ValueError:
                message = _("“%(line)s” is not a temperature and a value.") % {"line": clean_text(line)[:60]}
                raise ValidationError(message) from None
            points.append([temperature, figure])
        return sorted(points)


class RatingForm(RecordForm):
    line = PointsField(
        label=_("Rating by temperature"),
        help_text=_(
            "On each line, a temperature in °C and the rating: in MPa for ASME B16.5, and otherwise as a share of PN. "
            "Two columns of a spreadsheet can be pasted. Above the last temperature there is no rating."
        ),
    )
    confirmed = forms.BooleanField(
        label=_("Checked against the standard"),
        required=False,
        help_text=_("Results that rest on a confirmed or edited line have no reservation about it."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.update(line=self.start["points"], confirmed=self.instance.status == "confirmed")

    def fill(self, record: Any) -> None:
        super().fill(record)
        record.points = self.cleaned_data.get("line", [])
        if self.cleaned_data["confirmed"] and record.status != "doubtful":
            record.status = "confirmed"

    def report(self, problem: Problem) -> None:
        super().report(problem._replace(field="line") if problem.field in ("temperature", "value") else problem)


class FlangeForm(RecordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.update(zip(MASS_FIELDS, self.start["masses"], strict=False))

    def fill(self, record: Any) -> None:
        super().fill(record)
        for execution, name in enumerate(MASS_FIELDS, 1):
            record.masses = set_mass(record.masses, execution, self.cleaned_data.get(name))


FlangeForm.declared_fields.update(
    (name, FigureField(label=capfirst(lazy(mass_title, str)(execution)), required=False))
    for execution, name in enumerate(MASS_FIELDS, 1)
)
