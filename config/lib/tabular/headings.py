"""What a heading means: its field and its unit, from its own words and from the headings above it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.tabular.cells import column_letter
from config.lib.tabular.fields import UNIT, UNIT_NAMES, Field, Schema, meaningful_stems, stems
from config.lib.units import ABSOLUTE, Units

MAX_HEADING = 200

_UNITS_START = re.compile(r"^|[,;:(\[/]|\s(?:в\s|in\s)?")
_BETWEEN_UNITS = re.compile(r"[,;()\[\]]|\s(?:и|или|and|or|/)\s")
GAUGE = re.compile(r"[,\s]*(\((изб\w*\.?|и|g|gauge)\)|\bизб(ыт\w*)?\b\.?)", re.IGNORECASE)
# Words that put the zero of a pressure elsewhere than at the atmosphere's.
NOT_GAUGE = re.compile(
    r"\b(?:абс|абсолютн\w*|abs|absolute|ата|ata|(?:bar|psi|[km]?pa|cm[2²]) ?a|остаточн\w*"
    r"|(?P<vacuum>вак|вакуум(?:а|е|ом|метрическ\w*)?|разр[ея]жени\w*|vac|vacuum))\b|\([aа]\)",
    re.IGNORECASE,
)
# In a title, a unit stands after "in" or a punctuation mark. After a number it is part of a value.
UNIT_IN_PROSE = re.compile(r"(?:[,;:(\[—–]|\b(?:в|in|и|and)\s)\s*([^\s,;:()\[\]0-9][^\s,;:()\[\]]+)")
MULTIPLIER = re.compile(
    r"(?:[×·*]|\b[xх]) ?10+(?![0-9])|\b10 ?(?:\^|\*\*|[⁻⁰¹²³⁴-⁹])"
    r"|\b(?:тыс|тысяч\w*|млн|миллион\w*|thousands?|millions?)\b",
    re.IGNORECASE,
)
_UNIT_WORDS = frozenset[str]().union(*map(stems, UNIT_NAMES))


class Level(NamedTuple):
    """One row's part of a heading. `is_guessed`: it stands in a cell to the left, which is not merged with this one."""

    text: str
    is_guessed: bool = False


class Choice(NamedTuple):
    """A user's word on a column: the key of its field, or any other word to skip it, and its unit."""

    key: str
    unit: str = ""


@dataclass
class Heading:
    """A column of a table. It takes `width` columns of the sheet from `index` on."""

    index: int
    text: str
    width: int = 1
    field: Field | None = None
    # Of its bare numbers, and then of any numbers in brackets after them.
    units: tuple[str, ...] = ()
    # All that its headings name, whether or not they fit its field.
    named_units: tuple[str, ...] = ()
    # The row of the title or the footnote that gave its unit.
    unit_line: int = 0
    # The words of the upper headings that are no part of its field's name, such as «Рубашка».
    group: frozenset[str] = frozenset()
    # For a column of units, the key of the field that it serves, if its heading says.
    serves: str = ""
    # Why the column cannot be read as it stands.
    fault: str = ""
    is_chosen: bool = False
    # Another column is read in its place.
    is_outranked: bool = False
    samples: Sequence[str] = ()

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def unit(self) -> str:
        return self.units[0] if self.units else ""

    @property
    def scales(self) -> Units | None:
        """The units that the column can take; None if it holds no numbers."""
        return self.field.units if self.field else None

    @property
    def is_unknown(self) -> bool:
        return self.field is None and not self.is_chosen

    def follow(self, choice: Choice, schema: Schema) -> None:
        # A confirmed stand-in stays one.
        field = self.field if self.field and self.field.target == choice.key else schema.fields.get(choice.key)
        scales = field.units if field else None
        offered = [(choice.unit,), () if self.fault or NOT_GAUGE.search(self.text) else self.named_units]
        units = next((one for one in offered if one and scales and scales.scale(one[0])), ())
        if not _agree(scales, units, self.units):
            self.units = units
        self.field, self.is_chosen = field, True
        if units or not scales:
            self.fault = ""

    def refuse_multiplier(self, text: str) -> None:
        """«×10³» is written both for numbers that were multiplied and for those that are to be."""
        message = _("The multiplier “%(text)s” is not applied. Remove it, and give the numbers in a plain unit.")
        self.fault, self.units = message % {"text": text[:40]}, ()

    def take_units(self, others: Sequence[str]) -> None:
        """Take units that are named further away, unless the column has its own. Then the two must agree."""
        if others and self.units and not any(_agree(self.scales, self.units, [one]) for one in others):
            self.fault = disagreement(self.unit, others[0])
        self.units = self.units or tuple(others)


def disagreement(first: str, second: str) -> str:
    return _("Two units are given, %(first)s and %(second)s. Leave the right one.") % {"first": first, "second": second}


def _agree(units: Units | None, first: Sequence[str], second: Sequence[str]) -> bool:
    return bool(units and first and second and units.scale(first[0]) == units.scale(second[0]))


