"""How a signature looks on the page."""

import datetime
import io
from typing import Any

import pydyf
from django.utils.translation import gettext as _

from projects.reports.signatures.places import line_name
from projects.reports.typeset.boxes import MM, WHITE, Colour, embed_fonts, fill, ink, outline
from projects.reports.typeset.fonts import SANS
from projects.reports.typeset.lines import fitted

BLUE: Colour = (0.1, 0.22, 0.6)
# Each line's size, then its bottom and its height as shares of the stamp's height.
LINES = [(7, 0.7, 0.25), (11, 0.31, 0.38), (7, 0.05, 0.25)]
LINES_WITH_CAUTION = [(6, 0.8, 0.17), (9, 0.56, 0.25), (6, 0.41, 0.17), (7, 0.04, 0.38)]


def fill_title_block(writer: Any, step: str, surname: str, moment: datetime.datetime) -> None:
    """Write the surname and date into the step's row of the title block. Release 1.0.0 made no such field."""
    from pyhanko.pdf_utils.generic import DictionaryObject, TextStringObject, pdf_name
    from pyhanko.pdf_utils.reader import PdfFileReader

    for reference in writer.root["/AcroForm"]["/Fields"] if "/AcroForm" in writer.root else ():
        field = reference.get_object()
        if field.get("/T") == line_name(step):
            left, bottom, right, top = map(float, field["/Rect"])
            page = PdfFileReader(io.BytesIO(stamp_pdf(right - left, top - bottom, surname, moment, "")))
            field["/V"] = TextStringObject(f"{surname} {moment:%d.%m.%y}")
            field["/AP"] = DictionaryObject({pdf_name("/N"): writer.import_page_as_xobject(page)})
            writer.update_container(field)


def stamp_pdf(
    width: float, height: float, name: str, moment: datetime.datetime, fingerprint: str, caution: str = ""
) -> bytes:
    """A PDF of one page, which becomes the signature field's appearance."""
    if height > 10 * MM:
        operators = ink(BLUE) + _on_title_page(width, height, name, moment, fingerprint, caution)
    else:
        operators = ink(BLUE) + _in_title_block(height, name, moment)
    pdf = pydyf.PDF()
    content = pydyf.Stream([operators])
    pdf.add_object(content)
    page = {
        "Type": "/Page",
        "Parent": pdf.pages.reference,
        "MediaBox": pydyf.Array([0, 0, width, height]),
        "Contents": content.reference,
        "Resources": pydyf.Dictionary({"Font": pydyf.Dictionary(embed_fonts(pdf, [operators]))}),
    }
    pdf.add_page(pydyf.Dictionary(page))
    output = io.BytesIO()
    pdf.write(output)
    return output.getvalue()


def _on_title_page(
    width: float, height: float, name: str, moment: datetime.datetime, fingerprint: str, caution: str
) -> str:
    details = _("%(time)s, certificate %(fingerprint)s") % {
        "time": f"{moment:%d.%m.%Y %H:%M} UTC{moment.isoformat()[-6:]}",
        "fingerprint": fingerprint[:16],
    }
    left, room = 2 * MM, width - 4 * MM
    places = LINES_WITH_CAUTION if caution else LINES
    lines = [_("Signed with an in-house electronic signature"), name, details, caution]
    return (
        fill(0, 0, width, height, WHITE)
        + outline(0.5, 0.5, width - 1, height - 1, 1)
        + "".join(
            fitted(words, size, room, share * height, SANS).at(left, bottom * height)
            for words, (size, bottom, share) in zip(lines, places, strict=False)
        )
    )


def _in_title_block(height: float, name: str, moment: datetime.datetime) -> str:
    """Over the columns for the name, the signature and the date."""
    cells = ((0, 23, name), (23, 15, _("e-signed")), (38, 10, f"{moment:%d.%m.%y}"))
    return "".join(
        fill((left + 0.4) * MM, 0.4 * MM, (width - 0.8) * MM, height - 0.8 * MM, WHITE)
        + fitted(words, 7, (width - 1) * MM, height - 0.8 * MM, SANS).at((left + 0.5) * MM, 0.4 * MM)
        for left, width, words in cells
    )
