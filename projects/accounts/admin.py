"""People and groups in the admin. One administrator who can log in always remains."""

from collections.abc import Iterable
from typing import Any

from axes.utils import reset as lift_lockout
from django.apps import apps
from django.contrib import admin, messages
from django.contrib.auth.admin import GroupAdmin, UserAdmin
from django.contrib.auth.forms import AdminPasswordChangeForm, AdminUserCreationForm, UserChangeForm
from django.contrib.auth.models import Group, User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext_lazy as _

from projects.accounts.people import save_person
from projects.accounts.rights import RightsAdmin
from projects.models import Profile

ADMINISTRATOR = {"is_active": True, "is_staff": True, "is_superuser": True}
LAST_ADMINISTRATOR = _("No administrator who can log in would be left. Make someone else an administrator first.")
ON_RECORD = _("Someone who is a member of a project, or has saved or reviewed a revision, cannot be deleted.")

admin.site.unregister([Group, User])
apps.get_app_config("axes").verbose_name = _("Login attempts")


@transaction.atomic
def are_last_administrators(people: Iterable[User]) -> bool:
    """Return whether nobody else could administer the installation. Two who remove each other take turns here."""
    administrators = User.objects.select_for_update().filter(**ADMINISTRATOR).order_by("pk")
    able = {person for person in administrators if person.has_usable_password()}
    return bool(able) and able <= set(people)


class ProfileInline(admin.StackedInline):
    model = Profile
    can_delete = False


class PasswordResetForm(AdminPasswordChangeForm):
    usable_password_help_text = _("Without a password the person can neither log in nor sign.")  # type: ignore[assignment]

    def clean(self) -> Any:
        cleaned: Any = super().clean()
        if cleaned.get("set_usable_password") is False and are_last_administrators([self.user]):
            raise ValidationError({"usable_password": LAST_ADMINISTRATOR})
        return cleaned


class PersonChangeForm(UserChangeForm):
    def clean(self) -> Any:
        cleaned: Any = super().clean()
        lost = [name for name in ADMINISTRATOR if cleaned.get(name) is False]
        if lost and are_last_administrators([self.instance]):
            raise ValidationError(dict.fromkeys(lost, LAST_ADMINISTRATOR))
        return cleaned


class NewPersonForm(AdminUserCreationForm):
    patronymic = Profile._meta.get_field("patronymic").formfield()


@admin.register(Group)
class TeamAdmin(RightsAdmin, GroupAdmin):
    pass


@admin.register(User)
class PersonAdmin(RightsAdmin, UserAdmin):
    change_password_form = PasswordResetForm
    form = PersonChangeForm
    actions = ["deactivate"]
    delete_confirmation_template = delete_selected_confirmation_template = "admin/projects/delete_people.html"
    add_form = NewPersonForm
    inlines = [ProfileInline]
    list_display = ("username", "last_name", "first_name", "is_active", "is_staff", "last_login")
    add_fieldsets = (
        (None, {"fields": ("username", "last_name", "first_name", "patronymic", "password1", "password2")}),
    )

    def get_inlines(self, request: HttpRequest, obj: User | None = None) -> Any:
        return self.inlines if obj else []

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if not change:
            save_person(obj, "", form.cleaned_data["patronymic"])

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """List only the people. What is theirs belongs to projects that an administrator may not be able to read."""
        _all, counts, missing_rights, protected = super().get_deleted_objects(objs, request)
        if reason := LAST_ADMINISTRATOR if are_last_administrators(objs) else ON_RECORD if protected else "":
            return list(objs), {}, set(), [reason]
        return list(objs), counts, missing_rights, []

    @admin.action(description=_("Deactivate the selected accounts"), permissions=["change"])
    @transaction.atomic
    def deactivate(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        if are_last_administrators(queryset):
            self.message_user(request, LAST_ADMINISTRATOR, messages.ERROR)
            return
        for person in list(queryset):
            person.is_active = False
            person.save(update_fields=["is_active"])
            self.log_change(request, person, [{"changed": {"fields": ["Active"]}}])
        self.message_user(request, _("Deactivated. Their revisions and signatures stay."))

    def user_change_password(self, request: HttpRequest, id: str, form_url: str = "") -> HttpResponse:
        """Whoever needs a new password has probably locked themselves out by guessing at the old one."""
        response = super().user_change_password(request, id, form_url)
        if isinstance(response, HttpResponseRedirect) and (person := self.get_object(request, id)):
            lift_lockout(username=person.get_username())
        return response
