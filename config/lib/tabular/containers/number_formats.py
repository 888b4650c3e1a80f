"""What a cell's number format does to its value: it may add a unit, or make a date or a percentage of it."""

import operator
import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from config.lib.tabular.cells import Cell, clean_text, date_cell, number_cell, scaled_cell

# The days from which workbooks count their dates.
EPOCH_1900, EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|\[\$(?P<currency>[^-\]]*)[^\]]*\]|(?P<date>\[[hms]+\]|[dmyhs])'
    r"|\[(?P<relation>[<>]=?|=|<>) *(?P<bound>[-+]?[0-9]*[.,]?[0-9]+(?:E[-+]?[0-9]+)?) *\]|\[[^\]]*\]|[_*]."
    r"|(?P<digits>General|Standard|[0#?][0#?.,/ ]*(?<! )(?:E[-+]0+)?|@)|(?P<other>.)",
    re.IGNORECASE | re.DOTALL,
)
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
# A comma that no digit follows divides what is shown by a thousand.
_SCALING = re.compile(r",(?![0#?,])")
_SHOWN = re.compile(r"([^0-9]*)([0-9](?:[0-9\s.,'’/]*[0-9])?[.,]?)([eE][-+]?[0-9]{1,3})?(.*)", re.DOTALL)
_SHOWN_DATE = re.compile(r"[0-9]+([-./])\w+\1[0-9]{2}(?:[0-9]{2})?\b|[0-9]:[0-9]{2}")
_FRACTION = re.compile(r"(?:([0-9]+) )?([0-9]+)/([1-9][0-9]*)")


class _Section(NamedTuple):
    before: str = ""
    after: str = ""
    is_date: bool = False
    is_scaled: bool = False
    has_digits: bool = False
    # As in [>=1000].
    condition: tuple[str, float] | None = None


def formatted_cell(value: float, code: str, epoch: datetime = EPOCH_1900) -> Cell:
    """Return the cell of a number in one of Excel's formats, such as `0.0" кН"`."""
    sections = _sections(code)
    section = _section_for(value, sections)
    if not (section.has_digits or section.is_date or any(one.condition for one in sections)):
        # A dash for zero, or a blank, leaves the unit as it is for other numbers.
        section = sections[0]
    if section.is_date:
        return date_cell(epoch + timedelta(seconds=round(value * 86_400)) if 0 <= value < 1e6 else value)
    if section.is_scaled and value:
        return scaled_cell(value)
    return number_cell(value, section.before, section.after) if section.has_digits else number_cell(value)


def _section_for(value: float, sections: list[_Section]) -> _Section:
    """Return the first section whose condition holds. Without conditions, they go by the sign of the number."""
    usual = [(">", 0.0), ("<", 0.0)] if len(sections) > 2 else [(">=", 0.0)]
    for section, implied in zip(sections, [*usual, None, None], strict=False):
        condition = section.condition or (implied if len(sections) > 1 else None)
        if not condition or _RELATIONS[condition[0]](value, condition[1]):
            return section
    return _Section(has_digits=True)


def shown_cell(value: float, text: str, *, may_be_scaled: bool) -> Cell:
    """Return the cell of a number, where the file keeps the text that its format made of it."""
    text = clean_text(text)
    if not (shown := _SHOWN.fullmatch(text[:300])):
        return number_cell(value)
    power = float(f"1{shown[3] or ''}")
    for number, step in _readings(shown[2].rstrip(".,"), may_be_scaled):
        if abs(number * power - abs(value)) <= step * power / 2 + 1e-12 * abs(value):
            return number_cell(value, shown[1], shown[4])
    return date_cell(text) if _SHOWN_DATE.search(text) else scaled_cell(value)


def _readings(digits: str, may_be_scaled: bool) -> Iterator[tuple[float, float]]:
    """Yield each number that the digits may show, whichever the decimal mark, and the step of its last digit."""
    if fraction := _FRACTION.fullmatch(digits):
        yield float(fraction[1] or 0) + float(fraction[2]) / float(fraction[3]), 1 / float(fraction[3])
        return
    groups = re.split(r"[^0-9]+", digits)
    whole = float("".join(groups))
    # 1,250 is also what a format that divides by a thousand makes of 1250.
    is_ambiguous = may_be_scaled and re.search("[.,]", digits)
    if all(len(group) == 3 for group in groups[1:]) and not (is_ambiguous or re.match("0[.,]", digits)):
        yield whole, 1
    if len(groups) > 1 and all(len(group) == 3 for group in groups[1:-1]):
        step = 10.0 ** -len(groups[-1])
        yield whole * step, step


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    """Return the sections for numbers: all but the one for text."""
    sections = [_Section()]
    for token in _TOKEN.finditer(code[:255]):
        last = sections[-1]
        if token["other"] == ";":
            sections.append(_Section())
        elif token["relation"]:
            sections[-1] = last._replace(condition=(token["relation"], float(token["bound"].replace(",", "."))))
        elif token["date"]:
            sections[-1] = last._replace(is_date=True)
        elif token["digits"] == "@" and len(sections) > 1:
            return sections[:-1]
        elif token["digits"]:
            # A mark that is put between the digits, as in 0\.0, shows 16 as 1.6.
            is_scaled = last.is_scaled or bool(_SCALING.search(token["digits"]) or last.after.strip())
            sections[-1] = last._replace(has_digits=True, is_scaled=is_scaled, after="")
        elif token.lastgroup and last.has_digits:
            after = last.after + token[token.lastgroup]
            sections[-1] = last._replace(after=after, is_scaled=last.is_scaled or bool(re.match(" ?000", after)))
        elif token.lastgroup:
            sections[-1] = last._replace(before=last.before + token[token.lastgroup])
    return sections[:3]
