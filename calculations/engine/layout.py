"""An expression laid out for print, with brackets from precedence. Each output format only draws these nodes."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from calculations.engine.expression import Expression, evaluate
from calculations.engine.numbers import DIGITS, MAX_DIGITS, MINUS, mantissa_and_exponent, rounded
from calculations.engine.quantity import split_symbol
from calculations.engine.result import Step

# A checker who recomputes a printed line gets its result to within this.
LINE_TOLERANCE = 5e-4


class Literal(NamedTuple):
    text: str


class Symbol(NamedTuple):
    """`step` is the one that produced the symbol."""

    base: str
    sub: str
    sup: str
    step: int | None = None


class Row(NamedTuple):
    items: tuple["Node", ...]


class Fence(NamedTuple):
    left: str
    inner: "Node"
    right: str


class Fraction(NamedTuple):
    numerator: "Node"
    denominator: "Node"


class Root(NamedTuple):
    inner: "Node"


class Power(NamedTuple):
    base: "Node"
    exponent: "Node"


Node = Literal | Symbol | Row | Fence | Fraction | Root | Power

# How tightly a node binds.
SIGNED, SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(6)
Bound = tuple[Node, int]

_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}


def symbol(markup: str, step: int | None = None) -> Symbol:
    return Symbol(*split_symbol(markup), step)


def number(value: float, digits: int = DIGITS) -> Node:
    return _number(value, digits)[0]


def symbolic(step: Step, *, stacked: bool = False) -> Node:
    """A formula step in symbols. `stacked` gives real fractions instead of slashes."""

    def leaf(index: int) -> Bound:
        node = symbol(step.arguments[index].symbol, step.arguments[index].step)
        return node, POWER if node.sup else ATOM

    assert step.expression
    return _lay_out(step.expression, leaf, stacked)[0]


def substituted(step: Step, steps: Sequence[Step], *, stacked: bool = False, digits: Sequence[int] = ()) -> Node:
    """A formula step in numbers. `digits` are those of each argument; by default, enough to recompute the line."""
    assert step.expression
    sources = [steps[argument.step] for argument in step.arguments]
    digits = digits or [_digits_needed(step.expression, [source.value for source in sources], step.value)] * len(
        sources
    )

    def leaf(index: int) -> Bound:
        node, binding = _number(sources[index].value, digits[index])
        if sources[index].unit.message == "°":
            node = Row((node, Literal("°")))
        return (Fence("(", node, ")"), ATOM) if binding == SIGNED else (node, binding)

    return _lay_out(step.expression, leaf, stacked)[0]


def _digits_needed(expression: Expression, values: list[float], result: float) -> int:
    for digits in range(DIGITS, MAX_DIGITS):
        try:
            again = evaluate(expression, [rounded(value, digits) for value in values])
            if math.isclose(again, result, rel_tol=LINE_TOLERANCE):
                return digits
        except (ArithmeticError, ValueError, TypeError):
            continue
    return MAX_DIGITS


def _number(value: float, digits: int) -> Bound:
    mantissa, exponent = mantissa_and_exponent(value, digits)
    node: Node = Literal(mantissa)
    if exponent:
        node = Row((node, Literal("·"), Power(Literal("10"), Literal(str(exponent).replace("-", MINUS)))))
    return node, SIGNED if value < 0 else PRODUCT if exponent else ATOM


def _lay_out(expression: Expression, leaf: Callable[[int], Bound], stacked: bool) -> Bound:
    head, *operands = expression
    if head == "number":
        return _number(operands[0], MAX_DIGITS)
    if head == "argument":
        return leaf(operands[0])
    # An exponent is too small for a stacked fraction.
    parts = [_lay_out(part, leaf, stacked and not (head == "^" and index)) for index, part in enumerate(operands)]

    def at_least(index: int, binding: int) -> Node:
        node, actual = parts[index]
        return node if actual >= binding else Fence("(", node, ")")

    match head:
        case "pi":
            return Literal("π"), ATOM
        case "negate":
            return Row((Literal(MINUS), at_least(0, QUOTIENT))), SIGNED
        case "+":
            return Row((parts[0][0], Literal(" + "), at_least(1, SUM))), SUM if parts[0][1] else SIGNED
        case "-":
            return Row((parts[0][0], Literal(f" {MINUS} "), at_least(1, QUOTIENT))), SUM if parts[0][1] else SIGNED
        case "*":
            return Row((at_least(0, PRODUCT), Literal("·"), at_least(1, PRODUCT))), PRODUCT
        case "/" if stacked:
            return Fraction(parts[0][0], parts[1][0]), POWER
        case "/":
            return Row((at_least(0, PRODUCT), Literal("/"), at_least(1, POWER))), QUOTIENT
        case "^":
            return Power(at_least(0, ATOM), parts[1][0]), POWER
        case "sqrt":
            return Root(parts[0][0]), POWER
        case "abs" | "floor" | "ceil":
            return Fence(_FENCES[head][0], parts[0][0], _FENCES[head][1]), ATOM
    listed = tuple(item for node, _ in parts for item in (Literal("; "), node))[1:]
    left, right = "{}" if head in ("max", "min") else "()"
    return Row((Literal(head), Fence(left, Row(listed), right))), POWER
