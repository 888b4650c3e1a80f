"""What the title page and the title blocks say."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from projects.reports.content.blocks import CENTRE, LEFT, Report
from projects.reports.content.wording import joined
from projects.reports.document import Order

# GOST 2.104, in millimetres.
BLOCK_WIDTH = 185
FIRST_BLOCK_HEIGHT = 40
# The row of form 2 that each step signs in, from the top.
SIGNATURE_ROWS = {"developed": 15, "checked": 20, "approved": 35}
CONTROL_ROW = 30
# They stand for numbers that only the laid-out document knows.
SHEET, SHEETS = "\0sheet", "\0sheets"


class Cell(NamedTuple):
    """In millimetres from the upper left corner of the title block."""

    x: int
    y: int
    width: int
    height: int
    words: str = ""
    size: float = 8
    align: float = CENTRE


def particulars(order: Order, report: Report) -> list[tuple[str, str]]:
    heading = order.heading
    rows = [
        (pgettext("report", "Project"), joined([heading.project_number, heading.project_name], " — ")),
        (pgettext("report", "Customer"), heading.customer),
        (pgettext("report", "Vessel"), order.parts[0].vessel if len(order.parts) == 1 else ""),
        (pgettext("report", "Standards"), report.standards),
        (pgettext("report", "Revision"), joined([heading.revision, heading.comment], " — ")),
        (pgettext("report", "Letter"), heading.letter),
        (pgettext("report", "Author"), heading.author),
        (pgettext("report", "Date"), f"{heading.date:%d.%m.%Y}"),
        (pgettext("report", "Program"), f"Zatvor {heading.program_version}"),
    ]
    return [(name, value) for name, value in rows if value]


def place_and_year(order: Order) -> str:
    return joined([order.heading.city, order.heading.date.year], ", ")


def standards_control() -> str:
    return pgettext("signature", "Standards control")


def draft_notice() -> str:
    return _("DRAFT: not issued")


def first_block(order: Order, report: Report) -> list[Cell]:
    """Form 2. A signer's surname and date are added as they sign."""
    roles = {
        15: pgettext("title block", "Developed"),
        20: pgettext("title block", "Checked"),
        25: "",
        CONTROL_ROW: pgettext("title block", "Std. control"),
        35: pgettext("title block", "Approved"),
    }
    cells = _changes()
    for y, role in roles.items():
        name = order.heading.standards_checker if y == CONTROL_ROW else ""
        cells += [Cell(0, y, 17, 5, role, align=LEFT), Cell(17, y, 23, 5, name, align=LEFT)]
        cells += [Cell(40, y, 15, 5), Cell(55, y, 10, 5)]
    return [
        *cells,
        Cell(65, 0, 120, 15, order.heading.document_number, 16),
        Cell(65, 15, 70, 25, f"{report.subject.rstrip('.')}. {report.genre}", 10),
        Cell(135, 15, 15, 5, pgettext("title block", "Letter")),
        Cell(150, 15, 15, 5, pgettext("title block", "Sheet")),
        Cell(165, 15, 20, 5, pgettext("title block", "Sheets")),
        Cell(135, 20, 5, 5, order.heading.letter),
        *(Cell(x, 20, 5, 5) for x in (140, 145)),
        Cell(150, 20, 15, 5, SHEET),
        Cell(165, 20, 20, 5, SHEETS),
        Cell(135, 25, 50, 15, order.organisation, 10),
    ]


def next_block(order: Order) -> list[Cell]:
    """Form 2а."""
    return [
        *_changes(),
        Cell(65, 0, 110, 15, order.heading.document_number, 16),
        Cell(175, 0, 10, 7, pgettext("title block", "Sheet")),
        Cell(175, 7, 10, 8, SHEET, 10),
    ]


def margin_columns() -> list[tuple[int, str]]:
    """The archive's columns in the binding margin, from the bottom up, with their heights."""
    signed = pgettext("title block", "Signature and date")
    return [
        (25, pgettext("title block", "Original inv. no.")),
        (35, signed),
        (25, pgettext("title block", "Replaces inv. no.")),
        (25, pgettext("title block", "Duplicate inv. no.")),
        (35, signed),
    ]


def _changes() -> list[Cell]:
    columns = [
        (0, 7, pgettext("title block", "Ch.")),
        (7, 10, pgettext("title block", "Sheet")),
        (17, 23, pgettext("title block", "Document no.")),
        (40, 15, pgettext("title block", "Signed")),
        (55, 10, pgettext("title block", "Date")),
    ]
    return [Cell(x, y, width, 5, words if y == 10 else "") for y in (0, 5, 10) for x, width, words in columns]
