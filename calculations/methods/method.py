"""What a code declares about itself. Pages, searches and reports ask this, and never test a code's name."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, TypeVar

from calculations.case.base import Case
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Standard
from calculations.engine.text import Text
from calculations.methods.offers import Offers

C = TypeVar("C", bound=Case)

_INDEX = re.compile(r"\.\d+")


@dataclass(frozen=True, eq=False)
class Method(Generic[C]):
    """One way of judging a kind of case. Its paths leave out list indexes, as in `flanges.thickness`."""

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
    # The code's own symbols for inputs, where they differ from those of the case model.
    symbols: Mapping[str, str] = field(default_factory=dict)
    # Fields of the case that the code does not read.
    unused: frozenset[str] = frozenset()
    # The page of the manual that describes it.
    manual: str = ""
    # Where the formulas came from, if not from the code's own text.
    source: Text | None = None
    # Whether bolts need yield and tensile strengths, which a bolt steel borrows from a stud record of its grade.
    needs_bolt_strengths: Callable[[C], bool] = lambda case: False

    @property
    def title(self) -> Text:
        return self.standards[0].name

    def symbol(self, path: str, default: str) -> str:
        return self.symbols.get(_INDEX.sub("", path), default)

    def uses(self, path: str) -> bool:
        """Return whether the code reads this field of the case."""
        steps = _INDEX.sub("", path).split(".")
        return not any(".".join(steps[:length]) in self.unused for length in range(1, len(steps) + 1))
