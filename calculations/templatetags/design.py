"""The questions that the workbench offers, and an answer inside its page for a browser without JavaScript."""

from typing import Any

from django import template

from calculations.kinds import get_kind
from calculations.services import Outcome
from calculations.views.design.answers import answer_context, questions_of

register = template.Library()


@register.simple_tag
def design_offers(outcome: Outcome) -> dict[str, bool]:
    """Return which of the panel's buttons are of use for this case."""
    result = outcome.result
    return {name: question.is_offered(outcome) for name, question in questions_of(outcome).items()} | {
        "suggestions": not result.passed or bool(result.reservations),
        "card": result.passed and bool(get_kind(result.kind).card),
    }


@register.inclusion_tag("calculations/design/_answer.html")
def design_answer(outcome: Outcome, question: str) -> dict[str, Any]:
    return answer_context(outcome, question)
