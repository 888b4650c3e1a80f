"""Changes to a case as entered, tried the way the user's own recalculation will run."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from calculations.case.inputs import wording
from calculations.case.paths import changed, value_at
from calculations.case.schema import Spec, join, specs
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

Changes = dict[str, Any]

# A catalogue flange changes some twenty fields, and its designation says most of that.
_SAID_OF_A_NEW_FLANGE = (
    "flanges.0.designation",
    "material",
    "bolts.count",
    "bolts.diameter",
    "bolts.preload",
    "cover.thickness",
    "cover.rim_thickness",
)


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


class Bench:
    """Tries changes on one case. Names are looked up again each time, since a steel's figures go by thickness."""

    def __init__(self, outcome: Outcome, library: Library) -> None:
        self.outcome, self.library = outcome, library
        self.data = outcome.entered.as_data()

    def is_broken(self, rule: Rule) -> bool:
        """Return whether the case breaks one of the program's own rules, waived or not."""
        return any(check.rule == rule.key and not check.holds for check in self.outcome.result.checks)

    def attempt(self, changes: Changes) -> Trial:
        try:
            return attempt(resolve(parse(changed(self.data, self._completed(changes))), self.library))
        except RefusalError as error:
            return Trial.refused(error)

    def propose(self, title: Text, changes: Changes) -> Proposal | None:
        """Return the proposal, whose result has all its reservations, or None unless the changed case passes."""
        changes = {path: new for path, new in self._completed(changes).items() if new != value_at(self.data, path)}
        try:
            result = calculate(changed(self.data, changes), record=False, library=self.library).result
        except RefusalError:
            return None
        if not result.passed:
            return None
        cautions = new_warnings(self.outcome.result.warnings, result.warnings)
        kept = tuple(one for one in result.reservations if one in self.outcome.result.reservations)
        return Proposal(title, changes, self._edits(changes, result), result, cautions, kept)

    def _completed(self, changes: Changes) -> Changes:
        """Return the changes, with those to the entered figures that they would leave untrue."""
        implied: Changes = {}
        growth = 0.0
        for path, value in changes.items():
            side, _, name = path.rpartition(".")
            if path == "cover.rim_thickness" or (path.startswith("flanges.") and name == "thickness"):
                more = (value or 0) - (value_at(self.data, path) or 0)
                growth += more
                if more > 0 and (blank := value_at(self.data, f"{side}.blank_thickness")):
                    implied[f"{side}.blank_thickness"] = round(blank + more, 6)
            elif name in ("hub_thickness", "hub_length", "shell_thickness"):
                implied[f"{side}.hub_factors"] = None
            elif path in ("bolts.diameter", "studs.diameter"):
                implied |= {f"{side}.{field}": None for field in ("area", "shank_diameter", "engagement_length")}
                implied |= {f"washers.{field}": None for field in ("thickness", "area")}
        if growth and (grip := value_at(self.data, "bolts.grip_length")):
            implied["bolts.grip_length"] = round(grip + growth, 6)
        stale = {path: value for path, value in implied.items() if value_at(self.data, path) and path not in changes}
        return {**changes, **stale}

    def _edits(self, changes: Changes, result: Result) -> tuple[Edit, ...]:
        edits: dict[tuple[Any, ...], Edit] = {}
        is_new_flange, method = "flanges.0.designation" in changes, method_of(self.outcome.entered)
        for path, value in changes.items():
            if is_new_flange and not path.endswith(_SAID_OF_A_NEW_FLANGE):
                continue
            part, spec, old = self._field(path)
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
