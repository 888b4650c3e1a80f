"""A recorded result in reading order."""

from collections import defaultdict
from typing import NamedTuple

from calculations.engine.result import Check, Choice, Result, Section, Step


class Block(NamedTuple):
    """A section with what it holds."""

    number: int
    section: Section
    choices: tuple[Choice, ...]
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]


def blocks(result: Result) -> list[Block]:
    """Every section that has content, inputs included, in full."""
    choices, steps, checks = (_by_section(items) for items in (result.choices, result.steps, result.checks))
    return [
        Block(number, section, tuple(choices[number]), tuple(steps[number]), tuple(checks[number]))
        for number, section in enumerate(result.sections)
        if choices[number] or steps[number] or checks[number]
    ]


def _by_section(items: tuple) -> dict[int, list]:
    grouped = defaultdict(list)
    for item in items:
        grouped[item.section].append(item)
    return grouped


def leading_sections(result: Result) -> set[int]:
    """Return the sections to show first: of each series of load cases, the governing one, or else its first."""
    governing = result.governing.context if result.governing else None
    leads: dict[str | int, int] = {}
    for number, section in enumerate(result.sections):
        if (series := section.series or number) not in leads or section.context == governing:
            leads[series] = number
    return set(leads.values())
