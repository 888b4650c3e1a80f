"""Start a calculation: blank, from an example, or from a case file."""

import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe

from calculations import services
from calculations.case.files import MAX_BYTES, read_case
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.text import Text
from calculations.forms.editor import Editor, with_changes
from calculations.kinds import KIND_NAMES, all_kinds, get_kind
from calculations.kinds.base import Kind

# Opened cases wait in the session, so that their page can be reloaded like any other.
SESSION_KEY = "opened_cases"
MOST_OPENED = 8


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return _index(request)


@require_http_methods(["GET", "HEAD", "POST"])
def open_case(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("calculations:index")
    try:
        data = _posted_case(request)
    except RefusalError as error:
        return _index(request, error.errors)
    return redirect(f"{reverse('calculations:workbench', args=[data['kind']])}?opened={hold_case(request, data)}")


def hold_case(request: HttpRequest, data: dict[str, Any]) -> str:
    token = secrets.token_hex(4)
    request.session[SESSION_KEY] = [*request.session.get(SESSION_KEY, []), [token, data]][-MOST_OPENED:]
    return token


def opened_case(request: HttpRequest, token: str, kind: Kind[Any]) -> dict[str, Any] | None:
    data = dict(request.session.get(SESSION_KEY, [])).get(token)
    return data if data and data["kind"] == kind.name else None


def _index(request: HttpRequest, errors: tuple[Notice, ...] = ()) -> HttpResponse:
    context = {"kinds": all_kinds(), "errors": errors}
    return render(request, "calculations/index.html", context, status=400 if errors else 200)


def _posted_case(request: HttpRequest) -> dict[str, Any]:
    """A faulty case opens too, to be corrected, provided that the form holds all of it."""
    upload = request.FILES.get("file") or request.FILES.get("case")
    if not upload and not request.POST.get("case"):
        raise refusal("", Text("Choose a case file."))
    data = read_case(upload.read(MAX_BYTES + 1) if upload else request.POST.get("case", ""))
    if variant := request.POST.get("variant"):
        data = with_changes(data, read_case(variant))
    if data.get("kind") not in KIND_NAMES or not _fits(data, Editor.of(get_kind(data["kind"]), data).data):
        # Raises the faults. A sound case passes: all that the form leaves out of one is what the method ignores.
        services.calculate(data, record=False)
    return data


def _fits(given: Any, held: Any) -> bool:
    """Whether the form holds every given value. It may add parts that are missing."""
    if isinstance(given, dict) and isinstance(held, dict):
        return all(value is None or _fits(value, held.get(name)) for name, value in given.items())
    if isinstance(given, list) and isinstance(held, list):
        return len(given) <= len(held) and all(map(_fits, given, held))
    return bool(given == held)
