"""Put a case's inputs on a sheet, and say which of them a code does not use."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from functools import cache, lru_cache
from typing import Any, TypeVar

from pydantic import BaseModel

from calculations.case.schema import Spec, join, specs
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Joined, Text

Model = TypeVar("Model", bound=BaseModel)

DEFAULT = Text("by default")


_INDEX = re.compile(r"\.\d+")


@dataclass(frozen=True, eq=False)
class FieldUse:
    """How a code reads a case. Its paths leave out list indexes, as in `flanges.thickness`."""

    # Every field that the code reads, or None for all. `fatigue.*` is that part with all its fields.
    reads: frozenset[str] | None = None
    # The code's own symbols, where they differ from those of the case model.
    symbols: Mapping[str, str] = dataclass_field(default_factory=dict)
    # Fields that ask for what the code always does. They have no input, and earn no note.
    implied: frozenset[str] = frozenset()

    def symbol(self, path: str, default: str) -> str:
        return self.symbols.get(_without_indexes(path), default)

    def uses(self, path: str) -> bool:
        """Return whether the code reads this field, or any field of this part."""
        return self.reads is None or _is_read(self.reads, path)


@lru_cache(maxsize=16_384)
def _is_read(reads: frozenset[str], path: str) -> bool:
    path = f"{_without_indexes(path)}."
    wholes = tuple(read.removesuffix("*") for read in reads if read.endswith("*"))
    return path.startswith(wholes) or any(f"{read}.".startswith(path) for read in reads)


@lru_cache(maxsize=4096)
def _without_indexes(path: str) -> str:
    return _INDEX.sub("", path)


ALL_FIELDS = FieldUse()


def state_unused(sheet: Sheet, case: BaseModel, fields: FieldUse) -> None:
    """Say which entered fields the code does not read."""
    code, unused = sheet.standard.name, {}
    for steps in _unread(type(case), fields):
        for entered, spec in _entered(case, steps, ""):
            if spec.is_demand:
                message = Text("The calculation by {code} leaves out the input “{name}”.", name=spec.title, code=code)
                sheet.reserve("not_calculated", message, entered)
            else:
                unused[spec.title] = True
    if unused:
        sheet.note(Text("These inputs are not used by {code}: {list}.", code=code, list=Joined("; ", *unused)))


@cache
def _unread(model: type[BaseModel], fields: FieldUse, path: str = "") -> list[list[str]]:
    """Return the steps of each path that a user can fill in and the code does not read."""
    found = set()
    for spec in specs(model).values():
        field = join(path, spec.name)
        if spec.shape != "hidden" and not fields.uses(field) and field not in fields.implied:
            found.add(field)
        elif spec.shape in ("part", "list"):
            found |= {".".join(steps) for part in spec.models.values() for steps in _unread(part, fields, field)}
    return [field.split(".") for field in sorted(found)]


def _entered(part: Any, steps: list[str], path: str) -> list[tuple[str, Spec]]:
    """Return the fields at a path without indexes that differ from their defaults."""
    name, *rest = steps
    if (value := vars(part).get(name)) is None:
        return []
    path = join(path, name)
    if isinstance(value, list):
        return [found for index, item in enumerate(value) for found in _entered(item, rest, f"{path}.{index}")]
    if rest:
        return _entered(value, rest, path)
    model: type[BaseModel] = type(part)
    spec = specs(model)[name]
    return [] if value == spec.default else [(path, spec)]


def trace(sheet: Sheet, case: Model, fields: FieldUse = ALL_FIELDS) -> Model:
    """Return a copy of the case whose numbers are steps of the sheet, a section for each part."""
    return _trace(sheet, case, "", Text("General data"), fields) if sheet.record else case


def _trace(sheet: Sheet, part: Model, path: str, title: Text, fields: FieldUse) -> Model:
    sheet.section(title, is_input=True)
    traced: dict[str, Any] = {}
    present = [(spec, value) for spec in specs(type(part)).values() if (value := getattr(part, spec.name)) is not None]
    present = [(spec, value) for spec, value in present if fields.uses(join(path, spec.name))]
    for spec, value in present:
        field = join(path, spec.name)
        is_default = spec.name not in part.model_fields_set
        if is_default and spec.only_if and getattr(part, spec.only_if.sibling) not in spec.only_if.values:
            continue
        if spec.quantity:
            # A part may call a quantity by another name, as a test does its pressure.
            rename = getattr(part, "quantity_of", None)
            quantity = rename(spec.name, spec.quantity) if rename else spec.quantity
            if fields.symbols:
                quantity = replace(quantity, symbol=fields.symbol(field, quantity.symbol))
            traced[spec.name] = sheet.given(quantity, value, field, DEFAULT if is_default else None)
        elif spec.shape in ("flag", "choice", "material", "text") and field != "title" and value != "":
            sheet.choice(field, spec.title, wording(spec, value))
    for spec, value in present:
        field = join(path, spec.name)
        if spec.shape == "part":
            traced[spec.name] = _trace(
                sheet, value, field, Joined(". ", title, spec.title) if path else spec.title, fields
            )
        elif spec.shape == "list":
            traced[spec.name] = [
                _trace(sheet, item, join(field, n), spec.item_title(n), fields) for n, item in enumerate(value)
            ]
    return part.model_copy(update=traced)


def wording(spec: Spec, value: Any) -> Text:
    """A field's value that is not a number, in words."""
    if spec.label and spec.shape == "choice":
        return spec.label.choices[value]
    if isinstance(value, bool):
        return Text("yes") if value else Text("no")
    return FixedText(getattr(value, "titles", None) or str(value))
