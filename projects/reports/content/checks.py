"""The checks of the standards."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.engine.layout import Literal, Row, symbol
from calculations.engine.numbers import format_utilisation
from calculations.engine.result import Check, Result
from projects.reports.content import digits
from projects.reports.content.basis import set_aside
from projects.reports.content.blocks import CENTRE, RIGHT, Column, Equation, Line, Table, Tone
from projects.reports.content.plan import LoadCases, by_load_case, form_of
from projects.reports.content.units import Units
from projects.reports.content.wording import clause, joined, listed, method, sentence, with_unit


def name(check: Check) -> str:
    return joined([check.part, check.name], ". ")


def described(check: Check, result: Result) -> str:
    if check.rule:
        rule = _("the program's own rule %(number)s “%(name)s”") % {"number": check.clause, "name": check.name}
        return joined([rule, check.remark], ". ").removesuffix(".")
    utilisation = _("utilisation %(value)s") % {"value": format_utilisation(check.utilisation)}
    return joined([f"{name(check)}, {clause(check, result)}", check.context, utilisation], "; ")


def comparison(check: Check) -> Row:
    value, limit = (
        with_unit(Row((symbol(argument.symbol), Literal(f" = {figure}"))), check.unit)
        for argument, figure in zip(check.arguments, digits.compared(check), strict=True)
    )
    return Row((value, Literal(" ≤ " if check.holds else " > "), limit))


def inequality(check: Check, result: Result) -> Equation:
    # The remark of a condition that is not required says so, and why.
    remark = joined([state(check) if check.required or not check.remark else None, check.remark], ". ")
    tone: Tone = "alarm" if check.failed else "strong" if check.required else "plain"
    return Equation(str(check.name), [comparison(check)], clause(check, result), remark, tone)


def load_cases(cases: LoadCases) -> Iterator[Table]:
    if len(cases.checks) < 2:
        return
    columns = [
        Column(pgettext("report", "Case"), 15, CENTRE),
        Column(pgettext("report", "Conditions"), 110),
        Column(_("Greatest utilisation"), 25, CENTRE),
        Column(pgettext("report", "Result"), 25, CENTRE),
    ]
    rows = []
    for number, (context, checks) in enumerate(cases.checks.items(), 1):
        worst = max(checks, key=_severity)
        cells = [str(number), context, format_utilisation(worst.utilisation), state(worst)]
        rows.append(Line(cells, _tone(worst)))
    yield Table(_("Load cases"), columns, rows, _("Table %(number)d lists the load cases."))


def all_checks(result: Result) -> Table:
    mention = _("Table %(number)d gives every check. Utilisation is the value divided by its limit, rounded up.")
    return Table(_("All checks"), _columns(result), _rows(_of_standards(result), result), mention)


def worst_checks(result: Result) -> Table:
    """Return a table of each required condition in the load case where it is nearest to its limit."""
    rows = _rows(_worst([check for check in _of_standards(result) if check.required]), result, merged=True)
    mention = _(
        "Table %(number)d gives each check in its worst load case. Utilisation is the value divided by its limit, "
        "rounded up."
    )
    return Table(_("Each check in its worst load case"), _columns(result), rows, mention)


def for_reference(result: Result) -> Iterator[Table]:
    """Yield the table of the code's checks of a rated joint, each where it is nearest to its limit."""
    if checks := [check._replace(remark=None) for check in set_aside(result) if not check.geometric]:
        rows = _rows(_worst(checks), result, merged=True)
        mention = _(
            "The verdict does not rest on the checks of %(standard)s, and does not claim that the joint meets them. "
            "Table %%(number)d gives each in its worst load case, for reference."
        )
        standard = {"standard": checks[0].standard}
        columns = _columns(result)[:-1]
        lines = [Line(row.cells[: len(columns)]) for row in rows]
        yield Table(_("Checks that are not required"), columns, lines, mention % standard)


def loads(result: Result, units: Units) -> Iterator[Table]:
    """Yield the table of the forces that are the main result of a calculation."""
    named = code.loads if (code := method(result)) and result.basis != "rating" else ()
    values = [(title, units.force.of(result.values[key])) for key, title in named if key in result.values]
    if rows := [Line([str(title), digits.figure(value)]) for title, value in values]:
        heading = joined([pgettext("report", "Value"), units.force.name])
        columns = [Column(pgettext("report", "Load"), 135), Column(heading, 40, RIGHT)]
        yield Table(_("Loads"), columns, rows, _("Table %(number)d gives the loads."))


def _worst(checks: Sequence[Check]) -> list[Check]:
    worst = {(name(check), check.clause): check for check in sorted(checks, key=_severity)}
    return [check for check in checks if worst[name(check), check.clause] is check]


def _of_standards(result: Result) -> list[Check]:
    return [check for check in result.checks if not check.rule]


def _severity(check: Check) -> tuple[bool, bool, bool, float]:
    return check.failed, check.required, not check.geometric, check.utilisation


def state(check: Check) -> str:
    if not check.required:
        return pgettext("condition", "not required")
    return pgettext("condition", "holds") if check.holds else pgettext("condition", "FAILS")


def _tone(check: Check) -> Tone:
    return "alarm" if check.failed else "plain" if check.required else "quiet"


def _columns(result: Result) -> list[Column]:
    # A clause of another standard comes with that standard's name.
    extra = 11 if any(len(clause(check, result)) > 12 for check in _of_standards(result)) else 0
    return [
        Column(pgettext("report", "Check"), 84 - extra),
        Column(pgettext("report", "Clause"), 15 + extra, CENTRE),
        Column(pgettext("report", "Value"), 17, CENTRE),
        Column(pgettext("report", "Allowable value"), 22, CENTRE),
        Column(pgettext("report", "Utilisation"), 15, CENTRE),
        Column(pgettext("report", "Result"), 22, CENTRE),
    ]


def _rows(checks: Sequence[Check], result: Result, *, merged: bool = False) -> list[Line]:
    rows: list[Line] = []
    for context, group in by_load_case(checks).items():
        if context or rows:
            rows.append(Line([context or _("The joint as a whole")]))
        # Equal parts, such as two like flanges, share a row.
        alike: dict[object, list[Check]] = {}
        for check in group:
            key = form_of(check), check.value, check.limit, check.required
            alike.setdefault(key if merged else check.key, []).append(check)
        for same in alike.values():
            check, parts = same[0], listed([str(one.part or "") for one in same])
            cells = [
                joined([parts, joined([check.name, check.unit]), check.remark and sentence(check.remark)], ". "),
                clause(check, result),
                *digits.compared(check),
                format_utilisation(check.utilisation),
                state(check),
            ]
            rows.append(Line(cells, "strong" if result.governing in same and check.holds else _tone(check)))
    return rows
