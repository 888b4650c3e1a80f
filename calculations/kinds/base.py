"""What a kind of calculation supplies."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from calculations.case.base import Case
from calculations.case.files import read_case
from calculations.common.method import Method
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Standard
from calculations.engine.text import Text
from calculations.kinds.resolver import Resolver
from materials.lookup import Library

C = TypeVar("C", bound=Case)


@dataclass(frozen=True)
class Kind(Generic[C]):
    """A kind of case with the methods that judge it. `standards`, `procedure` and `loads` are the first method's."""

    name: str
    title: Text
    summary: Text
    standards: tuple[Standard, ...]
    model: type[C]
    # Replaces names with inline values, so that the case recomputes anywhere.
    resolve: Callable[[C, Resolver], C]
    procedure: Callable[[Sheet, C], None]
    # Those of all its methods.
    examples: Mapping[str, Text]
    # What a new form starts with.
    blank: Mapping[str, Any]
    # Further pages of this kind, for the list of calculations: route name -> title.
    tools: tuple[tuple[str, Text], ...] = ()
    loads: tuple[tuple[str, Text], ...] = ()
    methods: tuple[Method[C], ...] = ()
    # Dotted names of the form's class, if it needs one of its own, and of the function that draws the case.
    form: str = ""
    drawing: str = ""
    # Dotted names of its `calculations.design.searches.Searches`, and of the module with its `stages` and `card`.
    searches: str = ""
    card: str = ""
    # As `Method.exhibits`, for all its methods.
    exhibits: Mapping[str, str] = field(default_factory=dict)
    # Tries the variants of a passing case that take further reference data.
    reconsider: Callable[[Sheet, C, Method[C], Library], None] | None = None
    # Adds to a case that is assessed, whether it passes or not, once all else is on the sheet. Searches never run it.
    conclude: Callable[[Sheet, C], None] | None = None
    # The keys of the reservations that only `conclude` gives.
    conclusions: frozenset[str] = frozenset()

    @classmethod
    def judged_by(cls, *methods: Method[C], **details: Any) -> "Kind[C]":
        """Return a kind whose default method is the first."""
        first, examples = methods[0], {name: title for each in methods for name, title in each.examples.items()}
        return cls(
            standards=first.standards,
            procedure=first.procedure,
            loads=first.loads,
            examples=examples,
            methods=methods,
            **details,
        )

    def method(self, key: object) -> Method[C]:
        """Return the method that a case's `standard` or an edition's key names, or else the default."""
        for method in self.methods:
            if key in (method.key, method.standards[0].key):
                return method
        return self.methods[0]

    def example(self, name: str) -> dict[str, Any]:
        method = next((method for method in self.methods if name in method.examples), self.methods[0])
        return read_case((method.example_folder / f"{name}.json").read_bytes())
