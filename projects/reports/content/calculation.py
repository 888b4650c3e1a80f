"""The sections of one calculation, in the usual order: task, sketch, data, calculation, conclusion."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.engine.result import Check, Result, Step
from projects.reports import plain
from projects.reports.content import (
    basis,
    capacity,
    checks,
    cited,
    codes,
    data,
    derivation,
    exhibits,
    figures,
    remarks,
    rules,
    verdicts,
)
from projects.reports.content.blocks import Block, Paragraph, Title
from projects.reports.content.plan import LoadCases
from projects.reports.content.units import SI, US, Converted, in_units
from projects.reports.content.wording import is_own_rule, joined, kind_title, lowered, sentence, subject
from projects.reports.document import Order, Part
from projects.reports.figures import figures_of
from projects.reports.searches import Capacity, Compared

# The table of checks has the rest.
FAILURES_LISTED = 10


class Calculation:
    """One part of an order. `whole` is its result in the report's units, and `result` as much of it as is worked."""

    def __init__(self, part: Part, order: Order) -> None:
        self.part, self.full, self.units = part, order.full, US if order.us_units else SI
        self.whole = in_units(part.result, self.units)
        self.result = self.whole if order.full else basis.without_the_code(self.whole)
        # A caller may leave the figures to the layout.
        stored = figures_of(part, order.full, order.compare_codes) if part.figures is None else part.figures
        self.capacity: Capacity | None = plain.load(Capacity, stored.get("capacity"))
        self.codes: list[Compared] = plain.load(list[Compared], stored.get("codes", []))
        self.names = {"subject": subject(part.result), "standards": joined(basis.standards(part.result))}

    def sections(self, level: int) -> Iterator[Block]:
        """`level` is that of the titles. Within a project, the disclosures are a subsection and not an annex."""
        part, result, is_annex = self.part, self.result, level == 1
        sketch = [*figures.drawing(part), *figures.dimensions(part, self.units)]
        inputs = [*data.inputs(result), *cited.table(part, self.units), *data.reference_values(result)]
        yield from _section(level, _("The task"), self._task(is_annex))
        yield from _section(level, pgettext("report", "Sketch"), sketch)
        yield from _section(level, _("Input data"), inputs)
        yield from _section(level, pgettext("report", "Calculation"), self._calculation(level + 1))
        yield from _section(level, pgettext("report", "Conclusion"), self._conclusion())
        if is_annex:
            words = _("Annex A (obligatory). Assumptions and limits of the calculation")
            yield Title(1, words, new_page=True, apart=True)
        else:
            yield Title(level, _("Assumptions and limits of the calculation"))
        yield from remarks.disclosures(result, capacity.held(self.capacity) if self.capacity else [])

    def _task(self, has_annex: bool) -> Iterator[Block]:
        part, result = self.part, self.result
        if result.basis == "rating":
            task = _("The task is to check “%(subject)s” by the rating of its standard parts. Kind of joint: %(kind)s.")
        else:
            task = _("The task is to check “%(subject)s” by %(standards)s. Kind of calculation: %(kind)s.")
        task %= {**self.names, "kind": lowered(kind_title(result))}
        yield Paragraph(joined([task, *map(sentence, result.grounds)], " "))
        facts = [(_("Vessel: %(name)s"), part.vessel), (_("Medium: %(name)s"), part.medium)]
        if stated := [sentence(words % {"name": name}) for words, name in facts if name]:
            yield Paragraph(" ".join(stated))
        yield from self._duty()
        if self.units.is_us:
            yield Paragraph(
                _(
                    "Figures are in US customary units, converted from a calculation in SI units. Those inside "
                    "sentences and sources, in the pictures and in the tables that go with them stay in N, mm, MPa "
                    "and °C."
                )
            )
        if has_annex:
            yield Paragraph(_("The assumptions, and what was not checked, are stated in annex A."))

    def _duty(self) -> Iterator[Block]:
        if lines := list(data.duty(self.result)):
            yield from (Paragraph(_("Design conditions:"), leads=True), *lines)

    def _calculation(self, level: int) -> Iterator[Block]:
        result, full, units = self.result, self.full, self.units
        cases = LoadCases(result, self.part.case)
        opening = [*_conventions(result), *derivation.brackets(result)]
        if not full and cases.worked and len(cases.checks) > 1:
            words = _("The formulas are worked for the governing case in service: %(case)s.")
            opening.append(words % {"case": cases.worked.context})
        yield Paragraph(" ".join(opening))
        yield from checks.load_cases(cases)
        yield from derivation.every_case(result, level) if full else derivation.governing_case(result, cases, level)
        results = checks.all_checks(result) if full else checks.worst_checks(result)
        yield from _section(level, _("Results of the checks"), [results])
        yield from _section(level, _("The program's own rules"), rules.section(result))
        if not full:
            yield from _section(level, _("The code's checks, for reference"), checks.for_reference(self.whole))
        yield from exhibits.sections(self.part.result, level)
        if found := self.capacity:
            yield from _section(level, pgettext("report", "Allowable pressure"), capacity.envelopes(found, units))
            yield from _section(level, _("Allowable external loads"), capacity.external_loads(found, units))
        yield from _section(level, _("Comparison of codes"), codes.comparison(self.codes, units))

    def _conclusion(self) -> Iterator[Block]:
        result = self.part.result
        yield from self._duty()
        yield Paragraph(_outcome(self.part) % self.names, leads=True)
        yield from verdicts.in_full(verdicts.verdict(self.part))
        if len(result.failures) > 1:
            failures = sorted(result.failures, key=lambda check: (not check.rule, -check.utilisation))
            yield Paragraph(_("These checks do not hold:"), leads=True)
            for check in failures[:FAILURES_LISTED]:
                yield Paragraph(sentence(checks.described(check, result)), listed=True)
            if rest := len(failures[FAILURES_LISTED:]):
                yield Paragraph(_("Further checks that do not hold: %(count)d.") % {"count": rest}, listed=True)
        if self.capacity and self.capacity.cures:
            yield Paragraph(sentence(self.capacity.cures))
        yield from checks.loads(result, self.units)
        yield from capacity.conclusions(self.capacity, result, self.units)


