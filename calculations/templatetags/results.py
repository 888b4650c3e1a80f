"""A result on a page: the verdict, the drawing, the checks and the derivation."""

import json
from collections.abc import Iterable, Iterator, Mapping
from html import escape
from itertools import groupby
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from calculations.case.paths import changed
from calculations.drawings import draw
from calculations.engine import layout
from calculations.engine.numbers import format_utilisation
from calculations.engine.outline import Block, blocks, outline
from calculations.engine.printing import as_html
from calculations.engine.result import Check, Reservation, Result, Step
from calculations.engine.verdict import judgement
from calculations.kinds import get_kind
from calculations.templatetags.formulas import comparison, status_name

register = template.Library()

# From this utilisation on, a bar warns that little is left in reserve.
NEAR_LIMIT = 0.9
NEWTONS_IN_KN = 1000
# A longer derivation starts as a list of its headings: unfolded, it would stall the browser.
MOST_SECTIONS = 130


@register.inclusion_tag("calculations/result/view.html")
def result_view(result: Result, case: Mapping[str, Any], entered: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """Show a whole result outside the workbench. With the `entered` case, reservations can open their variants."""
    return {"result": result, "case": case, "entered": entered}


@register.inclusion_tag("calculations/result/_verdict.html", takes_context=True)
def verdict(context: template.Context, result: Result, entered: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """Show the verdict with its reservations. A variant opens in the workbench on the page, or else from `entered`."""
    failures, governing = result.failures, result.governing
    # Where only a geometric condition fails, a strength check that holds would explain nothing.
    if failures and not (governing and governing.failed):
        governing = failures[0]
    is_reading_reserved = any(reservation.key == "reading" for reservation in result.reservations)
    return {
        "result": result,
        "judgement": judgement(result),
        "governing": governing,
        "decisive": [reading for reading in result.readings if reading.decisive and not is_reading_reserved],
        "reservations": [(each, _variant_case(entered, each)) for each in result.reservations],
        "workbench": context.get("workbench"),
    }


def _variant_case(entered: Mapping[str, Any] | None, reservation: Reservation) -> str:
    return json.dumps(changed(entered, reservation.variant)) if entered and reservation.variant else ""


@register.inclusion_tag("calculations/result/_overview.html")
def overview(result: Result, case: Mapping[str, Any]) -> dict[str, Any]:
    worst = worst_cases(result.checks)
    return {
        "drawing": drawing(case, result),
        "checks": _table(worst),
        "is_condensed": len(worst) < len(result.checks),
        "loads": [
            (title, result.values[key] / NEWTONS_IN_KN, _origin(result, result.values[key]))
            for key, title in get_kind(result.kind).loads
            if key in result.values
        ],
    }


def _origin(result: Result, force: float) -> Step | None:
    """The step that first gave a force: later ones only repeat it."""
    return next((step for step in result.steps if step.value == force and step.clause), None) if force else None


@register.simple_tag
def drawing(case: Mapping[str, Any], result: Result | None = None) -> SafeString:
    return mark_safe(draw(case, result))


@register.inclusion_tag("calculations/result/_derivation.html")
def derivation(result: Result) -> dict[str, Any]:
    """Every load case in full. Repetitions start folded, unless they hold the worst case of a failed check."""
    unfolded = {check.section for check in worst_cases(result.failures)}
    if len(result.sections) <= MOST_SECTIONS:
        unfolded |= {part.number for part in outline(result) if isinstance(part, Block) and not part.partial}
    return {
        "result": result,
        "main_standard": next(iter(result.standards.values())),
        "blocks": [(block, block.number in unfolded) for block in blocks(result)],
    }


@register.simple_tag
def steps(block: Block, result: Result) -> SafeString:
    """Written without a template, because a derivation has hundreds of them."""
    return mark_safe(
        "\n".join(
            f'<div id="step-{step.id}" class="step{"" if step.kind == "formula" else " is-given"}" tabindex="-1">'
            f'<span class="name">{escape(str(step.name))}</span> <span class="math">{equation(step, result)}</span> '
            f'<span class="origin">{" ".join(_citation(step, result))}</span></div>'
            for step in block.steps
        )
    )


def _citation(step: Step, result: Result) -> Iterator[str]:
    if step.clause:
        standard = escape(str(step.standard))
        named = "" if step.standard == next(iter(result.standards.values())) else f"{standard}, "
        yield f'<span title="{standard}">{named}{escape(str(step.clause))}</span>'
    if step.source or step.kind == "input":
        yield escape(str(step.source or _("input")))
    if step.status:
        yield f'<span class="status is-{escape(step.status)}">{escape(str(status_name(step.status)))}</span>'


def equation(step: Step, result: Result) -> SafeString:
    """Symbol = formula = numbers = result, without a term that repeats its neighbour."""
    value = as_html(layout.number(step.value))
    terms = [as_html(layout.symbol(step.symbol))] if step.symbol else []
    if step.expression:
        numbers = as_html(layout.substituted(step, result.steps, stacked=True))
        if step.arguments:
            terms.append(as_html(layout.symbolic(step, stacked=True), links=True))
        if numbers != value:
            terms.append(numbers)
    terms.append(f"<b>{value}</b>&nbsp;{escape(str(step.unit))}")
    return mark_safe(" = ".join(f'<span class="term">{term}</span>' for term in terms))


@register.simple_tag
def condition(check: Check) -> SafeString:
    symbols = " ≤ ".join(as_html(layout.symbol(side.symbol, side.step), links=True) for side in check.arguments)
    return mark_safe(f"{symbols}: &ensp;<b>{escape(comparison(check))}</b>&nbsp;{escape(str(check.unit or ''))}")


def worst_cases(checks: Iterable[Check]) -> list[Check]:
    """Each check of each part once, in the load case where it is worst, and the parts together."""
    parts: dict[object, dict[object, list[Check]]] = {}
    for check in checks:
        parts.setdefault(check.part, {}).setdefault(check.name, []).append(check)
    return [
        max(cases, key=lambda check: (check.failed, check.required, check.utilisation))
        for part in parts.values()
        for cases in part.values()
    ]


@register.simple_tag
def bar(check: Check) -> SafeString:
    """A `progress` element, because the content security policy allows no width in a style attribute."""
    share = min(max(check.utilisation, 0.0), 1.0)
    return mark_safe(
        f'<span class="bar is-{_state(check)}"><progress value="{share:.3f}" aria-hidden="true"></progress>'
        f"<b>{format_utilisation(check.utilisation)}</b></span>"
    )


def _state(check: Check) -> str:
    if not check.required:
        return "excused"
    return "over" if check.failed else "near" if check.utilisation >= NEAR_LIMIT and not check.geometric else "within"


def _table(checks: list[Check]) -> SafeString:
    """Written without a template, which would take as long as the whole of the rest of a live update."""
    rows = []
    for part, its_checks in groupby(checks, key=lambda check: check.part):
        if part:
            rows.append(f'<tr><th colspan="2">{escape(str(part))}</th></tr>')
        rows.extend(map(_row, its_checks))
    return mark_safe(f'<table class="checks" aria-label="{escape(_("Checks"))}">{"".join(rows)}</table>')


def _row(check: Check) -> str:
    notes = (check.context, check.remark) if check.failed else () if check.required else (_("not required"),)
    said = escape(". ".join(str(note) for note in notes if note))
    return (
        f'<tr class="is-{_state(check)}" data-check-place="{escape(check.place)}"><td><div>'
        f'<span><a href="#check-{escape(check.key)}">{escape(str(check.name))}</a> '
        f"<small>{escape(check.clause)}</small></span> "
        f'<span class="numeric">{escape(comparison(check))} <small>{escape(str(check.unit or ""))}</small></span>'
        f"</div><small>{said}</small></td><td>{bar(check)}</td></tr>"
    )
