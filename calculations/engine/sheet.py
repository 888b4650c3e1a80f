"""The sheet that a procedure writes on."""

import json
from collections.abc import Callable, Collection, Hashable, Mapping
from itertools import chain, repeat
from math import inf
from typing import Any, NamedTuple, TypeVar, cast

from calculations.engine import expression
from calculations.engine.quantity import Quantity
from calculations.engine.refusal import Notice, refusal
from calculations.engine.result import (
    RULE_PREFIX,
    WHOLE,
    Argument,
    Basis,
    Check,
    Choice,
    Reservation,
    Result,
    Scope,
    Section,
    Stage,
    Step,
    UsedReading,
)
from calculations.engine.standard import (
    AnyFormula,
    Arguments,
    Clause,
    Condition,
    Formula,
    Reading,
    Rule,
    Standard,
    parameters,
)
from calculations.engine.text import Text
from calculations.engine.units import RESULT_UNIT

# Half the cost of calling a named tuple's class, which counts at fifty checks a run.
_new_row = tuple.__new__

T = TypeVar("T")
# What `Sheet.shared` has kept: a few kilobytes each.
_SHARED: dict[Hashable, tuple[Any, "Sheet"]] = {}
MOST_SHARED = 2000


class Traced(float):
    """A number that knows its step. Arithmetic outside a formula loses that, and a recording sheet then objects."""

    __slots__ = ("argument",)
    argument: Argument


class Mark(NamedTuple):
    """A place on a sheet: how much of each kind had been written by then."""

    checks: int
    sections: int
    second_thoughts: int
    reservations: int
    others: tuple[int, ...]
    waived: frozenset[str]


