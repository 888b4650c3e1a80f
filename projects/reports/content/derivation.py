"""The worked formulas: symbol = formula = numbers = result."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.engine import outline
from calculations.engine.layout import Node, substituted, symbol, symbolic
from calculations.engine.printing import as_text
from calculations.engine.result import Check, Result, Step
from projects.reports.content import checks, digits, repeats
from projects.reports.content.blocks import Block, Equation, Paragraph, Table, Title
from projects.reports.content.old_wording import for_a_checker
from projects.reports.content.plan import (
    Family,
    LoadCases,
    derived,
    families,
    form_of,
    regime_by_regime,
    used_sections,
    worked_sections,
)
from projects.reports.content.units import Converted
from projects.reports.content.wording import clause, joined, sentence, with_unit

# A shorter section is quicker to read again than to look up.
STEPS_WORTH_A_REFERENCE = 4


def governing_case(result: Result, cases: LoadCases, level: int) -> Iterator[Block]:
    """Work each formula once, for the governing case in service, and tabulate its other values."""
    other_cases: list[Table] = []
    # What only another regime has waits until the worked one is finished.
    later: dict[int, list[Block]] = defaultdict(list)
    for family in families(result, cases):
        lead, here = family.lead, list[Block]()
        own = here if lead.section.regime in (0, cases.regime) else later[lead.section.regime]
        context = None if cases.is_worked(lead.section.context) else lead.section.context
        own += [Title(level, joined([lead.section.title, context], ". ")), *_lines(derived(lead), lead.checks, result)]
        printed: set[int] = set()
        for block, steps, conditions in _new_forms(family, cases):
            if block.section.regime in (0, lead.section.regime, cases.regime):
                place = capfirst(joined(repeats.label(block, family, cases)))
                opening: Block = Paragraph(_("%(case)s: the formulas that differ.") % {"case": place}, leads=True)
                own += [opening, *_lines(steps, conditions, result)]
            else:
                opening = Title(level, joined([block.section.title, block.section.context], ". "))
                differ = Paragraph(_("Only the formulas that differ are given."), leads=True)
                later[block.section.regime] += [opening, differ, *_lines(steps, conditions, result)]
            printed.update(step.id for step in steps)
        tables = list(repeats.parts(family, printed, cases))
        if lead.section.context:
            other_cases += tables
        else:
            mention = _("Table %(number)d gives the values that differ for the other part. The formulas are the same.")
            own += repeats.as_one_table(tables, _("Values for the other part"), mention)
        yield from here
    yield from (block for regime in sorted(later) for block in later[regime])
    if other_cases:
        yield Title(level, _("The other load cases"))
        mention = _(
            "The other load cases are calculated by the same formulas. Table %(number)d gives the quantities that "
            "differ from those above."
        )
        yield from repeats.as_one_table(other_cases, _("Values in the other load cases"), mention)


def every_case(result: Result, level: int) -> Iterator[Block]:
    sections = regime_by_regime(worked_sections(result), result)
    waiting = {block.number: block for block in sections}
    counts = Counter(str(block.section.title) for block in sections)
    earlier: dict[object, str] = {}
    for block in sections:
        name, context = str(block.section.title), block.section.context
        title = joined([name, context], ". ") if counts[name] > 1 else name
        yield Title(level, title)
        del waiting[block.number]
        if ahead := {waiting[number].section.regime for number in used_sections(block, result) if number in waiting}:
            words = _("It also takes values that are found below, under these regimes: %(numbers)s.")
            yield Paragraph(words % {"numbers": joined(sorted(ahead))}, leads=True)
        # The second of two equal flanges would repeat the first, line for line.
        twin = earlier.setdefault(_figures(block, result), title)
        if twin != title and len(derived(block)) >= STEPS_WORTH_A_REFERENCE:
            yield Paragraph(_("The formulas, numbers and results are the same as in “%(title)s”.") % {"title": twin})
            yield from (checks.inequality(check, result) for check in block.checks if check.failed)
            continue
        if context and title == name:
            yield Paragraph(sentence(context), leads=True)
        yield from _lines(derived(block), block.checks, result)


def equation(step: Step, result: Result) -> Equation:
    if isinstance(result, Converted) and step.id in result.in_si:
        in_si = equation(result.si.steps[step.id], result.si)
        converted = [with_unit(digits.value_of(step), step.unit)] * (step.unit != result.si.steps[step.id].unit)
        return in_si._replace(caption=joined([in_si.caption, _("worked in SI")]), sides=[*in_si.sides, *converted])
    sides: list[Node] = [symbol(step.symbol)]
    if step.expression:
        needed = digits.argument_digits(step, result.steps)
        sides += [symbolic(step, stacked=True), substituted(step, result.steps, stacked=True, digits=needed)]
    value = digits.value_of(step)
    # A formula that only renames a quantity would say the same thing twice.
    distinct = {as_text(side): side for side in sides}
    distinct.pop(as_text(value), None)
    caption = f"{step.name} ({for_a_checker(step.source)})" if step.source else str(step.name)
    return Equation(caption, [*distinct.values(), with_unit(value, step.unit)], clause(step, result))


def brackets(result: Result) -> list[str]:
    """Return a sentence for each unusual kind of bracket in the formulas."""
    meanings = {
        "floor": _("The brackets ⌊ ⌋ mean rounding down to a whole number."),
        "ceil": _("The brackets ⌈ ⌉ mean rounding up to a whole number."),
    }
    expressions = repr({step.expression for step in result.steps})
    return [words for operation, words in meanings.items() if repr(operation) in expressions]


def _new_forms(family: Family, cases: LoadCases) -> Iterator[tuple[outline.Block, list[Step], list[Check]]]:
    """Yield the sections that have a formula which neither the lead nor an earlier one has, with what is new."""

    def nearness(block: outline.Block) -> tuple[bool, bool]:
        return cases.is_worked(block.section.context), block.section.title == family.lead.section.title

    shown = {*map(form_of, family.lead.steps), *map(form_of, family.lead.checks)}
    for block in sorted(family.members, key=nearness, reverse=True):
        # A formula that only renames a quantity needs no working.
        formulas = (step for step in block.steps if step.expression and step.expression[0] != "argument")
        steps = [step for step in formulas if form_of(step) not in shown]
        if steps:
            conditions = [check for check in block.checks if form_of(check) not in shown]
            shown.update(map(form_of, steps), map(form_of, conditions))
            yield block, steps, conditions


def _lines(steps: Sequence[Step], conditions: Sequence[Check], result: Result) -> Iterator[Block]:
    lines = [(step.id, equation(step, result)) for step in steps]
    # A check follows the last of the two numbers that it compares.
    lines += [(max(side.step for side in check.arguments), checks.inequality(check, result)) for check in conditions]
    yield from (line for _after, line in sorted(lines, key=lambda entry: entry[0]))


def _figures(block: outline.Block, result: Result) -> object:
    """Return what is equal for two sections that print the same formulas and numbers."""
    steps = tuple(
        (form_of(step), step.value, *(result.steps[argument.step].value for argument in step.arguments))
        for step in derived(block)
    )
    conditions = tuple((form_of(check), check.value, check.limit, check.required) for check in block.checks)
    return str(block.section.context), steps, conditions
