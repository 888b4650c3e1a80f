"""What a verdict rests on: the calculation by its standards, or the rating of standard parts."""

from collections.abc import Iterable
from dataclasses import replace

from calculations.engine.result import Check, Result, Step
from projects.reports.content.references import designations
from projects.reports.content.wording import is_own_rule

# Stands for the section of a step that is not printed.
NOWHERE = -1


def standards(result: Result) -> list[str]:
    """Return the documents that the verdict rests on. The program's own collections of rules are not among them."""
    if result.basis == "rating":
        behind = steps_behind((check for check in result.checks if check.required and not check.rule), result)
        sources = (str(step.source) for step in result.steps if step.id in behind and step.kind == "table")
        return list(dict.fromkeys(name for source in sources for name in designations(source)))
    items: list[Step | Check] = [*result.steps, *result.checks]
    own = {str(item.standard) for item in items if is_own_rule(item.clause)}
    main, *others = map(str, result.standards.values())
    return [main, *(name for name in others if name not in own or designations(name) == [name])]


def set_aside(result: Result) -> list[Check]:
    """Return the code's checks of a joint that is judged by its rating."""
    return [check for check in result.checks if result.basis == "rating" and result.sections[check.section].is_aside]


def without_the_code(result: Result) -> Result:
    """Return a rated joint's result with only those of its code's steps that the rating and the rules use."""
    if result.basis != "rating":
        return result
    checks = tuple(check for check in result.checks if not result.sections[check.section].is_aside)
    kept = steps_behind([*checks, *(s for s in result.steps if not result.sections[s.section].is_aside)], result)
    steps = tuple(
        step._replace(section=NOWHERE) if result.sections[step.section].is_aside and step.id not in kept else step
        for step in result.steps
    )
    return replace(result, steps=steps, checks=checks)


def steps_behind(items: Iterable[Step | Check], result: Result) -> set[int]:
    """Return the steps from which these checks or steps follow."""
    found = {argument.step for item in items for argument in item.arguments}
    for step in reversed(result.steps):
        if step.id in found:
            found.update(argument.step for argument in step.arguments)
    return found
