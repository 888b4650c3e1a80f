"""The parts of a form: inputs, groups of them, and buttons that add a group."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from calculations.case.fields import Label
from calculations.case.schema import Shape, Spec
from calculations.engine.display import DisplayUnit, display_unit
from calculations.engine.quantity import NUMBER
from calculations.engine.text import Joined, Text
from calculations.forms.entries import OFF, ON


@dataclass
class Input:
    """One field on the page. `note` says how its text was read; a change of one that `redraws` shows other fields."""

    path: str
    spec: Spec
    text: str
    error: str = ""
    note: str = ""
    inline: Any = None
    redraws: bool = False
    removable: bool = False

    @property
    def unit(self) -> DisplayUnit:
        return display_unit(self.spec.quantity.unit if self.spec.quantity else NUMBER)

    @property
    def is_filled(self) -> bool:
        return self.text.strip() != default_text(self.spec)


@dataclass
class Kept:
    """A value of a case file that has no input."""

    path: str
    value: Any


@dataclass
class Offer:
    """A part or list item that can be added."""

    path: str
    title: Text
    advanced: bool = False


@dataclass
class Group:
    path: str
    title: Text
    children: list["Node"] = field(default_factory=list)
    removable: bool = False
    hint: Text | None = None
    # The page of the manual that describes the part.
    manual: str = ""

    def inputs(self) -> list[Input]:
        return [node for node, _title in self.walk() if isinstance(node, Input)]

    def hide_empty(self, is_needless: Callable[[str], bool]) -> None:
        """Drop the needless offers and empty inputs, and the groups that are then left with nothing."""
        shown = []
        for node in self.children:
            if isinstance(node, Group):
                node.hide_empty(is_needless)
                is_hidden = not node.children and not node.removable
            else:
                is_empty = isinstance(node, Offer) or (isinstance(node, Input) and not node.is_filled)
                is_hidden = is_empty and is_needless(node.path)
            if not is_hidden:
                shown.append(node)
        self.children = shown

    def walk(self, title: Text | None = None) -> Iterator[tuple["Node", Text]]:
        """Yield every node below, with the full title of its group."""
        for child in self.children:
            yield child, title or self.title
            if isinstance(child, Group):
                yield from child.walk(Joined(". ", title, child.title) if title else child.title)


Node = Input | Kept | Offer | Group


def extra_spec(shape: Shape, label: Label, hint: Text | None = None) -> Spec:
    """Describe an input that is not a field of the case model."""
    return Spec("", shape, True, None, None, label, hint, False, None, {})


def default_text(spec: Spec) -> str:
    if spec.shape == "flag":
        return ON if spec.default else OFF
    return str(spec.default) if spec.shape == "choice" and spec.default is not None else ""
