"""Lay a report out with WeasyPrint, then add the frames, the fonts of the boxes and the case files."""

import threading
from collections.abc import Mapping
from functools import cache
from typing import Any

import pydyf
from django.template.loader import render_to_string
from weasyprint import CSS, HTML, Attachment, Document
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from calculations.case.files import write_case
from projects.reports.content.blocks import Report
from projects.reports.document import Order
from projects.reports.embedded import case_file_name
from projects.reports.pdf import frames, pieces, title_page
from projects.reports.pdf.flow import Flow
from projects.reports.signatures.places import ENTRY, Description
from projects.reports.typeset.boxes import embed_fonts
from projects.reports.typeset.fonts import FACES, assets

SUMMARY_SCALES = (0.88, 0.78, 0.7, 0.6, 0.5, 0.4)

# Pango's font map is shared, and not safe between threads.
_LAYOUT = threading.Lock()


class BundledOnly(URLFetcher):
    """Serves the bundled fonts and the report's own pictures from a closed list. It opens no address."""

    def __init__(self, files: Mapping[str, tuple[bytes, str]]) -> None:
        super().__init__(allowed_protocols=())
        self.files = files

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        fonts = {f"font:{face.file_name}": face for face in FACES.values()}
        if url in fonts:
            return URLFetcherResponse(url, fonts[url].path.read_bytes())
        if url not in self.files:
            raise ValueError(f"not a bundled file: {url}")
        content, media_type = self.files[url]
        return URLFetcherResponse(url, content, {"Content-Type": media_type})


def write_pdf(report: Report, order: Order) -> bytes:
    attachments = [
        Attachment(string=write_case(part.case), name=case_file_name(index, len(order.parts)), relationship="Source")
        for index, part in enumerate(order.parts)
    ]
    with _LAYOUT:
        for scale in SUMMARY_SCALES if order.summary else [1]:
            flow = Flow(scale)
            document = _lay_out(report, order, flow)
            # The summary of a project is a list, which may run on.
            if len(document.pages) == 1 or len(order.parts) > 1:
                break
        return document.write_pdf(
            attachments=attachments, finisher=lambda _, pdf: _finish(pdf, report, order, flow), pdf_identifier=True
        )


@cache
def _style() -> tuple[CSS, FontConfiguration]:
    fonts = FontConfiguration()
    rules = (assets() / "report.css").read_text(encoding="utf-8")
    return CSS(string=rules, font_config=fonts, url_fetcher=BundledOnly({})), fonts


def _lay_out(report: Report, order: Order, flow: Flow) -> Document:
    contents = [(title, flow.picture(pieces.contents_line(title))) for title in report.contents]
    context = {
        "report": report,
        "order": order,
        "font_size": f"{pieces.TEXT_SIZE * flow.scale:.2f}",
        "logo": order.logo and flow.file(order.logo, "image/png"),
        "contents": contents,
        "items": [flow.item(block) for block in report.blocks],
    }
    stylesheet, fonts = _style()
    page = HTML(string=render_to_string("reports/report.html", context), url_fetcher=BundledOnly(flow.files))
    document = page.render(fonts, stylesheets=[stylesheet], cache=dict(flow.pictures))
    sheets = {anchor: sheet for sheet, laid_out in enumerate(document.pages, 1) for anchor in laid_out.anchors}
    for title, address in contents:
        flow.pictures[address].box = pieces.contents_line(title, sheets[title.anchor])
    return document


def _finish(pdf: pydyf.PDF, report: Report, order: Order, flow: Flow) -> None:
    pages = [_object(pdf, reference) for reference in pdf.page_references]
    backgrounds = list(frames.sheets(order, report, len(pages)))
    if not order.summary:
        backgrounds[0] += title_page.title_page(order, report)
    for page, operators in zip(pages, backgrounds, strict=True):
        _object(pdf, page["Contents"]).stream.insert(0, f"q {operators}Q".encode())
    fonts = _object(pdf, _object(pdf, pages[0]["Resources"])["Font"])
    fonts.update(embed_fonts(pdf, backgrounds + flow.operators()))
    places = frames.signature_places() if order.summary else title_page.PLACES
    pdf.catalog[ENTRY] = Description(places, order.heading.draft).as_pdf()


def _object(pdf: pydyf.PDF, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]
