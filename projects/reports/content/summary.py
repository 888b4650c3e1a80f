"""The one-page summary."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from calculations.engine.layout import Node
from calculations.engine.result import Result
from projects.reports.content import checks, figures, rules, verdicts
from projects.reports.content.blocks import Block, Paragraph, Report
from projects.reports.content.cover import particulars
from projects.reports.content.data import is_printed, stated
from projects.reports.content.units import SI, US, in_units
from projects.reports.content.wording import joined, kind_title, sentence
from projects.reports.document import Order

# More would not fit the page; the summary says how many it leaves out.
INPUT_GROUPS = 12
REMARKS = 6


def one_page(order: Order, report: Report, entries: Sequence[verdicts.Entry]) -> Iterator[Block]:
    yield verdicts.shortened(report.verdict)
    facts = [f"{name}: {value}" for name, value in particulars(order, report)]
    if len(entries) > 1:
        yield Paragraph(joined(map(sentence, facts), " "))
        yield verdicts.calculations(entries, in_sections=False)
    else:
        part = order.parts[0]
        units = US if order.us_units else SI
        result = in_units(part.result, units)
        yield from figures.drawing(part, aside=True)
        yield Paragraph(joined(map(sentence, [kind_title(part.result), *facts]), " "))
        yield from _at_most(INPUT_GROUPS, list(_inputs(result)))
        yield checks.worst_checks(result)
        yield from rules.in_brief(part.result)
        yield from checks.loads(result, units)
        yield from _remarks(part.result)
    yield Paragraph(_("The derivation, the sources of values and the readings are in the full report."), "quiet")


def _inputs(result: Result) -> Iterator[Paragraph]:
    """A line for each part, then for each regime, so that many regimes crowd out no part. No defaults."""
    regimes = {step.section for step in result.steps if step.field.startswith("regimes.")}
    for index, section in sorted(enumerate(result.sections), key=lambda pair: pair[0] in regimes):
        items: list[list[str | Node]] = [
            [f"{choice.name} — {choice.value}"]
            for choice in result.choices
            if choice.section == index and is_printed(choice, result)
        ]
        items += [
            stated(step) for step in result.steps if step.section == index and step.kind == "input" and not step.source
        ]
        if items:
            content = [span for item in items for span in ("; ", *item)][1:]
            yield Paragraph([f"{section.title}: ", *content, "."], listed=True)


def _remarks(result: Result) -> Iterator[Paragraph]:
    warnings = [
        Paragraph(_("Warning: %(text)s") % {"text": sentence(item.message)}, "strong") for item in result.warnings
    ]
    yield from _at_most(REMARKS, warnings)
    if result.not_checked:
        yield Paragraph(_("Not checked: %(items)s") % {"items": joined(map(sentence, result.not_checked), " ")})


def _at_most(limit: int, paragraphs: Sequence[Paragraph]) -> Iterator[Paragraph]:
    yield from paragraphs[:limit]
    if rest := len(paragraphs[limit:]):
        yield Paragraph(_("Further items, in the full report: %(count)d.") % {"count": rest}, "strong")
