"""Find the tables on a sheet: their headings, their rows, and the titles, sections and totals between them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from config.lib.tabular.cells import Cell, Labelled, text_of
from config.lib.tabular.fields import Schema
from config.lib.tabular.headings import Heading, Level, read_heading, split_heading
from config.lib.tabular.sheets import Sheet, Span

# How many filled rows may stand above the first heading, and how many rows a heading may take.
SEARCHED_ROWS, HEADING_ROWS = 200, 4

# The units 0С and 1/°C only look like numbers.
_NUMERIC = re.compile(r"(?!0 ?[CС]$|[^/]{1,6}/ ?[°KК])[-+−–]? ?[.,]?[0-9]")
_TOTAL = re.compile(r"(итого|итог|всего|(sub|grand )?totals?)\b", re.IGNORECASE)
_SIGNATURE = re.compile(
    r"примечани|notes?\b|разраб|состав(ил|\.)|провер(ил|\.)|пров\.|утв(ердил|\.)|согласов|исполнител[ьи]\b|н\. ?контр"
    r"|начальник|гип\b|prepared|checked|approved",
    re.IGNORECASE,
)
_PROSE = re.compile(r"[^\W\d_]{3}")
_NUMBERED_SECTION = re.compile(r"[0-9.]+[.)] ")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}-[0-9]{2}-[0-9]{4}")
_DESIGNATION = re.compile(r"[0-9][-–][0-9]+[-–][0-9]|(ду|dn|nps) ?[0-9]|[0-9]#", re.IGNORECASE)


@dataclass
class Block:
    """A table's place on its sheet. `line` is the row of its headings, and `lines` are the rows under them."""

    line: int
    headings: list[Heading]
    titles: list[int] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    # The last row of the headings.
    last_line: int = 0