class Sheet:
    """Collects named values and checks. With `record` it also keeps every step; searches run without."""

    def __init__(
        self,
        standard: Standard,
        *,
        record: bool = False,
        as_printed: Collection[str] = (),
        waivers: Mapping[str, str] | None = None,
    ) -> None:
        self.record = record
        self.keeps_passes = True
        # Where nobody reads the notes, a variant that could only add one is not tried.
        self.needs_notes = True
        self.standard = standard
        self.values: dict[str, float] = {}
        self._as_printed = as_printed
        self._waivers = waivers or {}
        self._reservations: dict[tuple[str, Text], Reservation] = {}
        self._second_thoughts: list[Callable[[], None]] = []
        self._standards = {standard.key: standard.name}
        self._checks: list[Check] = []
        self._warnings: list[Notice] = []
        self._notes: list[Text] = []
        self._not_checked: list[Text] = []
        self._readings: dict[str, Reading] = {}
        self._waived: set[str] = set()
        self._decisive: set[str] = set()
        self._sections: list[Section] = []
        self._steps: list[Step] = []
        self._choices: list[Choice] = []
        self._context: Text | None = None
        self._scope = WHOLE
        self._grounds: list[Text] = []
        # These go into the result as they are.
        self.basis: Basis = "calculation"
        self.exhibits: dict[str, Any] = {}
        self.details: object = None

    def section(
        self,
        title: Text,
        *,
        context: Text | None = None,
        scope: Scope = WHOLE,
        series: str = "",
        is_input: bool = False,
    ) -> None:
        """Start a section. Its checks carry `scope`, and `context`, which names the regime and load case."""
        self._context, self._scope = context, scope
        if self.record:
            self._sections.append(Section(title, is_input, context, series, scope.regime))

    def calc(
        self,
        formula: Formula[*Arguments],
        *arguments: *Arguments,
        key: str = "",
        quantity: Quantity | None = None,
        index: int | str = 0,
    ) -> float:
        """Apply a formula. `key` publishes the result in `values`; `quantity` and `index` change its symbol."""
        try:
            value = formula.function(*arguments)
            finite = -inf < value < inf
        except (ArithmeticError, ValueError, TypeError) as error:
            # A root of a negative number is complex, which the comparison reports as a TypeError.
            if isinstance(error, TypeError) and "complex" not in str(error):
                raise
            finite = False
        if not finite:
            raise refusal(
                "",
                Text(
                    "Formula {clause} of {standard} has no value for this input.",
                    clause=formula.clause,
                    standard=formula.standard.name,
                ),
            )
        if key:
            self.values[key] = value
        if not self.record:
            return value
        quantity = quantity or formula.quantity
        traced = self._checked_arguments(formula, arguments, quantity)
        return self._step(
            "formula",
            quantity.indexed(index),
            value,
            standard=self._name_of(formula.standard),
            clause=formula.clause,
            expression=expression.parse(formula.function, len(traced)),
            arguments=traced,
            key=key,
        )

    def given(self, quantity: Quantity, value: float, field: str, source: Text | None = None) -> float:
        """An input; `source` says so where it is a default or a proposal."""
        return self._step("input", quantity, value, field=field, source=source) if self.record else value

    def choice(self, field: str, name: Text, value: Text) -> None:
        if self.record:
            self._choices.append(Choice(len(self._sections) - 1, field, name, value))

    def constant(
        self,
        quantity: Quantity,
        value: float,
        clause: Clause,
        source: Text | None = None,
        *,
        key: str = "",
    ) -> float:
        """A figure that a clause states; `source` says why this one applies."""
        if key:
            self.values[key] = value
        if not self.record:
            return value
        cited, number = clause
        return self._step(
            "constant", quantity, value, standard=self._name_of(cited), clause=number, source=source, key=key
        )

    def tabulated(
        self, quantity: Quantity, value: float, source: Text, status: str, *, field: str = "", key: str = ""
    ) -> float:
        """A figure from reference data."""
        if key:
            self.values[key] = value
        return (
            self._step("table", quantity, value, source=source, status=status, field=field, key=key)
            if self.record
            else value
        )

    def carried(self, value: float, source: Result) -> float:
        """Return a number of another recorded result as a step of this sheet, with its own symbol and clause."""
        if not self.record:
            return float(value)
        step = source.steps[_traced("A carried value", value)[0].step]
        details = {name: getattr(step, name) for name in ("standard", "clause", "source", "status", "field")}
        if step.kind == "formula":
            details["source"] = Text("from the calculation")
        kind = "constant" if step.kind == "formula" else step.kind
        return self._step(kind, Quantity(step.symbol, step.unit, step.name), value, **details)

    def alias(self, value: float, symbol: str) -> float:
        """The same step under another symbol, as h becomes h₁ in a formula of both flanges."""
        return _trace(value, Argument(value.argument.step, symbol)) if isinstance(value, Traced) else value

    def check(
        self,
        condition: Condition,
        key: str,
        value: float,
        limit: float,
        *,
        place: str = "",
        part: Text | None = None,
        required: bool = True,
        remark: Text | None = None,
        stage: Stage = "",
        size: str = "",
        rule: str = "",
    ) -> None:
        """`value` ≤ `limit`. `remark` says why a check is not required, or what to do about it.

        `stage` overrides that of the section.
        """
        if not self.keeps_passes and value <= limit:
            return
        arguments = _traced(condition.clause, value, limit) if self.record else ()
        regime, of_section, is_thermal = self._scope
        self._checks.append(
            _new_row(
                Check,
                (
                    key,
                    condition.name,
                    self._name_of(condition.standard),
                    condition.clause,
                    float(value),
                    float(limit),
                    required,
                    condition.geometric,
                    place,
                    part,
                    self._context,
                    remark,
                    len(self._sections) - 1,
                    self._steps[arguments[0].step].unit if arguments else None,
                    arguments,
                    regime,
                    stage or of_section,
                    is_thermal,
                    rule,
                    size,
                ),
            )
        )

    def rule(
        self,
        rule: Rule,
        subject: str,
        value: float,
        limit: float,
        breach: Text,
        *,
        place: str = "",
        part: Text | None = None,
    ) -> None:
        """Check one of the program's own rules: `value` ≤ `limit`. If it is waived, a breach is a reservation.

        `subject` ends the check's key with the part or regime; `breach` says what is wrong if it does not hold.
        """
        if not self.keeps_passes and value <= limit:
            return
        key = f"{RULE_PREFIX}{rule.key}.{subject}".removesuffix(".")
        remark = None if value <= limit else breach
        reason = self._waivers.get(rule.key) if remark else None
        if reason and rule.key not in self._waived:
            self._waived.add(rule.key)
            message = Text("{breach} Accepted because: {reason}", breach=breach, reason=reason)
            self.reserve(rule.key, message, f"waivers.{rule.key}")
        self.check(
            rule.condition, key, value, limit, place=place, part=part, required=not reason, remark=remark, rule=rule.key
        )

    def reserve(self, key: str, message: Text, field: str = "", variant: Mapping[str, Any] | None = None) -> None:
        """Say what the engineer must do or confirm for a pass to stand. `variant` changes the case to show why."""
        # Several parts of one steel earn the same words, which are said once, at the first part.
        self._reservations.setdefault(
            (key, message), Reservation(key, message, field, json.dumps(variant) if variant else "")
        )

    def withdraw(self, key: str, message: Text) -> Reservation | None:
        """Take back a reservation and return it, if it was made."""
        return self._reservations.pop((key, message), None)

    def mark(self) -> Mark:
        others, waived = tuple(map(len, self._others())), frozenset(self._waived)
        thoughts = len(self._second_thoughts)
        return Mark(len(self._checks), len(self._sections), thoughts, len(self._reservations), others, waived)

    def rewind(self, mark: Mark) -> None:
        """Erase all that was written since the mark."""
        written = (self._checks, self._sections, self._second_thoughts, self._reservations, *self._others())
        for items, length in zip(written, (*mark[:4], *mark.others), strict=True):
            while len(items) > length:
                items.popitem() if isinstance(items, dict) else items.pop()
        self._waived = set(mark.waived)

    def set_aside(self, start: Mark, end: Mark, remark: Text) -> None:
        """Leave what lies between two marks only for reference.

        Its checks and rules become plain checks that are not required. Its doubts and its reservations go.
        """
        self._checks[start.checks : end.checks] = [
            check._replace(required=False, remark=remark, rule="") for check in self._checks[start.checks : end.checks]
        ]
        for index in range(start.sections, end.sections):
            self._sections[index] = self._sections[index]._replace(is_aside=True)
        del self._second_thoughts[start.second_thoughts : end.second_thoughts]
        for made in list(self._reservations)[start.reservations : end.reservations]:
            del self._reservations[made]
        self._waived -= end.waived - start.waived

    def _others(self) -> tuple[list[Any] | dict[Any, Any], ...]:
        return (
            *(self._steps, self._choices, self._warnings, self._notes, self._not_checked, self._grounds),
            *(self.values, self.exhibits, self._readings, self._standards),
        )

    @property
    def checks(self) -> list[Check]:
        return self._checks

    @property
    def passes(self) -> bool:
        return False not in {check.value <= check.limit for check in self._checks if check.required}

    def scratch(self, as_printed: Collection[str] | None = None) -> "Sheet":
        """Return an empty sheet for a variant of the same case. It keeps no steps, and only the checks that fail."""
        printed = self._as_printed if as_printed is None else as_printed
        scratch = Sheet(self.standard, as_printed=printed, waivers=self._waivers)
        scratch.keeps_passes = False
        return scratch

    def shared(self, key: Hashable, steps: Callable[["Sheet"], T]) -> T:
        """Return `steps(self)`. An unrecorded sheet runs them once for a `key`, and afterwards copies what they wrote.

        The key must stand for all that the steps read. They may not put work off with `later`.
        """
        if self.record or self._waivers or self._as_printed:
            return steps(self)
        key = (key, self.standard, self.keeps_passes)
        if (known := _SHARED.get(key)) is None:
            sheet = Sheet(self.standard)
            sheet.keeps_passes = self.keeps_passes
            if len(_SHARED) >= MOST_SHARED:
                _SHARED.clear()
            known = _SHARED[key] = steps(sheet), sheet
        answer, written = known
        self.values |= written.values
        self._checks += written._checks
        self._warnings += written._warnings
        self._notes += written._notes
        self._not_checked += written._not_checked
        self._readings |= written._readings
        self._standards |= written._standards
        for name, reservation in written._reservations.items():
            self._reservations.setdefault(name, reservation)
        self._context, self._scope = written._context, written._scope
        return cast(T, answer)

    def adopt_waivers(self, scratch: "Sheet") -> None:
        """Take over the reservation of each waived rule that only a variant breaks."""
        for (key, message), reservation in scratch._reservations.items():
            if key in scratch._waived - self._waived and reservation.field == f"waivers.{key}":
                self._waived.add(key)
                self._reservations[key, message] = reservation

    def later(self, second_thought: Callable[[], None]) -> None:
        """Put off work that only a passing verdict needs, such as trying variants. Only a whole run does it."""
        if self.keeps_passes:
            self._second_thoughts.append(second_thought)

    def reconsider(self) -> None:
        """Do the work that was put off."""
        for second_thought in self._second_thoughts if self.passes else ():
            second_thought()

    @property
    def switchable_readings(self) -> list[Reading]:
        return [reading for reading in self._readings.values() if reading.printed]

    def mark_decisive(self, reading: Reading) -> None:
        self._decisive.add(reading.key)

    def state(self, ground: Text) -> None:
        """Add a sentence to the verdict itself: on what it rests, or what it claims."""
        self._grounds.append(ground)

    def cite(self, standard: Standard) -> None:
        """Name a further standard that the calculation is made under."""
        self._standards[standard.key] = standard.name

    def warn(self, field: str, message: Text) -> None:
        self._warnings.append(Notice(field, message))

    def note(self, message: Text) -> None:
        self._notes.append(message)

    def not_checked(self, message: Text) -> None:
        self._not_checked.append(message)

    def use(self, reading: Reading) -> None:
        self._readings[reading.key] = reading

    def as_printed(self, reading: Reading) -> bool:
        """Use a switchable reading; true if the case asks for the printed form."""
        self.use(reading)
        return reading.key in self._as_printed

    def finish(self, kind: str, title: str) -> Result:
        # They refer to this sheet, and such a cycle would leave the whole run to the garbage collector.
        self._second_thoughts.clear()
        return Result(
            kind=kind,
            title=title,
            standards=self._standards,
            values={key: float(value) for key, value in self.values.items()} if self.record else self.values,
            checks=tuple(self._checks),
            warnings=tuple(dict.fromkeys(self._warnings)),
            notes=tuple(dict.fromkeys(self._notes)),
            not_checked=tuple(dict.fromkeys(self._not_checked)),
            readings=tuple(map(self._used, self._readings.values())),
            sections=tuple(self._sections),
            steps=tuple(self._steps),
            choices=tuple(self._choices),
            reservations=tuple(self._reservations.values()),
            basis=self.basis,
            grounds=tuple(dict.fromkeys(self._grounds)),
            exhibits=self.exhibits,
            details=self.details,
        )

    def _name_of(self, standard: Standard) -> Text:
        return self.standard.name if standard is self.standard.numbered_as else standard.name

    def _used(self, reading: Reading) -> UsedReading:
        printed = reading.printed if reading.key in self._as_printed else None
        text, decisive = printed or reading.text, reading.key in self._decisive
        return UsedReading(reading.key, reading.place, text, bool(reading.printed), bool(printed), decisive)

    def _checked_arguments(
        self, formula: AnyFormula, arguments: tuple[Any, ...], result: Quantity
    ) -> tuple[Argument, ...]:
        """Return the steps of the arguments. Raises TypeError if one is not in the unit that the formula declares."""
        declared = parameters(formula.function)
        if declared[-1].is_list:
            arguments = (*arguments[:-1], *arguments[-1])
        traced = _traced(formula.clause, *arguments)
        steps = self._steps
        for argument, (name, unit, _) in zip(traced, chain(declared, repeat(declared[-1])), strict=False):
            if (given := steps[argument.step].unit) is unit:
                continue
            if given != (wanted := result.unit if unit is RESULT_UNIT else unit):
                raise TypeError(f"{formula.clause} takes {name} in {wanted!r}, but {argument.symbol} is in {given!r}")
        return traced

    def _step(self, kind: Any, quantity: Quantity, value: float, **details: Any) -> float:
        index, section = len(self._steps), len(self._sections) - 1
        self._steps.append(
            Step(index, section, kind, quantity.symbol, quantity.name, quantity.unit, float(value), **details)
        )
        return _trace(value, Argument(index, quantity.symbol))


def _trace(value: float, argument: Argument) -> Traced:
    traced = Traced(value)
    traced.argument = argument
    return traced


def _traced(clause: str, *values: float) -> tuple[Argument, ...]:
    arguments = tuple(value.argument for value in values if isinstance(value, Traced))
    if len(arguments) != len(values):
        raise TypeError(f"{clause} was given a number that is not on the sheet")
    return arguments
