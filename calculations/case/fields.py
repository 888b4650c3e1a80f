"""Field types and the annotations that forms and reports are built from.

    thickness: Annotated[Length, Quantity("h", MM, Text("Plate thickness"))]
    tightening: Annotated[Literal["torque", ...], Label(Text("Tightening"), choices={"torque": Text(...), ...})]
    material: Annotated[Steel, Label(Text("Material"), role="bolt")]
    gasket: Annotated[Gasket, Label(Text("Gasket"))]

A part with a `type` is a union with `Field(discriminator="type")`. A field with neither a Quantity nor a Label is
kept by the form but not shown.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import BeforeValidator, Discriminator, Field, Tag
from pydantic_core import PydanticKnownError

from calculations.engine.text import Text
from materials.inline import GasketMaterial, Material, Name


@dataclass(frozen=True, eq=False)
class Label:
    """Names a field that is not a number, or a part. `{n}` in the name of a list is the item's number."""

    name: Text
    choices: Mapping[Any, Text] = field(default_factory=dict)
    # Which records a material picker offers: a steel's role, or "gasket".
    role: str = ""


@dataclass(frozen=True)
class Hint:
    """Help under a field: above all, what is taken when it is left empty."""

    text: Text


class Advanced:
    """The form folds such a field away until it has a value."""


class Demand:
    """Such a field asks for something. A code that does not read it gives a reservation, not just a note."""


class OnlyIf:
    """The form shows a field, and a report lists it, only while a sibling has one of these values."""

    def __init__(self, sibling: str, *values: object) -> None:
        self.sibling = sibling
        self.values = values


ADVANCED, DEMAND = Advanced(), Demand()


def _whole_number(value: Any) -> Any:
    if isinstance(value, bool | str):
        raise PydanticKnownError("int_type")
    return value


def _name_or_inline(value: Any) -> str:
    return "<name>" if isinstance(value, str) else "<inline>"


Real = Annotated[float, Field(strict=True)]
Whole = Annotated[int, BeforeValidator(_whole_number)]
Length = Annotated[Real, Field(ge=0.05, le=20_000)]
Allowance = Annotated[Real, Field(ge=0, le=1000)]
Area = Annotated[Real, Field(ge=1, le=1e6)]
Temperature = Annotated[Real, Field(ge=-273, le=1000)]

Steel = Annotated[Annotated[Name, Tag("<name>")] | Annotated[Material, Tag("<inline>")], Discriminator(_name_or_inline)]
GasketStuff = Annotated[
    Annotated[Name, Tag("<name>")] | Annotated[GasketMaterial, Tag("<inline>")], Discriminator(_name_or_inline)
]
