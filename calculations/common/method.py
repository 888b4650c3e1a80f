"""What a code declares about itself. Pages, searches and reports ask this, and never test a code's name."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TypeVar

from calculations.case.base import Case
from calculations.case.inputs import ALL_FIELDS, FieldUse
from calculations.common.confirmations import Point
from calculations.common.offers import Offers
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Standard
from calculations.engine.text import Text

C = TypeVar("C", bound=Case)


@dataclass(frozen=True, eq=False)
class Method(Generic[C]):
    """One way of judging a kind of case."""

    # The value of a case's `standard`.
    key: str
    # The main standard first.
    standards: tuple[Standard, ...]
    # Fills a sheet from a resolved case; raises RefusalError.
    procedure: Callable[[Sheet, C], None]
    offers: Offers
    # The name of a file in `example_folder` -> its title.
    examples: Mapping[str, Text]
    example_folder: Path = Path(__file__).parent.parent / "examples"
    # Forces that the calculation is made for, shown beside its checks: key in `Result.values` -> title.
    loads: tuple[tuple[str, Text], ...] = ()
    fields: FieldUse = ALL_FIELDS
    # The page of the manual that describes it.
    manual: str = ""
    # Where the formulas came from, if not from the code's own text.
    source: Text | None = None
    # Every size of a result, entered or proposed, where a report tabulates them.
    dimensions: Callable[[C, Result], Sequence[Any]] = lambda case, result: ()
    # Whether bolts need yield and tensile strengths, which a bolt steel borrows from a stud record of its grade.
    needs_bolt_strengths: Callable[[C], bool] = lambda case: False
    # The fatigue constants that are taken for a resolved case's empty fields, by path; raises RefusalError.
    fatigue_constants: Callable[[C], dict[str, float]] = lambda case: {}

    # The changes that "What would pass?" tries beside those of the kind: a `Proposer` -> `Lever`s.
    levers: Callable[[Any], Iterable[Any]] = lambda proposer: ()
    # The key of its own figures in `Result.exhibits` -> the dotted name of the function that draws them.
    exhibits: Mapping[str, str] = field(default_factory=dict)
    # What an administrator confirms against the code's text, where that was not read.
    points: Sequence[Point] = ()
    # The key of the edition that replaced this one.
    successor: str = ""

    @property
    def title(self) -> Text:
        return self.standards[0].name

    def symbol(self, path: str, default: str) -> str:
        """Return the code's own symbol for an input."""
        return self.fields.symbol(path, default)

    def uses(self, path: str) -> bool:
        """Return whether the code reads this field of the case."""
        return self.fields.uses(path)
