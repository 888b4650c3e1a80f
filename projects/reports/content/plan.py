"""Which sections of a calculation are worked in full, and which repeat them with other numbers."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from calculations.engine.outline import Block, blocks
from calculations.engine.result import Check, Result, Step
from projects.reports.content.basis import steps_behind

# Two sections that share this much of their formulas are one derivation, as for the two flanges of a joint.
ALIKE = 0.6
FEWEST_SHARED = 3
_INDEX = re.compile(r"\.\d+(?=\})")


class Family(NamedTuple):
    """Sections with the same formulas, in their order in the result. `lead` is the one to work in full."""

    lead: Block
    members: list[Block]


class LoadCases:
    """The load cases of a calculation, numbered from 1. `worked` is the governing check in service."""

    def __init__(self, result: Result, case: Mapping[str, Any]) -> None:
        checks = [check for check in result.checks if check.context and not check.rule]
        self.checks = by_load_case(checks)
        strength = [check for check in checks if check.required and not check.geometric]

        def weight(check: Check) -> tuple[bool, float]:
            return not _in_a_test(check, case), check.utilisation

        self.worked = max(strength, key=weight, default=None)
        # The regime to work, also where the governing case is that of assembly.
        self.regime = next((check.regime for check in sorted(strength, key=weight, reverse=True) if check.regime), 0)

    def numbers(self, context: object) -> list[int]:
        """Return the load cases that a context covers: itself, or all those of a regime."""
        if str(context) in self.checks:
            return [list(self.checks).index(str(context)) + 1]
        return [number for number, name in enumerate(self.checks, 1) if name.startswith(f"{context},")]

    def is_worked(self, context: object) -> bool:
        return self.worked is not None and self.numbers(self.worked.context)[0] in self.numbers(context)


def by_load_case(checks: Iterable[Check]) -> dict[str, list[Check]]:
    """Return the checks by their contexts, those of one regime before those of the next."""
    found: dict[str, list[Check]] = {}
    for check in sorted(checks, key=lambda check: check.regime):
        found.setdefault(str(check.context or ""), []).append(check)
    return found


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
    behind = steps_behind(filter(None, [cases.worked]), result)

    def weight(block: Block) -> tuple[bool, bool, int]:
        section, shared = block.section, sum(step.id in behind for step in block.steps)
        return cases.is_worked(section.context), section.regime in (0, cases.regime), shared

    return (Family(max(group, key=weight), group) for group in groups)


def regime_by_regime(sections: Sequence[Block], result: Result) -> list[Block]:
    """Return the sections with each regime finished before the next.

    A section of the joint as a whole stands before the first regime that uses it, or else after them all.
    """
    of_regimes = sorted((block for block in sections if block.section.regime), key=lambda block: block.section.regime)
    if len({block.section.regime for block in of_regimes}) < 2:
        return list(sections)
    waiting = {block.number: block for block in sections if not block.section.regime}
    ordered: list[Block] = []

    def place(block: Block) -> None:
        for number in sorted(used_sections(block, result)):
            if number in waiting:
                place(waiting.pop(number))
        ordered.append(block)

    first = min(block.number for block in of_regimes)
    ordered += [waiting.pop(number) for number in list(waiting) if number < first]
    for block in of_regimes:
        place(block)
    return [*ordered, *waiting.values()]


def used_sections(block: Block, result: Result) -> set[int]:
    """Return the other sections whose formulas give this one its numbers."""
    items: list[Step | Check] = [*block.steps, *block.checks]
    used = (result.steps[argument.step] for item in items for argument in item.arguments)
    return {step.section for step in used if step.kind in ("formula", "constant")} - {block.number}


def form_of(item: Step | Check) -> Hashable:
    """Return what is equal for two formulas, or two conditions, if printing one explains the other."""
    if isinstance(item, Check):
        return str(item.name), item.clause
    return unindexed(item.symbol), item.clause, item.expression


def unindexed(sign: str) -> str:
    """Return a symbol without the number of its part or regime: `d_{F}` for `d_{F.2}`."""
    return _INDEX.sub("", sign)


def _are_alike(first: Block, second: Block) -> bool:
    ours, theirs = ({form_of(step) for step in block.steps if step.expression} for block in (first, second))
    return len(ours & theirs) >= max(FEWEST_SHARED, ALIKE * len(ours | theirs))


def _in_a_test(check: Check, case: Mapping[str, Any]) -> bool:
    if check.regime:
        return case["regimes"][check.regime - 1].get("kind", "operating") != "operating"
    return check.stage == "test"
