"""The frame and the title blocks of GOST 2.104. The origin is the sheet's lower left corner."""

from collections.abc import Iterator, Sequence

from django.utils.translation import pgettext

from projects.reports.content import cover
from projects.reports.content.blocks import Report
from projects.reports.content.cover import SHEET, SHEETS, Cell
from projects.reports.document import Order
from projects.reports.pdf.pieces import RED
from projects.reports.signatures.places import Rectangle
from projects.reports.typeset.boxes import MM, outline, stroke, text
from projects.reports.typeset.fonts import BOLD, LETTERING
from projects.reports.typeset.lines import fitted

# In millimetres.
LEFT, BOTTOM, HEIGHT = 20, 5, 287
# In points.
THICK, THIN = 1.3, 0.5


def sheets(order: Order, report: Report, numbers: range, total: int) -> Iterator[str]:
    """Yield what lies under the text of each of these sheets."""
    frame = (_draft_mark() if order.heading.draft else "") + _frame()
    following = cover.next_block(order)
    following_lines, start = _block(following), 1 if order.summary else 2
    for sheet in numbers:
        if sheet < start:
            yield frame
            continue
        cells = cover.first_block(order, report) if sheet == start else following
        lines, top = _block(cells) if sheet == start else following_lines, _top(cells)
        words = {SHEET: str(sheet), SHEETS: str(total)}
        yield frame + lines + "".join(_words(cell, words[cell.words], top) for cell in cells if cell.words in words)


def signature_places() -> dict[str, Rectangle]:
    """Return each step's row of the title block: the columns for the name, the signature and the date."""
    top = BOTTOM + cover.FIRST_BLOCK_HEIGHT
    return {
        step: ((LEFT + 17) * MM, (top - y - 5) * MM, (LEFT + 65) * MM, (top - y) * MM)
        for step, y in cover.SIGNATURE_ROWS.items()
    }


def _frame() -> str:
    operators = _rectangle(LEFT, BOTTOM, cover.BLOCK_WIDTH, HEIGHT, THICK)
    y = BOTTOM
    for height, words in cover.margin_columns():
        operators += _rectangle(LEFT - 12, y, 5, height, THICK) + _rectangle(LEFT - 7, y, 7, height, THICK)
        label = fitted(words, 8, (height - 1) * MM, 4 * MM, LETTERING)
        operators += f"q 0 1 -1 0 {(LEFT - 7.5) * MM:.2f} {(y + 0.5) * MM:.2f} cm {label.operators}Q\n"
        y += height
    return operators + text(pgettext("title block", "Format A4"), 7, LETTERING).at(175 * MM, 2 * MM)


def _block(cells: Sequence[Cell]) -> str:
    top = _top(cells)
    operators = _rectangle(LEFT, BOTTOM, cover.BLOCK_WIDTH, top - BOTTOM, THICK)
    for cell in cells:
        left, upper = (LEFT + cell.x) * MM, (top - cell.y) * MM
        # Only the rows to be filled in are parted by thin lines.
        is_thin = cell.x < 65 and cell.y not in (0, 10, 15)
        operators += stroke([(left, upper), (left + cell.width * MM, upper)], THIN if is_thin else THICK)
        operators += stroke([(left, upper), (left, upper - cell.height * MM)], THIN if cell.x in (140, 145) else THICK)
        if cell.words not in ("", SHEET, SHEETS):
            operators += _words(cell, cell.words, top)
    return operators


def _top(cells: Sequence[Cell]) -> int:
    return BOTTOM + max(cell.y + cell.height for cell in cells)


def _words(cell: Cell, words: str, top: int) -> str:
    box = fitted(words, cell.size, (cell.width - 1.2) * MM, (cell.height - 1) * MM, LETTERING, cell.align)
    return box.at((LEFT + cell.x + 0.6) * MM, (top - cell.y - cell.height + 0.5) * MM)


def _rectangle(x: float, y: float, width: float, height: float, thickness: float) -> str:
    return outline(x * MM, y * MM, width * MM, height * MM, thickness)


def _draft_mark() -> str:
    word = text(pgettext("watermark", "DRAFT"), 100, BOLD).coloured((0.91, 0.91, 0.91))
    notice = text(cover.draft_notice(), 9, BOLD).coloured(RED)
    slanted = f"q 0.64 0.77 -0.77 0.64 {112 * MM:.2f} {155 * MM:.2f} cm {word.at(-word.width / 2, -33)}Q\n"
    return slanted + notice.at(200 * MM - notice.width, 287.5 * MM)
