"""The forms of projects, saving and review. Services make the changes."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from config import limits
from projects import access
from projects.accounts.passwords import is_own_password
from projects.accounts.people import name_of
from projects.models import Calculation, Project, Role, Step
from projects.services.documents import Layout
from projects.text import validate_printable


def _text(label: Any, length: int, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=length, validators=[validate_printable], **options)


class InlineForm(forms.Form):
    """Fields in one row, named by placeholders, with their hints as tooltips."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            attributes = field.widget.attrs
            attributes.update({"aria-label": field.label or "", "title": field.help_text})
            if isinstance(field.widget, forms.Select):
                attributes["class"] = "form-select form-select-sm"
            elif not field.widget.is_hidden:
                attributes.update({"class": "form-control form-control-sm", "placeholder": field.label})


class ProjectForm(forms.ModelForm):
    class Meta:
        model = Project
        fields = ("name", "number", "customer", "allow_several_roles", *Project.TITLE_PAGE)
        help_texts = {
            "name": _("Shown in lists and on the title page of reports."),
            "number": _("The order or contract number. Document numbers are made from it until you enter your own."),
            "customer": _("Printed on the title page."),
            "vessel": _("Printed in reports, unless a calculation names its own."),
            "medium": _("Printed in reports, unless a calculation names its own."),
            "city": _("Printed with the year at the foot of the title page."),
        }


class PersonField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        name = name_of(obj)
        return name if name == obj.username else f"{name} ({obj.username})"


class LanguageField(forms.ChoiceField):
    """The language of a report: that of the page, unless another is chosen."""

    def __init__(self) -> None:
        super().__init__(
            label=_("Report language"),
            choices=settings.LANGUAGES,
            required=False,
            initial=get_language,
            help_text=_("The first signature fixes it."),
        )

    def clean(self, value: Any) -> Any:
        return super().clean(value) or get_language()


class MemberForm(InlineForm):
    """Without a role, the member is removed."""

    user = PersonField(
        User.objects.order_by("last_name", "username"),
        label=_("Colleague"),
        empty_label=_("Choose a colleague…"),
        help_text=_("Anyone with an active account."),
    )
    role = forms.ChoiceField(
        label=_("Role"), choices=Role.choices, required=False, help_text=_("What the member may do in this project.")
    )

    @classmethod
    def for_newcomers(cls, project: Project) -> "MemberForm":
        form = cls(initial={"role": Role.EDITOR})
        people: Any = form.fields["user"]
        people.queryset = people.queryset.filter(is_active=True).exclude(memberships__project=project)
        return form


class SaveForm(InlineForm):
    """Sent with the workbench's own fields."""

    prefix = "save"

    comment = _text(
        _("Comment"),
        500,
        required=False,
        help_text=_("What changed and why. It goes into the history and on the title page."),
    )


class SaveRevisionForm(SaveForm):
    version = forms.IntegerField(min_value=1, required=False, widget=forms.HiddenInput)


class SaveNewForm(SaveForm):
    project: Any = forms.ModelChoiceField(
        None,
        label=_("Project"),
        required=False,
        empty_label=_("New project…"),
        help_text=_("The project to save the calculation in."),
    )
    project_name = _text(
        _("Name of the new project"),
        200,
        required=False,
        help_text=_("Shown in lists and on the title page of reports."),
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["project"].queryset = access.writable_projects(user)  # type: ignore[attr-defined]
        self.fields["project"].error_messages["invalid_choice"] = _("You can no longer save in that project.")

    def clean(self) -> None:
        if not self.errors and not self.cleaned_data["project"] and not self.cleaned_data["project_name"]:
            self.add_error("project_name", _("Name the project to save the calculation in."))


class CopyForm(forms.Form):
    project = forms.IntegerField(label=_("Project"))


class DocumentDetailsForm(forms.ModelForm):
    class Meta:
        model = Calculation
        fields = Calculation.DETAILS
        help_texts = {
            "document_number": _("For the title block. If it is empty, one is made from the project's number."),
            "vessel": _("If it is empty, the project's is printed."),
            "medium": _("If it is empty, the project's is printed."),
        }


class ReportForm(forms.Form):
    """What a report can be asked to hold."""

    language = LanguageField()
    full = forms.BooleanField(required=False)
    compare_codes = forms.BooleanField(required=False)
    us_units = forms.BooleanField(required=False)


class SignForm(ReportForm):
    step = forms.TypedChoiceField(choices=Step.choices, coerce=Step, widget=forms.HiddenInput)
    password = forms.CharField(
        label=_("Your password"),
        help_text=_("The one you log in with."),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, request: access.UserRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request

    def clean_password(self) -> str:
        if not is_own_password(self.request, self.cleaned_data["password"]):
            raise forms.ValidationError(_("The password is wrong. Nothing was signed."))
        return ""


class RemarkForm(forms.Form):
    text = _text(
        _("Remark"),
        4000,
        help_text=_("What must be corrected. The author sees it beside the corrected revision too."),
        widget=forms.Textarea({"rows": 4}),
    )


class UploadForm(forms.Form):
    max_bytes = 95 * limits.MEGABYTE

    file = forms.FileField(label=_("File"), help_text=_("A PDF report made by Zatvor, signed or not."))

    def clean_file(self) -> UploadedFile:
        file = self.cleaned_data["file"]
        if file.size > self.max_bytes:
            raise forms.ValidationError(_("The file is larger than %(limit)d MB.") % {"limit": self.max_bytes >> 20})
        return file


class ProjectFileForm(UploadForm):
    max_bytes = limits.MAX_PROJECT_FILE_BYTES

    file = forms.FileField(label=_("File"), help_text=_("The archive as it was exported. Do not unpack it."))


class DetachedSignatureForm(UploadForm):
    step = forms.TypedChoiceField(
        label=_("It signs the PDF whose last signature is"), choices=Step.choices, coerce=Step
    )


class DocumentForm(ReportForm):
    document = forms.ChoiceField(
        label=_("File"), choices=[(name, name) for name in ("pdf", "docx", "summary.pdf", "summary.docx")]
    )

    def layout(self, base_url: str) -> Layout:
        chosen = self.cleaned_data
        summary, _dot, extension = chosen["document"].rpartition(".")
        options = {name: chosen[name] for name in ReportForm.base_fields}
        return Layout(extension, bool(summary), base_url=base_url, **options)
