"""What all inline reference data have: checked text, a source with its status, and a link to the record."""

from collections.abc import Container, Iterable
from typing import Annotated, Literal, get_args

from django.utils.translation import get_language, gettext_noop
from pydantic import AfterValidator, BaseModel, ConfigDict, Field
from pydantic_core import PydanticCustomError

# From the most to the least trusted. `entered` is a figure typed into the case itself.
Status = Literal[
    "from_standard",
    "confirmed",
    "cross_checked",
    "single_source",
    "edited",
    "derived",
    "continued",
    "remembered",
    "entered",
    "doubtful",
]
STATUSES: tuple[Status, ...] = get_args(Status)
STATUS_NAMES = {
    "from_standard": gettext_noop("from the standard"),
    "confirmed": gettext_noop("confirmed by the office"),
    "cross_checked": gettext_noop("cross-checked"),
    "single_source": gettext_noop("single source"),
    "edited": gettext_noop("edited"),
    "derived": gettext_noop("derived from the strengths"),
    "continued": gettext_noop("continued beyond the table"),
    "remembered": gettext_noop("not checked against a source"),
    "entered": gettext_noop("entered by the user"),
    "doubtful": gettext_noop("doubtful"),
}

MAX_POINTS = 200


def in_order(statuses: Container[str]) -> list[Status]:
    return [status for status in STATUSES if status in statuses]


def custom_error(message: str) -> PydanticCustomError:
    """A validation error whose message id is translated when shown."""
    return PydanticCustomError("message", "{message}", {"message": message})


def _printable(text: str) -> str:
    # PostgreSQL refuses NUL, XML the other control characters, and UTF-8 a lone surrogate.
    if any((c < " " and c not in "\t\n\r") or "\ud800" <= c <= "\udfff" or c in "\ufffe\uffff" for c in text):
        raise custom_error(gettext_noop("The text contains a control character."))
    return text


Words = Annotated[str, Field(strict=True, max_length=300), AfterValidator(_printable)]
Name = Annotated[Words, Field(min_length=1)]
Size = Annotated[float, Field(strict=True, gt=0, le=20_000)]


class Frozen(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class RecordRef(Frozen):
    """The database record that values were taken from, and a digest of its values at that moment."""

    table: Words
    key: Words
    digest: Words


class Named(Frozen):
    """Something with a Russian name, and perhaps an English one."""

    name: Name
    name_en: Words = ""

    @property
    def titles(self) -> dict[str, str]:
        """The name to print, by language."""
        return {"ru": self.name, "en": self.name_en or self.name}


class Source(Frozen):
    source: Words
    source_en: Words = ""

    def __str__(self) -> str:
        return self.source if get_language() == "ru" else self.source_en or self.source


class Provenance(Source):
    """`points` holds the temperatures whose status differs from `status`, and `credits` those of another source."""

    status: Status
    points: dict[float, Status] = Field(default={}, max_length=MAX_POINTS)
    credits: dict[float, Source] = Field(default={}, max_length=MAX_POINTS)

    def sources_at(self, temperatures: Iterable[float]) -> list[Source]:
        """Return the sources of these rows of a table, each once."""
        sources = (self.credits.get(temperature, self) for temperature in temperatures)
        return list({source.source: source for source in sources}.values())


class Cited(Frozen):
    """One figure from a table, such as a bolt's area."""

    value: Annotated[float, Field(strict=True, gt=0, le=1e7)]
    provenance: Provenance
    record: RecordRef | None = None
