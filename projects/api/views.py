"""The pages around the API: its description and the user's tokens."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from projects.access import UserRequest
from projects.api import openapi, tokens
from projects.api.models import Token
from projects.errors import ProjectError
from projects.repeats import mark_as_write
from projects.views.responses import posted


class TokenForm(forms.ModelForm):
    days = forms.TypedChoiceField(
        label=_("Term"),
        help_text=_("After it the token stops working."),
        coerce=int,
        initial=365,
        choices=[(30, _("30 days")), (365, _("A year")), (0, _("Until revoked"))],
    )

    class Meta:
        model = Token
        fields = ["name", "days", "read_only"]
        help_texts = {
            "name": _("For example, the name of the program that will use it."),
            "read_only": _("Such a token cannot save, sign or change anything."),
        }


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def token_list(request: UserRequest) -> HttpResponse:
    form, secret = TokenForm(posted(request)), ""
    if form.is_valid():
        try:
            # Shown in this answer and not after a redirect, which would leave it in the session or a cookie.
            secret, form = tokens.issue(request.user, **form.cleaned_data), TokenForm()
        except ProjectError as error:
            form.add_error(None, str(error))
    context = {"form": form, "secret": secret, "tokens": Token.objects.filter(user=request.user)}
    page = render(request, "api/tokens.html", context)
    return mark_as_write(page) if secret else page


@require_POST
def revoke(request: UserRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=token_id, user=request.user)
    token.delete()
    messages.success(request, _("The token “%(name)s” is revoked.") % {"name": token.name})
    return redirect("api:tokens")


@login_not_required
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/api_docs.html")


@require_safe
def openapi_json(request: HttpRequest) -> JsonResponse:
    return JsonResponse(openapi.document(), json_dumps_params={"ensure_ascii": False})
