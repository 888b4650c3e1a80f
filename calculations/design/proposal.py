"""Changes to a case as entered, tried the way the user's own recalculation will run."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from calculations.case.inputs import wording
from calculations.case.paths import changed, value_at
from calculations.case.schema import Spec, join, specs
from calculations.design.searches import Changes, searches_of
from calculations.design.variation import PROPOSED, Trial, attempt, new_warnings
from calculations.engine.display import display_unit
from calculations.engine.numbers import format_number
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Reservation, Result
from calculations.engine.standard import Rule
from calculations.engine.text import Text
from calculations.kinds import method_of
from calculations.services import Outcome, calculate, parse, resolve
from materials.lookup import Library

__all__ = ["Bench", "Changes", "Edit", "Proposal", "Proposer", "differences"]


class Edit(NamedTuple):
    """One changed field in words. `before` or `after` is empty where the field is."""

    part: Text
    name: Text
    symbol: str
    before: str
    after: str
    unit: Text | None


@dataclass(frozen=True)
class Proposal:
    """`result` is that of the entered case with `changes`, and passes. `cautions` are its new warnings."""

    title: Text
    changes: Mapping[str, Any]
    edits: tuple[Edit, ...]
    result: Result
    cautions: tuple[Text, ...]
    # Those of the result's reservations that the entered case has too, word for word.
    kept: tuple[Reservation, ...] = ()

    @property
    def new_reservations(self) -> list[Reservation]:
        return [reservation for reservation in self.result.reservations if reservation not in self.kept]

    @property
    def as_button_value(self) -> str:
        return json.dumps(self.changes, ensure_ascii=False)


class Proposer:
    """Tries changes on one case. Names are looked up again each time, since a steel's figures go by thickness."""

    def __init__(self, outcome: Outcome, library: Library) -> None:
        self.outcome, self.library = outcome, library
        self.data, self.searches = outcome.entered.as_data(), searches_of(outcome)

    def is_broken(self, rule: Rule) -> bool:
        """Return whether the case breaks one of the program's own rules, waived or not."""
        return any(check.rule == rule.key and not check.holds for check in self.outcome.result.checks)

    def attempt(self, changes: Changes) -> Trial:
        try:
            return attempt(resolve(parse(changed(self.data, self._completed(changes))), self.library))
        except RefusalError as error:
            return Trial.refused(error)

    def propose(self, title: Text, changes: Changes, *, conclude: bool = True) -> Proposal | None:
        """Return the proposal, or None unless the changed case passes. See `assess` on `conclude`."""
        changes = {path: new for path, new in self._completed(changes).items() if new != value_at(self.data, path)}
        try:
            result = calculate(
                changed(self.data, changes), record=False, library=self.library, conclude=conclude
            ).result
        except RefusalError:
            return None
        if not result.passed:
            return None
        cautions = new_warnings(self.outcome.result.warnings, result.warnings)
        kept = tuple(one for one in result.reservations if one in self.outcome.result.reservations)
        return Proposal(title, changes, self._edits(changes, result), result, cautions, kept)

    def _completed(self, changes: Changes) -> Changes:
        """Return the changes, with those to the entered figures that they would leave untrue."""
        implied = self.searches.implied(self.data, changes)
        stale = {path: value for path, value in implied.items() if value_at(self.data, path) and path not in changes}
        return {**changes, **stale}

    def _edits(self, changes: Changes, result: Result) -> tuple[Edit, ...]:
        edits: dict[tuple[Any, ...], Edit] = {}
        method = method_of(self.outcome.entered)
        for path in self.searches.told(changes):
            value, (part, spec, old) = changes[path], self._field(path)
            if spec.shape == "hidden":
                continue
            if old is None:
                old = self.outcome.result.values.get(PROPOSED + path)
            new = result.values.get(PROPOSED + path) if value is None else value
            if new == old:
                continue
            symbol, unit = (
                (method.symbol(path, spec.quantity.symbol), display_unit(spec.quantity.unit).name)
                if spec.quantity
                else ("", None)
            )
            edit = Edit(part, spec.title, symbol, _worded(spec, old), _worded(spec, new), unit)
            edits[edit[1:]] = edit._replace(part=Text("Both flanges")) if edit[1:] in edits else edit
        names = [edit.name for edit in edits.values()]
        return tuple(sorted(edits.values(), key=lambda edit: names.index(edit.name)))

    def _field(self, path: str) -> tuple[Text, Spec, Any]:
        """The title of the field's top-level part, its description and its present value."""
        first, *steps = path.split(".")
        spec, value = specs(type(self.outcome.entered))[first], getattr(self.outcome.entered, first)
        title = spec.title
        for step in steps:
            if isinstance(value, list):
                title, value = spec.item_title(int(step)), value[int(step)]
            else:
                spec, value = specs(value.__class__)[step], getattr(value, step)
        return title, spec, value


# The name of release 1.0.0.
Bench = Proposer


def differences(old: Any, new: Any, path: str = "") -> Changes:
    """Return the changes by dotted path that turn one case into another."""
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        old, new = dict(enumerate(old)), dict(enumerate(new))
    if not (isinstance(old, Mapping) and isinstance(new, Mapping)) or path.endswith("material"):
        return {} if old == new else {path: new}
    parts = (differences(old.get(name), new.get(name), join(path, name)) for name in {**new, **old})
    return {at: value for part in parts for at, value in part.items()}


def _worded(spec: Spec, value: Any) -> str:
    if value is None:
        return ""
    if spec.shape == "part":
        return str(Text("entered"))
    return format_number(display_unit(spec.quantity.unit).of(value)) if spec.quantity else str(wording(spec, value))
