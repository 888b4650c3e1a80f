"""What a column of a line list is: its headings, where its value goes in a case, and how its cells are read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

from django.utils.functional import lazy

from calculations.engine import quantity
from calculations.engine.text import LANGUAGES, FixedText, Joined, Text
from calculations.forms.numbers import UNITS
from config.lib import tabular
from config.lib.names import fold
from config.lib.numbers import write_number
from config.lib.units import FLUID_PRESSURE, Units, convert

_NO_UNITS = Units({})
_UNITS = {**UNITS, quantity.MPA: FLUID_PRESSURE}


@dataclass(frozen=True, eq=False)
class Column:
    """A number has a `unit`, a choice has `choices`, and anything else is text."""

    key: str
    title: Text
    # Other headings that mean this column, with commas between them.
    aliases: str = ""
    paths: tuple[str, ...] = ()
    unit: Text | None = None
    # The template's unit, where the case's own is too small to type in.
    usual_unit: Text | None = None
    # Value -> its wording, and other ways to write it.
    choices: Mapping[Any, tuple[Text, str]] = field(default_factory=dict)
    required: bool = False
    default: Any = None
    # The case has the same default. It stays out of the case, so that a report shows it as one.
    implied: bool = False
    # What an empty cell means where `default` cannot say it.
    if_empty: Text | None = None
    # Headings that mean this column only in a table that has none of the others.
    vaguer: str = ""
    # The title and the other headings of the working value, which is read only where there is no design value.
    working: tuple[Text, str] | None = None
    # Words of an upper heading that make this heading something else.
    not_under: str = ""
    # The units that its heading may name, where `unit` does not imply them.
    text_unit: Units | None = None
    # Headings that mean this column only in a table that has no whole designations.
    without_designation: str = ""
    # The key of a required column that a table with this one need not have.
    replaces: str = ""
    # Headings that probably mean this column. A user must confirm them.
    suggested_for: str = ""
    # The rows of one joint may differ in it.
    is_of_regime: bool = False
    in_template: bool = True
    # Whether the results say what was taken for its empty cells.
    states_default: bool = True

    def __reduce__(self) -> tuple[Any, ...]:
        """A column goes to a worker process by its key, since columns are compared by identity."""
        return _declared, (self.key,)

    @property
    def units(self) -> Units | None:
        return None if self.unit is None else self.text_unit or _UNITS.get(self.unit, _NO_UNITS)

    def fields(self) -> Iterator[tabular.Field]:
        """Yield what the table reader looks for."""
        own = tabular.Field(
            self.key,
            self.title,
            (),
            self.text_unit or self.units,
            not_under=self.not_under,
            is_remark=self.key == "note",
            replaces=self.replaces,
        )
        names = tuple(
            name for name in names_of(self.title, f"{self.key},{self.aliases}") if name not in self.vaguer.split(",")
        )
        yield replace(own, names=names, required=self.required)
        if self.vaguer:
            yield replace(
                own, key=f"vague_{self.key}", names=tuple(self.vaguer.split(",")), stands_for=self.key, is_vague=True
            )
        if self.without_designation:
            names = tuple(self.without_designation.split(","))
            yield replace(own, key=f"bare_{self.key}", names=names, stands_for=self.key, not_beside="flange")
        if self.working:
            yield replace(
                own,
                key=f"working_{self.key}",
                title=self.working[0],
                names=names_of(*self.working),
                stands_for=self.key,
            )

    def is_working(self, heading: tabular.Heading) -> bool:
        return bool(heading.field and heading.field.key == f"working_{self.key}")

    def titled(self, unit: Text | str) -> Text:
        return Joined(", ", self.title, unit) if str(unit) else self.title

    @property
    def heading(self) -> str:
        """As the template has it."""
        return str(self.titled(self.usual_unit or self.unit or ""))

    @cached_property
    def empty_means(self) -> Text | None:
        if self.if_empty or self.default is None:
            return self.if_empty
        return self.shown(self.default)

    def shown(self, value: Any) -> Text:
        """Return a value of the case in words, or in the template's unit."""
        if value in self.choices:
            return self.choices[value][0]
        if self.unit is None:
            return FixedText(value)
        if self.unit == quantity.NUMBER:
            return Joined("", lazy(write_number, str)(value))
        usual = self.read(f"1 {self.usual_unit}") if self.usual_unit else 1
        return Text("{value} {unit}", value=float(value / usual), unit=self.usual_unit or self.unit)

    @property
    def stated_default(self) -> Text:
        return Joined(": ", self.title, self.empty_means or "")

    @property
    def allowed(self) -> str:
        return "; ".join(str(wording) for wording, _others in self.choices.values())

    def read(self, text: str) -> Any:
        """Raises ValueError with a message."""
        if self.unit is not None:
            return convert(text, "", self.units, self.unit)
        if not self.choices:
            return text
        # `fold` leaves nothing of a plus.
        value = _spelled(self, tuple(self.choices)).get(fold(text) or text)
        if value is None:
            raise ValueError(str(Text("Must be one of: {allowed}.", allowed=self.allowed)))
        return value


@cache
def _spelled(column: Column, values: tuple[Any, ...]) -> dict[str, Any]:
    """Return the value of each spelling. One that fits several, as «ГОСТ» does, means the first."""
    return {
        spelling: value
        for value in reversed(values)
        for wording, others in [column.choices[value]]
        for spelling in spellings(wording, f"{value},{others}")
    }


def _declared(key: str) -> Column:
    from projects.batch.columns import BY_KEY

    return BY_KEY[key]


def names_of(wording: Text, others: str = "") -> tuple[str, ...]:
    """Return the wording in every language, and the other names, which have commas between them."""
    return (*map(wording.into, LANGUAGES), *filter(None, others.split(",")))


def spellings(wording: Text, others: str = "") -> set[str]:
    return {fold(text) or text for text in names_of(wording, others)}
