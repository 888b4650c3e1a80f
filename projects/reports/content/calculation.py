"""The sections of one calculation, in the usual order: task, sketch, data, calculation, conclusion."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from projects.reports.content import checks, codes, data, derivation, exhibits, figures, remarks, rules, verdicts
from projects.reports.content.blocks import Block, Paragraph, Title
from projects.reports.content.capacity import Capacity
from projects.reports.content.plan import LoadCases
from projects.reports.content.wording import is_own_rule, joined, kind_title, sentence, subject
from projects.reports.document import Order, Part

# The table of checks has the rest.
FAILURES_LISTED = 10


def sections(part: Part, order: Order, level: int) -> Iterator[Block]:
    """`level` is that of the sections' titles. Within a project, the disclosures are a subsection and not an annex."""
    capacity = Capacity(part, with_tests=order.full)
    is_annex = level == 1
    yield from _section(level, _("The task"), _task(part, is_annex))
    yield from _section(level, pgettext("report", "Sketch"), [*figures.drawing(part), *figures.dimensions(part)])
    yield from _section(level, _("Input data"), [*data.inputs(part.result), *data.reference_values(part.result)])
    yield from _section(level, pgettext("report", "Calculation"), _calculation(part, capacity, level + 1, order))
    yield from _section(level, pgettext("report", "Conclusion"), _conclusion(part, capacity))
    if is_annex:
        yield Title(1, _("Annex A (obligatory). Assumptions and limits of the calculation"), new_page=True, apart=True)
    else:
        yield Title(level, _("Assumptions and limits of the calculation"))
    yield from remarks.disclosures(part.result, capacity.held)


def _section(level: int, words: str, content: Iterable[Block]) -> Iterator[Block]:
    if blocks := list(content):
        yield from (Title(level, words), *blocks)


def _task(part: Part, has_annex: bool) -> Iterator[Block]:
    result = part.result
    names = {"subject": subject(result), "kind": kind_title(result), "standards": joined(result.standards.values())}
    yield Paragraph(
        _("The task is to check “%(subject)s” by %(standards)s. Kind of calculation: %(kind)s.")
        % {**names, "kind": names["kind"][:1].lower() + names["kind"][1:]}
    )
    facts = [(_("Vessel: %(name)s"), part.vessel), (_("Medium: %(name)s"), part.medium)]
    if stated := [sentence(words % {"name": name}) for words, name in facts if name]:
        yield Paragraph(" ".join(stated))
    yield from _duty(part)
    if has_annex:
        yield Paragraph(_("The assumptions, and what was not checked, are stated in annex A."))


def _duty(part: Part) -> Iterator[Block]:
    if lines := list(data.duty(part.result)):
        yield from (Paragraph(_("Design conditions:"), leads=True), *lines)


def _calculation(part: Part, capacity: Capacity, level: int, order: Order) -> Iterator[Block]:
    result, cases, full = part.result, LoadCases(part), order.full
    main = next(iter(result.standards.values()))
    opening = [_("The numbers of formulas and clauses are those of %(standard)s.") % {"standard": main}]
    if len(result.standards) > 1:
        opening = [
            _("The numbers of formulas and clauses are those of %(standard)s, unless another is named.")
            % {"standard": main}
        ]
    opening += [_("Results are rounded for print; the calculation itself is not."), *derivation.brackets(result)]
    if any(is_own_rule(step.clause) for step in result.steps):
        opening.append(_("A number that begins with F or Z is that of the program's own rule, not of a standard."))
    if not full and cases.worked and len(cases.checks) > 1:
        opening.append(
            _("The formulas are worked for the governing case in service: %(case)s.") % {"case": cases.worked.context}
        )
    yield Paragraph(" ".join(opening))
    yield from checks.load_cases(cases)
    yield from derivation.every_case(result, level) if full else derivation.governing_case(result, cases, level)
    yield from _section(
        level, _("Results of the checks"), [checks.all_checks(result) if full else checks.worst_checks(result)]
    )
    yield from _section(level, _("Fitness rules"), rules.section(result))
    yield from exhibits.sections(result, level)
    if full:
        yield from _section(level, pgettext("report", "Allowable pressure"), capacity.envelopes())
    if full or data.has_external_loads(result):
        yield from _section(level, _("Allowable external loads"), capacity.external_loads())
    if order.compare_codes:
        yield from _section(level, _("Comparison of codes"), codes.comparison(part.entered or part.case))


def _conclusion(part: Part, capacity: Capacity) -> Iterator[Block]:
    result, stated = part.result, verdicts.verdict(part)
    yield from _duty(part)
    if part.overturned_by:
        words = _("The result of “%(subject)s” by %(standards)s must be calculated anew before anyone relies on it.")
    elif not result.passed:
        words = _("In these conditions “%(subject)s” does NOT pass the calculation by %(standards)s.")
    elif result.reservations:
        words = _(
            "In these conditions “%(subject)s” meets the checked requirements of %(standards)s, provided "
            "that the reservations below are met."
        )
    else:
        words = _("In these conditions “%(subject)s” meets the checked requirements of %(standards)s.")
    yield Paragraph(words % {"subject": subject(result), "standards": joined(result.standards.values())}, leads=True)
    yield from verdicts.in_full(stated)
    if len(result.failures) > 1:
        failures = sorted(result.failures, key=lambda check: (not check.rule, -check.utilisation))
        yield Paragraph(_("These checks do not hold:"), leads=True)
        yield from (Paragraph(sentence(checks.described(c, result)), listed=True) for c in failures[:FAILURES_LISTED])
        if rest := len(failures[FAILURES_LISTED:]):
            yield Paragraph(_("Further checks that do not hold: %(count)d.") % {"count": rest}, listed=True)
    yield from capacity.cures()
    yield from checks.loads(result)
    yield from capacity.conclusions()
