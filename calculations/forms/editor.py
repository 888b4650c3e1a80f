"""A case being edited: its entries, the fields they call for, and the changes that buttons make."""

import json
from collections.abc import Mapping
from typing import Any

from calculations import services
from calculations.case.paths import changed, value_at
from calculations.engine.refusal import refusal
from calculations.engine.result import Result
from calculations.engine.text import Text
from calculations.forms import waivers
from calculations.forms.entries import WAIVERS, Entries
from calculations.forms.nodes import Group, Input, Kept, Offer
from calculations.forms.plain import PlainForm
from calculations.kinds.base import Kind

# Holds the values that an opened variant replaced.
BEFORE_VARIANT = "kind:before_variant"
# Holds the choices that the fields on the page were drawn for.
SHOWN_CHOICES = "kind:choices"


def with_changes(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Return the case with changes that were posted. Raises RefusalError."""
    try:
        return changed(data, changes)
    except (AttributeError, LookupError, TypeError, ValueError):
        raise refusal("", Text("The change does not fit this calculation, and was not made.")) from None


class Editor:
    """`data` is the case that the entries spell, valid or not."""

    def __init__(self, kind: Kind[Any], entries: Entries) -> None:
        self.kind, self.entries = kind, entries
        self.form = PlainForm.of_kind(kind)(kind, entries)
        self.form.follow_choices()
        shown = entries.whole(SHOWN_CHOICES)
        self._read()
        if isinstance(shown, dict):
            self.fill_in(self._parts_chosen_anew(shown))

    @classmethod
    def of(cls, kind: Kind[Any], data: Mapping[str, Any]) -> "Editor":
        return cls(kind, Entries.of(kind.model, data))

    def add(self, path: str) -> None:
        if isinstance(self._node(path), Offer):
            self.form.add(path)
            self._read()
            self.fill_in([path.partition(":")[0]])

    def remove(self, path: str) -> None:
        match self._node(path):
            case Group(removable=True):
                self.entries.remove(path)
            case Input(removable=True):
                waivers.withdraw(self.entries, path)
            case Kept() | Input():
                self.entries.pop(f"{path}:json", None)
        self._read()

    def waive(self, key: str) -> None:
        """Put the reason that was typed beside a rule into the case. Raises RefusalError if it will not do."""
        services.parse({**self.data, WAIVERS: {key: waivers.typed_reason(self.entries, key).strip()}})
        waivers.accept(self.entries, key)
        self._read()

    def review_waivers(self, result: Result) -> bool:
        """Take out the waivers that no longer cover their breaches. Return whether the case has changed."""
        if lapsed := waivers.lapse_outgrown(self.entries, self.data, result):
            self._read()
        return lapsed

    def apply(self, changes: Mapping[str, Any]) -> None:
        """Set values by path; None clears one. Raises RefusalError."""
        self.become(with_changes(self.data, changes))

    @property
    def shows_variant(self) -> bool:
        return f"{BEFORE_VARIANT}:json" in self.entries

    def open_variant(self, changes: Mapping[str, Any]) -> None:
        """Apply the changes of a reservation, and remember what they replace. Raises RefusalError."""
        replaced = [{path: value_at(self.data, path) for path in changes}, *self._replaced()]
        self.apply(changes)
        self.entries[f"{BEFORE_VARIANT}:json"] = json.dumps(replaced)

    def close_variant(self, *, keep: bool) -> None:
        """Either keep the opened variants, or bring back the values that they replaced. Raises RefusalError."""
        for changes in [] if keep else self._replaced():
            self.apply(changes)
            # An item that the variant added to a list is empty now, but still there.
            for path in (
                path for path, value in changes.items() if value is None and path.rpartition(".")[2].isdecimal()
            ):
                self.remove(path)
        self.entries.pop(f"{BEFORE_VARIANT}:json", None)

    def fill_in(self, parts: list[str]) -> None:
        """Type the form's proposals into the empty fields of new parts."""
        proposals = self.form.proposals(self.data) if parts else {}
        within = tuple(f"{part}." for part in parts)
        wanted = [path for path in proposals if path.startswith(within) and value_at(self.data, path) is None]
        if wanted:
            self.apply({path: proposals[path] for path in wanted})

    def type_in(self, path: str, text: str) -> None:
        self.entries[path] = text
        self._read()

    def become(self, data: Mapping[str, Any]) -> None:
        """Turn into another case, and keep the typed text of every value that stays."""
        wanted = Entries.of(self.kind.model, data)
        # Twice, because a new type or part may bring back text typed for it earlier, which is not in the wanted case.
        for _pass in range(2):
            self.form.follow(Entries.of(self.kind.model, self.data), wanted)
            self._read()

    def _replaced(self) -> list[Any]:
        replaced = self.entries.whole(BEFORE_VARIANT)
        return replaced if isinstance(replaced, list) else []

    def _read(self) -> None:
        self.root, self.data = self.form.build()
        choices = {entry.path: entry.text for entry in self.root.inputs() if entry.redraws}
        self.entries[f"{SHOWN_CHOICES}:json"] = json.dumps(choices)

    def _parts_chosen_anew(self, shown: Mapping[str, Any]) -> list[str]:
        """Return the paths of the parts whose type the user has changed since the page was drawn."""
        return [
            part.path
            for part in self.root.children
            if isinstance(part, Group)
            and any(shown.get(entry.path, entry.text) != entry.text for entry in part.inputs() if entry.redraws)
        ]

    def _node(self, path: str) -> object:
        return next((node for node, _title in self.root.walk() if node.path == path), None)
