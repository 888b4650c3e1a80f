"""A standard's formulas, conditions and readings, each declared once."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, ParamSpec

from calculations.engine.quantity import Quantity
from calculations.engine.text import Text

P = ParamSpec("P")


@dataclass(frozen=True, slots=True)
class Formula(Generic[P]):
    """One function gives the number, the symbolic line and the substituted line."""

    standard: "Standard"
    clause: str
    quantity: Quantity
    function: Callable[P, float]

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> float:
        return self.function(*args, **kwargs)

    def variant(self, clause: str, quantity: Quantity) -> "Formula[P]":
        """The same arithmetic under another number, as (34) repeats (28)."""
        return self.standard.formula(clause, quantity)(self.function)


@dataclass(frozen=True, slots=True)
class Condition:
    """An inequality of a standard. A geometric one never governs: it says nothing of strength in reserve."""

    standard: "Standard"
    clause: str
    name: Text
    geometric: bool
    module: str


@dataclass(frozen=True, slots=True)
class Rule:
    """One of the program's own conditions. A case's `waivers` name it by its key."""

    key: str
    condition: Condition
    waivable: bool


@dataclass(eq=False)
class Standard:
    """`key` names the edition. A clause is "(8)" for a numbered formula and "8.5.3" for a paragraph."""

    key: str
    name: Text
    formulas: list[Formula[...]] = field(default_factory=list, repr=False)
    conditions: list[Condition] = field(default_factory=list, repr=False)

    def __post_init__(self) -> None:
        STANDARDS[self.key] = self

    def formula(self, clause: str, quantity: Quantity) -> Callable[[Callable[P, float]], Formula[P]]:
        def declare(function: Callable[P, float]) -> Formula[P]:
            declared = Formula(self, clause, quantity, function)
            self.formulas.append(declared)
            return declared

        return declare

    def condition(self, clause: str, name: Text, *, geometric: bool = False) -> Condition:
        frame = inspect.currentframe()
        module = frame.f_back.f_globals["__name__"] if frame and frame.f_back else ""
        self.conditions.append(Condition(self, clause, name, geometric, module))
        return self.conditions[-1]


STANDARDS: dict[str, Standard] = {}


@dataclass(frozen=True, slots=True)
class Reading:
    """What is computed where a standard's text is damaged, silent or wrong.

    One with `printed`, which describes the text as it stands, can be switched back by a case's `as_printed`.
    """

    key: str
    standard: str
    place: Text
    text: Text
    printed: Text | None = None
