"""How many digits a report prints: no more than mean something, and enough to recompute each line."""

import math
from collections.abc import Sequence
from contextlib import suppress

from django.utils.translation import pgettext

from calculations.engine.expression import evaluate
from calculations.engine.layout import Node, number
from calculations.engine.numbers import MAX_DIGITS, MINUS, format_down, format_number, rounded
from calculations.engine.result import Check, Step

# The strengths of steels are known to three digits; the fourth keeps a chain of lines from drifting.
MEANINGFUL = 4
# A number that ends within this many digits, such as a diameter of 1064.5 mm, is exact and is printed whole.
EXACT, EXACT_INPUT = 5, 8


def digits_of(value: float, exact: int = EXACT, least: int = MEANINGFUL) -> int:
    return max(exact, least) if math.isclose(rounded(value, exact), value, rel_tol=1e-12) else least


def figure(value: float) -> str:
    return format_number(value, digits_of(value))


def greatest(pressure: float | None) -> str:
    """Return a greatest pressure rounded towards zero, or a word if there is none."""
    if pressure is None:
        return pgettext("allowable pressure", "none")
    return MINUS * (pressure < 0) + format_down(abs(pressure), MEANINGFUL)


def value_of(step: Step) -> Node:
    return number(step.value, _digits_of_step(step))


def compared(check: Check) -> tuple[str, str]:
    """Return a check's value and limit, with as many digits as it takes for their order to show."""
    for least in range(MEANINGFUL, MAX_DIGITS + 1):
        digits = [digits_of(side, least=least) for side in (check.value, check.limit)]
        if (rounded(check.value, digits[0]) <= rounded(check.limit, digits[1])) == check.holds:
            break
    return format_number(check.value, digits[0]), format_number(check.limit, digits[1])


def argument_digits(step: Step, steps: Sequence[Step]) -> list[int]:
    """Return the digits of each argument with which a formula gives its printed result, to one in the last place."""
    assert step.expression
    sources = [steps[argument.step] for argument in step.arguments]
    shown = _digits_of_step(step)
    printed = rounded(step.value, shown)
    last_place = 10 ** (math.floor(math.log10(abs(printed))) - shown + 1) if 0 < abs(printed) < math.inf else 0
    # An exact result, such as a size that was rounded up, must come out exactly.
    tolerance = last_place / 2 if shown > MEANINGFUL else last_place
    for least in range(MEANINGFUL, MAX_DIGITS):
        digits = [max(least, _digits_of_step(source)) for source in sources]
        with suppress(ArithmeticError, ValueError, TypeError):
            again = evaluate(step.expression, [rounded(s.value, n) for s, n in zip(sources, digits, strict=True)])
            if abs(again - printed) <= tolerance:
                return digits
    return [MAX_DIGITS] * len(sources)


def _digits_of_step(step: Step) -> int:
    # An input that was typed in other units has endless digits, and they mean nothing.
    return digits_of(step.value, EXACT_INPUT, EXACT) if step.kind == "input" else digits_of(step.value)
