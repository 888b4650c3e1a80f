"""What a cell can hold, in any kind of file."""

import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

# Spreadsheets run a cell that starts with one of these as a formula.
FORMULA = re.compile(r"['\s]*[-=+@＝＋－＠]")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u00ad\u200b-\u200f\u202a-\u202e\u2060\ud800-\udfff\ufeff\ufffe\uffff]"
)
_NO_VALUE = re.compile(r"[-−–—‑‐‒―]*|н/д|n/a", re.IGNORECASE)
# One space between digits groups thousands. A line break or a wider gap parts two numbers.
_GAP = re.compile(r"(?<=[0-9])(?:\s{2,}|[\t\n\v\f\r\x85\u2028\u2029])(?=[0-9])")
_RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_MINUSES = frozenset("-−–—‑‐‒―")
_DEGREE = re.compile(r"\s*[0oOоО]\s*")


class TableError(Exception):
    """The file as a whole cannot be read. The message is in the active language."""


class CellError(ValueError):
    """One cell cannot be read. The message is in the active language and does not name the place."""


class Unreadable(NamedTuple):
    """A cell that cannot be trusted as an input, such as a date or an error. `content` is what it holds."""

    reason: str
    content: str | float | datetime = ""


class Labelled(NamedTuple):
    """A number that its cell's format shows with words around it, such as a unit."""

    value: float
    before: str
    after: str


class Struck(NamedTuple):
    """A cell that is struck out whole."""

    cell: "Cell"


Cell = str | float | Unreadable | Labelled | Struck


class Run(NamedTuple):
    """A stretch of rich text. `struck` is None where the cell's own font decides; `position` is "super" or "sub"."""

    text: str
    struck: bool | None = None
    position: str = ""


def clean_text(text: str) -> str:
    """Return the text with single spaces and nothing invisible. A dash for "no value" becomes empty."""
    return text_cell(text).replace("\n", " ")


def text_cell(text: str) -> str:
    """Return `clean_text`, but with a line break left wherever two numbers stood apart."""
    parts = _GAP.split(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)))
    text = "\n".join(" ".join(part.split()) for part in parts)
    return "" if _NO_VALUE.fullmatch(text) else text


def rich_cell(runs: Iterable[Run], struck: bool = False) -> Cell:
    """Return the text as a person reads it: without its struck-out parts, and with raised digits kept apart."""
    marked = [(_positioned(run), struck if run.struck is None else run.struck) for run in runs]
    kept = text_cell("".join(text for text, is_struck in marked if not is_struck))
    return kept or struck_if(True, text_cell("".join(text for text, _is_struck in marked)))


def _positioned(run: Run) -> str:
    if run.position == "super":
        # Keyboards have no degree sign, so people raise a zero or an "o".
        return "°" if _DEGREE.fullmatch(run.text) else run.text.translate(_RAISED)
    return f"_{run.text}" if run.position == "sub" and run.text[:1].isdigit() else run.text


def struck_if(struck: bool, cell: Cell) -> Cell:
    return Struck(cell) if struck and cell != "" else cell


def text_of(cell: Cell) -> str:
    """Return what a cell shows, on one line."""
    if isinstance(cell, str):
        return cell.replace("\n", " ")
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, Labelled):
        return f"{cell.before}{cell.value:.15g}{cell.after}".strip()
    return text_of(cell.cell) if isinstance(cell, Struck) else ""


def content_of(cell: Cell) -> str | float | datetime:
    """Return what a cell holds, to be copied into another workbook. What is struck out is left behind."""
    if isinstance(cell, Unreadable):
        return cell.content
    return "" if isinstance(cell, Struck) else text_of(cell) if isinstance(cell, Labelled) else cell


def number_cell(value: float, before: str = "", after: str = "") -> Cell:
    """Return a number to the 15 digits that a spreadsheet keeps, with the words that its format adds."""
    number = float(f"{value:.15g}")
    if not math.isfinite(number):
        return str(value)
    if not before and not after:
        return number
    if "%" in before + after:
        reason = _("The cell is formatted as a percentage. Format it as a number and retype it.")
        return Unreadable(reason, f"{100 * number:.12g} %")
    if number > 0 and (before.strip(" (") in _MINUSES or after.strip(" )") in _MINUSES):
        return scaled_cell(number)
    # Signs and brackets only show that a number is negative.
    return Labelled(number, before, after) if re.search(r"[^-−–—+()\s]", before + after) else number


def date_cell(content: str | float | datetime) -> Unreadable:
    return Unreadable(
        _("The spreadsheet has turned this cell into a date. Format it as a number and retype it."), content
    )


def error_cell(error: str) -> Unreadable:
    return Unreadable(_("The cell holds the error %(error)s.") % {"error": clean_text(error)[:20]}, error)


def scaled_cell(value: float) -> Unreadable:
    return Unreadable(
        _("The cell's format shows another number than the cell holds. Format it as a plain number."), value
    )


def uncalculated_cell() -> Unreadable:
    return Unreadable(_("The formula has no saved value. Open the workbook in a spreadsheet and save it."))


@lru_cache(maxsize=1024)
def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
