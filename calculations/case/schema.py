"""Read the annotations of a case model."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel

from calculations.case.fields import Advanced, Demand, Hint, Label, OnlyIf
from calculations.engine.quantity import Quantity
from calculations.engine.text import Text

Shape = Literal["number", "flag", "choice", "material", "text", "part", "list", "hidden"]


@dataclass(frozen=True)
class Spec:
    """One field. `models` are the alternatives of a part, or of a list's items, by their `type`."""

    name: str
    shape: Shape
    required: bool
    default: Any
    quantity: Quantity | None
    label: Label | None
    hint: Text | None
    advanced: bool
    only_if: OnlyIf | None
    models: dict[str, type[BaseModel]]
    is_demand: bool = False

    @property
    def title(self) -> Text:
        named = self.quantity or self.label
        return named.name if named else Text(self.name)

    def item_title(self, index: int) -> Text:
        return Text(self.title.message, n=index + 1)

    def model_for(self, part: Any) -> type[BaseModel]:
        chosen = part.get("type") if isinstance(part, dict) else None
        return self.models.get(str(chosen)) or next(iter(self.models.values()))


@cache
def specs(model: type[BaseModel]) -> dict[str, Spec]:
    found = {}
    for name, info in model.model_fields.items():
        marks = {type(mark): mark for mark in info.metadata}
        leaves = list(_leaves(info.annotation))
        quantity, label = marks.get(Quantity), marks.get(Label)
        models = [leaf for leaf in leaves if isinstance(leaf, type) and issubclass(leaf, BaseModel)]
        found[name] = Spec(
            name=name,
            shape="number" if quantity else _shape(label, leaves, bool(models)),
            required=info.is_required(),
            default=None if info.is_required() else info.default,
            quantity=quantity,
            label=label,
            hint=marks[Hint].text if Hint in marks else None,
            advanced=Advanced in marks,
            only_if=marks.get(OnlyIf),
            models={tag: part for part in models for tag in _types(part)},
            is_demand=Demand in marks,
        )
    return found


def _shape(label: Label | None, leaves: list[Any], has_models: bool) -> Shape:
    if label is None:
        return "hidden"
    if label.role:
        return "material"
    if has_models:
        return "list" if list in leaves else "part"
    if label.choices:
        return "choice"
    return "flag" if bool in leaves else "text"


def _leaves(annotation: Any) -> Iterator[Any]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from _leaves(arguments[0])
    elif origin is None or origin is Literal:
        yield annotation
    else:
        yield origin
        for argument in arguments:
            yield from _leaves(argument)


def _types(model: type[BaseModel]) -> tuple[str, ...]:
    return get_args(model.model_fields["type"].annotation) if "type" in model.model_fields else ("",)


def join(path: str, name: str | int) -> str:
    return f"{path}.{name}" if path else str(name)
