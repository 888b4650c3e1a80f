"""A standard's formulas, conditions and readings, each declared once."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVarTuple, get_args, get_origin

from calculations.engine.quantity import Quantity
from calculations.engine.text import Text

Arguments = TypeVarTuple("Arguments")


class Parameter(NamedTuple):
    """An argument of a formula. Only the last may be a list, all of one unit."""

    name: str
    unit: object
    is_list: bool


@dataclass(frozen=True, slots=True)
class Formula(Generic[*Arguments]):
    """One function gives the number, the symbolic line and the substituted line."""

    standard: "Standard"
    clause: str
    quantity: Quantity
    function: Callable[[*Arguments], float]

    def __call__(self, *arguments: *Arguments) -> float:
        return self.function(*arguments)

    def variant(self, clause: str, quantity: Quantity) -> "Formula[*Arguments]":
        """Return the same arithmetic under another number, as (34) repeats (28)."""
        return self.standard.formula(clause, quantity)(self.function)


AnyFormula: TypeAlias = Formula[*tuple[Any, ...]]


@cache
def parameters(function: Callable[..., float]) -> tuple[Parameter, ...]:
    """Return a formula's arguments with the units that their annotations declare."""
    found = []
    for name, parameter in inspect.signature(function).parameters.items():
        is_list = get_origin(parameter.annotation) is list
        number = get_args(parameter.annotation)[0] if is_list else parameter.annotation
        found.append(Parameter(name, getattr(number, "__metadata__", (None,))[0], is_list))
    return tuple(found)


class Clause(NamedTuple):
    """A place in a standard."""

    standard: "Standard"
    number: str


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
    # An earlier edition whose formulas and clause numbers this one is calculated with, and printed under.
    numbered_as: "Standard | None" = None
    formulas: list[AnyFormula] = field(default_factory=list, repr=False)
    conditions: list[Condition] = field(default_factory=list, repr=False)
    _clauses: dict[str, Clause] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        STANDARDS[self.key] = self

    def formula(
        self, clause: str, quantity: Quantity
    ) -> Callable[[Callable[[*Arguments], float]], Formula[*Arguments]]:
        def declare(function: Callable[[*Arguments], float]) -> Formula[*Arguments]:
            declared = Formula(self, clause, quantity, function)
            self.formulas.append(declared)
            return declared

        return declare

    def at(self, clause: str) -> Clause:
        return self._clauses.get(clause) or self._clauses.setdefault(clause, Clause(self, clause))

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
    `corrects` says that the printed form has been shown to be wrong, so a verdict does not wait on it.
    """

    key: str
    standard: str
    place: Text
    text: Text
    printed: Text | None = None
    corrects: bool = False

    def __post_init__(self) -> None:
        READINGS[self.key] = self


READINGS: dict[str, Reading] = {}
