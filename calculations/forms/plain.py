"""The form of a kind of calculation that needs nothing beyond the annotations of its case model."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

from django.utils.module_loading import import_string

from calculations.case.schema import Spec
from calculations.engine.refusal import Notice
from calculations.engine.text import Text
from calculations.forms.entries import CODE, Entries, field_path
from calculations.forms.nodes import Group
from calculations.forms.tree import build
from calculations.kinds import starting_standard
from calculations.kinds.base import Kind
from calculations.services import Outcome
from materials.lookup import Library

if TYPE_CHECKING:
    from calculations.forms.editor import Editor

# The name of the input that searches a kind's catalogue.
CATALOGUE_QUERY = "catalogue-designation"
_COMMON_EXPLANATIONS = {
    "title": Text("Names the calculation in its project and on its report."),
    "standard": Text("The rules that judge the case. What you entered is kept when you change them."),
}


class CataloguePicker(Protocol):
    """Fills a form from a catalogue. Its `template` stands at the top of the form."""

    template: str
    # Of its own inputs, by name.
    titles: Mapping[str, Text]

    def press_button(self) -> None:
        """Do what the posted button asks for, if it is the picker's."""

    def with_gaps(self, errors: Iterable[Notice]) -> tuple[Notice, ...]:
        """Return the errors, with those about a size that the catalogue lacks in its own words."""

    def messages(self) -> dict[str, dict[str, str]]:
        """Return what is said under its inputs."""


class PlainForm:
    """A kind that needs more names a subclass of this in its `form`."""

    # What each field means, by path without list indexes. `TYPE:` before a path limits it to that type of part.
    explanations: ClassVar[Mapping[str, Text]] = {}
    # The manual's page for a field or a part, where it is not that of the code.
    manual_pages: ClassVar[Mapping[str, str]] = {}
    # Inputs that the case model does not have under that label, for the manual.
    extra_fields: ClassVar[Mapping[str, Spec]] = {}
    # What a blank form and an example have, unlike a case file that leaves it out.
    starts_with: ClassVar[Mapping[str, Any]] = {}
    # Proposals that must go on following their source, and so are never typed in.
    never_adopted: ClassVar[tuple[str, ...]] = ()
    # The role under which `options.search` finds the catalogue's records.
    catalogue_role = ""

    def __init__(self, kind: Kind[Any], entries: Entries) -> None:
        self.kind, self.entries = kind, entries

    @classmethod
    def of_kind(cls, kind: Kind[Any]) -> type["PlainForm"]:
        return import_string(kind.form) if kind.form else cls

    @classmethod
    def blank(cls, kind: Kind[Any], library: Library) -> Mapping[str, Any]:
        """Return the case that a new form starts with."""
        code = {CODE: starting_standard(kind.name, library)} if len(kind.methods) > 1 else {}
        return {**kind.blank, **cls.starts_with, **code}

    @classmethod
    def explanation(cls, path: str, part_type: str | None) -> Text | None:
        """Return what a field means. The form shows it while the field is in focus."""
        field = field_path(path)
        return (
            cls.explanations.get(f"{part_type}:{field}")
            or cls.explanations.get(field)
            or _COMMON_EXPLANATIONS.get(field)
        )

    def picker(self, editor: "Editor", post: Mapping[str, Any], library: Library) -> CataloguePicker | None:
        return None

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
