"""One line of a pasted sheet: its cells, the columns that a heading names, and the figures of a row."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.numbers import bare_number, parse_number, tidy
from config.lib.tabular import clean_text

NUMBER = r"\d+(?:[.,]\d+)?"
MEGAPASCAL = r"(?:MPa|МПа|N/mm[2²]|Н/мм[2²])"
_BLANK = re.compile(r"[-–—−/x]*|n\.?/?[ad]\.?|н/д", re.IGNORECASE)
# "0.93 at 220 MPa" is a relaxation factor together with the greatest stress.
_AT = re.compile(rf"({NUMBER}) ?(?:at|bei|при|@) ?({NUMBER}) ?{MEGAPASCAL}", re.IGNORECASE)
_SPACED_SIGN = re.compile(r"([<>≤≥]) +(?=\d)")
_FLAT_POWER = re.compile(r"10 ?(?:([-−–]) ?(\d{1,2})|(0))")


class LineError(ValueError):
    """The message says what is wrong with a line, in the active language."""


class Line(NamedTuple):
    """Copied from a PDF, a line has only spaces between its cells and has lost the empty ones: it is not `ruled`."""

    number: int
    text: str
    cells: list[str]
    ruled: bool

    @property
    def is_like_row(self) -> bool:
        """Whether it has bare numbers as a row has. A number that is followed by its unit is part of a heading."""
        words = re.sub(rf"{NUMBER} ?\[?(?:{MEGAPASCAL}|bar|бар|mm|мм|kN|[°º˚℃])", "", self.text).split()
        cells = self.cells if self.ruled else words
        return sum(bare_number(cell) is not None for cell in cells) > (not self.ruled)

    def found(self, pattern: re.Pattern[str]) -> list[tuple[int, re.Match[str]]]:
        """Return each match with its column: that of its cell, or else its place among the matches."""
        if self.ruled:
            return [(index, match) for index, cell in enumerate(self.cells) for match in pattern.finditer(cell)]
        return list(enumerate(pattern.finditer(self.text)))

    def labelled(self) -> tuple[str, list[str]]:
        """Return the words that begin the line, and the cells after them."""
        if self.ruled:
            return self.cells[0], self.cells[1:]
        start = len(self.cells)
        while start > 1 and is_figure(self.cells[start - 1]):
            start -= 1
        return " ".join(self.cells[:start]), self.cells[start:]


def lines_of(text: str) -> Iterator[Line]:
    for number, raw in enumerate(text.splitlines(), 1):
        mark = next((mark for mark in "\t;|" if mark in raw), None)
        raw = _AT.sub(r"\1@\2", _SPACED_SIGN.sub(r"\1", raw.strip("|") if mark == "|" else raw))
        cells = [clean_text(cell) for cell in raw.split(mark)]
        if any(cells):
            yield Line(number, " ".join(filter(None, cells)), cells, bool(mark))


def is_figure(cell: str) -> bool:
    """Return whether a cell holds a number, or says that it has none."""
    return bool(_BLANK.fullmatch(cell)) or bare_number(cell.partition("@")[0].lstrip("<>≤≥")) is not None


def figure(cell: str, safe: str = "") -> float | None:
    """Return a cell's number, or None for a dash. A bound such as "<10" is taken if its sign is among `safe`."""
    if _BLANK.fullmatch(cell):
        return None
    if cell[0] in "<>≤≥" and cell[0] not in safe:
        raise LineError(_("“%(text)s” is a bound on the unsafe side. Enter a number or a dash.") % {"text": cell[:20]})
    try:
        return tidy(parse_number(re.sub(rf" ?{MEGAPASCAL}$", "", cell.lstrip(safe))))
    except ValueError as error:
        raise LineError(str(error)) from None


def leak_class(cell: str) -> float | None:
    """Return the class of "0,01", "L0.01", "1E-2" or "10^-2". A PDF loses the raising, and gives "10-2" and "100"."""
    text = cell.removeprefix("L").strip(" =")
    if flat := _FLAT_POWER.fullmatch(text):
        return float(f"1e-{flat[2] or 0}")
    return bare_number(text)


def placed(line: Line, cells: list[str], columns: dict[int, float], width: int) -> dict[float, str]:
    """Return the cells by the keys of their columns. `width` is how many cells a full row has."""
    if any(cells[width:]) or (not line.ruled and len(cells) != width):
        message = _("There are %(found)s values for %(width)s columns. Put a dash in each empty cell.")
        raise LineError(message % {"found": len(list(filter(None, cells))), "width": width})
    return {key: cells[index] for index, key in columns.items() if index < len(cells)}
