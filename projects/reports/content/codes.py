"""The table that compares the codes."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.design.comparison import NOTE
from calculations.engine.numbers import format_utilisation
from projects.reports.content import checks, digits
from projects.reports.content.blocks import CENTRE, Block, Column, Line, Paragraph, Table
from projects.reports.content.units import Units
from projects.reports.content.wording import joined, sentence
from projects.reports.searches import Compared

NOTHING = "—"


def comparison(found: Sequence[Compared], units: Units) -> list[Block]:
    """Return the table and its notes. A cell would be too narrow for a code's reservations, or for its refusal."""
    if not found:
        return []
    names = [
        pgettext("report", "Verdict"),
        pgettext("report", "Governing check"),
        _("Greatest utilisation"),
        joined([pgettext("report", "Load of all bolts"), units.force.name]),
        joined([pgettext("report", "Greatest pressure"), units.pressure.name]),
    ]
    columns = [Column(pgettext("report", "Quantity"), 0.9), *(Column(str(one.code), 1, CENTRE) for one in found)]
    rows = [Line(cells) for cells in zip(names, *(_cells(one, units) for one in found), strict=True)]
    mention = _(
        "Table %(number)d shows the same joint by each code, with the reference data at the date of this document. "
        "It is for reference: the conclusion rests on the calculation above."
    )
    notes = [str(NOTE), *(f"{one.code}. {joined(map(sentence, one.remarks), ' ')}" for one in found if one.remarks)]
    return [Table(_("Comparison of codes"), columns, rows, mention), *(Paragraph(words, "note") for words in notes)]


def _cells(one: Compared, units: Units) -> list[str]:
    if one.verdict is None:
        return [_("Not calculated"), *[NOTHING] * 4]
    check, rated = one.governing, pgettext("report", "by the rating") if one.basis == "rating" else None
    return [
        joined([one.verdict, rated, _("test regimes are not calculated") if one.skips_tests else None], "; "),
        checks.name(check) if check else NOTHING,
        format_utilisation(check.utilisation) if check and not check.rule else NOTHING,
        digits.figure(units.force.of(one.bolt_load)) if one.bolt_load else NOTHING,
        joined((digits.greatest(p and units.pressure.of(p)) for p in one.greatest), "; ") or NOTHING,
    ]