class Grid:
    """A sheet whose merged cells show their value in every row and column that they cover."""

    def __init__(self, sheet: Sheet, schema: Schema) -> None:
        self.sheet, self.schema = sheet, schema
        self.numbers = sorted(sheet.rows)
        self.spans: dict[int, dict[int, Span]] = {}
        for span in sheet.merged:
            covered = self.numbers[bisect_left(self.numbers, span.top) : bisect_right(self.numbers, span.bottom)]
            columns = dict.fromkeys(range(span.left, span.right + 1), span)
            sheet.budget.spend("cells", len(covered) * len(columns))
            for number in covered:
                self.spans.setdefault(number, {}).update(columns)

    def cell(self, number: int, column: int) -> Cell:
        if span := self.span(number, column):
            number, column = span.top, span.left
        cells = self.sheet.rows.get(number, ())
        return cells[column] if column < len(cells) else ""

    def span(self, number: int, column: int) -> Span | None:
        return self.spans[number].get(column) if number in self.spans else None

    def width(self, number: int) -> int:
        return max(len(self.sheet.rows[number]), max(self.spans.get(number, ()), default=-1) + 1)

    def own_cells(self, number: int) -> dict[int, Cell]:
        """Return the cells that were written in this row, by column."""
        cells = {column: cell for column, cell in enumerate(self.sheet.rows[number]) if cell != ""}
        if spans := self.spans.get(number):
            return {at: cell for at, cell in cells.items() if at not in spans or spans[at][:2] == (number, at)}
        return cells

    def text(self, number: int) -> str:
        return " ".join(map(text_of, self.own_cells(number).values()))

    def label(self, number: int) -> str:
        """Return the first cell that is more than a serial number."""
        texts = map(text_of, self.own_cells(number).values())
        return next((text for text in texts if text and not text.isdecimal()), self.text(number))[:40]

    def is_full(self, number: int) -> bool:
        """Whether the row has cells enough to be a row of the table."""
        return len(self.own_cells(number)) >= max(len(self.schema.required), 2)

    def blocks(self) -> list[Block]:
        """Return a block for each row of headings, whether or not it has all the required ones."""
        blocks: list[Block] = []
        lines: list[int] = []
        rows: list[int] = []
        position = 0
        while position < len(self.numbers) and (blocks or position < SEARCHED_ROWS):
            number = self.numbers[position]
            if blocks and self._is_units(number):
                # The rows from here on have these units, under the same headings.
                rows = [*(row for row in rows if not self._is_units(row)), number]
                line, titles = blocks[-1].line, blocks.pop().titles if all(map(self.is_numbering, lines)) else []
            elif self._names_columns(number):
                rows, line, titles = self._heading_rows(number, lines), number, []
                while lines and (not blocks or self._is_title(lines[-1])):
                    titles.append(lines.pop())
            else:
                lines.append(number)
                position += 1
                continue
            lines = []
            blocks.append(Block(line, list(self._headings(rows)), titles, lines, rows[-1]))
            position = bisect_right(self.numbers, rows[-1])
        return blocks

    def placed_block(self, first: int, last: int) -> Block:
        """Return the block whose headings take these rows. If they are empty, the table starts below them."""
        start, end = bisect_left(self.numbers, first), bisect_right(self.numbers, last)
        if not first or start >= end:
            return self._without_headings(self.numbers[:end], self.numbers[end:])
        rows = self.numbers[start:end][: HEADING_ROWS + 1]
        return Block(
            rows[0], list(self._headings(rows)), self.numbers[:start], self.numbers[start + len(rows) :], rows[-1]
        )

    def guessed_block(self) -> Block | None:
        """Return a block for a table whose headings are unknown: they are the rows of words above its first data."""
        full = [number for number in self.numbers[:SEARCHED_ROWS] if self.is_full(number)]
        data = [number for number in full if self._count_numbers(number) and not self.is_numbering(number)]
        # A title block has numbers too, but no designation beside them, and seldom two.
        likely = [*filter(self._has_designation, data), *(one for one in data if self._count_numbers(one) > 1), *data]
        if not likely:
            return self.placed_block(full[0], full[0]) if full else None
        above = [number for number in self.numbers if number < likely[0]]
        wordy = [number for number in above if number in full and number not in data and not self.is_numbering(number)]
        if not wordy:
            return self._without_headings(above, self.numbers[len(above) :])
        columns, rows = self.own_cells(likely[0]).keys(), [wordy[-1]]
        while len(rows) < HEADING_ROWS and rows[0] - 1 in above and self._completes(rows[0] - 1, rows, columns):
            rows.insert(0, rows[0] - 1)
        while rows[-1] + 1 in above and not self._count_numbers(rows[-1] + 1):
            cells = self.own_cells(rows[-1] + 1)
            if len(cells) == 1 and min(cells) <= min(columns):
                break
            rows.append(rows[-1] + 1)
        return self.placed_block(rows[0], rows[-1])

    def _completes(self, number: int, rows: list[int], columns: Iterable[int]) -> bool:
        """Whether a row belongs to the headings under it: it groups them, or names a column that they do not."""
        if not self._is_upper(number, min(columns)):
            return False
        unnamed = {
            column
            for column in columns
            if not any(split_heading(self.schema, text_of(self.cell(row, column)))[0] for row in rows)
        }
        spans = self.spans.get(number, {}).values()
        is_label = any(text_of(cell).endswith(":") for cell in self.own_cells(number).values())
        return bool(unnamed & self.own_cells(number).keys() or spans) and not is_label

    def has_designations(self, block: Block) -> bool:
        return any(map(self._has_designation, block.lines[:SEARCHED_ROWS]))

    def continued_block(self, blocks: list[Block]) -> Block | None:
        """Return a block for rows of data that stand under no headings, and take them from the first block's titles."""
        numbers = sorted(blocks[0].titles) if blocks else self.numbers
        start = next((position for position, number in enumerate(numbers) if self.is_full(number)), len(numbers))
        lines = numbers[start:]
        if not (lines and self._count_numbers(lines[0]) and any(map(self._has_designation, lines[:SEARCHED_ROWS]))):
            return None
        if blocks:
            blocks[0].titles = [number for number in lines if self._is_title(number)]
        return self._without_headings(numbers[:start], lines)

    def _without_headings(self, titles: list[int], lines: list[int]) -> Block:
        width = max(map(self.width, lines[:SEARCHED_ROWS]), default=1)
        return Block(0, [Heading(column, "") for column in range(width)], titles, lines)

    def _has_designation(self, number: int) -> bool:
        texts = map(text_of, self.own_cells(number).values())
        return self.is_full(number) and any(_DESIGNATION.search(_DATE.sub("", text)) for text in texts)

    def is_numbering(self, number: int) -> bool:
        """Whether the row only numbers the columns: 1, 2, 3…"""
        if any(isinstance(cell, str) and len(cell) > 3 for cell in self.sheet.rows[number]):
            return False
        texts = [text_of(cell) for cell in self.own_cells(number).values()]
        if len(texts) < 3 or not all(text.isdecimal() and len(text) < 4 for text in texts):
            return False
        steps = [int(right) - int(left) for left, right in pairwise(texts)]
        return min(steps) > 0 and steps.count(1) >= 2 * len(steps) / 3

    def is_caption(self, number: int, headings: list[Heading], *, is_complete: bool) -> bool:
        """Whether a row is a section, a total or a signature. `is_complete`: it has all its required cells."""
        if any(span.top < number and self.cell(number, at) != "" for at, span in self.spans.get(number, {}).items()):
            return False
        cells = self.own_cells(number)
        for heading in headings:
            if heading.field and heading.field.is_idle and self._is_serial(cells.get(heading.index, "")):
                del cells[heading.index]
        if not cells:
            return True
        (column, first), texts = next(iter(cells.items())), [text_of(cell) for cell in cells.values()]
        if any(_DESIGNATION.search(text) and len(text) < 60 for text in texts[1:]):
            return False
        span = self.span(number, column)
        if len(cells) == 1 and span and sum(span.left <= heading.index <= span.right for heading in headings) > 1:
            return True
        values = [one.index for one in headings if one.scales and self._is_number(cells.get(one.index, ""))]
        # A signature's date may fall under one numeric heading.
        if _TOTAL.match(texts[0]) or (_SIGNATURE.match(texts[0]) and not is_complete and len(values) < 2):
            return True
        if column in values and not _NUMBERED_SECTION.match(texts[0]):
            return False
        is_prose = not isinstance(first, Labelled) and _PROSE.search(texts[0]) and not _DESIGNATION.search(texts[0])
        return bool(is_prose) and len(set(texts)) == 1 and not is_complete

    def _is_serial(self, cell: Cell) -> bool:
        return cell != "" and not _PROSE.search(text_of(cell))

    def _is_number(self, cell: Cell) -> bool:
        return bool(_NUMERIC.match(cell)) if isinstance(cell, str) else isinstance(cell, (float, Labelled))

    def _count_numbers(self, number: int) -> int:
        return sum(map(self._is_number, self.sheet.rows[number]))

    def _is_title(self, number: int) -> bool:
        return len(cells := self.own_cells(number)) == 1 and not _DESIGNATION.search(text_of(*cells.values()))

    def _names_columns(self, number: int) -> bool:
        """Whether two of the row's cells name fields, and more of them do than hold numbers."""
        numbers = self._count_numbers(number)
        if numbers > 1 and numbers * 4 > len(self.sheet.rows[number]):
            return False
        texts = (cell for cell in self.own_cells(number).values() if isinstance(cell, str) and not _NUMERIC.match(cell))
        fields = {self.schema.field_named(split_heading(self.schema, text)[0]) for text in texts} - {None}
        return len(fields) >= 2 + 2 * numbers

    def _heading_rows(self, number: int, lines: list[int]) -> list[int]:
        """Return the rows of the headings around this one, and take the upper ones from the end of `lines`."""
        rows, first = [number], min(self.own_cells(number))
        while len(rows) < HEADING_ROWS and lines and lines[-1] == rows[0] - 1 and self._is_upper(lines[-1], first):
            rows.insert(0, lines.pop())
        while len(rows) <= HEADING_ROWS and rows[-1] + 1 in self.sheet.rows and self._is_lower(rows[-1] + 1, first):
            rows.append(rows[-1] + 1)
        return rows

    def _is_units(self, number: int) -> bool:
        if any(map(self._is_number, self.sheet.rows[number])) or number in self.spans:
            return False
        cells = self.own_cells(number).values()
        return all(isinstance(cell, str) and not split_heading(self.schema, cell)[0] for cell in cells)

    def _is_upper(self, number: int, first: int) -> bool:
        cells = self.own_cells(number)
        if not cells or self._count_numbers(number):
            return False
        # One text from the table's left edge is a title.
        span = self.span(number, min(cells))
        return len(cells) > 1 or min(cells) > first or bool(span and span.bottom > number)

    def _is_lower(self, number: int, first: int) -> bool:
        cells = self.own_cells(number)
        texts = {column: cell for column, cell in cells.items() if isinstance(cell, str)}
        if not texts or texts != cells or self._count_numbers(number):
            return False
        if any(span.top < number for span in self.spans.get(number, {}).values()):
            return True
        names = [split_heading(self.schema, text)[0] for text in texts.values()]
        if len(texts) == 1 and names[0] and (min(texts) <= first or self.span(number, min(texts))):
            return False
        return 2 * sum(map(self.schema.is_wording, names)) >= len(names)

    def _headings(self, rows: list[int]) -> Iterator[Heading]:
        width = max(map(self.width, rows))
        self.sheet.budget.spend("cells", 20 * width)
        texts = [[text_of(self.cell(number, column)) for number in rows] for column in range(width)]
        last: list[Level] = []
        heading = None
        for column, own in enumerate(texts):
            spans = [self.span(number, column) for number, text in zip(rows, own, strict=True) if text]
            if heading and spans and all(span and span.left < column for span in spans) and own == texts[column - 1]:
                heading.width += 1
                continue
            levels = [Level(text) for text in own]
            # Without merged cells, as in a CSV file, an upper heading stands only over the first of its columns.
            for depth, above in enumerate(last):
                if own[depth] or self.span(rows[depth], column) or not any(own[depth + 1 :]):
                    break
                if any(level.text not in ("", above.text) for level in last[depth + 1 :]):
                    levels[depth] = Level(above.text, is_guessed=True)
            last = levels
            distinct = {level.text: level for level in levels if level.text}
            heading = read_heading(self.schema, column, list(distinct.values()))
            yield heading
