"""The questions that the workbench offers, and an answer inside its page for a browser without JavaScript."""

from typing import Any

from django import template

from calculations.flange.design.cures import needs_cures
from calculations.kinds import get_kind
from calculations.services import Outcome
from calculations.views.design.answers import QUESTIONS, answer_context

register = template.Library()


@register.simple_tag
def design_offers(outcome: Outcome) -> dict[str, bool]:
    """Return which of the panel's buttons are of use for this case."""
    result, flanges = outcome.result, getattr(outcome.resolved, "flanges", ())
    return {name: question.applies(outcome) for name, question in QUESTIONS.items()} | {
        "suggestions": not result.passed or bool(result.reservations),
        "cures": needs_cures(outcome),
        "lightest": any(flange.type == "weld_neck" for flange in flanges),
        "card": result.passed and bool(get_kind(result.kind).card),
    }


@register.inclusion_tag("calculations/design/_answer.html")
def design_answer(outcome: Outcome, question: str) -> dict[str, Any]:
    return answer_context(outcome, question)
