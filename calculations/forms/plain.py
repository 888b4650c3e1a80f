"""The form of a kind of calculation that needs nothing beyond the annotations of its case model."""

from collections.abc import Mapping
from typing import Any

from calculations.engine.refusal import Notice
from calculations.forms.entries import Entries
from calculations.forms.nodes import Group
from calculations.forms.tree import build
from calculations.kinds.base import Kind
from calculations.services import Outcome


class PlainForm:
    """A kind that needs more names a subclass of this in its `form`."""

    # Whether the form opens with the picker of catalogue flanges.
    has_catalogue = False

    def __init__(self, kind: Kind[Any], entries: Entries) -> None:
        self.kind, self.entries = kind, entries

    def follow_choices(self) -> None:
        """Bring the entries in line with a choice that the user has just changed."""

    def build(self) -> tuple[Group, dict[str, Any]]:
        """Return the fields that the entries call for, and the case that they spell."""
        return build(self.kind, self.entries)

    def follow(self, before: Entries, after: Entries) -> None:
        """Take over a change that was made to the case rather than typed."""
        self.entries.follow(before, after)

    def add(self, path: str) -> None:
        """Add the part that an offer names."""
        self.entries.add(path)

    def shown_as(self, field: str) -> str:
        """Return the path of the input that stands for a field of the case."""
        return field

    def proposals(self, data: Mapping[str, Any], outcome: Outcome | None = None) -> dict[str, Any]:
        """Return values that the form proposes, by path. They count only once they are typed in."""
        return {}

    def estimates(self, data: Mapping[str, Any], outcome: Outcome | None = None) -> dict[str, float]:
        """Return the figures that the method takes for empty fields, by path, even while there is no result."""
        return {}

    def further_errors(self, data: Mapping[str, Any]) -> list[Notice]:
        """Return errors that the method would report only after the present ones were corrected."""
        return []
