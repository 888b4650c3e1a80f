"""The table that compares the codes."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.design.comparison import NOTE, CodeColumn, compare_codes
from calculations.engine.numbers import format_utilisation
from calculations.engine.verdict import judgement
from projects.reports.content import checks, digits
from projects.reports.content.blocks import CENTRE, Block, Column, Line, Paragraph, Table
from projects.reports.content.wording import joined, sentence

NOTHING = "—"


def comparison(entered: Mapping[str, Any]) -> list[Block]:
    """Return the table and its note, or nothing if only one code judges such a case."""
    found = compare_codes(entered)
    if not found:
        return []
    names = [
        pgettext("report", "Verdict"),
        pgettext("report", "Governing check"),
        _("Greatest utilisation"),
        _("Load of all bolts, kN"),
        _("Greatest pressure, MPa"),
    ]
    columns = [
        Column(pgettext("report", "Quantity"), 0.7),
        *(Column(str(one.method.title), 1, CENTRE) for one in found),
    ]
    rows = [Line(cells) for cells in zip(names, *map(_cells, found), strict=True)]
    mention = _(
        "Table %(number)d shows the same joint by each code, with the reference data at the date of this document. "
        "It is for reference: the conclusion rests on the calculation above."
    )
    notes = [str(NOTE), *filter(None, map(_qualifications, found))]
    return [Table(_("Comparison of codes"), columns, rows, mention), *(Paragraph(words, "note") for words in notes)]


def _qualifications(column: CodeColumn) -> str:
    """Return a code's reservations, or why it refuses the joint. A cell would be too narrow for them."""
    texts = [one.message for one in column.result.reservations] if column.result else column.refusals
    return f"{column.method.title}. {joined(map(sentence, texts), ' ')}" if texts else ""


def _cells(column: CodeColumn) -> list[str]:
    if column.result is None:
        return [_("Not calculated"), *[NOTHING] * 4]
    judged, check = judgement(column.result), column.governing
    return [
        joined([judged.title, _("test regimes are not calculated") if column.skips_tests else None], "; "),
        checks.name(check) if check else NOTHING,
        format_utilisation(check.utilisation) if check and not check.rule else NOTHING,
        digits.figure(column.bolt_load_in_kn) if column.bolt_load_in_kn else NOTHING,
        joined((digits.greatest(one.pressure) for one in column.greatest), "; ") or NOTHING,
    ]
