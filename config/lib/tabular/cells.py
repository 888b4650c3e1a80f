"""Cells and errors common to both formats."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.numbers import write_number

# How far down the header may be, below a title, and how wide.
HEADER_ROWS, MAX_COLUMNS = 50, 200
# Spreadsheets run a cell that starts with one of these as a formula.
FORMULA = re.compile(r"['\s]*[-=+@＝＋－＠]")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u00ad\u200b-\u200f\u202a-\u202e\u2060\ud800-\udfff\ufeff\ufffe\uffff]"
)
_NO_VALUE = re.compile(r"[-−–—‑‐‒―]*|н/д|n/a", re.IGNORECASE)


class TableError(Exception):
    """The file as a whole cannot be read. The message is in the active language."""


class CellError(ValueError):
    """One cell cannot be read. The message is in the active language and does not name the place."""


class Unreadable(NamedTuple):
    """A workbook's cell whose value cannot be trusted, such as a date or an error."""

    reason: str


Cell = str | float | Unreadable
Line = tuple[int, list[Cell]]


class Candidate(NamedTuple):
    """A place where the table may be: a sheet, or a text file split at one delimiter.

    `lines(width)` gives each row with its number, and at least its first `width` cells if it has as many.
    `size()` is the number of rows that are not empty, or fewer, found far faster than by reading them.
    """

    lines: Callable[[int], Iterator[Line]]
    size: Callable[[], int]
    sheet: str = ""
    delimiter: str = ""


def clean_text(text: str) -> str:
    """Single spaces and nothing invisible; a dash for "no value" becomes empty."""
    text = " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())
    return "" if _NO_VALUE.fullmatch(text) else text


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def too_many_rows(limit: int) -> TableError:
    return TableError(_("The file has more than %(limit)s rows. Split it.") % {"limit": write_number(limit)})
