"""A run of sheets: WeasyPrint lays the blocks out, then the frames and the fonts of the boxes are added."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

import pydyf
from django.template.loader import render_to_string
from weasyprint import CSS, HTML, Attachment
from weasyprint.urls import URLFetcher, URLFetcherResponse

from projects.reports.content.blocks import Block, Report
from projects.reports.document import Order
from projects.reports.pdf import frames, pieces, title_page
from projects.reports.pdf.flow import PIXELS, Flow
from projects.reports.pdf.lasting_fonts import LastingFonts
from projects.reports.signatures.places import ENTRY, Description, Rectangle, add_lines
from projects.reports.typeset.boxes import embed_fonts
from projects.reports.typeset.fonts import FACES, assets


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


class Sheets:
    """`first` is the number of the first sheet. The run that begins the report has its title page and contents."""

    def __init__(self, report: Report, order: Order, blocks: Sequence[Block], first: int = 1, scale: float = 1) -> None:
        self.report, self.order, self.first = report, order, first
        self.flow = flow = Flow(scale)
        titles = report.contents if first == 1 else ()
        self.contents = [(title, flow.picture(pieces.contents_line(title))) for title in titles]
        context = {
            "report": report,
            "order": order,
            "form": "further" if first > 1 else "summary" if order.summary else "front",
            "font_size": f"{pieces.TEXT_SIZE * scale:.2f}",
            "logo": order.logo and flow.file(order.logo, "image/png"),
            "contents": self.contents,
            "items": list(flow.items(blocks)),
        }
        stylesheet, fonts = _style()
        page = HTML(string=render_to_string("reports/report.html", context), url_fetcher=BundledOnly(flow.files))
        self.document = page.render(fonts, stylesheets=[stylesheet], cache=dict(flow.pictures))
        self.count = len(self.document.pages)
        self.outward_links = list(self._take_outward_links())

    def places(self) -> dict[str, int]:
        """Return the sheet of each title, by its anchor."""
        return {anchor: sheet for sheet, page in enumerate(self.document.pages, self.first) for anchor in page.anchors}

    def fill_contents(self, places: Mapping[str, int]) -> None:
        for title, address in self.contents:
            self.flow.pictures[address].box = pieces.contents_line(title, places[title.anchor])

    def write(self, total: int = 0, attachments: Sequence[Attachment] = ()) -> bytes:
        """`total` is the number of sheets in the whole report, which only the first run prints."""
        return self.document.write_pdf(
            attachments=attachments, finisher=lambda _, pdf: self._finish(pdf, total), pdf_identifier=True
        )

    def _take_outward_links(self) -> Iterator[tuple[int, str, Rectangle]]:
        """Yield the sheet, anchor and place of each link to another run, which WeasyPrint could not resolve."""
        own = self.places()
        for sheet, page in enumerate(self.document.pages, self.first):
            for _kind, anchor, (left, top, right, bottom), _box in page.links:
                if anchor not in own:
                    yield (
                        sheet,
                        anchor,
                        (left / PIXELS, (page.height - bottom) / PIXELS, right / PIXELS, (page.height - top) / PIXELS),
                    )
            page.links = [link for link in page.links if link[1] in own]

    def _finish(self, pdf: pydyf.PDF, total: int) -> None:
        order = self.order
        pages = [_object(pdf, reference) for reference in pdf.page_references]
        backgrounds = list(frames.sheets(order, self.report, range(self.first, self.first + self.count), total))
        if self.first == 1:
            places = frames.signature_places() if order.summary else title_page.PLACES
            pdf.catalog[ENTRY] = Description(places, order.heading.draft).as_pdf()
        if self.first == 1 and not order.summary:
            backgrounds[0] += title_page.title_page(order, self.report)
            if order.heading.will_be_signed:
                add_lines(pdf, pages[1], frames.signature_places())
        for page, operators in zip(pages, backgrounds, strict=True):
            _object(pdf, page["Contents"]).stream.insert(0, f"q {operators}Q".encode())
        fonts = _object(pdf, _object(pdf, pages[0]["Resources"])["Font"])
        fonts.update(embed_fonts(pdf, backgrounds + self.flow.operators()))


@cache
def _style() -> tuple[CSS, LastingFonts]:
    fonts = LastingFonts()
    rules = (assets() / "report.css").read_text(encoding="utf-8")
    return CSS(string=rules, font_config=fonts, url_fetcher=BundledOnly({})), fonts


def _object(pdf: pydyf.PDF, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]
