"""The blocks of a report, already worded in its language."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple
from zlib import crc32

from calculations.engine.layout import Node
from calculations.engine.verdict import Standing

# Words, with symbols and numbers among them.
Spans = str | Sequence[str | Node]
Tone = Literal["plain", "strong", "alarm", "quiet", "note"]

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
# Between the margins, in millimetres.
TEXT_WIDTH = 175


@dataclass
class Title:
    """One that stands `apart` is centred and has no number: an annex, or a list at the end."""

    level: int
    words: str
    number: str = ""
    new_page: bool = False
    apart: bool = False

    @property
    def label(self) -> str:
        return f"{self.number} {self.words}".strip()

    @property
    def anchor(self) -> str:
        return f"section_{crc32(self.label.encode()):x}"


@dataclass
class Paragraph:
    """`leads` keeps it on the page of the next block."""

    content: Spans
    tone: Tone = "plain"
    listed: bool = False
    leads: bool = False


class Verdict(NamedTuple):
    """`items` are the reservations, and the reasons why a stored result is overturned."""

    standing: Standing
    headline: str
    details: str
    items: Sequence[str] = ()


class Equation(NamedTuple):
    """`sides` are joined by "="; the last carries the unit."""

    caption: str
    sides: Sequence[Node]
    clause: str
    remark: str = ""
    tone: Tone = "plain"


class Column(NamedTuple):
    """`share` is its part of the table's width, relative to the other columns'."""

    title: Spans
    share: float
    align: float = LEFT


class Line(NamedTuple):
    """A row of a table. A row of one cell spans the table and heads the rows below."""

    cells: Sequence[Spans]
    tone: Tone = "plain"


@dataclass
class Table:
    """`mention` is the sentence that refers to it, with `%(number)d`. `row_height` is the least, in millimetres.

    A table without a caption is a form and has no number, unless it `continues` the table above, whose number it takes.
    """

    caption: str
    columns: Sequence[Column]
    rows: Sequence[Line]
    mention: str = ""
    row_height: float = 0
    continues: bool = False
    number: int = 0

    def widths(self, total: float) -> list[float]:
        return [total * column.share / sum(column.share for column in self.columns) for column in self.columns]


@dataclass
class Figure:
    """`room` is the greatest width and height, in millimetres. One `aside` stands right of the text, uncaptioned."""

    caption: str
    svg: str
    room: tuple[float, float]
    mention: str = ""
    aside: bool = False
    number: int = 0


Block = Title | Paragraph | Verdict | Equation | Table | Figure


@dataclass
class Report:
    """`subject` names what was calculated, and `genre` the kind of document.

    `blocks` follow the contents. Each of `further` starts a sheet and is composed only when it is asked for, so that
    a writer holds one calculation of a project at a time.
    """

    subject: str
    genre: str
    standards: str
    verdict: Verdict
    blocks: Sequence[Block] = ()
    contents: Sequence[Title] = ()
    further: Iterable[Sequence[Block]] = ()


def spans(content: Spans) -> Sequence[str | Node]:
    return [content] if isinstance(content, str) else content
