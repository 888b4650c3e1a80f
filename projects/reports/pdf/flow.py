"""The blocks as the items of `reports/report.html`. Ready boxes go in as pictures that draw themselves."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from calculations.engine.printing import as_html
from projects.reports.content.blocks import (
    Block,
    Equation,
    Figure,
    Paragraph,
    Spans,
    Table,
    Title,
    Verdict,
    spans,
)
from projects.reports.content.wording import caption
from projects.reports.pdf import pieces
from projects.reports.pictures import for_print
from projects.reports.typeset.boxes import MM, Box, stacked
from projects.reports.typeset.fonts import drawable

PIXELS = 96 / 72
# Rows and equations are flowed in runs of about this height, in points.
# WeasyPrint's time goes by the number of elements.
RUN_HEIGHT = 40
# As in the stylesheet.
EQUATION_GAP = 5


@dataclass
class Head:
    """A table's head, drawn above its first row on every page. The stylesheet keeps room for it there."""

    first: Box
    later: Box
    page: object = None

    def above(self, page: object) -> str:
        if page is self.page:
            return ""
        box, self.page = self.later if self.page is not None else self.first, page
        return box.at(0, box.height)


@dataclass
class Picture:
    """A box with the two methods that WeasyPrint calls on an image."""

    box: Box
    head: Head | None = None

    def get_intrinsic_size(self, *_: Any) -> tuple[float, float, float]:
        return self.box.width * PIXELS, self.box.height * PIXELS, self.box.width / self.box.height

    def draw(self, page: Any, *_: Any) -> None:
        operators = (self.head.above(page) if self.head else "") + self.box.operators
        page.stream.append(f"q 0 g 0 G {PIXELS:.5f} 0 0 {-PIXELS:.5f} 0 0 cm {operators}Q".encode())


class Flow:
    """`scale` shrinks the type, to bring a report within its number of sheets."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.pictures: dict[str, Picture] = {}
        # Address -> content and media type.
        self.files: dict[str, tuple[bytes, str]] = {}
        self.boxes: list[Box] = []

    def picture(self, box: Box, head: Head | None = None) -> str:
        address = f"box:{len(self.pictures)}"
        self.pictures[address] = Picture(box, head)
        return address

    def file(self, content: bytes, media_type: str) -> str:
        address = f"file-of-report:{len(self.files)}"
        self.files[address] = content, media_type
        return address

    def operators(self) -> list[str]:
        return [box.operators for box in (*self.boxes, *(picture.box for picture in self.pictures.values()))]

    def items(self, blocks: Iterable[Block]) -> Iterator[dict[str, Any]]:
        run: list[Box] = []
        for block, following in pairwise([*blocks, None]):
            if isinstance(block, Equation):
                run.append(pieces.equation(block, pieces.WIDTH / self.scale).scaled(self.scale))
                if not isinstance(following, Equation) or sum(line.height for line in run) > RUN_HEIGHT:
                    yield {"kind": "equation", "address": self.picture(stacked(run, EQUATION_GAP))}
                    run = []
            elif block:
                yield self._item(block)

    def _item(self, block: Title | Paragraph | Verdict | Table | Figure) -> dict[str, Any]:
        match block:
            case Title():
                return {"kind": "title", "block": block, "label": drawable(block.label)}
            case Paragraph():
                return {"kind": "paragraph", "block": block, "html": _html(block.content)}
            case Verdict():
                return {"kind": "verdict", "address": self.picture(pieces.verdict(block, self.scale))}
            case Table():
                return self._table(block)
            case Figure():
                svg, width = for_print(block.svg, "Zatvor Serif", *block.room)
                address = self.file(svg.encode(), "image/svg+xml")
                kind = "aside" if block.aside else "figure"
                return {"kind": kind, "address": address, "width": f"{width * MM:.1f}", "caption": caption(block)}

    def _table(self, table: Table) -> dict[str, Any]:
        head = Head(*pieces.table_heads(table, self.scale))
        self.boxes += [head.first, head.later]
        runs: list[list[Box]] = [[]]
        for index, line in enumerate(table.rows):
            runs[-1].append(pieces.table_row(table, line, self.scale))
            # A group's title stays with its first row, and the last row is not left alone.
            if len(line.cells) > 1 and index < len(table.rows) - 2 and sum(row.height for row in runs[-1]) > RUN_HEIGHT:
                runs.append([])
        addresses = [self.picture(stacked(run), head) for run in runs if run]
        return {"kind": "table", "head_height": f"{head.first.height:.2f}", "addresses": addresses}


def _html(content: Spans) -> SafeString:
    return mark_safe(
        "".join(escape(drawable(span)) if isinstance(span, str) else as_html(span) for span in spans(content))
    )
