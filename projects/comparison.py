"""How two results differ. Nothing is calculated, so it works for revisions of any age."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.engine.numbers import DIGITS, MAX_DIGITS, format_number
from calculations.engine.result import Check, Result, Section
from calculations.engine.text import Joined, Text
from calculations.kinds import method_of
from projects.services.snapshot import check_title


class Input(NamedTuple):
    """An input or a reference value of one result."""

    place: str
    name: str
    value: float | str
    symbol: str = ""
    unit: str = ""


class Change(NamedTuple):
    """`old` or `new` is empty where that result has no such entry."""

    entry: Input
    old: str
    new: str


@dataclass(frozen=True)
class Move:
    """One check in both results."""

    check: Check
    old: Check | None
    new: Check | None
    # False for a check that only one of two different codes makes.
    comparable: bool = True

    @property
    def title(self) -> str:
        return str(check_title(self.check))

    @property
    def sides(self) -> tuple[Check | None, Check | None]:
        return self.old, self.new

    @property
    def shift(self) -> float | None:
        return self.new.utilisation - self.old.utilisation if self.old and self.new and not self.check.rule else None

    @property
    def turned(self) -> bool:
        return self.comparable and bool(self.old and self.old.failed) != bool(self.new and self.new.failed)

    @property
    def moved(self) -> bool:
        return _figures(self.old) != _figures(self.new)


@dataclass(frozen=True)
class Comparison:
    inputs: list[Change]
    reference: list[Change]
    # Those that turned come first, then the most utilised.
    moved: list[Move]
    unmoved: list[Move]
    # The main standards of the two results, if they differ.
    codes: tuple[Text, Text] | None = None


def compare(old: Result, new: Result) -> Comparison:
    old_name, new_name = (next(iter(result.standards.values())) for result in (old, new))
    # The editions of one standard give a check one key.
    old_code, new_code = (method.successor or method.key for method in map(method_of, (old, new)))
    same_code = old_code == new_code
    before, after = _checks(old, old_code), _checks(new, new_code)
    moves = [
        Move(check, before.get(key), after.get(key), same_code or bool(check.rule))
        for key, check in (before | after).items()
    ]
    moves.sort(key=lambda move: (not move.turned, move.check.geometric, -move.check.utilisation))
    return Comparison(
        inputs=_changes(_inputs(old), _inputs(new)),
        reference=_changes(_reference_values(old), _reference_values(new)) if same_code else [],
        moved=[move for move in moves if move.moved],
        unmoved=[move for move in moves if not move.moved],
        codes=None if same_code else (old_name, new_name),
    )


def _checks(result: Result, code: str) -> dict[tuple[str, str], Check]:
    """Two codes may give one key to different checks. Only the program's own rules are the same in all."""
    return {("" if check.rule else code, check.key): check for check in result.checks}


def _figures(check: Check | None) -> tuple[float, ...] | None:
    if check is None:
        return None
    # The figures of a rule are not shown.
    return (check.holds, check.required) if check.rule else (check.value, check.limit, check.required)


def _inputs(result: Result) -> dict[object, Input]:
    entries: dict[object, Input] = {"title": Input("", _("Title"), result.title)}
    for choice in result.choices:
        place = _place(result.sections[choice.section])
        entries.setdefault(choice.field or (place, str(choice.name)), Input(place, str(choice.name), str(choice.value)))
    for step in result.steps:
        if step.kind == "input":
            place = _place(result.sections[step.section])
            entry = Input(place, str(step.name), step.value, step.symbol, str(step.unit))
            entries.setdefault(step.field or (place, step.symbol), entry)
    for reservation in result.reservations:
        if reservation.field.startswith("waivers."):
            entries[reservation.field] = Input("", _("Waiver of a rule"), str(reservation.message))
    for reading in result.readings:
        if reading.as_printed:
            entries["as_printed", reading.key] = Input("", str(reading.place), _("as the standard prints it"))
    return entries


def _reference_values(result: Result) -> dict[object, Input]:
    entries: dict[object, Input] = {}
    for step in result.steps:
        if step.kind == "table":
            place = _place(result.sections[step.section])
            key: tuple[str, ...] = (place, step.symbol, str(step.name))
            # One section can read the same property for several parts.
            while key in entries:
                key = (*key, "")
            entries[key] = Input(place, str(step.name), step.value, step.symbol, str(step.unit))
    return entries


def _place(section: Section) -> str:
    return str(Joined(". ", section.context, section.title) if section.context else section.title)


def _changes(old: dict[object, Input], new: dict[object, Input]) -> list[Change]:
    changes = []
    for key, entry in (old | new).items():
        before, after = (side[key].value if key in side else "" for side in (old, new))
        if before != after:
            changes.append(Change(entry, *_told_apart(before, after)))
    return changes


def _told_apart(*values: float | str) -> list[str]:
    """Write the values with as many digits as it takes for them to look different."""
    for digits in range(DIGITS + 1, MAX_DIGITS + 1):
        texts = [value if isinstance(value, str) else format_number(value, digits) for value in values]
        if len(set(texts)) > 1:
            break
    return texts
