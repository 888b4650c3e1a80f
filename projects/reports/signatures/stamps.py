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


def stamp_pdf(width: float, height: float, name: str, moment: datetime.datetime, fingerprint: str) -> bytes:
    """A PDF of one page, which becomes the signature field's appearance."""
    if height > 10 * MM:
        operators = ink(BLUE) + _on_title_page(width, height, name, moment, fingerprint)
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


def _on_title_page(width: float, height: float, name: str, moment: datetime.datetime, fingerprint: str) -> str:
    details = _("%(time)s, certificate %(fingerprint)s") % {
        "time": f"{moment:%d.%m.%Y %H:%M} UTC{moment.isoformat()[-6:]}",
        "fingerprint": fingerprint[:16],
    }
    left, room = 2 * MM, width - 4 * MM
    return (
        fill(0, 0, width, height, WHITE)
        + outline(0.5, 0.5, width - 1, height - 1, 1)
        + fitted(_("Signed with an in-house electronic signature"), 7, room, 0.25 * height, SANS).at(left, 0.7 * height)
        + fitted(name, 11, room, 0.38 * height, SANS).at(left, 0.31 * height)
        + fitted(details, 7, room, 0.25 * height, SANS).at(left, 0.05 * height)
    )


def _in_title_block(height: float, name: str, moment: datetime.datetime) -> str:
    """Over the columns for the name, the signature and the date."""
    cells = ((0, 23, name), (23, 15, _("e-signed")), (38, 10, f"{moment:%d.%m.%y}"))
    return "".join(
        fill((left + 0.4) * MM, 0.4 * MM, (width - 0.8) * MM, height - 0.8 * MM, WHITE)
        + fitted(words, 7, (width - 1) * MM, height - 0.8 * MM, SANS).at((left + 0.5) * MM, 0.4 * MM)
        for left, width, words in cells
    )
