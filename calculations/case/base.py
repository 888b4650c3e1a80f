"""What every case has."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field
from pydantic_core import PydanticKnownError

from calculations.case.fields import Label
from calculations.engine.text import Text
from materials.inline import Frozen as Part
from materials.inline import Words

__all__ = ["Case", "Part"]


def _not_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise PydanticKnownError("literal_error", {"expected": "1"})
    return value


class Case(Part):
    format: Annotated[Literal[1], BeforeValidator(_not_boolean)]
    kind: str
    title: Annotated[Words, Label(Text("Title"))] = ""
    as_printed: list[Words] = Field(default=[], max_length=20)
    # The key of one of the program's own rules -> the engineer's reason for accepting a breach of it.
    waivers: dict[Words, Words] = Field(default={}, max_length=20)

    def as_data(self) -> dict[str, Any]:
        """The case file. Fields that were left out stay out, so that a report can tell a default from an input."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)
