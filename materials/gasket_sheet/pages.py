"""The admin's page of a maker's sheet, and its export."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.translation import gettext as _

from config.lib.tabular import write_csv, write_xlsx
from materials import services
from materials.admin.pages import after_change, page, record_or_404, require, url
from materials.changes import differences
from materials.exchange.exporting import CONTENT_TYPES
from materials.gasket_sheet.forms import SheetForm
from materials.gasket_sheet.plots import shown
from materials.gasket_sheet.tables import as_rows, as_text
from materials.inline.gasket_figures import En13555
from materials.models import Gasket, ReferenceState


def routes(admin: ModelAdmin) -> list[URLPattern]:
    views = (
        ("sheet/", sheet_page, "sheet"),
        ("<int:pk>/sheet/", sheet_page, "sheet"),
        ("<int:pk>/sheet.<str:extension>", export_sheet, "sheet_file"),
    )
    return [
        path(route, admin.admin_site.admin_view(partial(view, admin)), name=f"materials_gasket_{name}")
        for route, view, name in views
    ]


def sheet_page(admin: ModelAdmin, request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """Enter the curves of a new gasket or, with `pk`, replace or remove those of a record."""
    require(admin.has_add_permission(request) if pk is None else admin.has_change_permission(request))
    with transaction.atomic():
        if "save" in request.POST or "remove" in request.POST:
            # Holds other editors off between the check of the form's stamp and the write.
            ReferenceState.touch()
        stored: Any = None if pk is None else record_or_404(admin, request, pk)
        if stored and "remove" in request.POST:
            stored.en_13555 = None
            return _save(admin, request, stored, "")
        form = SheetForm(request.POST or None, request.FILES or None, stored)
        if form.is_valid() and request.POST.get("save") == form.preview_mark():
            if stored and form.gasket.content() == stored.content():
                messages.info(request, _("The sheet is the same as the saved one."))
                return redirect(url(admin, "sheet", pk))
            return _save(admin, request, form.gasket, form.cleaned_data["reason"])
    curves = form.reading.curves
    context = {
        "record": stored,
        "form": form,
        "curves": curves and shown(curves),
        "can_save": form.is_valid(),
        "was_changed": "save" in request.POST,
        "changes": differences(Gasket, stored.content(), form.gasket.content()) if stored and stored.en_13555 else [],
        "sample": _sample(),
    }
    return page(admin, request, "gasket_sheet", _("Maker's sheet by EN 13555"), **context)


def export_sheet(admin: ModelAdmin, request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    gasket: Any = record_or_404(admin, request, pk)
    if extension not in CONTENT_TYPES or not gasket.en_13555:
        raise Http404
    rows = as_rows(En13555.model_validate(gasket.en_13555))
    # The first row of a workbook is set as its heading, and is as wide as the widest.
    rows.insert(0, [gasket.title(), *[""] * (max(map(len, rows)) - 1)])
    rows = [row + [None] * (len(rows[0]) - len(row)) for row in rows]
    content = write_xlsx(rows, "EN 13555") if extension == "xlsx" else write_csv(rows)
    disposition = {"Content-Disposition": f'attachment; filename="gasket-{pk}-en-13555.{extension}"'}
    return HttpResponse(content, CONTENT_TYPES[extension], headers=disposition)


def _save(admin: ModelAdmin, request: HttpRequest, gasket: Gasket, reason: str) -> HttpResponse:
    services.save([gasket], request.user, reason)
    messages.success(request, _("The change is saved."))
    return after_change(admin, request, [gasket]) or redirect(url(admin, "sheet", gasket.pk))


def _sample() -> str:
    """Return a short sheet that shows the layout. Its figures are made up."""
    rows = [(1.0, 10.0, {20: 10.0, 40: 8.0, 80: 5.0}), (0.01, 35.0, {40: 25.0, 80: 10.0})]
    names = ("leak_class", "seating_stress", "service_stress")
    data = {
        "leakage": [dict(zip(names, row, strict=True), pressure=4.0) for row in rows],
        "greatest_stress": {20: 200.0, 150: 160.0},
        "relaxation": {20: 0.98, 150: 0.9},
        "modulus": {20: {20: 600.0, 80: 2400.0}, 150: {20: 700.0, 80: 2600.0}},
    }
    return as_text(En13555.model_validate(data))
