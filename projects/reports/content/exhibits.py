"""The pictures and tables that are drawn from a result's stored figures."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculations import exhibits
from calculations.engine.result import Result
from projects.reports.content.blocks import CENTRE, Block, Column, Figure, Line, Paragraph, Table, Title

# In millimetres. Lettering is then as large as on the other charts, and an exhibit of three pictures fits two sheets.
ROOM = (130, 110)


def sections(result: Result, level: int) -> Iterator[Block]:
    for exhibit in exhibits.exhibits_of(result) if result.exhibits else ():
        yield Title(level, str(exhibit.title))
        for item in exhibit.items:
            if isinstance(item, exhibits.Picture):
                yield Figure(str(item.caption), item.svg, ROOM, _("See figure %(number)d."))
            elif isinstance(item, exhibits.Table):
                first, *others = map(str, item.heads)
                columns = [Column(first, 2), *(Column(head, 1, CENTRE) for head in others)]
                rows = [Line(list(map(str, row))) for row in item.rows]
                yield Table(str(item.caption), columns, rows, _("See table %(number)d."))
            else:
                yield Paragraph(str(item))
