"""Put a case's inputs on a sheet."""

from typing import Any, TypeVar

from pydantic import BaseModel

from calculations.case.schema import Spec, join, specs
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Joined, Text

Model = TypeVar("Model", bound=BaseModel)

DEFAULT = Text("by default")


def trace(sheet: Sheet, case: Model) -> Model:
    """A copy of the case whose numbers are steps of the sheet, a section for each part."""
    return _trace(sheet, case, "", Text("General data")) if sheet.record else case


def _trace(sheet: Sheet, part: Model, path: str, title: Text) -> Model:
    sheet.section(title, is_input=True)
    traced: dict[str, Any] = {}
    present = [(spec, value) for spec in specs(type(part)).values() if (value := getattr(part, spec.name)) is not None]
    for spec, value in present:
        field = join(path, spec.name)
        is_default = spec.name not in part.model_fields_set
        if is_default and spec.only_if and getattr(part, spec.only_if.sibling) not in spec.only_if.values:
            continue
        if spec.quantity:
            # A part may call a quantity by another name, as a test does its pressure.
            rename = getattr(part, "quantity_of", None)
            quantity = rename(spec.name, spec.quantity) if rename else spec.quantity
            traced[spec.name] = sheet.given(quantity, value, field, DEFAULT if is_default else None)
        elif spec.shape in ("flag", "choice", "material", "text") and field != "title" and value != "":
            sheet.choice(field, spec.title, wording(spec, value))
    for spec, value in present:
        field = join(path, spec.name)
        if spec.shape == "part":
            traced[spec.name] = _trace(sheet, value, field, Joined(". ", title, spec.title) if path else spec.title)
        elif spec.shape == "list":
            traced[spec.name] = [
                _trace(sheet, item, join(field, n), spec.item_title(n)) for n, item in enumerate(value)
            ]
    return part.model_copy(update=traced)


def wording(spec: Spec, value: Any) -> Text:
    """A field's value that is not a number, in words."""
    if spec.label and spec.shape == "choice":
        return spec.label.choices[value]
    if isinstance(value, bool):
        return Text("yes") if value else Text("no")
    return FixedText(str(getattr(value, "name", value)))
