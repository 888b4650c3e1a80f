"""A report as a Word file: the title page, the frame and the title blocks around the body."""

import datetime
import io
import shutil
import tempfile
from itertools import chain
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from docx.document import Document
from docx.enum.section import WD_SECTION
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.section import Section
from docx.shared import Mm
from PIL import Image

from projects.reports.content import cover
from projects.reports.content.blocks import CENTRE, RIGHT, Report
from projects.reports.content.verdicts import shortened
from projects.reports.document import Order
from projects.reports.signatures.steps import STEPS
from projects.reports.word import tables
from projects.reports.word.body import Body, contents
from projects.reports.word.markup import TONES, aligned, paragraph, printable, run, size, twips
from projects.reports.word.styles import blank_document

SUMMARY_SCALE = 0.72
SIGNATURE_LINE = "_" * 40


def write_docx(report: Report, order: Order) -> bytes:
    scale = SUMMARY_SCALE if order.summary else 1
    document = blank_document(order.language, scale)
    body = Body(document, scale)
    if order.summary:
        _append(document, _centred(report.subject, 13, bold=True) + _centred(f"{report.genre}. {_copy_notice()}", 8))
    else:
        _append(document, _title_page(body, report, order))
        document.add_section(WD_SECTION.NEW_PAGE)
        _frame(document.sections[0], order, with_blocks_of=None)
        _fill(document.sections[0].footer, _centred(cover.place_and_year(order), 12) + paragraph("", "Normal"))
        _append(document, _centred(pgettext("report", "Contents"), 14, bold=True) + contents(report.contents))
        _fill_fields_on_opening(document)
    _frame(document.sections[-1], order, with_blocks_of=report)
    _append(document, paragraph("", "Gap"))
    properties = document.core_properties
    properties.title, properties.author = printable(report.subject)[:255], printable(order.heading.author)[:255]
    properties.comments, properties.last_modified_by = "", "Zatvor"
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
    with tempfile.TemporaryFile() as text:
        for blocks in chain([report.blocks], report.further):
            text.writelines(body.block(block).encode() for block in blocks)
        text.seek(0)
        return _with_body(document, text)


def _with_body(document: Document, text: IO[bytes]) -> bytes:
    """Return the saved document with `text` before its last paragraph. As a tree, the text would fill the memory."""
    skeleton, output = io.BytesIO(), io.BytesIO()
    document.save(skeleton)
    with ZipFile(skeleton) as source, ZipFile(output, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            with target.open(name, "w") as member:
                content = source.read(name)
                if name == "word/document.xml":
                    start = content.rindex(b"<w:p>")
                    member.write(content[:start])
                    shutil.copyfileobj(text, member)
                    content = content[start:]
                member.write(content)
    return output.getvalue()


def _title_page(body: Body, report: Report, order: Order) -> str:
    logo = ""
    if order.logo:
        width, height = Image.open(io.BytesIO(order.logo)).size
        logo = body.picture(order.logo, min(80, 17 * width / height), aligned(CENTRE))
    *first, last = ((str(role), SIGNATURE_LINE) for role in STEPS.values())
    signatures = [*first, (cover.standards_control(), f"{SIGNATURE_LINE} {order.heading.standards_checker}"), last]
    rows = ""
    for name, value in [*cover.particulars(order, report), *signatures]:
        room = f'<w:spacing w:before="{twips(7 if (name, value) in signatures else 1)}"/>'
        cells = (
            tables.cell(paragraph(run(words, size(10)), "Normal", room), width)
            for words, width in ((name, 50), (value, 125))
        )
        rows += tables.row("".join(cells))
    return (
        logo
        + _centred(order.organisation, 14, bold=True)
        + _centred(report.subject, 20 if len(report.subject) < 100 else 14, bold=True, above=30)
        + _centred(report.genre, 16)
        + _centred(order.heading.document_number, 16, bold=True)
        + body.block(shortened(report.verdict))
        + tables.grid([50, 125], rows, rule=0)
        + _centred(_copy_notice(), 9, above=8)
    )


def _copy_notice() -> str:
    return _("An editable copy without signatures. The original is the signed PDF file.")


def _centred(words: str, points: float, *, bold: bool = False, above: float = 0) -> str:
    room = f'<w:spacing w:before="{twips(above)}" w:after="{round(8 * points)}"/>'
    return paragraph(run(words, "<w:b/>" * bold + size(points)), "Normal", room + aligned(CENTRE))


def _frame(section: Section, order: Order, *, with_blocks_of: Report | None) -> None:
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(25), Mm(10)
    section.top_margin, section.bottom_margin = Mm(13), Mm(25)
    section.header_distance, section.footer_distance = Mm(7), Mm(4.3)
    notice = run(cover.draft_notice(), TONES["alarm"] + size(9)) if order.heading.draft else ""
    top = paragraph(tables.FRAME + notice, "Normal", aligned(RIGHT))
    _fill(section.header, top)
    if with_blocks_of:
        section.different_first_page_header_footer = True
        _fill(section.first_page_header, top)
        # The space above keeps the text off the block, and a footer must end in a paragraph.
        above, below = paragraph("", "Gap", '<w:spacing w:after="160"/>'), paragraph("", "Gap")
        _fill(section.first_page_footer, above + tables.title_block(cover.first_block(order, with_blocks_of)) + below)
        _fill(section.footer, above + tables.title_block(cover.next_block(order)) + below)


def _fill_fields_on_opening(document: Document) -> None:
    # The schema fixes the order of the settings.
    following = next(document.settings.element.iter(qn("w:compat")))
    following.addprevious(_elements('<w:updateFields w:val="true"/>')[0])


def _fill(margin: Any, xml: str) -> None:
    margin.is_linked_to_previous = False
    margin._element[:] = _elements(xml)


def _append(document: Document, xml: str) -> None:
    end = document.element.body[-1]
    for element in _elements(xml):
        end.addprevious(element)


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{xml}</w:body>"))
