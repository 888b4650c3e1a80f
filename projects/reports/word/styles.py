"""A blank Word document with the report's styles, so that a pasted part can be restyled in one place."""

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from projects.reports.content.blocks import TEXT_WIDTH

# Name -> size, space before and space after in points, and left indent in millimetres.
_STYLES = {
    "Normal": (11, 0, 0, 0),
    "Body Text": (11, 2, 2, 0),
    "List": (11, 2, 2, 12),
    "Caption": (11, 3, 3, 0),
    "Heading 1": (14, 11, 5, 8),
    "Heading 2": (12, 9, 4, 8),
    "Heading 3": (11, 10, 6, 8),
    "toc 1": (11, 2, 2, 0),
    "toc 2": (11, 1, 1, 6),
    "Cell": (9, 0.5, 0.5, 0),
    "Equation Name": (9.5, 1.5, 1.5, 0),
    "Equation": (10, 1, 1, 8),
    "Title Block": (8, 0, 0, 0),
    "Gap": (1, 0, 0, 0),
}
_LANGUAGES = {"ru": "ru-RU", "en": "en-GB"}


def blank_document(language: str, scale: float) -> Document:
    document = docx.Document()
    styles = document.styles
    for name, (points, before, after, indent) in _STYLES.items():
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, name[:3] == "toc")
        # The template's own look comes from a theme, which would override a font's name.
        style.element._remove_rPr()
        style.font.name = "Arial" if name == "Title Block" else "Times New Roman"
        style.font.size = Pt(max(1, round(2 * points * scale) / 2))
        style.font.bold, style.font.italic = name.startswith("Heading"), name == "Title Block"
        layout = style.paragraph_format
        layout.space_before, layout.space_after = Pt(before * scale**2), Pt(after * scale**2)
        layout.left_indent, layout.line_spacing = Mm(indent), 1
        if name.startswith("toc") or name == "Equation Name":
            leader = WD_TAB_LEADER.DOTS if name.startswith("toc") else WD_TAB_LEADER.SPACES
            layout.tab_stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, leader)
    styles["Body Text"].paragraph_format.first_line_indent = Mm(8)
    styles["List"].paragraph_format.first_line_indent = Mm(-4)
    for mark in styles.element.iter(qn("w:lang")):
        mark.set(qn("w:val"), _LANGUAGES[language])
    # Word 2013 and later measure a table's indent to its edge, not to its text.
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    return document
