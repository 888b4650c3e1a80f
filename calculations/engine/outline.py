"""A recorded result in reading order: in full for a page, or with repeated derivations tabulated for a report."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from calculations.engine.result import Check, Choice, Result, Section, Step
from calculations.engine.text import Text

# As many as fit across A4.
MAX_COLUMNS = 4


class Block(NamedTuple):
    """A section written out. A `partial` one holds only the formulas that its series has not shown yet."""

    number: int
    section: Section
    choices: tuple[Choice, ...]
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    partial: bool = False


class TableRow(NamedTuple):
    """One quantity across load cases; a cell is None where a load case does not have it."""

    symbol: str
    name: Text
    unit: Text
    clauses: tuple[str, ...]
    cells: tuple[Step | None, ...]


class Table(NamedTuple):
    """The steps of a series side by side. `columns` name the load cases."""

    title: Text
    columns: tuple[Text, ...]
    rows: tuple[TableRow, ...]


def blocks(result: Result) -> list[Block]:
    """Every section that has content, inputs included, in full."""
    choices, steps, checks = (_by_section(items) for items in (result.choices, result.steps, result.checks))
    return [
        Block(number, section, tuple(choices[number]), tuple(steps[number]), tuple(checks[number]))
        for number, section in enumerate(result.sections)
        if choices[number] or steps[number] or checks[number]
    ]


def outline(result: Result) -> list[Block | Table]:
    """Like `blocks`, but a series is derived once, for the governing load case, and tabulated for the others."""
    groups: dict[str | int, list[Block]] = defaultdict(list)
    for block in blocks(result):
        groups[block.section.series or block.number].append(block)
    governing = result.governing
    return [part for group in groups.values() for part in _series(group, governing.context if governing else None)]


def _by_section(items: tuple) -> dict[int, list]:
    grouped = defaultdict(list)
    for item in items:
        grouped[item.section].append(item)
    return grouped


def _series(group: list[Block], preferred: Text | None) -> Iterator[Block | Table]:
    lead = next((block for block in group if block.section.context == preferred), group[0])
    yield lead
    others = [block for block in group if block is not lead]
    shown = set(map(_origin, lead.steps))
    for block in others:
        new = tuple(step for step in block.steps if _origin(step) not in shown)
        shown.update(map(_origin, new))
        if new:
            yield block._replace(steps=new, checks=(), partial=True)
    for start in range(0, len(others), MAX_COLUMNS):
        yield _table(others[start : start + MAX_COLUMNS])


def _origin(step: Step) -> tuple:
    """Equal for two steps if showing one explains the other."""
    if step.kind == "formula":
        return step.symbol, step.clause, step.expression, tuple(argument.symbol for argument in step.arguments)
    return step.symbol, step.value, step.source


def _table(group: list[Block]) -> Table:
    order: list[tuple[str, int]] = []
    cells: dict[tuple[str, int], dict[int, Step]] = defaultdict(dict)
    for column, block in enumerate(group):
        seen: Counter[str] = Counter()
        position = 0
        for step in block.steps:
            seen[step.symbol] += 1
            key = (step.symbol, seen[step.symbol])
            if key not in cells:
                order.insert(position, key)
            position = order.index(key) + 1
            cells[key][column] = step
    rows = []
    for key in order:
        steps = list(cells[key].values())
        clauses = tuple(dict.fromkeys(step.clause for step in steps if step.clause))
        across = tuple(cells[key].get(column) for column in range(len(group)))
        rows.append(TableRow(steps[0].symbol, steps[0].name, steps[0].unit, clauses, across))
    columns = tuple(block.section.context or block.section.title for block in group)
    return Table(group[0].section.title, columns, tuple(rows))


def leading_sections(result: Result) -> set[int]:
    """Return the sections to show first: of each series of load cases, the governing one, or else its first."""
    governing = result.governing.context if result.governing else None
    leads: dict[str | int, int] = {}
    for number, section in enumerate(result.sections):
        if (series := section.series or number) not in leads or section.context == governing:
            leads[series] = number
    return set(leads.values())
