"""What a cell's number format does to its value: it may add a unit, or make a date or a percentage of it."""

import re
from functools import lru_cache
from typing import NamedTuple

from config.lib.tabular.cells import Cell, clean_text, date_cell, number_cell, scaled_cell

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|\[\$(?P<currency>[^-\]]*)[^\]]*\]|(?P<date>\[[hms]+\]|[dmyhs])'
    r"|\[[^\]]*\]|[_*].|(?P<digits>General|Standard|[0#?][0#?.,/ ]*(?<! )(?:E[-+]0+)?|@)|(?P<other>.)",
    re.IGNORECASE | re.DOTALL,
)
_SHOWN = re.compile(r"([^0-9]*)([0-9](?:[0-9\s.,'’/]*[0-9])?[.,]?(?:[eE][-+]?[0-9]+)?)(.*)", re.DOTALL)


class _Section(NamedTuple):
    before: str = ""
    after: str = ""
    is_date: bool = False
    is_scaled: bool = False
    has_digits: bool = False


def formatted_cell(value: float, code: str) -> Cell:
    """Return the cell of a number in one of Excel's formats, such as `0.0" кН"`."""
    sections = _sections(code)
    section = sections[1] if value < 0 and len(sections) > 1 and sections[1].has_digits else sections[0]
    if section.is_date:
        return date_cell()
    if any(one.is_scaled for one in sections):
        return scaled_cell()
    return number_cell(value, section.before, section.after)


def shown_cell(value: float, text: str) -> Cell:
    """Return the cell of a number, where the file keeps the text that its format made of it."""
    if not (shown := _SHOWN.fullmatch(clean_text(text))):
        return number_cell(value)
    digits = re.sub("[^0-9]", "", shown[2])
    if "e" not in shown[2].lower() and abs(value) >= 10 ** min(len(digits), 20):
        return scaled_cell()
    return number_cell(value, shown[1], shown[3])


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    sections = [_Section()]
    for token in _TOKEN.finditer(code[:255]):
        last = sections[-1]
        if token["other"] == ";":
            sections.append(_Section())
        elif token["date"]:
            sections[-1] = last._replace(is_date=True)
        elif token["digits"]:
            # A comma after the last digit divides what is shown by a thousand.
            sections[-1] = last._replace(has_digits=True, is_scaled=token["digits"].endswith(","))
        elif token.lastgroup and last.has_digits:
            sections[-1] = last._replace(after=last.after + token[token.lastgroup])
        elif token.lastgroup:
            sections[-1] = last._replace(before=last.before + token[token.lastgroup])
    return sections
