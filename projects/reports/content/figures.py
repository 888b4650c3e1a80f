"""The sketch of the joint, and the sizes of a seal."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.common.sizing import PROPOSED
from calculations.drawings import draw
from calculations.engine.layout import symbol
from calculations.engine.refusal import RefusalError
from calculations.services import parse
from projects.reports.content import digits
from projects.reports.content.blocks import CENTRE, Block, Column, Figure, Line, Table
from projects.reports.content.units import Units
from projects.reports.content.wording import joined, method
from projects.reports.document import Part

DRAWING_ROOM, ASIDE_ROOM = (165, 93), (85, 62)


def drawing(part: Part, *, aside: bool = False) -> Iterator[Block]:
    if svg := draw(part.case, part.result, standalone=True):
        mention = _("The joint and its main sizes, in millimetres, are shown in figure %(number)d.")
        yield Figure(_("Section of the joint"), svg, ASIDE_ROOM if aside else DRAWING_ROOM, mention, aside)


def dimensions(part: Part, units: Units) -> Iterator[Table]:
    """Yield the table of all sizes, if the calculation found some of them."""
    code, sizes = method(part.result), []
    # A stored case that today's program refuses still has its sizes among the formulas.
    with suppress(RefusalError):
        sizes = list(code.dimensions(parse(part.case), part.result)) if code else []
    if not any(key.startswith(PROPOSED) for key in part.result.values) or not sizes:
        return
    columns = [
        Column(pgettext("report", "Quantity"), 100),
        Column(pgettext("report", "Symbol"), 18, CENTRE),
        Column(pgettext("report", "Value"), 25, CENTRE),
        Column(pgettext("report", "Origin"), 32, CENTRE),
    ]
    rows = []
    for name, group in groupby(sizes, lambda size: str(size.part)):
        rows.append(Line([name]))
        for _part, quantity, value, proposed in group:
            origin = pgettext("size", "calculated") if proposed else pgettext("size", "given")
            unit = units.of(quantity.unit)
            named = joined([quantity.name, unit.name])
            rows.append(Line([named, [symbol(quantity.symbol)], digits.figure(unit.of(value)), origin]))
    yield Table(_("Sizes of the joint"), columns, rows, _("The sizes that are adopted are given in table %(number)d."))
