"""What a procedure returns. Pages, reports and JSON only format it."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from calculations.engine.expression import Expression
from calculations.engine.refusal import Notice
from calculations.engine.text import Joined, Text

Verdict = Literal["pass", "fail"]
# Begins the key of a check that is one of the program's own rules.
RULE_PREFIX = "fitness."
# What a verdict rests on: a code's calculation, or the rating that the object's own standard gives it.
Basis = Literal["calculation", "rating"]
# The bolts' state in a check: just tightened, under the load of a regime, or in a test that is not a regime.
Stage = Literal["", "assembly", "service", "test"]


class Scope(NamedTuple):
    """What the checks of a section are about. `regime` counts from 1; 0 is the object as a whole."""

    regime: int = 0
    stage: Stage = ""
    is_thermal: bool = False


WHOLE = Scope()


class Section(NamedTuple):
    """Sections of one `series` repeat a derivation for different load cases, which their `context` names."""

    title: Text
    is_input: bool = False
    context: Text | None = None
    series: str = ""
    regime: int = 0
    # Shown for reference: the verdict does not rest on its checks.
    is_aside: bool = False


class Argument(NamedTuple):
    step: int
    symbol: str


class Step(NamedTuple):
    """One number and where it came from. `id` is its index in `Result.steps`.

    An input has its `field`; a table value its `source` and `status`; a constant its `clause`; a formula its
    `clause`, `expression` and `arguments`. `key` is its name in `Result.values`, if it has one.
    """

    id: int
    section: int
    kind: Literal["input", "table", "constant", "formula"]
    symbol: str
    name: Text
    unit: Text
    value: float
    standard: Text | None = None
    clause: str = ""
    expression: Expression | None = None
    arguments: tuple[Argument, ...] = ()
    source: Text | None = None
    status: str = ""
    field: str = ""
    key: str = ""


class Choice(NamedTuple):
    """An input that is not a number."""

    section: int
    field: str
    name: Text
    value: Text


class Check(NamedTuple):
    """`value` ≤ `limit`, unrounded.

    `key` is only its public name. `place` is the spot on the drawing, such as `flange1.hub`, and `part` is that part's
    title. `regime`, `stage` and `is_thermal` are those of a `Scope`.
    """

    key: str
    name: Text
    standard: Text
    clause: str
    value: float
    limit: float
    required: bool = True
    geometric: bool = False
    place: str = ""
    part: Text | None = None
    context: Text | None = None
    remark: Text | None = None
    section: int = 0
    # Only in a recorded result.
    unit: Text | None = None
    arguments: tuple[Argument, ...] = ()
    regime: int = 0
    stage: Stage = ""
    is_thermal: bool = False
    # The key of the program's own rule that this check applies, or "" for a check of a standard.
    rule: str = ""
    # The path of the size that is the limit, where the value is the least that this size may be.
    size: str = ""

    @property
    def holds(self) -> bool:
        return self.value <= self.limit

    @property
    def failed(self) -> bool:
        return self.required and not self.holds

    @property
    def title(self) -> Text:
        """The part, the name and the clause."""
        named = Joined(" " if self.clause.startswith("(") else ", ", self.name, self.clause)
        return Joined(". ", self.part, named) if self.part else named

    @property
    def part_key(self) -> str:
        """The part that the place belongs to, such as `flange1` or `bolts`."""
        return self.place.partition(".")[0]

    @property
    def utilisation(self) -> float:
        if self.limit > 0:
            return self.value / self.limit
        return 0.0 if self.holds else math.inf


class Reservation(NamedTuple):
    """Something that the engineer must do or confirm for a pass to stand. `field` is the input that it concerns."""

    key: str
    message: Text
    field: str = ""
    # JSON text, so that the reservation stays hashable.
    variant_json: str = ""

    @property
    def variant(self) -> dict[str, Any]:
        """The changes to the entered case, by dotted path, that open the variant which was calculated."""
        return json.loads(self.variant_json or "{}")


class UsedReading(NamedTuple):
    """`decisive`: the other form of this reading gives another verdict."""

    key: str
    place: Text
    text: Text
    switchable: bool = False
    as_printed: bool = False
    decisive: bool = False


@dataclass(frozen=True, slots=True)
class Result:
    """`sections`, `steps` and `choices` are empty in an unrecorded result."""

    kind: str
    title: str
    # Edition key -> name; the first is the main standard.
    standards: Mapping[str, Text]
    values: Mapping[str, float]
    checks: tuple[Check, ...]
    warnings: tuple[Notice, ...]
    notes: tuple[Text, ...]
    not_checked: tuple[Text, ...]
    readings: tuple[UsedReading, ...]
    sections: tuple[Section, ...]
    steps: tuple[Step, ...]
    choices: tuple[Choice, ...]
    reservations: tuple[Reservation, ...] = ()
    basis: Basis = "calculation"
    # What the verdict says beside its title: on what it rests, and what it claims.
    grounds: tuple[Text, ...] = ()
    # Figures from which pictures and tables are drawn, as plain JSON by key. See `calculations.exhibits`.
    exhibits: Mapping[str, Any] = field(default_factory=dict)
    # The typed record that a procedure hands to searches and cards. It is not stored.
    details: object = field(default=None, compare=False)

    @property
    def verdict(self) -> Verdict:
        outcomes = {check.value <= check.limit for check in self.checks if check.required}
        return "pass" if outcomes == {True} else "fail"

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.required and not check.value <= check.limit]

    @property
    def governing(self) -> Check | None:
        """The most utilised strength check or, if all of those hold, the first of the program's rules that fails."""
        strength = (check for check in self.checks if check.required and not check.geometric)
        worst = max(strength, key=lambda check: check.utilisation, default=None)
        if worst and not worst.holds:
            return worst
        return next((check for check in self.failures if check.rule), worst)
