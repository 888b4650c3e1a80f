"""The browser of reference data, open to every user."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from materials import lookup, sheets
from materials.flange_search import matching_records
from materials.gasket_sheet.plots import figures_of
from materials.models import TABLES, FlangeRecord, Gasket, Rating, Record, Steel
from materials.models.named import ROLES
from materials.readiness import readiness
from materials.search import search


@require_safe
def browser(request: HttpRequest) -> HttpResponse:
    library, typed, role = lookup.current(), request.GET.get("q", ""), request.GET.get("role", "")
    records: dict[str, list[Any]] = {name: library.records(model) for name, model in TABLES.items()}
    records["steels"] = sorted(
        (steel for steel in records["steels"] if role not in ROLES or steel.role == role),
        key=lambda steel: (steel.name, list(ROLES).index(steel.role), steel.limits()),
    )
    found = {name: search(records[name], typed) for name in TABLES}
    table = request.GET.get("table", "")
    if not found.get(table):
        # Whoever types «паронит» on the steels' tab wants the gaskets.
        table = next((name for name in TABLES if found[name]), table if table in TABLES else "steels")
    model = TABLES[table]
    context = {
        "typed": typed,
        "role": role,
        "roles": ROLES,
        "question": matching_records(typed, library.flange_records())[1] if issubclass(model, FlangeRecord) else "",
        "table": table,
        "tabs": [(name, TABLES[name]._meta.verbose_name_plural, len(found[name])) for name in TABLES],
        "listing": sheets.listing(model, found[table]),
        "edit_url": _admin_url(request, model, "changelist"),
        "conflicts": [url for model in TABLES.values() if (url := _conflicts_url(request, model))],
    }
    return render(request, "materials/browser.html", context)


@require_safe
def record(request: HttpRequest, table: str, pk: int) -> HttpResponse:
    if table not in TABLES:
        raise Http404
    found = get_object_or_404(TABLES[table], pk=pk)
    context = {"record": found, "opts": found._meta, "edit_url": _admin_url(request, type(found), "change", pk)}
    if isinstance(found, Steel):
        context |= sheets.steel_sheet(found, request.GET.get("t", ""), lookup.current())
        return render(request, "materials/steel.html", context)
    if isinstance(found, Gasket):
        context |= figures_of(found)
    context["facts"] = sheets.facts(found)
    context["readiness"] = list(readiness(found))
    if isinstance(found, Rating):
        context |= sheets.rating_sheet(found, lookup.current())
    context["executions"] = sheets.executions(found, lookup.current()) if isinstance(found, FlangeRecord) else []
    return render(request, "materials/record.html", context)


def _admin_url(request: HttpRequest, model: type[Record], page: str, *args: int) -> str:
    name = model._meta.model_name
    if request.user.is_staff and request.user.has_perm(f"materials.change_{name}"):
        return reverse(f"admin:materials_{name}_{page}", args=args)
    return ""


def _conflicts_url(request: HttpRequest, model: type[Record]) -> str:
    url = _admin_url(request, model, "changelist")
    return f"{url}?conflict__exact=1" if url and model.objects.filter(conflict=True).exists() else ""
