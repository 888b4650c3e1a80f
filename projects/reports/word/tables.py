"""Tables, the frame and the title blocks in WordprocessingML."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil

from projects.reports.content.blocks import CENTRE, LEFT, TEXT_WIDTH, Line, Table
from projects.reports.content.cover import SHEET, SHEETS, Cell
from projects.reports.typeset.boxes import MM
from projects.reports.typeset.fonts import LETTERING
from projects.reports.typeset.lines import fitting_size, wrap
from projects.reports.word.markup import KEEP_WITH_NEXT, aligned, field, paragraph, run, runs, size, twips

# Behind the text, at a fixed place on the sheet.
FRAME = (
    '<w:r><w:pict><v:rect xmlns:v="urn:schemas-microsoft-com:vml" filled="f" strokeweight="1.3pt" style="'
    "position:absolute;margin-left:56.7pt;margin-top:14.2pt;width:524.4pt;height:813.5pt;z-index:-1;"
    'mso-position-horizontal-relative:page;mso-position-vertical-relative:page"/></w:pict></w:r>'
)
# The size of the cells' type, in points. The height of its line, and of a part of a table, in millimetres.
CELL_SIZE, LINE_HEIGHT, PART_HEIGHT = 9, 3.7, 140
_SHADE = '<w:shd w:val="clear" w:color="auto" w:fill="EDEDED"/>'


def grid(widths: Sequence[float], rows: str, *, rule: int, padding: float = 1, indent: float = 0) -> str:
    """`rule` is the lines' thickness in eighths of a point."""
    line = f'w:val="{"single" if rule else "nil"}" w:sz="{rule}" w:space="0" w:color="000000"'
    borders = "".join(f"<w:{side} {line}/>" for side in ("top", "left", "bottom", "right", "insideH", "insideV"))
    margins = "".join(f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right"))
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{twips(sum(widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent)}" w:type="dxa"/><w:tblBorders>{borders}</w:tblBorders>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{rows}</w:tbl>"
    )


def row(cells: str, properties: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{cells}</w:tr>"


def cell(content: str, width: float, span: int = 1, properties: str = "") -> str:
    return (
        f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/><w:gridSpan w:val="{span}"/>{properties}'
        f'<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'
    )


def in_parts(block: Table) -> Iterator[Table]:
    """Yield a long table in parts, each of which stays on one sheet under its own “continued”.

    Word can repeat a table's head, but not with words that the first sheet lacks.
    """
    widths = block.widths(TEXT_WIDTH)
    heights = [_height(line, widths) for line in block.rows]
    count = ceil(sum(heights) / PART_HEIGHT) if block.number else 1
    start, used, done = 0, 0.0, 1
    for index, line in enumerate(block.rows[:-1]):
        used += heights[index]
        if len(line.cells) > 1 and used >= done * sum(heights) / count:
            yield replace(block, rows=block.rows[start : index + 1], continues=block.continues or start > 0)
            start, done = index + 1, done + 1
    yield replace(block, rows=block.rows[start:], continues=block.continues or start > 0)


def _height(line: Line, widths: Sequence[float]) -> float:
    cells = zip(line.cells, widths if len(line.cells) > 1 else [TEXT_WIDTH], strict=True)
    return 1 + LINE_HEIGHT * max(len(wrap(content, CELL_SIZE, (width - 2) * MM)) for content, width in cells)


def table(block: Table) -> str:
    widths = block.widths(TEXT_WIDTH)
    head = "".join(
        cell(paragraph(runs(column.title), "Cell", KEEP_WITH_NEXT + aligned(CENTRE)), width)
        for column, width in zip(block.columns, widths, strict=True)
    )
    height = f'<w:trHeight w:val="{twips(block.row_height)}"/>' if block.row_height else ""
    kept = len(block.rows) - 1 if block.number else 0
    body = "".join(row(_line(block, line, widths, index < kept), height) for index, line in enumerate(block.rows))
    return grid(widths, row(head, "<w:tblHeader/>") + body, rule=4)


def _line(block: Table, line: Line, widths: Sequence[float], leads: bool) -> str:
    if len(line.cells) == 1:
        words = paragraph(runs(line.cells[0], "strong"), "Cell", KEEP_WITH_NEXT + aligned(LEFT))
        return cell(words, TEXT_WIDTH, len(widths), _SHADE)
    return "".join(
        cell(paragraph(runs(content, line.tone), "Cell", KEEP_WITH_NEXT * leads + aligned(column.align)), width)
        for content, column, width in zip(line.cells, block.columns, widths, strict=True)
    )


def title_block(cells: Sequence[Cell]) -> str:
    """A table on the grid of all the cells' edges, reaching out to the frame."""
    xs = sorted({edge for item in cells for edge in (item.x, item.x + item.width)})
    ys = sorted({edge for item in cells for edge in (item.y, item.y + item.height)})
    rows = ""
    for top, bottom in pairwise(ys):
        across = ""
        for item in sorted(item for item in cells if item.y <= top < item.y + item.height):
            merge = f'<w:vMerge w:val="{"restart" if item.y == top else "continue"}"/>'
            words = paragraph(_lettering(item) if item.y == top else "", "TitleBlock", aligned(item.align))
            span = xs.index(item.x + item.width) - xs.index(item.x)
            across += cell(words, item.width, span, merge if item.height > bottom - top else "")
        rows += row(across, f'<w:trHeight w:val="{twips(bottom - top)}" w:hRule="exact"/>')
    return grid([right - left for left, right in pairwise(xs)], rows, rule=8, padding=0.4, indent=-5)


def _lettering(item: Cell) -> str:
    if item.words in (SHEET, SHEETS):
        return field("PAGE" if item.words == SHEET else "NUMPAGES", "1", size(item.size))
    points = fitting_size(item.words, item.size, (item.width - 1.2) * MM, (item.height - 1) * MM, LETTERING)
    return run(item.words, size(max(points, 1)))