def read_heading(schema: Schema, index: int, levels: Sequence[Level]) -> Heading:
    """Return the meaning of a column from its headings, the top one first."""
    parts = [split_heading(schema, level.text) for level in levels]
    names = [name for name, _units in parts]
    text = ""
    for level, name in zip(levels, names, strict=True):
        text += (text and (" / " if name else ", ")) + level.text
    multipliers = [name for name in names if MULTIPLIER.search(name) and not schema.field_named(name)]
    field, group = _field(schema, ["" if name in multipliers and len(name) < 12 else name for name in names], levels)
    heading = Heading(index, text[:MAX_HEADING], field=field, group=group)
    heading.named_units = next((units for _name, units in reversed(parts) if units), ())
    if not heading.field and (words := stems(" ".join(names))) & _UNIT_WORDS:
        served = schema.field_named(" ".join(sorted(words - _UNIT_WORDS)))
        heading.field, heading.serves = (schema.fields[UNIT], served.target) if served and served.units else (None, "")
    elif heading.field and heading.field.key == UNIT and (served := schema.field_named(" ".join(names[:-1]))):
        heading.serves = served.target
    if heading.field and heading.field.key != UNIT:
        _find_units(heading, heading.field.units, parts, levels)
    if multipliers and heading.scales is not None:
        heading.refuse_multiplier(multipliers[0])
    return heading


def _field(schema: Schema, names: list[str], levels: Sequence[Level]) -> tuple[Field | None, frozenset[str]]:
    """Return the field that the most levels name together, and the words of those above them, which group columns."""
    for top in range(len(names)):
        if field := schema.field_named(" ".join(filter(None, names[top:]))):
            above = " ".join(name for name, level in zip(names[:top], levels, strict=False) if not level.is_guessed)
            return None if stems(above) & stems(field.not_under) else field, meaningful_stems(" ".join(names[:top]))
    return None, frozenset()


def _find_units(
    heading: Heading, units: Units | None, parts: list[tuple[str, tuple[str, ...]]], levels: Sequence[Level]
) -> None:
    is_own = True
    for (name, named), level in reversed(list(zip(parts, levels, strict=True))):
        fitting = [unit for unit in named if units and units.scale(unit)]
        foreign = [unit for unit in named if len(unit) > 1 or not name]
        if units and not is_own:
            fitting = fitting or units_in_prose([level.text], units)
            # What follows a comma in an upper heading may be a unit that is not known.
            foreign = foreign or re.findall(r"[,(\[] ?(.+)", name) or list(filter(None, [units.loosely_named(name)]))
            foreign = foreign or [name for word in name.split()[:1] if len(word) > 2 and units.scale(word)]
        if fitting and not (level.is_guessed and heading.units):
            heading.take_units(fitting)
        elif units and foreign and not fitting and not level.is_guessed and (is_own or not heading.units):
            heading.fault = _("The unit “%(unit)s” does not fit the column.") % {"unit": foreign[0]}
        elif foreign and is_own and not units:
            # «Прокладка, мм» is a size, not a material.
            heading.field = None
        is_own = is_own and not name


@lru_cache(maxsize=4096)
def split_heading(schema: Schema, text: str) -> tuple[str, tuple[str, ...]]:
    """Return the name and the units that follow it: «Давление, МПа (кгс/см2)», "Axial force in kN"."""
    if len(text) > MAX_HEADING or schema.field_spelled(text):
        return text, ()
    text = GAUGE.sub("", text).strip(" *:")
    splits = []
    for start in _UNITS_START.finditer(text):
        name, tail = text[: start.start()].strip(" ,"), text[start.end() :]
        units = [unit for piece in _BETWEEN_UNITS.split(tail) if (unit := piece.strip(" *:"))]
        if len(units) > 1 and ABSOLUTE.fullmatch(units[-1]):
            units = [f"{unit} {units[-1]}" for unit in units[:-1]]
        if units and all(schema.is_unit(unit) for unit in units):
            # «Осевая сила N, кН»: the letter is the force's symbol.
            is_symbol = len(units) > 1 and len(units[0]) == 1 and (start[0] == " " or tail.lstrip()[1:2] == ",")
            splits.append((name, tuple(units[is_symbol and units[0] not in "CС" :])))
    return next((split for split in splits if schema.field_spelled(split[0])), splits[0] if splits else (text, ()))


def plain_heading(schema: Schema, heading: Heading) -> str:
    """Return one line that means what the column does: its own heading if that is enough, or else its field's title."""
    again = read_heading(schema, 0, [Level(heading.text)])
    if not heading.field or (
        heading.text
        and not (heading.field.not_beside and heading.is_chosen)
        and (again.field, again.units, again.fault) == (heading.field, heading.units, "")
    ):
        return heading.text
    return ", ".join(filter(None, (str(heading.field.title), heading.unit)))


def units_in_prose(texts: Sequence[str], units: Units) -> list[str]:
    """Return the different units of one quantity that titles and notes name, as in «Давление указано в барах»."""
    words = (word.rstrip(".") for text in texts for word in UNIT_IN_PROSE.findall(text[:1000]))
    found = {units.scale(word): word for word in words if len(word) > 1 and word.lower() not in ("at", "in", "град")}
    return [word for scale, word in found.items() if scale]
