"""Which sections of a calculation are worked in full, and which repeat them with other numbers."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from calculations.engine.outline import Block, blocks
from calculations.engine.result import Check, Result, Step
from projects.reports.document import Part

# Two sections that share this much of their formulas are one derivation, as for the two flanges of a joint.
ALIKE = 0.6
FEWEST_SHARED = 3


class Family(NamedTuple):
    """Sections with the same formulas, in their order in the result. `lead` is the one to work in full."""

    lead: Block
    members: list[Block]


class LoadCases:
    """The load cases of a calculation, numbered from 1. `worked` is the governing check in service."""

    def __init__(self, part: Part) -> None:
        checks = [check for check in part.result.checks if check.context and not check.rule]
        self.checks: dict[str, list[Check]] = {}
        for check in checks:
            self.checks.setdefault(str(check.context), []).append(check)
        strength = [check for check in checks if check.required and not check.geometric]
        self.worked = max(strength, key=lambda check: (not _in_a_test(check, part), check.utilisation), default=None)

    def numbers(self, context: object) -> list[int]:
        """Return the load cases that a context covers: itself, or all those of a regime."""
        if str(context) in self.checks:
            return [list(self.checks).index(str(context)) + 1]
        return [number for number, name in enumerate(self.checks, 1) if name.startswith(f"{context},")]

    def is_worked(self, context: object) -> bool:
        return self.worked is not None and self.numbers(self.worked.context)[0] in self.numbers(context)


def derived(block: Block) -> list[Step]:
    """Return the steps that a section works out. Inputs and reference values have tables of their own."""
    return [step for step in block.steps if step.kind in ("formula", "constant")]


def worked_sections(result: Result) -> list[Block]:
    """Return the sections that have something to print. The program's rules and their bare limits have a table."""
    in_formulas = {argument.step for step in result.steps for argument in step.arguments}
    in_rules = {argument.step for check in result.checks if check.rule for argument in check.arguments}
    limits = {index for index in in_rules - in_formulas if result.steps[index].kind == "constant"}
    found = (
        block._replace(
            steps=tuple(step for step in block.steps if step.id not in limits),
            checks=tuple(check for check in block.checks if not check.rule),
        )
        for block in blocks(result)
    )
    return [block for block in found if derived(block) or block.checks]


def families(result: Result, cases: LoadCases) -> Iterator[Family]:
    groups: list[list[Block]] = []
    by_name: dict[str, list[Block]] = {}
    for block in worked_sections(result):
        name = block.section.series or str(block.section.title)
        if name not in by_name:
            by_name[name] = next((group for group in groups if _are_alike(group[0], block)), [])
            if not by_name[name]:
                groups.append(by_name[name])
        by_name[name].append(block)
    behind = _steps_behind(cases.worked, result)
    for group in groups:
        lead = max(group, key=lambda b: (cases.is_worked(b.section.context), sum(s.id in behind for s in b.steps)))
        yield Family(lead, group)


def form_of(item: Step | Check) -> Hashable:
    """Return what is equal for two formulas, or two conditions, if printing one explains the other."""
    return (item.symbol, item.clause, item.expression) if isinstance(item, Step) else (str(item.name), item.clause)


def _are_alike(first: Block, second: Block) -> bool:
    ours, theirs = ({form_of(step) for step in block.steps if step.expression} for block in (first, second))
    return len(ours & theirs) >= max(FEWEST_SHARED, ALIKE * len(ours | theirs))


def _steps_behind(check: Check | None, result: Result) -> set[int]:
    found = {argument.step for argument in check.arguments} if check else set()
    for step in reversed(result.steps):
        if step.id in found:
            found.update(argument.step for argument in step.arguments)
    return found


def _in_a_test(check: Check, part: Part) -> bool:
    if check.regime:
        return part.case["regimes"][check.regime - 1].get("kind", "operating") != "operating"
    return check.stage == "test"
