"""The title page. Everything has a fixed place, in millimetres from the sheet's lower left corner."""

import segno
from django.utils.translation import gettext as _

from projects.reports.content import cover
from projects.reports.content.blocks import CENTRE, LEFT, RIGHT, Report, Verdict
from projects.reports.content.verdicts import shortened
from projects.reports.document import Order
from projects.reports.pdf import pieces
from projects.reports.signatures.places import Rectangle
from projects.reports.signatures.steps import STEPS
from projects.reports.typeset.boxes import MM, Box, stacked, stroke
from projects.reports.typeset.fonts import BOLD, REGULAR, Face
from projects.reports.typeset.lines import fitted, paragraph

MARGIN, WIDTH = 30, 165
QR_SIZE, QR_BOTTOM = 20, 17
# The verdict hangs from the first of these heights, and the particulars stand on the second.
VERDICT_TOP, PARTICULARS_BOTTOM = 208, 102
# In points.
SMALLEST_SIZE = 7
# The standards checker signs by hand, before the approver.
ROWS = {"developed": 85, "checked": 70, "control": 55, "approved": 40}
PLACES: dict[str, Rectangle] = {step: (80 * MM, ROWS[step] * MM, 175 * MM, (ROWS[step] + 14) * MM) for step in STEPS}


def title_page(order: Order, report: Report) -> str:
    """The stylesheet puts the logo above the organisation's name."""
    particulars = _particulars(order, report, 44)
    room = (VERDICT_TOP - PARTICULARS_BOTTOM - 3) * MM - particulars.height
    verdict = _verdict(shortened(report.verdict), room)
    spare = (room - verdict.height) / 3
    operators = [
        _words(order.organisation, 14, 252 if order.logo else 270, 12, BOLD),
        _words(report.subject, 20, 228, 24, BOLD),
        _words(report.genre, 16, 219, 9),
        _words(order.heading.document_number, 16, 210, 9, BOLD),
        verdict.at(MARGIN * MM, VERDICT_TOP * MM - spare),
        particulars.at(MARGIN * MM, PARTICULARS_BOTTOM * MM + particulars.height + spare),
        _words(cover.place_and_year(order), 12, 7, 8),
    ]
    for row, bottom in ROWS.items():
        role = str(STEPS[row]) if row in STEPS else cover.standards_control()
        operators.append(fitted(role, 12, 45 * MM, 7 * MM, align=LEFT).at(MARGIN * MM, bottom * MM))
        operators.append(stroke([(80 * MM, bottom * MM + 1), (175 * MM, bottom * MM + 1)], pieces.RULE))
    checker = fitted(order.heading.standards_checker, 12, 55 * MM, 7 * MM, align=RIGHT)
    operators.append(checker.at(120 * MM, ROWS["control"] * MM))
    return "".join(operators) + (_verification(order.verification_url) if order.heading.will_be_signed else "")


def _verification(address: str) -> str:
    note = _(
        "The original is the signed PDF file, which also holds the input data. Its signatures are in-house "
        "electronic signatures, not qualified ones."
    )
    code, indent = "", 0
    if address:
        note += " " + _("They can be verified at %(url)s") % {"url": address}
        code, indent = qr_code(address, QR_SIZE * MM).at(MARGIN * MM, (QR_BOTTOM + QR_SIZE) * MM), QR_SIZE + 5
    words = fitted(note, 9, (WIDTH - indent) * MM, QR_SIZE * MM, align=LEFT)
    return code + words.at((MARGIN + indent) * MM, QR_BOTTOM * MM)


def _verdict(stated: Verdict, height: float, scale: float = 1) -> Box:
    box = pieces.verdict(stated, scale, WIDTH * MM)
    return box if box.height <= height else _verdict(stated, height, 0.93 * scale)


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
    return block.scaled(min(1, height * MM / block.height))
