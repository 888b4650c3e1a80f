"""A table that was found in a file, and its rows."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from config.lib.tabular.cells import Cell, CellError, Labelled, Struck, Unreadable, text_of
from config.lib.tabular.fields import Field
from config.lib.tabular.headings import Heading, disagreement
from config.lib.units import Units, convert, split_unit

# 1,250 is 1.25 in Russia and 1250 in England.
GROUPED = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eEеЕ]| ?[·*×xх] ?10)")
_DECIMAL = re.compile(r"[-+−]?(?:[0-9 ]*|[0-9]{1,3}(?:[.,][0-9]{3})+)([.,])[0-9]+(?:[eE][-+]?[0-9]+)?")
_PAIR = re.compile(r"([^()]+?) ?\(([-+−]? ?[0-9][^()]*)\)")
# Engineers take 1 MPa for 10 kgf/cm², which is 2 % off.
_PAIR_TOLERANCE = 0.03


@dataclass
class Table:
    """`headings` are all its columns; `columns` are those that are read, by key. `line` is the row of the headings."""

    sheet: str
    line: int
    headings: list[Heading]
    # The same for any table with these headings. Empty if it has none.
    signature: str
    columns: dict[str, Heading] = field(default_factory=dict)
    missing: list[Field] = field(default_factory=list)
    rows: list["Row"] = field(default_factory=list)
    # Its first rows, whose cells the headings keep as samples.
    sample_lines: list[int] = field(default_factory=list)
    # The marks that cannot be taken for decimal ones before exactly three digits.
    unsure_marks: str = ""

    @property
    def unread(self) -> list[Heading]:
        """The columns that give no input."""
        return [one for one in self.headings if not one.field or one.field.is_idle or one.is_outranked]

    def place(self, line: int, heading: Heading | None = None) -> str:
        """Return the sheet, the row and the column, for the start of a message."""
        place = _("Row %(row)s") % {"row": line}
        if self.sheet:
            place = _("Sheet “%(sheet)s”, row %(row)s") % {"sheet": self.sheet, "row": line}
        if heading is None:
            return place
        names = {"place": place, "letter": heading.letter, "heading": heading.text}
        return _("%(place)s, column %(letter)s “%(heading)s”") % names


class Row(NamedTuple):
    """`line` is the row's number in a spreadsheet. With a `problem`, its cells may be under the wrong headings."""

    table: Table
    line: int
    cells: dict[str, Cell]
    problem: str
    # From columns of units, by the key of the column that each serves.
    units: dict[str, str]
    # The cells under `table.unread`.
    unread: tuple[Cell, ...] = ()

    def text(self, key: str) -> str:
        """Return "" for no value or no such column. Raises CellError."""
        cell = self.cells.get(key, "")
        if isinstance(cell, Unreadable):
            raise CellError(cell.reason)
        if isinstance(cell, Struck):
            raise CellError(_("The value is struck out, and no other is given."))
        if isinstance(cell, str) and "\ufffd" in cell:
            raise CellError(_("Letters were lost when the file was saved in another encoding."))
        return text_of(cell)

    def measure(self, key: str) -> tuple[str, str]:
        """Return a number's text, which may name a unit, and the unit to take if it does not. Raises CellError."""
        text, cell = self.text(key), self.cells.get(key)
        if not text:
            return "", ""
        heading = self.table.columns[key]
        units = heading.scales
        named = [heading.unit, self.units.get(key, "")]
        if isinstance(cell, Labelled) and (label := cell.after.strip(" ()")) and not cell.before.strip(" -−(+"):
            text = text_of(cell.value)
            named.append(label)
        elif isinstance(cell, str):
            self._check_digits(cell)
            if units and (pair := _PAIR.fullmatch(text)):
                text = self._first_of(pair[1], pair[2], units, heading.units)
        if (
            len(heading.units) > 1
            and units
            and any(units.scale(one) == units.scale(named[-1]) for one in heading.units)
        ):
            named[0] = ""
        unit, *others = [one for one in named if one] or [""]
        for other in others:
            if units and units.scale(other) != units.scale(unit):
                raise CellError(disagreement(unit, other))
        return text, unit

    def number(self, key: str, own_unit: Any = "") -> float | None:
        """Return the number in the program's unit, which messages call `own_unit`. Raises CellError."""
        text, unit = self.measure(key)
        if not text:
            return None
        try:
            return convert(text, unit, self.table.columns[key].scales, own_unit)
        except ValueError as error:
            raise CellError(str(error)) from None

    def place(self, key: str = "") -> str:
        return self.table.place(self.line, self.table.columns.get(key))

    def _check_digits(self, text: str) -> None:
        if "\n" in text:
            raise _two_values(*text.split("\n")[:2])
        if (grouped := GROUPED.match(text)) and grouped[1] in self.table.unsure_marks:
            digits = grouped[0]
            fraction = digits.rstrip("0").rstrip(".,") if digits.endswith("0") else digits + "0"
            raise CellError(
                _("“%(text)s” may be a fraction or thousands. Write either %(whole)s or %(fraction)s.")
                % {"text": digits, "whole": digits.replace(grouped[1], ""), "fraction": fraction}
            )

    def _first_of(self, first: str, second: str, units: Units, named: tuple[str, ...]) -> str:
        """Return the first of «1,6 (16)», if the two are one value in two units."""
        first_unit, second_unit = (*named, "", "")[:2]
        try:
            one, other = convert(first, first_unit, units, ""), convert(second, second_unit, units, "")
            # A rounded temperature may be off by half a degree, however near zero it is.
            slack = 0.6 if any(scale.offset for scale in units.values()) else 0
            if math.isclose(one, other, rel_tol=0 if slack else _PAIR_TOLERANCE, abs_tol=slack) and (
                second_unit or split_unit(second)[1]
            ):
                return first
        except ValueError:
            pass
        raise _two_values(first, second)


def _two_values(first: str, second: str) -> CellError:
    message = _("The cell holds two values, “%(first)s” and “%(second)s”. Leave one, or give each a row of its own.")
    return CellError(message % {"first": first[:30], "second": second[:30]})


def unmistakable(text: str) -> str:
    """Return a fraction such as "1.125 kN" with a fourth digit, so that it cannot be taken for thousands."""
    return f"{fraction[0]}0{text[fraction.end() :]}" if (fraction := GROUPED.match(text)) else text


def unsure_marks(cells: Iterable[Cell], delimiter: str) -> str:
    """The table's other numbers show which mark is the decimal one; failing that, the file's delimiter hints."""
    decimal = {
        number[1]
        for cell in cells
        if isinstance(cell, str)
        and (number := _DECIMAL.match(cell))
        and not GROUPED.match(cell)
        and number[0].count(number[1]) == 1
        and not re.match("[.,][0-9]", cell[number.end() :])
    }
    if decimal:
        return "".join({",": ".", ".": ","}[mark] for mark in decimal)
    return {",": ",", ";": "."}.get(delimiter, ",.")
