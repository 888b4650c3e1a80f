"""The title page. Everything has a fixed place, in millimetres from the sheet's lower left corner."""

import segno
from django.utils.translation import gettext as _

from projects.reports.content import cover
from projects.reports.content.blocks import CENTRE, LEFT, Report
from projects.reports.document import Order
from projects.reports.pdf import pieces
from projects.reports.signatures.places import Rectangle
from projects.reports.signatures.steps import STEPS
from projects.reports.typeset.boxes import MM, Box, stacked, stroke
from projects.reports.typeset.fonts import BOLD, REGULAR, Face
from projects.reports.typeset.lines import fitted, paragraph

MARGIN, WIDTH = 30, 165
QR_SIZE = 24
# In points.
SMALLEST_SIZE = 7
PLACES: dict[str, Rectangle] = {
    step: (80 * MM, (78 - 18 * row) * MM, 175 * MM, (93 - 18 * row) * MM) for row, step in enumerate(STEPS)
}


def title_page(order: Order, report: Report) -> str:
    """The stylesheet puts the logo above the organisation's name."""
    operators = [
        _words(order.organisation, 14, 250 if order.logo else 268, 14, BOLD),
        _words(report.subject, 20, 208, 34, BOLD),
        _words(report.genre, 16, 197, 9),
        _words(order.heading.document_number, 16, 186, 9, BOLD),
        _at_most(pieces.verdict(report.verdict, width=WIDTH * MM), 36).at(MARGIN * MM, 179 * MM),
        _particulars(order, report, 41).at(MARGIN * MM, 139 * MM),
    ]
    for step, (left, bottom, right, top) in PLACES.items():
        operators.append(fitted(str(STEPS[step]), 12, 45 * MM, top - bottom, align=LEFT).at(MARGIN * MM, bottom))
        operators.append(stroke([(left, bottom + 1), (right, bottom + 1)], pieces.RULE))
    if order.verification_url:
        operators.append(qr_code(order.verification_url, QR_SIZE * MM).at(MARGIN * MM, (11 + QR_SIZE) * MM))
    note = fitted(verification_note(order), 9, (WIDTH - QR_SIZE - 5) * MM, QR_SIZE * MM, align=LEFT)
    return "".join([*operators, note.at((MARGIN + QR_SIZE + 5) * MM, 11 * MM)])


def verification_note(order: Order) -> str:
    return _(
        "The original is the signed PDF file, which also holds the input data. To verify it, upload it at %(url)s "
        "or run “zatvor verify FILE.pdf”. Its signatures are in-house electronic signatures, not qualified ones."
    ) % {"url": order.verification_url}


def qr_code(address: str, size: float) -> Box:
    rows = segno.make_qr(address, error="m").matrix
    squares = "".join(f"{x} {-y - 1} 1 1 re " for y, row in enumerate(rows) for x, dark in enumerate(row) if dark)
    return Box(len(rows), 0, len(rows), f"{squares}f\n").scaled(size / len(rows))


def _words(words: str, size: float, bottom: float, height: float, face: Face = REGULAR) -> str:
    return fitted(words, size, WIDTH * MM, height * MM, face, CENTRE).at(MARGIN * MM, bottom * MM)


def _particulars(order: Order, report: Report, height: float, size: float = 11) -> Box:
    """Long ones are set again in smaller type, so that they still use the whole width."""
    rows, indent = [], 50 * MM * (size / 11) ** 2
    for name, value in cover.particulars(order, report):
        label, words = paragraph(name, size, indent), paragraph(value, size, WIDTH * MM - indent)
        rows.append(Box(WIDTH * MM, 0, max(label.height, words.height), label.operators + words.at(indent, 0)))
    block = stacked(rows, size / 3)
    if block.height > height * MM and size > SMALLEST_SIZE:
        return _particulars(order, report, height, size - 0.5)
    return _at_most(block, height)


def _at_most(box: Box, height: float) -> Box:
    return box.scaled(min(1, height * MM / box.height))
