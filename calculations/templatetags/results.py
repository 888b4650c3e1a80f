"""A result on a page: the verdict, the drawing, the checks and the derivation."""

import json
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from html import escape
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculations.case.paths import value_at
from calculations.drawings import draw, sketch
from calculations.engine import layout
from calculations.engine.display import display_unit
from calculations.engine.outline import Block, blocks, leading_sections
from calculations.engine.printing import as_html
from calculations.engine.quantity import NEWTON
from calculations.engine.result import Check, Result, Step
from calculations.engine.text import Text
from calculations.engine.verdict import judgement
from calculations.exhibits import exhibits_of
from calculations.kinds import method_of
from calculations.templatetags.checks import bar, check_table, worst_cases
from calculations.templatetags.formulas import comparison, status_name

register = template.Library()
register.simple_tag(bar)

# A longer derivation starts as a list of its headings: unfolded, it would stall the browser.
MOST_SECTIONS = 130
# More regimes than this would push the verdict out of sight.
MOST_REGIMES = 4
# A derivation of more lines, which take about a megabyte, comes in parts.
MOST_LINES = 1500
# Fewer, because such a case also has a long form and many pictures.
LINES_IN_A_PART = 500
REMEMBERED_LINES = 2000
_DUTY = re.compile(r"(?:(?P<regime>regimes\.\d+)\.)?(?P<name>\w*pressure\w*|temperature|axial_force|bending_moment)")


