import math
from typing import Any, Literal

from django.http import Http404
from django.utils.translation import gettext_noop
from ninja import Router, Schema

from calculations import services, workers
from calculations.design.chart import loads_svg
from calculations.design.comparison import CodeColumn, compare_codes
from calculations.design.cures import cures_in_words, needs_cures
from calculations.design.limits import refuse_long_pressure_search, refuse_long_search
from calculations.design.loads import load_limits, with_load_limits
from calculations.design.pressure import greatest_pressures, with_greatest
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.text import Text
from calculations.kinds import KIND_NAMES, all_kinds, get_kind
from calculations.output import refusal_json, result_json
from materials import lookup
from projects.access import UserRequest
from projects.api.bodies import CaseData, read_json, takes
from projects.api.guard import ANY_TOKEN
from projects.api.schemas import Fault, Result

router = Router(tags=["calculate"], exclude_unset=True)


class CodeInfo(Schema):
    """`standard` is the value for a case's field of that name."""

    standard: str
    title: str
    examples: list[str]


class KindInfo(Schema):
    kind: str
    title: str
    examples: dict[str, str]
    # The default first.
    codes: list[CodeInfo]


class CodeAnswer(Schema):
    """What one code says of a joint. A code that refuses it has `errors`, the verdict "invalid" and no result."""

    standard: str
    title: str
    verdict: Literal["pass", "fail", "invalid"]
    errors: list[Fault] = []
    governing: str | None = None
    utilisation: float | None = None
    bolt_load: float | None = None
    # The case has test regimes, which this code does not calculate.
    skips_tests: bool = False
    result: Result | None = None


@router.post(
    "/calculate",
    auth=ANY_TOKEN,
    response=Result,
    summary=gettext_noop("Calculate a case without saving it"),
    openapi_extra=takes("Case"),
)
def calculate(
    request: UserRequest, max_pressure: bool = False, max_loads: bool = False, chart: bool = False
) -> dict[str, Any]:
    outcome = services.calculate(data := read_json(request), record=False)
    if max_pressure or max_loads or chart or needs_cures(outcome):
        return workers.run(_with_searches, data, max_pressure, max_loads, chart)
    return result_json(outcome.result)


def _with_searches(data: Any, max_pressure: bool, max_loads: bool, chart: bool) -> dict[str, Any]:
    outcome = services.calculate(data, record=False)
    answer = result_json(outcome.result)
    if cures := cures_in_words(outcome, lookup.current()):
        answer["notes"].append(str(cures))
    if max_pressure or max_loads or chart:
        refuse_long_pressure_search(outcome.resolved)
    if max_pressure:
        answer = with_greatest(answer, greatest_pressures(outcome.resolved))
    if max_loads or chart:
        found = load_limits(outcome.resolved)
        answer = with_load_limits(answer, found)
        for limits in found:
            if chart and limits.points:
                answer["max_loads"][limits.key]["svg"] = str(loads_svg(limits))
    return answer


@router.post(
    "/compare-codes",
    auth=ANY_TOKEN,
    response=list[CodeAnswer],
    summary=gettext_noop("Calculate one joint by each of its codes"),
    openapi_extra=takes("Case"),
)
def compare_by_codes(request: UserRequest) -> list[dict[str, Any]]:
    data = read_json(request)
    refuse_long_search(services.parse(data))
    return workers.run(_compared, data)


def _compared(data: Any) -> list[dict[str, Any]]:
    if columns := compare_codes(data):
        return [_code_answer(column) for column in columns]
    raise refusal("kind", Text("This kind of calculation has only one code, so there is nothing to compare."))


def _code_answer(column: CodeColumn) -> dict[str, Any]:
    code = {"standard": column.method.key, "title": str(column.method.title)}
    if column.result is None:
        return code | refusal_json(RefusalError(*column.errors))
    check = column.governing
    return code | {
        "verdict": column.result.verdict,
        "governing": check.key if check else None,
        "utilisation": check.utilisation if check and not check.rule and math.isfinite(check.utilisation) else None,
        "bolt_load": column.bolt_load,
        "skips_tests": column.skips_tests,
        "result": with_greatest(result_json(column.result), list(column.greatest)),
    }


@router.get("/kinds", response=list[KindInfo], summary=gettext_noop("List the kinds of calculation and their examples"))
def list_kinds(request: UserRequest) -> list[KindInfo]:
    return [
        KindInfo(
            kind=kind.name,
            title=str(kind.title),
            examples={name: str(title) for name, title in kind.examples.items()},
            codes=[
                CodeInfo(standard=each.key, title=str(each.title), examples=list(each.examples))
                for each in kind.methods
            ],
        )
        for kind in all_kinds()
    ]


@router.get("/kinds/{kind}/examples/{name}", response=CaseData, summary=gettext_noop("Read an example case"))
def get_example(request: UserRequest, kind: str, name: str) -> dict[str, Any]:
    if kind not in KIND_NAMES or name not in get_kind(kind).examples:
        raise Http404
    return get_kind(kind).example(name)
