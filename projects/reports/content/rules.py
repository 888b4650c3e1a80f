"""The program's own rules, which stand apart from the checks of the standards."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.engine.result import Check, Result
from projects.reports.content import checks
from projects.reports.content.blocks import CENTRE, Block, Column, Line, Paragraph, Table, Tone
from projects.reports.content.wording import joined, sentence


def section(result: Result) -> Iterator[Block]:
    """Yield a table with every breach, and with each rule that holds where it is nearest to its limit."""
    rules = [check for check in result.checks if check.rule]
    if not rules:
        return
    nearest = {check.rule: check for check in sorted(rules, key=_margin, reverse=True)}
    shown = [check for check in rules if not check.holds or nearest[check.rule] is check]
    columns = [
        Column(pgettext("report", "No."), 11, CENTRE),
        Column(pgettext("report", "Rule"), 78),
        Column(pgettext("report", "Condition"), 63, CENTRE),
        Column(pgettext("report", "Result"), 23, CENTRE),
    ]
    rows = [_row(check) for check in sorted(shown, key=lambda check: (len(check.clause), check.clause))]
    mention = _("They are checked in table %(number)d, each where it is nearest to its limit.")
    yield Table(_("The program's own rules"), columns, rows, f"{_origin()} {mention}")


def in_brief(result: Result) -> Iterator[Paragraph]:
    """Yield how many rules hold, and each breach. A waived one stands in the verdict."""
    rules = [check for check in result.checks if check.rule]
    if rules:
        counts = {"held": sum(check.holds for check in rules), "count": len(rules)}
        yield Paragraph(f"{_origin()} " + _("Conditions that hold: %(held)d of %(count)d.") % counts)
    for check in rules:
        if check.failed:
            words = _("Does not hold: %(check)s.") % {"check": checks.described(check, result)}
            yield Paragraph(words, "alarm", listed=True)


def _origin() -> str:
    return _(
        "These are the program's own rules of fitness for assembly and service. They follow common practice, and are "
        "not requirements of a standard."
    )


def _margin(check: Check) -> float:
    return (check.limit - check.value) / (max(abs(check.limit), abs(check.value)) or 1)


def _row(check: Check) -> Line:
    name = joined([checks.name(check), check.remark and sentence(check.remark)], ". ")
    state = checks.state(check) if check.required or check.holds else pgettext("condition", "waived")
    tone: Tone = "alarm" if check.failed else "plain" if check.holds else "strong"
    return Line([check.clause, name, [checks.comparison(check)], state], tone)
