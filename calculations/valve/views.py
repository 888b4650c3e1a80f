"""The printable table of allowable loads of one bolt or stud."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculations.engine.display import KILONEWTON
from calculations.engine.refusal import RefusalError
from calculations.valve.form import LoadTableForm
from calculations.valve.st_ckba_004_2003.allowable import NUCLEAR_YIELD_FACTOR, Basis
from calculations.valve.st_ckba_004_2003.case import SERVICES
from calculations.valve.st_ckba_004_2003.table import load_table
from materials import lookup


@require_safe
def show(request: HttpRequest) -> HttpResponse:
    library = lookup.current()
    form = LoadTableForm(request.GET or None, library)
    context = _table(form, library) if form.is_valid() else {}
    return render(request, "calculations/seals/load_table.html", {"form": form, **context})


def _table(form: LoadTableForm, library: lookup.Library) -> dict[str, Any]:
    data = form.cleaned_data
    steel = library.steel(data["material"], "stud")
    try:
        table = load_table(
            Basis(steel, data["service"], data["yield_safety_factor"], data["creep_limited"]), library.threads()
        )
    except RefusalError as error:
        for notice in error.errors:
            form.add_error(notice.field.removeprefix("bolts."), str(notice.message))
        return {}
    return {
        "steel": steel,
        "service": SERVICES[data["service"]],
        "factor": data["yield_safety_factor"] or NUCLEAR_YIELD_FACTOR,
        "creep_limited": data["creep_limited"],
        "table": table,
        "rows": [(row, [KILONEWTON.of(load) for load in row.loads]) for row in table.rows],
        "has_doubtful": any(column.doubtful for column in table.columns),
    }
