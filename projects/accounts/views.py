from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from projects.access import UserRequest
from projects.accounts import people, setup
from projects.accounts.forms import FirstAdministratorForm, PasswordChangeForm, PersonForm


class Login(LoginView):
    def has_accounts(self) -> bool:
        return User.objects.exists()


@login_not_required
@never_cache
@sensitive_post_parameters()
def first_run(request: HttpRequest, token: str) -> HttpResponse:
    if setup.is_open(token):
        form = FirstAdministratorForm(request.POST if request.method == "POST" else None)
        if not form.is_valid():
            return render(request, "registration/first_run.html", {"form": form})
        user = form.save(commit=False)
        if setup.create_first_administrator(user, form.cleaned_data["patronymic"]):
            login(request, user, backend="django.contrib.auth.backends.ModelBackend")
            return redirect("projects:list")
    return render(request, "registration/first_run.html", status=404)


def account(request: UserRequest) -> HttpResponse:
    # A copy, so that a refused name does not show in the page's header.
    user = User.objects.get(pk=request.user.pk)
    data = request.POST if request.method == "POST" else None
    form = PersonForm(data, instance=user)
    if form.is_valid():
        people.save_person(user, form.cleaned_data["position"], form.cleaned_data["patronymic"])
        messages.success(request, _("Your details are saved."))
        return redirect("account")
    return render(request, "registration/account.html", {"form": form})


@sensitive_post_parameters()
def change_password(request: UserRequest) -> HttpResponse:
    form = PasswordChangeForm(request, data=request.POST if request.method == "POST" else None)
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, _("Your password is changed."))
        return redirect("account")
    return render(request, "registration/change_password.html", {"form": form})
