from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from calculations.case.validation import printable
from config.lib.tabular import EXTENSIONS, MAX_BYTES
from projects import access
from projects.batch.columns import STANDARD
from projects.batch.lists import Settings, settings_of
from projects.text import validate_printable
from projects.tightening.forms import TableToolingForm


class UploadForm(TableToolingForm):
    """Cleans to the `content` and the `name` of a file, or of pasted rows."""

    file = forms.FileField(
        label=_("File: XLSX, XLS, ODS or CSV"), required=False, widget=forms.FileInput(attrs={"accept": EXTENSIONS})
    )
    pasted = forms.CharField(
        label=_("Or paste rows from a spreadsheet, with their headings"),
        required=False,
        strip=False,
        widget=forms.Textarea(attrs={"rows": 3, "wrap": "off", "spellcheck": "false"}),
    )
    standard = forms.ChoiceField(
        label=_("Design code"),
        required=False,
        choices=lambda: [("", _("That of the office")), *((key, str(STANDARD.shown(key))) for key in STANDARD.choices)],
        help_text=_("For the joints whose rows name no code."),
    )
    skip_unknown = forms.BooleanField(
        label=_("Skip columns that Zatvor does not know"),
        required=False,
        help_text=_("Without a question. They are still copied into the workbook."),
    )
    simulate = forms.BooleanField(
        label=_("Simulate by finite elements"),
        required=False,
        help_text=_("Shows whether each joint stays tight. The list takes a few times as long."),
    )
    tightening = forms.BooleanField(
        label=_("Torque table"),
        required=False,
        help_text=_("The workbook gains the loads and the torque of each pass for every joint that passes."),
    )
    tensioner = forms.BooleanField(
        label=_("Tighten with tensioners"),
        required=False,
        help_text=_("For the joints whose rows name no way of tightening."),
    )
    us_units = None  # type: ignore[assignment]

    @property
    def settings(self) -> Settings:
        data = self.cleaned_data
        return settings_of(
            standard=data["standard"], simulate=data["simulate"], tensioner=data["tightening"] and data["tensioner"]
        )

    def clean(self) -> None:
        file, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "")
        if file and pasted.strip():
            self.add_error("file", _("Send a file or pasted rows, not both."))
        elif file:
            self.cleaned_data.update(content=file.read(MAX_BYTES + 1), name=printable(file.name, 200))
        elif pasted.strip():
            self.cleaned_data.update(content=pasted.encode("utf-8-sig", "replace"), name=str(_("Pasted rows")))
        elif not self.errors:
            self.add_error("file", _("Choose a file, or paste rows."))

    def refuse(self, messages: list[str]) -> None:
        self.add_error("file" if self.cleaned_data["file"] else "pasted", forms.ValidationError(messages))


class SaveForm(forms.Form):
    project: "forms.ModelChoiceField[Any]" = forms.ModelChoiceField(
        None, label=_("Project"), required=False, empty_label=_("A new project")
    )
    name = forms.CharField(
        label=_("Name of the new project"), max_length=200, required=False, validators=[validate_printable]
    )
    only_passing = forms.BooleanField(label=_("Only the joints that pass"), required=False)

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["project"].queryset = access.writable_projects(user)  # type: ignore[attr-defined]

    def clean(self) -> None:
        if not self.errors and not (self.cleaned_data["project"] or self.cleaned_data["name"]):
            self.add_error("name", _("Choose a project or name a new one."))
