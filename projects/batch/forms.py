from collections.abc import Callable
from functools import cache, partial
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from calculations.engine.refusal import RefusalError
from config.lib.tabular import MAX_BYTES
from projects import access
from projects.batch.lists import UNKNOWN_COLUMNS, LineList, read_list
from projects.errors import ProjectError
from projects.text import validate_printable

# A larger workbook takes seconds to read, so that is left to the background job, which shows progress.
QUICK_WORKBOOK_BYTES = 128 * 1024


class UploadForm(forms.Form):
    file = forms.FileField(label=_("CSV or XLSX file"), widget=forms.FileInput(attrs={"accept": ".csv,.xlsx,.txt"}))
    skip_unknown = forms.BooleanField(label=_("Skip columns that Zatvor does not know"), required=False)

    # Gives the list, or raises ProjectError.
    read: Callable[[], LineList]

    def clean(self) -> None:
        if not (file := self.cleaned_data.get("file")):
            return
        self.read = cache(partial(_read, file.read(MAX_BYTES + 1), file.name, self.cleaned_data["skip_unknown"]))
        if file.size <= QUICK_WORKBOOK_BYTES or not file.name.lower().endswith(".xlsx"):
            try:
                self.read()
            except ProjectError as error:
                self.add_error("file", forms.ValidationError(str(error).splitlines()))


def _read(content: bytes, name: str, skip_unknown: bool) -> LineList:
    try:
        return read_list(content, name, skip_unknown=skip_unknown)
    except RefusalError as error:
        messages = [str(notice.message) for notice in error.errors]
        if error.errors[0].field == UNKNOWN_COLUMNS:
            messages.append(str(_("Correct the headings, or tick the box to skip them, and choose the file again.")))
        raise ProjectError("\n".join(messages)) from None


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
