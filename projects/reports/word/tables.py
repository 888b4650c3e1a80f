"""Tables, the frame and the title blocks in WordprocessingML."""

from collections.abc import Sequence
from itertools import pairwise

from projects.reports.content.blocks import CENTRE, LEFT, TEXT_WIDTH, Line, Table
from projects.reports.content.cover import SHEET, SHEETS, Cell
from projects.reports.typeset.boxes import MM
from projects.reports.typeset.fonts import LETTERING
from projects.reports.typeset.lines import fitting_size
from projects.reports.word.markup import KEEP_WITH_NEXT, aligned, field, paragraph, run, runs, size, twips

# Behind the text, at a fixed place on the sheet.
FRAME = (
    '<w:r><w:pict><v:rect xmlns:v="urn:schemas-microsoft-com:vml" filled="f" strokeweight="1.3pt" style="'
    "position:absolute;margin-left:56.7pt;margin-top:14.2pt;width:524.4pt;height:813.5pt;z-index:-1;"
    'mso-position-horizontal-relative:page;mso-position-vertical-relative:page"/></w:pict></w:r>'
)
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


def table(block: Table) -> str:
    widths = block.widths(TEXT_WIDTH)
    head = "".join(
        cell(paragraph(runs(column.title), "Cell", KEEP_WITH_NEXT + aligned(CENTRE)), width)
        for column, width in zip(block.columns, widths, strict=True)
    )
    height = f'<w:trHeight w:val="{twips(block.row_height)}"/>' if block.row_height else ""
    body = "".join(row(_line(block, line, widths), height) for line in block.rows)
    return grid(widths, row(head, "<w:tblHeader/>") + body, rule=4)


def _line(block: Table, line: Line, widths: Sequence[float]) -> str:
    if len(line.cells) == 1:
        words = paragraph(runs(line.cells[0], "strong"), "Cell", KEEP_WITH_NEXT + aligned(LEFT))
        return cell(words, TEXT_WIDTH, len(widths), _SHADE)
    return "".join(
        cell(paragraph(runs(content, line.tone), "Cell", aligned(column.align)), width)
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
