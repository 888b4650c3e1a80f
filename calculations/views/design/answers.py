"""The answers that the workbench asks for on a button: too slow for every keystroke."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from calculations import workers
from calculations.design import comparison
from calculations.design.chart import envelope_svg, loads_svg
from calculations.design.duty import regimes_of
from calculations.design.envelope import envelopes
from calculations.design.limits import refuse_long_pressure_search, refuse_long_search
from calculations.design.loads import load_limits
from calculations.design.pressure import greatest_pressures, held_in
from calculations.design.searches import Question, searches_of
from calculations.design.suggestions import suggestions
from calculations.engine.refusal import RefusalError
from calculations.kinds import get_kind
from calculations.services import Outcome, calculate
from calculations.workbench import Workbench
from config.background import WorkError
from materials import lookup


def _pressure(outcome: Outcome) -> dict[str, Any]:
    refuse_long_pressure_search(outcome.resolved)
    greatest = greatest_pressures(outcome.resolved)
    charts = [(one, envelope_svg(one), map(str, one.caveats)) for one in envelopes(outcome.resolved)]
    return {"greatest": greatest, "held": held_in(greatest), "charts": charts}


def _loads(outcome: Outcome) -> dict[str, Any]:
    refuse_long_pressure_search(outcome.resolved)
    return {"charts": [(one, loads_svg(one), map(str, one.caveats)) for one in load_limits(outcome.resolved)]}


def _suggestions(outcome: Outcome) -> dict[str, Any]:
    refuse_long_search(outcome.resolved)
    return {"proposals": suggestions(outcome, lookup.current())}


def _codes(outcome: Outcome) -> dict[str, Any]:
    refuse_long_search(outcome.resolved)
    return {"columns": comparison.compare_codes(outcome.entered.as_data()), "note": comparison.NOTE}


_QUESTIONS = {
    "pressure": Question(_pressure),
    "loads": Question(_loads, lambda outcome: bool(regimes_of(outcome.resolved))),
    "suggestions": Question(_suggestions),
    "codes": Question(_codes, lambda outcome: len(get_kind(outcome.resolved.kind).methods) > 1),
}


def questions_of(outcome: Outcome) -> dict[str, Question]:
    """Return the questions that can be answered for a case, by name."""
    every = {**_QUESTIONS, **searches_of(outcome).questions}
    return {name: question for name, question in every.items() if question.applies(outcome)}


def answer_context(outcome: Outcome, question: str) -> dict[str, Any]:
    return _ask_a_worker(outcome.entered.as_data(), question)


@require_POST
def answer(request: HttpRequest, kind: str, question: str) -> HttpResponse:
    """For htmx. Without JavaScript the form goes to its own page, so that a saved calculation stays that one."""
    context = _ask_a_worker(Workbench.from_request(request, kind).data, question)
    return render(request, "calculations/design/_answer.html", context)


def _ask_a_worker(data: dict[str, Any], question: str) -> dict[str, Any]:
    try:
        context = workers.run(_context, data, question)
    except RefusalError as error:
        return {"question": question, "refusal": error.errors[0].message}
    except WorkError as error:
        return {"question": question, "refusal": str(error)}
    if context is None:
        raise Http404
    return context


def _context(data: dict[str, Any], question: str) -> dict[str, Any] | None:
    """Return None for a question that does not apply. The answer is markup, since its parts cannot all be pickled."""
    try:
        outcome = calculate(data, record=False)
    except RefusalError:
        return {}
    if not (asked := questions_of(outcome).get(question)):
        return None
    found = {"question": question, "result": outcome.result, **asked.find(outcome)}
    return {"question": question, "answer": render_to_string(f"calculations/design/_{question}.html", found)}
