"""The annex of disclosures: everything that a checker should know of how the result was reached."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculations.common.sizing import rules_cited
from calculations.engine.result import Result
from projects.reports.content.blocks import Paragraph, Spans
from projects.reports.content.old_wording import for_a_checker
from projects.reports.content.wording import method, sentence, with_symbols


def numbering(result: Result) -> str:
    """Return how a code says that it is printed with another edition's numbers. That stands before the formulas."""
    code = method(result)
    return str(code.source) if code and code.standards[0].numbered_as else ""


def disclosures(result: Result, held: list[str]) -> Iterator[Paragraph]:
    """`held` says what stays constant in the search for the greatest pressure and loads."""
    source = str(code.source or "") if (code := method(result)) else ""
    readings = [
        with_symbols(f"{reading.place}. {for_a_checker(reading.text)}")
        + [" " + _("The other form of this reading gives another verdict.")] * reading.decisive
        for reading in sorted(result.readings, key=lambda reading: not reading.decisive)
    ]
    groups: list[tuple[str, list[Spans]]] = [
        (_("Warnings"), [*dict.fromkeys(sentence(warning.message) for warning in result.warnings)]),
        (_("What was not checked"), [*map(sentence, result.not_checked)]),
        (_("Source of the formulas"), [source] if source and not numbering(result) else []),
        (_("Assumptions"), [sentence(note) for note in result.notes if for_a_checker(note) != source]),
        (_("Conditions of the greatest pressure and loads"), [" ".join(held)] if held else []),
        (_("How the standards were read where their text is damaged, silent or wrong"), [*readings]),
        (
            _("The program's own sizing rules, which are not requirements of a standard"),
            [with_symbols(f"{number}. {words}") for number, words in rules_cited(result)],
        ),
    ]
    yield Paragraph(_("The verdict covers only the checks that this document lists."))
    for title, items in groups:
        if items:
            yield Paragraph(f"{title}:", "strong", leads=True)
            yield from (Paragraph(item, listed=True) for item in items)
