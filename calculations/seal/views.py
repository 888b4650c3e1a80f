"""The four types of seal, sized for one duty, side by side."""

import json
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculations import services
from calculations.case.schema import specs
from calculations.common.sizing import PROPOSED
from calculations.engine.quantity import Quantity
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.result import Result
from calculations.engine.text import Text
from calculations.seal.duty_form import DutyForm
from calculations.seal.kind import KIND
from calculations.seal.rd_26_01_168_88.case import SEAL_TYPES, SealCase
from materials import lookup

NEWTONS_IN_MN = 1e6


class Candidate(NamedTuple):
    """A type of seal with its result, or with the reasons why it does not apply."""

    type: str
    case: dict[str, Any]
    result: Result | None = None
    reasons: tuple[Notice, ...] = ()

    @property
    def title(self) -> Text:
        return SEAL_TYPES[self.type]

    @property
    def notices(self) -> tuple[Notice, ...]:
        return self.result.warnings if self.result else self.reasons

    @property
    def failures(self) -> list[Text]:
        return [check.remark or check.title for check in self.result.failures] if self.result else []

    @property
    def case_json(self) -> str:
        return json.dumps(self.case, ensure_ascii=False)

    @property
    def studs(self) -> dict[str, float]:
        assert self.result
        values = self.result.values
        proposed = {name: values[f"{PROPOSED}studs.{name}"] for name in ("count", "diameter", "pitch")}
        return {**proposed, "circle": round(values["studs.circle"])}

    @property
    def cover_thickness(self) -> float:
        assert self.result
        return self.case["cover"].get("thickness") or self.result.values[f"{PROPOSED}cover.thickness"]

    @property
    def sizes(self) -> list[tuple[Quantity, float]]:
        assert self.result
        fields = specs(specs(SealCase)["seal"].models[self.type]).values()
        found = ((spec.quantity, self.result.values.get(f"{PROPOSED}seal.{spec.name}")) for spec in fields)
        return [(quantity, value) for quantity, value in found if quantity and value is not None]


@require_safe
def compare(request: HttpRequest) -> HttpResponse:
    library = lookup.current()
    form = DutyForm(request.GET or None, library)
    candidates = [_size(form, seal_type, library) for seal_type in SEAL_TYPES] if form.is_valid() else []
    if _show_common_faults(form, candidates):
        candidates = []
    results = [candidate.result for candidate in candidates]
    sized = next(filter(None, results), None)
    loads = [
        (title, [result and result.values[key] / NEWTONS_IN_MN for result in results])
        for key, title in KIND.loads
        if sized and key in sized.values
    ]
    context = {
        "form": form,
        "candidates": candidates,
        "loads": loads,
        "sized": sized,
        "test_pressure": sized and sized.values.get(f"{PROPOSED}test_pressure"),
    }
    return render(request, "calculations/seals/comparison.html", context)


def _size(form: DutyForm, seal_type: str, library: lookup.Library) -> Candidate:
    case = form.case(seal_type)
    try:
        return Candidate(seal_type, case, services.calculate(case, record=False, library=library).result)
    except RefusalError as error:
        return Candidate(seal_type, case, reasons=error.errors)


def _show_common_faults(form: DutyForm, candidates: list[Candidate]) -> bool:
    """A field that every type refuses is a fault of the duty, and is shown in the form."""
    for reason in candidates[0].reasons if candidates else ():
        field = form.FIELDS_BY_PATH.get(reason.field, reason.field)
        if field in form.fields and all(reason.field in (r.field for r in other.reasons) for other in candidates):
            form.add_error(field, str(reason.message))
    return bool(form.errors)