def _section(level: int, words: str, content: Iterable[Block]) -> Iterator[Block]:
    if blocks := list(content):
        yield from (Title(level, words), *blocks)


def _conventions(result: Result) -> Iterator[str]:
    """Yield how the formulas are numbered and printed."""
    items: list[Step | Check] = [*(s for s in result.steps if s.section != basis.NOWHERE), *result.checks]
    own = {item.clause[0]: str(item.standard) for item in items if is_own_rule(item.clause)}
    main = next(iter(result.standards.values()))
    numbered = {str(item.standard) for item in items if item.clause and not is_own_rule(item.clause)}
    if numbered - {str(main)}:
        words = _("The numbers of formulas and clauses are those of %(standard)s, unless another is named.")
    else:
        words = _("The numbers of formulas and clauses are those of %(standard)s.")
    yield remarks.numbering(result) or words % {"standard": main}
    if own:
        words = _(
            "A number that begins with one of these Latin letters is the program's own, not a standard's: %(list)s."
        )
        yield words % {"list": joined((f"{letter} — {lowered(own[letter])}" for letter in sorted(own)), "; ")}
    yield _("Results are rounded for print; the calculation itself is not.")
    if isinstance(result, Converted) and result.in_si:
        yield _("A formula with a constant that has a unit is worked in SI units, and its result is then converted.")


def _outcome(part: Part) -> str:
    result = part.result
    if part.overturned_by:
        return _("The result of “%(subject)s” must be calculated anew before anyone relies on it.")
    if result.basis == "rating":
        if not result.passed:
            return _("In these conditions “%(subject)s”, judged by its rating, does NOT pass.")
        if result.reservations:
            return _(
                "In these conditions “%(subject)s” is within its rating and meets the program's own rules, provided "
                "that the reservations below are met."
            )
        return _("In these conditions “%(subject)s” is within its rating and meets the program's own rules.")
    if not result.passed:
        if all(check.rule for check in result.failures):
            return _(
                "In these conditions “%(subject)s”, calculated by %(standards)s, does NOT meet the program's own rules."
            )
        return _("In these conditions “%(subject)s” does NOT pass the calculation by %(standards)s.")
    if result.reservations:
        return _(
            "In these conditions “%(subject)s” meets the checked requirements of %(standards)s, provided "
            "that the reservations below are met."
        )
    return _("In these conditions “%(subject)s” meets the checked requirements of %(standards)s.")