@register.inclusion_tag("calculations/result/view.html", takes_context=True)
def result_view(
    context: template.Context, result: Result, case: Mapping[str, Any], entered: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """Show a whole result outside the workbench. With the `entered` case, reservations can open their variants."""
    return {"result": result, "case": case, "entered": entered, "request": context.get("request")}


@register.inclusion_tag("calculations/result/_verdict.html", takes_context=True)
def verdict(context: template.Context, result: Result, entered: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """Show the verdict with its reservations. A variant opens in the workbench on the page, or else from `entered`."""
    failures, governing = result.failures, result.governing
    has_variants = any(reservation.variant_json for reservation in result.reservations)
    # Where only a geometric condition fails, a strength check that holds would explain nothing.
    if failures and not (governing and governing.failed):
        governing = failures[0]
    return {
        "result": result,
        "judgement": judgement(result),
        "governing": governing,
        "grounds": result.grounds
        or [Text("The verdict rests on the calculation by {code}.", code=method_of(result).title)],
        "entered_json": json.dumps(entered, ensure_ascii=False) if entered and has_variants else "",
        "workbench": context.get("workbench"),
    }


@register.inclusion_tag("calculations/result/_duty.html")
def duty(result: Result, case: Mapping[str, Any]) -> dict[str, Any]:
    """Show the pressures, temperatures and external loads that the result is for, regime by regime."""
    regimes: dict[str, list[tuple[Step, float, Text]]] = {}
    for step in result.steps:
        if step.kind == "input" and (found := _DUTY.fullmatch(step.field)):
            unit = display_unit(step.unit)
            # An external load of zero is not worth its room.
            if step.value or not unit.power:
                regimes.setdefault(found["regime"] or "", []).append((step, unit.of(step.value), unit.name))
    named = [(_regime_name(result, case, path), figures) for path, figures in regimes.items()]
    return {"regimes": named[:MOST_REGIMES], "others": len(named[MOST_REGIMES:])}


def _regime_name(result: Result, case: Mapping[str, Any], path: str) -> Text | str:
    kinds = (choice.value for choice in result.choices if choice.field == f"{path}.kind")
    return value_at(case, f"{path}.name") or next(kinds, "")


@register.inclusion_tag("calculations/result/_overview.html", takes_context=True)
def overview(context: template.Context, result: Result, case: Mapping[str, Any]) -> dict[str, Any]:
    of_standards = [check for check in result.checks if not check.rule]
    # Where the rating decides, the code's checks that it sets aside are only for reference.
    is_rated = result.basis == "rating"
    worst = worst_cases(check for check in of_standards if check.required or not is_rated)
    set_aside = worst_cases(check for check in of_standards if not check.required and is_rated)
    return {
        "result": result,
        "case": case,
        "workbench": context.get("workbench"),
        "drawing": drawing(case, result),
        "checks": check_table(worst),
        "reference_checks": check_table(set_aside) if set_aside else "",
        "code": method_of(result).title,
        "is_condensed": len(worst) + len(set_aside) < len(of_standards),
        "breaks_rules": any(check.rule and not check.holds for check in result.checks),
        "loads": [
            (title, display_unit(NEWTON).of(result.values[key]), _origin(result, key))
            for key, title in method_of(result).loads
            if key in result.values
        ],
    }


@register.inclusion_tag("calculations/result/_exhibits.html", takes_context=True)
def exhibits(context: template.Context, result: Result, case: Mapping[str, Any]) -> dict[str, Any]:
    """Show the result's exhibits. Their downloads are made from the resolved `case`."""
    found = exhibits_of(result)
    posted = json.dumps(case, ensure_ascii=False) if any(exhibit.downloads for exhibit in found) else ""
    shown = [(exhibit.title, [*exhibit.items, *exhibit.more], exhibit.downloads) for exhibit in found]
    return {"exhibits": shown, "case_json": posted, "workbench": context.get("workbench")}


def _origin(result: Result, key: str) -> Step | None:
    """Return the step that gave a named value. A result stored by release 1.0.0 has no keys, and so gets no link."""
    return next((step for step in result.steps if step.key == key), None)


@register.simple_tag
def drawing(case: Mapping[str, Any], result: Result | None = None) -> SafeString:
    return mark_safe(draw(case, result) or sketch(case))


@register.inclusion_tag("calculations/result/_derivation.html", takes_context=True)
def derivation(context: template.Context, result: Result) -> dict[str, Any]:
    """Show every load case in full. Repetitions start folded, unless they hold the worst case of a failed check.

    A long derivation comes in parts. The request's `derivation` names an anchor in the part that is wanted;
    without it, a failing result opens at its worst failure.
    """
    request = context.get("request")
    anchor = (request.POST or request.GET).get("derivation", "") if request else ""
    if not anchor and result.failures and result.governing:
        anchor = f"check-{result.governing.key}"
    parts = _parts(blocks(result))
    shown = next((part for part in parts if any(anchor in _anchors(block) for block in part)), parts[0])
    unfolded = {check.section for check in worst_cases(result.failures)}
    if len(result.sections) <= MOST_SECTIONS:
        unfolded |= {number for number in leading_sections(result) if not result.sections[number].is_aside}
    return {
        "result": result,
        "main_standard": next(iter(result.standards.values())),
        "blocks": [(block, block.number in unfolded) for block in shown],
        "parts": [(part[0], part is shown) for part in parts] if len(parts) > 1 else [],
        "workbench": context.get("workbench"),
    }


def _parts(all_blocks: list[Block]) -> list[list[Block]]:
    sizes = [1 + len(block.choices) + len(block.steps) + len(block.checks) for block in all_blocks]
    if sum(sizes) <= MOST_LINES:
        return [all_blocks]
    parts: list[list[Block]] = [[]]
    lines = 0
    for block, size in zip(all_blocks, sizes, strict=True):
        if lines and lines + size > LINES_IN_A_PART:
            parts.append([])
            lines = 0
        parts[-1].append(block)
        lines += size
    return parts


def _anchors(block: Block) -> Iterator[str]:
    yield f"section-{block.number}"
    yield from (f"step-{step.id}" for step in block.steps)
    yield from (f"check-{check.key}" for check in block.checks)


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
    return _equation(step, tuple(result.steps[argument.step] for argument in step.arguments), get_language())


# Most lines are the same from one revision of a joint to the next, and printing them took half of a page's time.
@lru_cache(maxsize=REMEMBERED_LINES)
def _equation(step: Step, sources: tuple[Step, ...], language: str | None) -> SafeString:
    value = as_html(layout.number(step.value))
    terms = [as_html(layout.symbol(step.symbol))] if step.symbol else []
    if step.expression:
        among_sources = tuple(argument._replace(step=n) for n, argument in enumerate(step.arguments))
        numbers = as_html(layout.substituted(step._replace(arguments=among_sources), sources, stacked=True))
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
