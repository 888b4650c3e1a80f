"""A sheet as a grid of cells, and the limits on what one file may hold."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.numbers import write_number
from config.lib.tabular.cells import Cell, TableError

MEGABYTE = 2**20
MAX_COLUMNS, MAX_SHEETS, LAST_ROW = 256, 1000, 2**24
# For titles, headings, sections and totals.
SPARE_ROWS = 2000


class Span(NamedTuple):
    """Merged cells. Both ends are included; rows count from 1 and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int


class Budget:
    """The work that one file may cause. Whatever would exceed it is refused before it is done."""

    def __init__(self, size: int, max_rows: int) -> None:
        self.max_rows = max_rows
        # Tables pack far less tightly than the repetition that makes a small file expensive.
        self.left = {
            "bytes": min(20 * MEGABYTE + 300 * size, 500 * MEGABYTE),
            "tags": min(50_000 + 20 * size, 15_000_000),
            "cells": min(200_000 + 20 * size, 1_000_000 + 20 * max_rows),
            "blank rows": 50_000 + size // 2,
            "sheets": MAX_SHEETS,
        }

    def spend(self, kind: str, amount: int) -> None:
        self.left[kind] -= max(amount, 0)
        if self.left[kind] < 0:
            raise swollen()

    def check_rows(self, count: int) -> None:
        """Refuse a sheet with so many filled rows that its table cannot be within the limit."""
        if count > self.max_rows + SPARE_ROWS:
            raise too_many_rows(self.max_rows)


@dataclass
class Sheet:
    """`rows` holds only the rows that are not empty, by their number. A text file has a `delimiter` and no name."""

    budget: Budget
    name: str = ""
    hidden: bool = False
    delimiter: str = ""
    rows: dict[int, list[Cell]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[Span] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.budget.spend("sheets", 1)

    def add(self, number: int, cells: list[Cell], *, hidden: bool = False) -> None:
        if cells.count("") < len(cells):
            if number > LAST_ROW:
                raise swollen()
            self.budget.spend("cells", len(cells))
            self.budget.check_rows(len(self.rows))
            self.rows[number] = cells[:MAX_COLUMNS]
            if hidden:
                self.hidden_rows.add(number)
        else:
            self.budget.spend("blank rows", 1)

    def merge(self, top: int, left: int, height: int, width: int) -> None:
        if left < MAX_COLUMNS and min(height, width) > 0 and height * width > 1:
            self.budget.spend("cells", 10)
            self.merged.append(Span(top, left, top + height - 1, min(left + width, MAX_COLUMNS) - 1))

    def hide_columns(self, first: int, count: int) -> None:
        self.hidden_columns.update(range(max(first, 0), min(first + count, MAX_COLUMNS)))


def line_of(cells: Iterable[tuple[int, Cell]]) -> list[Cell]:
    """Return a row from its cells and their columns."""
    line: list[Cell] = []
    for column, cell in cells:
        if cell != "" and 0 <= column < MAX_COLUMNS:
            line += [""] * (column + 1 - len(line))
            line[column] = cell
    return line


def swollen() -> TableError:
    return TableError(_("The workbook unpacks to more than any table needs. Copy the table to a new workbook."))


def too_many_rows(limit: int) -> TableError:
    return TableError(_("The file has more than %(limit)s rows. Split it.") % {"limit": write_number(limit)})
