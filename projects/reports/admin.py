"""The organisation's name and logo, and the signing keys."""

import base64
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.decorators import method_decorator
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters

from projects.reports.errors import SigningError
from projects.reports.models import Organisation, SigningKey
from projects.reports.pictures import LOGO_BYTES, logo_png
from projects.reports.signatures import keys, vault
from projects.revocation import signed_with

PKCS12_BYTES = 1 << 20


class OrganisationForm(forms.ModelForm):
    new_logo = forms.FileField(label=_("New logo"), required=False, help_text=_("PNG or JPEG, up to 5 MB."))
    remove_logo = forms.BooleanField(
        label=_("Remove the logo"), required=False, help_text=_("Issued reports keep theirs.")
    )

    class Meta:
        model = Organisation
        fields = ["name"]
        help_texts = {"name": _("Printed on the title page and in the title block.")}

    def clean_new_logo(self) -> bytes:
        upload = self.cleaned_data["new_logo"]
        return logo_png(upload.read(LOGO_BYTES + 1)) if upload else b""

    def save(self, commit: bool = True) -> Organisation:
        if self.cleaned_data["new_logo"] or self.cleaned_data["remove_logo"]:
            self.instance.logo = self.cleaned_data["new_logo"]
        return super().save(commit)


@admin.register(Organisation)
class OrganisationAdmin(admin.ModelAdmin):
    form = OrganisationForm
    fields = ["name", "current_logo", "new_logo", "remove_logo"]
    readonly_fields = ["current_logo"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_object(self, request: HttpRequest, object_id: str, from_field: Any = None) -> Organisation:
        return Organisation.current()

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        return super().change_view(request, object_id, "", {"title": _("Name and logo in reports"), "subtitle": None})

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """There is only one."""
        return redirect("admin:reports_organisation_change", 1)

    @admin.display(description=_("Logo"))
    def current_logo(self, organisation: Organisation) -> str:
        picture = base64.b64encode(organisation.logo).decode()
        return format_html('<img src="data:image/png;base64,{}" alt="" height="64">', picture) if picture else "—"


class ImportKeyForm(forms.Form):
    file = forms.FileField(
        label=_("PKCS#12 file (.p12, .pfx)"), help_text=_("It must hold the certificate and its private key.")
    )
    password = forms.CharField(
        label=_("Password of the file"),
        help_text=_("Used only to open the file, and not kept."),
        required=False,
        strip=False,
        widget=forms.PasswordInput,
    )
    user = forms.ModelChoiceField(
        User.objects.filter(is_active=True).order_by("username"),
        label=_("Whose key it is"),
        required=False,
        empty_label=_("the whole organisation's"),
    )


@admin.register(SigningKey)
class SigningKeyAdmin(admin.ModelAdmin):
    list_display = ("subject", "purpose", "user", "state")
    list_filter = ["purpose"]
    list_select_related = ["user", "issuer"]
    exclude = ("certificates", "private_key")
    readonly_fields = ("created_at",)
    actions = ["retire", "revoke"]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """The permission covers the actions; a key itself is never edited."""
        return obj is None and super().has_change_permission(request)

    @admin.display(description=_("State of the key"))
    def state(self, key: SigningKey) -> str:
        if key.revoked or key.retired_at:
            return str(_("Revoked.") if key.revoked else _("Retired."))
        if vault.is_closed(key):
            return str(_("Cannot be decrypted."))
        return _("Valid until %(date)s.") % {"date": f"{key.expires_at:%d.%m.%Y}"}

    @method_decorator(sensitive_post_parameters("password"))
    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = ImportKeyForm(request.POST, request.FILES) if request.method == "POST" else ImportKeyForm()
        if form.is_valid():
            data = form.cleaned_data
            try:
                key = keys.import_pkcs12(data["file"].read(PKCS12_BYTES), data["password"], data["user"])
            except SigningError as error:
                form.add_error("file", str(error))
            else:
                self.log_addition(request, key, [{"added": {}}])
                messages.success(request, f"{key}: {key.get_purpose_display()}.")
                return redirect("admin:reports_signingkey_changelist")
        return self._page(request, "import_key", _("Import a signing key"), form=form)

    @admin.action(description=_("Replace the selected keys (signed reports stay valid)"), permissions=["change"])
    def retire(self, request: HttpRequest, selected: QuerySet[SigningKey]) -> None:
        self._log(request, selected, _("Retired."))
        done = _("Keys retired: %(count)d. New ones are made at the next signing.")
        messages.success(request, done % {"count": keys.retire(selected)})

    @admin.action(description=_("Revoke the selected keys (signed reports lose trust)"), permissions=["change"])
    def revoke(self, request: HttpRequest, selected: QuerySet[SigningKey]) -> HttpResponse | None:
        if "confirmed" not in request.POST:
            return self._page(
                request,
                "revoke_keys",
                _("Revoke signing keys"),
                selected=selected,
                touched=signed_with(selected).count(),
            )
        self._log(request, selected, _("Revoked."))
        messages.success(request, _("Keys revoked: %(count)d.") % {"count": keys.revoke(selected)})
        return None

    def _log(self, request: HttpRequest, selected: QuerySet[SigningKey], message: object) -> None:
        for key in selected:
            self.log_change(request, key, str(message))

    def _page(self, request: HttpRequest, name: str, title: object, **context: Any) -> HttpResponse:
        common = {**self.admin_site.each_context(request), "opts": self.opts, "title": title}
        return render(request, f"admin/reports/{name}.html", {**common, **context})
