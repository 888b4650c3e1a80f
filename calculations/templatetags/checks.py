"""The checks of a result on a page: a table of the standard's, and the program's own rules apart from it."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import groupby
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from calculations.common.fitness import RULES
from calculations.engine.display import display_unit
from calculations.engine.numbers import format_utilisation
from calculations.engine.quantity import NUMBER
from calculations.engine.result import Check, Result
from calculations.forms import waivers
from calculations.templatetags.formulas import comparison

register = template.Library()

# From this utilisation on, a bar warns that little is left in reserve.
NEAR_LIMIT = 0.9


@register.inclusion_tag("calculations/result/_rules.html", takes_context=True)
def rules(context: template.Context, result: Result, case: Mapping[str, Any]) -> dict[str, Any]:
    """Show each broken rule with its breaches and its waiver, and then name the rules that hold."""
    by_rule: dict[str, list[Check]] = {}
    for check in result.checks:
        if check.rule:
            by_rule.setdefault(check.rule, []).append(check)
    workbench = context.get("workbench")
    held, broken = [], []
    for key, checks in by_rule.items():
        if breaches := [check for check in checks if not check.holds]:
            broken.append(
                {
                    "key": key,
                    "check": breaches[0],
                    "remarks": list(dict.fromkeys(str(check.remark) for check in breaches)),
                    "reason": case.get("waivers", {}).get(key),
                    "waivable": key in RULES and RULES[key].waivable,
                    "typed": waivers.typed_reason(workbench.editor.entries, key) if workbench else "",
                }
            )
        else:
            held.append(checks[0])
    return {"held": held, "broken": broken, "workbench": workbench}


def worst_cases(checks: Iterable[Check]) -> list[Check]:
    """Return each check of each part once, in the load case where it is worst, and the parts together."""
    parts: dict[object, dict[object, list[Check]]] = {}
    for check in checks:
        parts.setdefault(check.part, {}).setdefault(check.name, []).append(check)
    return [
        max(cases, key=lambda check: (check.failed, check.required, check.utilisation))
        for part in parts.values()
        for cases in part.values()
    ]


def bar(check: Check) -> SafeString:
    """Return a check's utilisation as a bar. A rule has no utilisation, so it gets a sign."""
    if check.rule:
        return mark_safe(f'<span class="bar is-{_state(check)}">{"✓" if check.holds else "✗"}</span>')
    # A `progress` element, because the content security policy allows no width in a style attribute.
    share = min(max(check.utilisation, 0.0), 1.0)
    return mark_safe(
        f'<span class="bar is-{_state(check)}"><progress value="{share:.3f}" aria-hidden="true"></progress>'
        f"<b>{format_utilisation(check.utilisation)}</b></span>"
    )


def _state(check: Check) -> str:
    if not check.required:
        return "excused"
    return "over" if check.failed else "near" if check.utilisation >= NEAR_LIMIT and not check.geometric else "within"


def check_table(checks: list[Check]) -> SafeString:
    """Return the checks as a table. A template would take as long as the whole of the rest of a live update."""
    rows = [f'<tr><th colspan="2" class="legend">{escape(_("Calculated ≤ allowable value"))}</th></tr>']
    for part, its_checks in groupby(checks, key=lambda check: check.part):
        if part:
            rows.append(f'<tr><th colspan="2">{escape(str(part))}</th></tr>')
        rows.extend(map(_row, its_checks))
    return mark_safe(f'<table class="checks" aria-label="{escape(_("Checks"))}">{"".join(rows)}</table>')


def _row(check: Check) -> str:
    notes = (check.context, check.remark) if check.failed else () if check.required else (_("not required"),)
    unit = display_unit(check.unit or NUMBER)
    figures = comparison(check._replace(value=unit.of(check.value), limit=unit.of(check.limit)))
    said = escape(". ".join(str(note) for note in notes if note))
    return (
        f'<tr class="is-{_state(check)}" data-check-place="{escape(check.place)}"><td><div>'
        f'<span><a href="#check-{escape(check.key)}">{escape(str(check.name))}</a> '
        f"<small>{escape(check.clause)}</small></span> "
        f'<span class="numeric">{escape(figures)} <small>{escape(str(unit.name))}</small></span>'
        f"</div><small>{said}</small></td><td>{bar(check)}</td></tr>"
    )
