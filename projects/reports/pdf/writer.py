"""Write a report as a PDF, a run of sheets at a time, so that memory does not grow with a project's size."""

import io
import threading
from collections.abc import Iterator, Mapping, Sequence

from weasyprint import Attachment

from calculations.case.files import write_case
from projects.reports.content.blocks import Report
from projects.reports.document import Order
from projects.reports.embedded import case_file_name
from projects.reports.pdf.sheets import Sheets

SUMMARY_SCALES = (0.88, 0.78, 0.7, 0.6, 0.5, 0.4)
SHORT_FORM_SCALES, SHORT_FORM_SHEETS = (1, 0.92, 0.86), 15

# Pango's font map is shared, and not safe between threads.
_LAYOUT = threading.Lock()


def write_pdf(report: Report, order: Order) -> bytes:
    with _LAYOUT:
        front = _front(report, order)
        places, count, further = front.places(), front.count, []
        for blocks in report.further:
            sheets = Sheets(report, order, blocks, first=count + 1)
            further.append(sheets.write())
            places |= sheets.places()
            count += sheets.count
        # Written last, because its contents and title block give the numbers of the other sheets.
        front.fill_contents(places)
        pdf = front.write(count, list(_case_files(order)))
    return _joined(pdf, further, front, places) if further else pdf


def _front(report: Report, order: Order) -> Sheets:
    """Lay out the first run, in smaller type if that brings a summary or a short form within its sheets."""
    scales: Sequence[float]
    if order.summary:
        scales, most = SUMMARY_SCALES, 1
    else:
        scales, most = SHORT_FORM_SCALES, SHORT_FORM_SHEETS
    for scale in scales:
        sheets = Sheets(report, order, report.blocks, scale=scale)
        is_hopeless = not order.summary and (order.full or sheets.count * (scales[-1] / scale) ** 1.5 > most)
        # The summary of a project is a list, which may run on.
        if sheets.count <= most or len(order.parts) > 1 or is_hopeless:
            break
    return sheets


def _case_files(order: Order) -> Iterator[Attachment]:
    for index, part in enumerate(order.parts):
        name = case_file_name(index, len(order.parts))
        yield Attachment(string=write_case(part.case), name=name, relationship="Source")


def _joined(pdf: bytes, further: list[bytes], front: Sheets, places: Mapping[str, int]) -> bytes:
    """Return the runs of sheets as one file, with the links from the contents to the later ones."""
    from pypdf import PdfWriter
    from pypdf.annotations import Link

    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    while further:
        writer.append(io.BytesIO(further.pop(0)))
    for sheet, anchor, rectangle in front.outward_links:
        writer.add_annotation(sheet - 1, Link(rect=rectangle, target_page_index=places[anchor] - 1))
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()
