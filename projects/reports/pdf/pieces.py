"""Equations, table rows and the lines of the contents, as boxes that hang from their upper left corner."""

from collections.abc import Sequence

from calculations.engine.layout import Literal, Row
from projects.reports.content.blocks import (
    CENTRE,
    RIGHT,
    TEXT_WIDTH,
    Equation,
    Line,
    Spans,
    Table,
    Title,
    Tone,
    Verdict,
)
from projects.reports.content.wording import caption, continued
from projects.reports.typeset.boxes import MM, Box, Colour, beside, fill, ink, outline, stacked, stroke, text
from projects.reports.typeset.fonts import BOLD, REGULAR, Face
from projects.reports.typeset.formulas import break_lines, formula
from projects.reports.typeset.lines import paragraph

WIDTH = TEXT_WIDTH * MM
# In points.
TEXT_SIZE, FORMULA_SIZE, SMALL_SIZE, TABLE_SIZE, RULE = 11, 10, 9.5, 9, 0.5
INDENT, GAP = 8 * MM, 2 * MM
CLAUSE_WIDTH = 28 * MM
# Where a formula may begin, beside its caption. The first is preferred, so that most formulas line up.
TABS = (66 * MM, 90 * MM, 114 * MM, 48 * MM)

BLACK: Colour = (0, 0, 0)
RED: Colour = (0.7, 0.05, 0.05)
COLOURS: dict[str, Colour] = {"pass": (0.05, 0.38, 0.15), "reserved": (0.66, 0.4, 0), "fail": RED}
SHADE: Colour = (0.93, 0.93, 0.93)
TONES: dict[Tone, tuple[Face, Colour]] = {
    "plain": (REGULAR, BLACK),
    "strong": (BOLD, BLACK),
    "alarm": (BOLD, RED),
    "quiet": (REGULAR, (0.35, 0.35, 0.35)),
}


def equation(block: Equation, width: float) -> Box:
    """The caption, the formula and the clause: side by side if they fit, and otherwise the formula goes below."""
    face, colour = TONES[block.tone]
    clause_width = min(text(block.clause, SMALL_SIZE).width + 1, CLAUSE_WIDTH)
    clause = paragraph(block.clause, SMALL_SIZE, clause_width, align=RIGHT)
    room = width - clause_width - GAP
    whole = formula(Row(tuple(item for side in block.sides for item in (Literal(" = "), side))[1:]), FORMULA_SIZE)
    remark = block.remark and f"— {block.remark}"
    whole = beside([whole, text(remark and f"  {remark}", FORMULA_SIZE, face)])
    rows = []
    for tab in (tab for tab in TABS if tab + whole.width <= room):
        name = paragraph(block.caption, SMALL_SIZE, tab - GAP, face)
        rows.append(_row([(0, name), (tab, stacked([whole])), (width - clause_width, clause)], width))
        if name.height <= max(whole.height, SMALL_SIZE) + 4:
            break
    if rows:
        return min(rows, key=lambda row: row.height).coloured(colour)
    head = _row([(0, paragraph(block.caption, SMALL_SIZE, room, face)), (width - clause_width, clause)], width)
    lines = [whole]
    if whole.width > width - INDENT:
        lines = [formula(line, FORMULA_SIZE) for line in break_lines(block.sides, FORMULA_SIZE, width - INDENT)]
        lines += [paragraph(remark, FORMULA_SIZE, width - INDENT, face)] if remark else []
    body, top = stacked([line.within(width - INDENT) for line in lines], 3), head.height + 2.5
    return Box(width, 0, top + body.height, head.operators + body.at(INDENT, -top)).coloured(colour)


def _row(cells: Sequence[tuple[float, Box]], width: float) -> Box:
    """Blocks at the given distances from the left, centred in height."""
    height = max(box.height for _x, box in cells)
    return Box(width, 0, height, "".join(box.at(x, (box.height - height) / 2) for x, box in cells))


def verdict(block: Verdict, scale: float = 1, width: float = WIDTH) -> Box:
    colour, padding = COLOURS[block.standing], 3 * MM * scale
    room, size = width - 2 * padding, TEXT_SIZE * scale
    headline = paragraph(block.headline, 14 * scale, room, BOLD, CENTRE).coloured(colour)
    items = [paragraph(item, size, room, BOLD) for item in block.items]
    words = stacked([headline, paragraph(block.details, size, room, align=CENTRE), *items], 5 * scale)
    height = words.height + 2 * padding
    border = f"q {ink(colour)}{outline(0, -height, width, height, 1 if block.standing == 'pass' else 2.5)}Q\n"
    return Box(width, 0, height, border + words.at(padding, -padding))


def table_heads(table: Table, scale: float) -> tuple[Box, Box]:
    """The caption and the column titles, for the first page and for the next ones; both are equally tall."""
    cells = [(column.title, CENTRE) for column in table.columns]
    titles = _cells(cells, table.widths(WIDTH), "strong", scale)
    if not caption(table):
        return titles, titles
    first, later = (paragraph(words, TEXT_SIZE * scale, WIDTH) for words in (caption(table), continued(table)))
    return stacked([first, titles], 4), stacked([later._replace(descent=first.height), titles], 4)


def table_row(table: Table, line: Line, scale: float) -> Box:
    if len(line.cells) == 1:
        row = _cells([(line.cells[0], 0)], [WIDTH], "strong", scale)
    else:
        cells = [(cell, column.align) for cell, column in zip(line.cells, table.columns, strict=True)]
        row = _cells(cells, table.widths(WIDTH), line.tone, scale, table.row_height * MM)
    return row._replace(
        operators=fill(0, -row.height, WIDTH, row.height, SHADE) * (len(line.cells) == 1) + row.operators
    )


def _cells(
    cells: Sequence[tuple[Spans, float]], widths: Sequence[float], tone: Tone, scale: float, least_height: float = 0
) -> Box:
    (face, colour), size = TONES[tone], TABLE_SIZE * scale
    blocks = [
        paragraph(content, size, width - 6, face, align) for (content, align), width in zip(cells, widths, strict=True)
    ]
    height = max(least_height, max(block.height for block in blocks) + 4 * scale)
    x, words, rules = 0.0, "", outline(0, -height, WIDTH, height, RULE)
    for block, width in zip(blocks, widths, strict=True):
        words += block.at(x + 3, (block.height - height) / 2)
        rules += stroke([(x, 0), (x, -height)], RULE) if x else ""
        x += width
    return Box(WIDTH, 0, height, f"{rules}q {ink(colour)}{words}Q\n")


def contents_line(title: Title, sheet: int = 0) -> Box:
    """As tall with the sheet's number as without, so the number can wait until the pages are laid out."""
    indent = (title.level - 1) * 6 * MM
    label = paragraph(title.label, TEXT_SIZE, WIDTH - indent - 14 * MM, BOLD if title.level == 1 else REGULAR)
    digits = text(str(sheet), TEXT_SIZE)
    baseline = digits.descent - label.height
    leader = f"q 0.6 G {stroke([(indent, baseline - 2.5), (WIDTH, baseline - 2.5)], 0.2)}Q\n"
    return Box(WIDTH, 0, label.height + 3, label.at(indent, 0) + digits.at(WIDTH - digits.width, baseline) + leader)
