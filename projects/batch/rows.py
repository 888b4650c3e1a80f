"""The rows of a line list as texts, gathered into joints by their tags."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from calculations.engine.text import FixedText, Joined, Text
from config.lib import tabular
from config.lib.names import fold
from projects.batch.cells import UNREADABLE, cell_text, cell_values
from projects.batch.column import Column
from projects.batch.columns import TITLE
from projects.batch.lists import LineList

_LOOKALIKES = str.maketrans("ABCEHKMOPTXY−–—‑‐‒―", "АВСЕНКМОРТХУ-------")


class ListRow(NamedTuple):
    """`position` counts the rows of the whole list from 0. `line` is the row's number on its sheet."""

    position: int
    sheet: str
    line: int
    # As they would be typed under the list's headings.
    cells: dict[Column, str]
    # The letter of each column on the sheet.
    letters: Mapping[Column, str]
    # Of the cells that could not be taken from the file, which hold UNREADABLE.
    faults: dict[Column, Text]
    # With one, its cells may be under the wrong headings.
    problem: str

    @property
    def place(self) -> Text:
        if self.sheet:
            return Text("Sheet “{sheet}”, row {row}", sheet=self.sheet, row=self.line)
        return Text("Row {row}", row=self.line)

    def at_cell(self, column: Column, message: Text | str) -> Text:
        """Return the message between the column's title and the cell's address."""
        if column not in self.letters:
            return Joined(": ", column.title, message)
        cell = f"{self.letters[column]}{self.line}"
        place = Text("Cell {cell}.", cell=cell)
        if self.sheet:
            place = Text("Sheet “{sheet}”, cell {cell}.", sheet=self.sheet, cell=cell)
        return Joined(": ", column.title, Joined(" ", message, place))


class JointRows(NamedTuple):
    """The rows of one joint. `cells` are those that describe the joint itself, from whichever row has them."""

    rows: list[ListRow]
    cells: dict[Column, str]
    warnings: list[Text]


def tag_key(tag: str) -> str:
    """Return what is the same for «Е-1», «e - 1» and «E–1», in either alphabet."""
    plain = " ".join(unicodedata.normalize("NFKC", tag).upper().translate(_LOOKALIKES).split())
    return re.sub(r" ?([-/.]) ?", r"\1", plain)


def rows_by_joint(line_list: LineList) -> list[JointRows]:
    """Return the joints in the order of their first rows. Rows of one tag are one joint, unless they describe two."""
    joints: list[JointRows] = []
    tagged: dict[str, _Namesakes] = {}
    meaning = cache(lambda column, text: _meaning(column, text, line_list.headings[column].unit))
    for row in _rows(line_list):
        joint = JointRows([row], {one: text for one, text in row.cells.items() if text and not one.is_of_regime}, [])
        tag = joint.cells.get(TITLE, UNREADABLE)
        if tag == UNREADABLE or tagged.setdefault(tag_key(tag), _Namesakes(meaning)).add(joint):
            joints.append(joint)
    for joint in joints:
        joint.cells.update({one: text for one, text in line_list.filled.items() if one not in joint.cells})
    return joints


class _Namesakes:
    """The joints of one tag."""

    # A row is compared with the latest ones only, so that a list whose rows all have one tag takes no longer.
    COMPARED = 50

    def __init__(self, meaning: Any) -> None:
        self.joints: list[JointRows] = []
        self.meaning = meaning

    def add(self, new: JointRows) -> bool:
        """Give a row to the latest joint that it does not contradict. Return whether it is a joint of its own."""
        for joint in reversed(self.joints[-self.COMPARED :]):
            if not self._differing(joint, new):
                joint.rows.extend(new.rows)
                joint.cells.update(new.cells | joint.cells)
                return False
        if self.joints:
            first, column = self.joints[0], self._differing(self.joints[-1], new)
            new.warnings.append(_apart(self.joints[-1], column))
            if len(self.joints) == 1:
                first.warnings.append(_apart(new, column))
        self.joints.append(new)
        return True

    def _differing(self, joint: JointRows, new: JointRows) -> Column | None:
        shared = (column for column in new.cells if column in joint.cells and column is not TITLE)
        differing = (
            column
            for column in shared
            if self.meaning(column, new.cells[column]) != self.meaning(column, joint.cells[column])
            and UNREADABLE not in (new.cells[column], joint.cells[column])
        )
        return next(differing, None)


def _apart(other: JointRows, column: Column | None) -> Text:
    return Text(
        "{place} has the same tag but differs in “{column}”, so it was calculated as another joint.",
        place=other.rows[0].place,
        column=column.title if column else "",
    )


def _meaning(column: Column, text: str, unit: str) -> object:
    """Return what two spellings of one value have in common."""
    try:
        [value] = cell_values(column, text, unit)
    except ValueError:
        value = text
    # Digits are kept apart, since folding makes 2,5 and 25 alike.
    return (fold(value), *re.findall("[0-9]+", value)) if isinstance(value, str) else value


def _rows(line_list: LineList) -> Iterator[ListRow]:
    position = 0
    for table in line_list.reading.tables:
        letters = {one: table.columns[one.key].letter for one in line_list.headings if one.key in table.columns}
        for source in table.rows:
            row = ListRow(position, table.sheet, source.line, {}, letters, {}, source.problem)
            for column, heading in line_list.headings.items():
                try:
                    row.cells[column] = cell_text(source, column, heading.unit)
                except tabular.CellError as error:
                    row.cells[column], row.faults[column] = UNREADABLE, row.at_cell(column, FixedText(str(error)))
            position += 1
            yield row
