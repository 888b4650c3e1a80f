"""The workbench of a calculation that is not saved, and the parts of any workbench that load on their own."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from calculations.forms import options
from calculations.forms.plain import PlainForm
from calculations.kinds.base import Kind
from calculations.views.opening import opened_case
from calculations.workbench import Workbench, find_kind


@require_http_methods(["GET", "HEAD", "POST"])
def workbench(request: HttpRequest, kind: str) -> HttpResponse:
    found, initial = find_kind(kind), None
    if request.method != "POST" and (example := request.GET.get("example")):
        if example not in found.examples:
            raise Http404
        initial = _example(found, example)
    elif request.method != "POST" and (token := request.GET.get("opened")):
        initial = opened_case(request, token, found)
        if initial is None:
            messages.warning(request, _("The opened file is no longer held on the server. Open it again."))
    return Workbench.from_request(request, found, initial).render()


def _example(kind: Kind[Any], name: str) -> dict[str, Any]:
    """Return an example as a new calculation. The files are worded in Russian."""
    data = {**PlainForm.of_kind(kind).starts_with, **kind.example(name)}
    if get_language() != "ru":
        data["title"] = str(kind.examples[name])
        for regime in data.get("regimes", ()):
            regime.pop("name", None)
    return data


@require_POST
def live(request: HttpRequest, kind: str) -> HttpResponse:
    return Workbench.from_request(request, kind).render_update()


@require_POST
def derivation(request: HttpRequest, kind: str) -> HttpResponse:
    bench = Workbench.from_request(request, kind)
    context = {"workbench": bench, "result": bench.outcome and bench.outcome.result}
    return render(request, "calculations/_derivation_update.html", context)


@require_GET
def picker(request: HttpRequest) -> HttpResponse:
    role = request.GET.get("role", "")
    if role not in options.ROLES:
        raise Http404
    found = options.search(role, request.GET.get("q", ""))
    return render(request, "calculations/form/_options.html", {"found": found, "is_flange": role == options.FLANGE})
