from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from projects.access import UserRequest
from projects.accounts.passwords import is_own_password
from projects.accounts.people import patronymic_of, position_of
from projects.models import Profile
from projects.text import validate_printable

NAME_FIELDS = ("last_name", "first_name", "patronymic")


class NamesForm(forms.ModelForm):
    patronymic = Profile._meta.get_field("patronymic").formfield()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in NAME_FIELDS:
            self.fields[name].validators.append(validate_printable)
            self.fields[name].help_text = _("As signatures will show it.")


class FirstAdministratorForm(NamesForm, auth_forms.UserCreationForm):
    class Meta:
        model = User
        fields = ("username", *NAME_FIELDS)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].help_text = _("You will log in with it. Letters and digits, without spaces.")


class PersonForm(NamesForm):
    position = forms.CharField(
        label=_("Job title"),
        max_length=100,
        required=False,
        validators=[validate_printable],
        help_text=_("Shown beside your signatures."),
    )

    class Meta:
        model = User
        fields = (*NAME_FIELDS, "position", "email")
        help_texts = {"email": _("For the administrator. The program sends no mail.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.update(patronymic=patronymic_of(self.instance), position=position_of(self.instance))
        # Whoever could rename themselves could sign in a colleague's name.
        if not self.instance.has_perm("auth.change_user"):
            for name in NAME_FIELDS:
                self.fields[name].disabled = True
            self.fields["patronymic"].help_text = _("Signatures vouch for your name, so an administrator sets it.")


class PasswordChangeForm(auth_forms.PasswordChangeForm):
    def __init__(self, request: UserRequest, **kwargs: Any) -> None:
        super().__init__(request.user, **kwargs)
        self.request = request
        self.fields["old_password"].help_text = _("The one you log in with.")

    def clean_old_password(self) -> str:
        password = self.cleaned_data["old_password"]
        if not is_own_password(self.request, password):
            raise forms.ValidationError(self.error_messages["password_incorrect"])
        return password
