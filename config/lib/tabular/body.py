"""Read the rows under a table's headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from config.lib.numbers import bare_number
from config.lib.tabular.cells import Cell, Struck, Unreadable, text_of
from config.lib.tabular.columns import units_of_row
from config.lib.tabular.fields import UNIT
from config.lib.tabular.headings import MULTIPLIER, Heading, disagreement
from config.lib.tabular.layout import Grid
from config.lib.tabular.rows import Row, Table, unsure_marks

_DITTO = re.compile(r"""[-−–— ]*(["'«»“”„″〃]{1,2}|//|то ?же\.?|ditto|same as above)[-−–— ]*""", re.IGNORECASE)
# A value this near the last heading has been pushed there; one further off is a remark beside the table.
_MARGIN = 3
_REMARK = re.compile(r"\D*?[^\W\d_]{3}|[?!*]+$")
_NEGATIVE = re.compile(r"[-−–] ?0[.,]|^[-−–] ?[0-9]|\bFV\b")


@dataclass
class Omissions:
    """The numbers of a sheet's rows that a user should be told about."""

    captions: list[int] = field(default_factory=list)
    struck: list[int] = field(default_factory=list)
    hidden: list[int] = field(default_factory=list)


class Body:
    """The rows of one table. `left` and `right` bound its part of the sheet, `right` not included."""

    def __init__(self, grid: Grid, headings: list[Heading], lines: list[int], left: int, right: int) -> None:
        self.grid, self.headings = grid, headings
        self.end = headings[-1].index + headings[-1].width
        self.right = min(right, self.end + _MARGIN)
        self.lines, self.captions = [], []
        # The rows that lack a required value, captions among them.
        self.incomplete = []
        fields = grid.schema.fields
        required = [
            (one.index, one.field.supplies) for one in headings if one.field and fields[one.field.supplies].required
        ]
        needed = len({key for _index, key in required})
        for number in lines:
            if not any(left <= column < self.right for column in grid.own_cells(number)):
                continue
            cells = grid.sheet.rows[number]
            filled = len({key for index, key in required if index < len(cells) and cells[index] != ""})
            if grid.is_numbering(number):
                continue
            if filled < needed:
                self.incomplete.append(number)
            if filled < max(needed, 2) and grid.is_caption(number, headings, is_complete=filled >= max(needed, 1)):
                self.captions.append(number)
            else:
                self.lines.append(number)

    def has_negatives(self, heading: Heading) -> bool:
        return any(_NEGATIVE.search(text_of(self.grid.cell(number, heading.index))) for number in self.lines)

    def word_under(self, heading: Heading) -> str:
        """Return a skipped text in the column that may be its unit: it holds one, or stands where the unit would."""
        first = min(self.lines, default=0)
        for number in self.captions:
            text = text_of(self.grid.own_cells(number).get(heading.index, ""))
            if text and heading.scales and heading is not self.headings[0] and not heading.scales.scale(text):
                has_unit = any(len(word) > 1 and heading.scales.scale(word) for word in re.split(r"[\s,()]+", text))
                is_section = self.grid.span(number, heading.index) or re.search(r"\b[0-9]+$", text)
                if (has_unit and not heading.unit_line) or (number < first and not (heading.units or is_section)):
                    return text
        return ""

    def take_remarks(self) -> None:
        """Give a heading to each column of words to the right of the table, so that they are read as remarks."""
        sheet, last = self.grid.sheet, self.headings[-1]
        field = next((one for one in self.grid.schema.fields.values() if one.is_remark), None)
        # In a text file, a stray delimiter makes a row longer than that of the headings.
        width = min(map(len, sheet.rows.values())) if sheet.delimiter else self.right
        for index in range(self.end, min(self.right, width) if field else 0):
            filled = [number for number in self.lines if self.grid.cell(number, index) != ""]
            texts = [text_of(self.grid.cell(number, index)) for number in filled]
            # Beside an empty cell of a column of names, a word may be a name that has slipped.
            may_slip = index == self.end and last.field and not (last.scales or last.field.is_remark)
            if not all(map(_REMARK.match, texts)) or (
                may_slip and any(self.grid.cell(number, last.index) == "" for number in filled)
            ):
                return
            if filled:
                self.headings.append(Heading(index, "", field=field))
                self.end = index + 1

    def has_values(self, heading: Heading) -> bool:
        return any(self.grid.cell(number, heading.index) != "" for number in self.lines)

    def needs_unit(self, heading: Heading) -> bool:
        """Whether the column has a number to which neither its cell nor a column of units gives a unit."""
        if heading.units or not heading.scales or any(one.field and one.field.key == UNIT for one in self.headings):
            return False
        return any(bare_number(text_of(self.grid.cell(line, heading.index))) is not None for line in self.lines)

    def multiplier_of(self, heading: Heading, titles: list[int]) -> str:
        """Return a text such as «тыс.» that stands in the column, in a row that is neither headings nor data."""
        texts = (text_of(self.grid.cell(number, heading.index)) for number in (*titles, *self.incomplete))
        found = (text for text in texts if MULTIPLIER.match(text.removeprefix("(").removeprefix("в ")))
        # «10⁻⁶/°C» is a unit of its own.
        return next((text for text in found if not self.grid.schema.is_unit(text)), "")

    def read(self, table: Table, above: dict[int, Cell], omissions: Omissions) -> None:
        """Fill in the table's rows. `above` holds the last cell of each column, for ditto marks."""
        sheet = self.grid.sheet
        # A decimal comma outside quotes shifts the cells, and may push only empty ones off the end.
        shortest = min((len(sheet.rows[number]) for number in self.lines), default=0)
        usual = max(len(sheet.rows.get(table.line, ())), self.end, shortest)
        known = [heading for heading in table.headings if heading.field and not heading.field.is_idle]
        remarks = [heading for heading in known if heading.field and heading.field.is_remark]
        unit_columns = [heading for heading in known if heading.field and heading.field.key == UNIT]
        unread = table.unread
        for number in self.lines:
            above |= {heading.index: self._cell(number, heading, above) for heading in known}
            cells = {key: above[heading.index] for key, heading in table.columns.items()}
            if self._is_struck(table, number, cells):
                omissions.struck.append(number)
                above |= {index: Struck(cell) for index, cell in above.items()}
                continue
            if number in sheet.hidden_rows:
                omissions.hidden.append(number)
            if remarks and remarks[0].field:
                texts = (text_of(cell) for heading in remarks if not isinstance(cell := above[heading.index], Struck))
                cells[remarks[0].field.key] = ", ".join(filter(None, texts))
            problem = ""
            surplus = any(cell != "" for cell in sheet.rows[number][self.end : self.right])
            if sheet.delimiter == "," and (surplus or len(sheet.rows[number]) > usual):
                problem = _(
                    "The row has more cells than the header. Put decimal commas in quotes, or separate with “;”."
                )
            elif surplus:
                problem = _("The row has a value to the right of the last header.")
            units, fault = _units(table, [(heading, above[heading.index]) for heading in unit_columns], cells)
            others = tuple(self.grid.cell(number, heading.index) for heading in unread)
            table.rows.append(Row(table, number, cells, problem or fault, units, others))
        omissions.captions += self.captions
        table.unsure_marks = unsure_marks(set(_numbers(table)), sheet.delimiter)

    def _cell(self, number: int, heading: Heading, above: dict[int, Cell]) -> Cell:
        cell = self.grid.cell(number, heading.index)
        if heading.width > 1:
            cells = [self.grid.cell(number, heading.index + offset) for offset in range(heading.width)]
            cell, *others = dict.fromkeys(one for one in cells if one != "") or [""]
            if others:
                return Unreadable(_("There are several values under this heading. Leave one."))
        span = self.grid.span(number, heading.index)
        if span and span.left < heading.index and cell != "" and not self._is_alike(heading, span.left):
            return Unreadable(_("The cell is merged with one under another heading."))
        if isinstance(cell, str) and len(cell) < 20 and _DITTO.fullmatch(cell):
            cell = above.get(heading.index, "")
            if cell == "":
                return Unreadable(_("There is no value above this ditto mark."))
            if isinstance(cell, Struck):
                return Unreadable(_("The value above this ditto mark is struck out. Write the value itself."))
        return cell

    def _is_alike(self, heading: Heading, column: int) -> bool:
        """Whether one value can serve both columns, as it does for a working and a design pressure."""
        other = next((one for one in self.headings if one.index <= column < one.index + one.width), None)
        if not (other and other.field and heading.field):
            return bool(other and not other.text)
        units = heading.field.units
        return units is other.field.units and (not units or units.scale(heading.unit) == units.scale(other.unit))

    def _is_struck(self, table: Table, number: int, cells: dict[str, Cell]) -> bool:
        """Whether all the required values that were written in this row are struck out."""
        if not any(isinstance(cell, Struck) for cell in cells.values()):
            return False
        own = self.grid.own_cells(number)
        required = (table.columns[one.key] for one in self.grid.schema.required if one.key in table.columns)
        written = [own[heading.index] for heading in required if heading.index in own]
        return all(isinstance(cell, Struck) for cell in written or own.values())


def _units(table: Table, named: list[tuple[Heading, Cell]], cells: dict[str, Cell]) -> tuple[dict[str, str], str]:
    """Return the units that a row's own cells give its columns, and what is wrong with them."""
    units: dict[str, str] = {}
    for heading, cell in named:
        if isinstance(cell, Unreadable | Struck):
            return units, _("The unit in column %(letter)s cannot be read.") % {"letter": heading.letter}
    for key, unit in units_of_row(table, [(heading, text_of(cell)) for heading, cell in named if cell != ""], cells):
        if not key:
            return units, _("The unit “%(unit)s” fits no column.") % {"unit": unit[:30]}
        scales = table.columns[key].scales
        if scales and scales.scale(units.setdefault(key, unit)) != scales.scale(unit):
            return units, disagreement(units[key], unit)
    return units, ""


def _numbers(table: Table) -> Iterator[Cell]:
    keys = [key for key, heading in table.columns.items() if heading.scales is not None]
    return (row.cells[key] for row in table.rows for key in keys)
