"""A formula's body as a tree of plain tuples, which a stored result keeps.

`("number", 0.5)`, `("argument", 0)`, `("pi",)`, `("negate", x)`, `("+", x, y)`, `("sqrt", x)`, `("max", x, y, ...)`.
"""

import ast
import inspect
import operator
import textwrap
from collections.abc import Callable, Sequence
from functools import cache, reduce
from typing import Any

from calculations.engine import maths
from calculations.engine.standard import parameters

Expression = tuple[Any, ...]

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "abs": abs,
    "max": max,
    "min": min,
    **{name: getattr(maths, name) for name in maths.__all__ if name != "pi"},
}
_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negate": operator.neg,
    "pi": lambda: maths.pi,
    **_FUNCTIONS,
}


class UnprintableError(TypeError):
    """The body is not one arithmetic expression of its arguments."""


@cache
def parse(function: Callable[..., float], argument_count: int) -> Expression:
    """Return the tree of a function's one `return`. A list may stand only in `max`, `min` or `sum`, alone."""
    definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    names = [argument.arg for argument in definition.args.args]
    rest = names.pop() if parameters(function)[-1].is_list else None

    def convert(node: ast.expr) -> Expression:
        match node:
            case ast.Constant(value=int() | float() as number):
                return ("number", number)
            case ast.Name(id=name) if name in names:
                return ("argument", names.index(name))
            case ast.Name(id="pi"):
                return ("pi",)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return ("negate", convert(operand))
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                return (_OPERATORS[type(op)], convert(left), convert(right))
            case ast.Call(func=ast.Name(id="max" | "min" | "sum" as name), args=[ast.Name(id=only)]) if only == rest:
                terms: list[Expression] = [("argument", index) for index in range(len(names), argument_count)]
                if name == "sum" or len(terms) == 1:
                    return reduce(lambda total, term: ("+", total, term), terms)
                return (name, *terms)
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in _FUNCTIONS:
                return (name, *map(convert, arguments))
        raise UnprintableError(f"{function.__name__}: cannot print `{ast.unparse(node)}`")

    match definition.body[1:] if ast.get_docstring(definition) else definition.body:
        case [ast.Return(value=ast.expr() as body)]:
            return convert(body)
    raise UnprintableError(f"{function.__name__}: the body must be a single `return`")


def evaluate(expression: Expression, arguments: Sequence[float]) -> float:
    """Used only to choose how many digits a printed line needs; results come from the function itself."""
    head, *operands = expression
    if head == "number":
        return operands[0]
    if head == "argument":
        return arguments[operands[0]]
    return _OPERATIONS[head](*(evaluate(operand, arguments) for operand in operands))
