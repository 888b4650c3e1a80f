"""The blocks of a report in WordprocessingML."""

import io
from collections.abc import Sequence
from itertools import count

import resvg_py
from docx.document import Document
from docx.shared import Mm
from lxml import etree

from projects.reports.content.blocks import (
    CENTRE,
    RIGHT,
    TEXT_WIDTH,
    Block,
    Equation,
    Figure,
    Paragraph,
    Table,
    Title,
    Verdict,
)
from projects.reports.content.wording import caption, joined
from projects.reports.pictures import for_print
from projects.reports.typeset.boxes import MM
from projects.reports.typeset.fonts import FACES
from projects.reports.typeset.formulas import break_lines, formula
from projects.reports.word import markup, tables
from projects.reports.word.markup import KEEP_WITH_NEXT, TAB, aligned, paragraph, run, runs, size, twips

DOTS_PER_MM = 12
# Cambria Math, and more so what LibreOffice puts in its place, runs wider than the font that lines are measured in.
MATH_SHARE = 0.7
# The caption, the formula and the clause of an equation, in millimetres, for ever longer formulas.
SIDE_BY_SIDE = ((100, 47, 28), (68, 79, 28), (52, 106, 17))
NEW_PAGE = "<w:pageBreakBefore/>"
APART = '<w:ind w:left="0"/>' + aligned(CENTRE)
GAP = paragraph("", "Gap", '<w:spacing w:after="120"/>')


class Body:
    def __init__(self, document: Document, scale: float) -> None:
        self.document = document
        self.scale = scale
        self._ids = count(1)

    def block(self, block: Block) -> str:
        match block:
            case Title():
                mark = next(self._ids)
                start = f'<w:bookmarkStart w:id="{mark}" w:name="{block.anchor}"/>'
                words = f'{start}{run(block.label)}<w:bookmarkEnd w:id="{mark}"/>'
                return paragraph(words, f"Heading{block.level}", NEW_PAGE * block.new_page + APART * block.apart)
            case Paragraph():
                style = "List" if block.listed else "BodyText"
                return paragraph(
                    (run("–") + TAB) * block.listed + runs(block.content, block.tone),
                    style,
                    KEEP_WITH_NEXT * block.leads,
                )
            case Verdict():
                return self._verdict(block)
            case Equation():
                return _equation(block)
            case Table():
                return "".join(map(_table, tables.in_parts(block)))
            case Figure():
                return self._figure(block)

    def picture(self, png: bytes, width: float, properties: str) -> str:
        inline = self.document.part.new_pic_inline(io.BytesIO(png), Mm(width), None)
        inline.docPr.set("id", str(next(self._ids)))
        drawing = etree.tostring(inline, encoding="unicode")
        return paragraph(f"<w:r><w:drawing>{drawing}</w:drawing></w:r>", "Normal", properties)

    def _figure(self, block: Figure) -> str:
        svg, width = for_print(block.svg, "Liberation Serif", *block.room)
        fonts = [str(face.path) for face in FACES.values()]
        png = resvg_py.svg_to_bytes(
            svg, background="white", width=round(width * DOTS_PER_MM), skip_system_fonts=True, font_files=fonts
        )
        if block.aside:
            frame = f'w:w="{twips(width)}" w:hSpace="120" w:wrap="around" w:vAnchor="text" w:hAnchor="margin"'
            return self.picture(png, width, f'<w:framePr {frame} w:xAlign="right" w:y="1"/>')
        picture = self.picture(png, width, KEEP_WITH_NEXT + aligned(CENTRE))
        return picture + paragraph(run(caption(block)), "Caption", aligned(CENTRE))

    def _verdict(self, block: Verdict) -> str:
        look = f'<w:b/><w:color w:val="{markup.COLOURS[block.standing]}"/>{size(14 * self.scale)}'
        room = '<w:spacing w:before="60" w:after="60"/>' + aligned(CENTRE)
        words = paragraph(run(block.headline, look), "Normal", room) + paragraph(run(block.details), "Normal", room)
        words += "".join(paragraph(runs(item, "strong"), "Normal", '<w:spacing w:after="60"/>') for item in block.items)
        return GAP + tables.grid([TEXT_WIDTH], tables.row(tables.cell(words, TEXT_WIDTH)), rule=12, padding=3) + GAP


def contents(titles: Sequence[Title]) -> str:
    """Cross-references, not a TOC field: LibreOffice fills in the sheet numbers of those alone on opening."""
    entries = ""
    for title in titles:
        words = run(title.label) + TAB + markup.field(rf"PAGEREF {title.anchor} \h")
        entries += paragraph(words, f"toc{title.level}")
    return entries


def _table(block: Table) -> str:
    title = paragraph(run(words), "Caption", KEEP_WITH_NEXT) if (words := caption(block)) else ""
    return title + tables.table(block) + GAP


def _equation(block: Equation) -> str:
    """The caption, the formula and the clause: side by side if they fit, and otherwise the formula goes below."""
    # Broken here as in the PDF, because LibreOffice lets a long equation run off the page.
    lines = break_lines(block.sides, 11, MATH_SHARE * (TEXT_WIDTH - 8) * MM)
    needed = formula(lines[0], 11).width / MATH_SHARE / MM if len(lines) == 1 else TEXT_WIDTH
    widths = next((widths for widths in SIDE_BY_SIDE if needed <= widths[1]), None)
    # An equation in a line of text has cramped fractions; a displayed one does not.
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    written = [f"<m:oMathPara>{left}<m:oMath>{markup.math(line)}</m:oMath></m:oMathPara>" for line in lines]
    name = runs(joined([block.caption, block.remark], " — "), block.tone)
    if widths:
        parts = (name, '<w:ind w:right="80"/>'), (written[0], ""), (run(block.clause), aligned(RIGHT))
        cells = (
            tables.cell(paragraph(words, "EquationName", properties), width)
            for (words, properties), width in zip(parts, widths, strict=True)
        )
        return tables.grid(widths, tables.row("".join(cells)), rule=0, padding=0)
    kept = "".join(paragraph(line, "Equation", KEEP_WITH_NEXT) for line in written[:-1])
    head = paragraph(name + TAB + run(block.clause), "EquationName", KEEP_WITH_NEXT)
    return head + kept + paragraph(written[-1], "Equation")
