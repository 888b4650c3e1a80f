"""Read sizes from a case that may be half typed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from pydantic import BaseModel

from calculations.case.paths import value_at
from calculations.case.schema import join, specs
from calculations.engine.numbers import format_number
from calculations.kinds import get_kind, method_of
from config.lib.units import INCH

SMALLEST, LARGEST = 0.01, 50_000


class IncompleteError(ValueError):
    """A size that the drawing needs is missing or is not a size."""


class Caption(NamedTuple):
    """The lettering of a dimension, and the fields that it stands for."""

    symbol: str
    text: str
    fields: str = ""


@dataclass(frozen=True)
class Sizes:
    """The sizes of a case. One that is left out is taken from the proposals among a result's `values`.

    A sketch takes every size from a `sample` and prints none.
    """

    case: Mapping[str, Any]
    values: Mapping[str, float]
    is_sketch: bool = False
    # By path without list indexes.
    sample: Mapping[str, float] = field(default_factory=dict)

    def raw(self, path: str) -> Any:
        return value_at(self.case, path)

    def get(self, path: str) -> float | None:
        if self.is_sketch:
            return self.sample.get(re.sub(r"\.\d+", "", path))
        value = self.raw(path)
        if value is None:
            value = self.values.get(f"proposed.{path}")
        usable = isinstance(value, int | float) and not isinstance(value, bool) and SMALLEST <= value <= LARGEST
        return float(value) if usable else None

    def __getitem__(self, path: str) -> float:
        if (value := self.get(path)) is None:
            raise IncompleteError(path)
        return value

    def with_sample(self, sample: Mapping[str, float]) -> "Sizes":
        return replace(self, sample=sample)

    def caption(self, path: str) -> Caption:
        return Caption(self._symbol(path), "" if self.is_sketch else f" = {format_number(self[path])}", path)

    def _symbol(self, path: str) -> str:
        """Return the symbol that the form and the report give this size under the chosen code."""
        model: type[BaseModel] = get_kind(self.case["kind"]).model
        part = ""
        for name, index in re.findall(r"([^.]+)(\.\d+)?", path):
            if not (spec := specs(model).get(name)):
                break
            if spec.quantity:
                return method_of(self.case).symbol(path, spec.quantity.symbol)
            part = join(part, name + index)
            model = spec.model_for(self.raw(part))
        raise IncompleteError(path)

    def thread(self, part: str) -> Caption:
        fields = f"{part}.diameter {part}.count"
        if self.is_sketch:
            return Caption("", _("Thread"), fields)
        count, thread = self.get(f"{part}.count"), _thread_name(self[f"{part}.diameter"])
        return Caption("", f"{format_number(count)} × {thread}" if count else thread, fields)


def _thread_name(diameter: float) -> str:
    """Return M24 for a metric thread, or 1 1/8" for one of whole eighths of an inch."""
    eighths = diameter / INCH * 8
    if eighths < 1 or abs(eighths - round(eighths)) > 0.002:
        return f"M{format_number(diameter)}"
    whole, rest = divmod(Fraction(round(eighths), 8), 1)
    return " ".join(str(part) for part in (whole, rest) if part) + '"'
