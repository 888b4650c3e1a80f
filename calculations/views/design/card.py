"""The tightening card."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculations.design import tightening
from calculations.design.tightening.pattern import pattern_svg
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.text import Text
from calculations.engine.verdict import judgement
from calculations.services import calculate
from calculations.views.design.tooling import ToolingForm
from calculations.views.opening import hold_case, opened_case
from calculations.workbench import Workbench, find_kind


@require_http_methods(["GET", "HEAD", "POST"])
def tightening_card(request: HttpRequest, kind: str) -> HttpResponse:
    """The posted case is held in the session, so that its card can be reloaded and read in either language."""
    found = find_kind(kind)
    if not found.card:
        raise Http404
    if request.method == "POST":
        workbench = Workbench.from_request(request, found)
        if workbench.outcome is None:
            # The card has a tab of its own, so the form stays as it was typed.
            refused = {"kind": found, "errors": [Notice("", Text("Correct the inputs first."))]}
            return render(request, "calculations/design/card.html", refused)
        return redirect(f"{request.path}?opened={hold_case(request, workbench.data)}")
    token = request.GET.get("opened", "")
    data = opened_case(request, token, found)
    if data is None:
        messages.warning(request, _("That tightening card is no longer held. Ask for it again from its calculation."))
        return redirect("calculations:index")
    context: dict[str, Any] = {"kind": found, "token": token, "title": data.get("title")}
    context["form"] = form = ToolingForm(request.GET)
    try:
        outcome = calculate(data, record=False)
        verdict, stages = judgement(outcome.result), tightening.stages_of(outcome.resolved)
        stage = request.GET.get("stage", "")
        context |= {"verdict": verdict, "stages": stages, "stage": stage if stage in stages else next(iter(stages), "")}
        card = tightening.card_of(outcome.resolved, context["stage"], form.tooling)
        verdict = judgement(replace(outcome.result, reservations=verdict.reservations + card.reservations))
        context |= {"verdict": verdict, "card": card, "pattern": pattern_svg(card.count)}
    except RefusalError as error:
        context["errors"] = error.errors
    return render(request, "calculations/design/card.html", context)
