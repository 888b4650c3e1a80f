"""A report's figures in SI or in US customary units."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import reduce
from typing import NamedTuple

from calculations.engine.customary import CUSTOMARY, Customary
from calculations.engine.display import KILONEWTON, KILONEWTON_METRE
from calculations.engine.expression import Expression, evaluate
from calculations.engine.quantity import CELSIUS, MPA, NEWTON, NEWTON_MM, NUMBER
from calculations.engine.result import Check, Result, Step
from calculations.engine.text import Text


class Units(NamedTuple):
    """The units of the tables that are not made of a result's steps."""

    is_us: bool
    pressure: Customary
    temperature: Customary
    force: Customary
    moment: Customary

    def of(self, unit: Text | None) -> Customary:
        """Return the unit to print in place of one that is calculated in."""
        unit = unit or NUMBER
        return (CUSTOMARY if self.is_us else {}).get(unit.message) or Customary(unit, 1)


SI = Units(
    False,
    Customary(MPA, 1),
    Customary(CELSIUS, 1),
    Customary(KILONEWTON.name, 1e3),
    Customary(KILONEWTON_METRE.name, 1e6),
)
US = Units(True, *(CUSTOMARY[unit.message] for unit in (MPA, CELSIUS, NEWTON, NEWTON_MM)))


@dataclass(frozen=True, slots=True, kw_only=True)
class Converted(Result):
    """A result in US units. `in_si` holds the steps whose formulas are true only in SI, as `si` has them."""

    si: Result
    in_si: frozenset[int]


def in_units(result: Result, units: Units) -> Result:
    if not units.is_us:
        return result
    steps = tuple(
        step._replace(value=US.of(step.unit).of(step.value), unit=US.of(step.unit).name) for step in result.steps
    )
    in_si = frozenset(step.id for step in result.steps if not _holds_in_us_units(step, result.steps, steps))
    same = {field.name: getattr(result, field.name) for field in fields(Result)}
    return replace(Converted(**same, si=result, in_si=in_si), steps=steps, checks=tuple(map(_converted, result.checks)))


def _converted(check: Check) -> Check:
    unit = US.of(check.unit)
    return check._replace(value=unit.of(check.value), limit=unit.of(check.limit), unit=unit.name)


def _holds_in_us_units(step: Step, si: Sequence[Step], us: Sequence[Step]) -> bool:
    """A formula with a dimensioned constant, such as 20 °C or 2.52·√b, does not."""
    if not step.expression:
        return True
    try:
        for expression in (step.expression, _averaged(step.expression)):
            before, after = (
                evaluate(expression, [steps[one.step].value for one in step.arguments]) for steps in (si, us)
            )
            if not math.isclose(US.of(step.unit).of(before), after, rel_tol=1e-7):
                return False
    except (ArithmeticError, ValueError, TypeError):
        return False
    return True


def _averaged(expression: Expression) -> Expression:
    """Put the mean for each `max` and `min`, so that the operands that do not decide are tried too."""
    head, *operands = expression
    if head in ("number", "argument"):
        return expression
    parts = list(map(_averaged, operands))
    if head in ("max", "min"):
        return ("/", reduce(lambda total, part: ("+", total, part), parts), ("number", len(parts)))
    return (head, *parts)
