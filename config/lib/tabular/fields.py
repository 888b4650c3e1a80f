"""The columns that a caller looks for, and how a heading's words name one of them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from config.lib.names import fold
from config.lib.units import IN_TABLES, Units

# The key of a column that gives the unit of another.
UNIT = "unit"

_ENDING = re.compile(r"(?<=...)(ого|его|ыми|ями|ами|[аяоеыиую][яеийхмвю]|[аяоеыиуюй]|s)$")
_FLEETING_VOWEL = re.compile(r"(?<=...)[ео](?=[кц]$)")
_SYMBOL = re.compile(r"^[pt](?![a-z])")
_WORD = re.compile(r"[^\W_]+")


def _stem(word: str) -> str:
    """Return what «шпилька», «шпильки» and «шпилек» have in common."""
    # The symbols P and T are typed in either alphabet: Pрасч, Трасч.
    word = _SYMBOL.sub(lambda symbol: {"p": "р", "t": "т"}[symbol[0]], word)
    return _FLEETING_VOWEL.sub("", _ENDING.sub("", word.replace("ё", "е")).replace("ь", ""))


def stems(text: str) -> frozenset[str]:
    return frozenset(map(_stem, _WORD.findall(unicodedata.normalize("NFKC", text).lower())))


# Words that do not change what a heading means.
_FILLERS = stems(
    "на по при для параметры условия данные значение величина среда среды наличие да нет "
    "of the on at for parameters conditions data value"
)


def meaningful_stems(text: str) -> frozenset[str]:
    return stems(text) - _FILLERS


@dataclass(frozen=True, eq=False)
class Field:
    """A column that a table may have. `title` is for messages, and `names` are the headings that mean it.

    A field that `stands_for` another is read under that one's key, if the table has neither that one nor an earlier
    stand-in. An upper heading with a word of `not_under` makes the column something else.
    """

    key: str
    title: Any
    names: tuple[str, ...]
    units: Units | None = None
    required: bool = False
    stands_for: str = ""
    not_under: str = ""
    # Several such columns are joined, and what cannot be read in them is left out.
    is_remark: bool = False
    # The column holds no input, as a serial number does.
    is_idle: bool = False
    # A stand-in whose names do not say which value it is, as «Температура» does not.
    is_vague: bool = False
    # The key of a required field that a table with this column need not have.
    replaces: str = ""
    # The key of a field beside whose column these names mean nothing, as «Тип» does beside a whole designation.
    not_beside: str = ""

    @property
    def target(self) -> str:
        return self.stands_for or self.key

    @property
    def supplies(self) -> str:
        """The key under which the column counts towards the required ones."""
        return self.replaces or self.target


UNIT_NAMES = ("unit", "units", "uom", "unit of measure", "единица", "единица измерения", "ед. изм.", "размерность")
_BUILT_IN = (
    Field(UNIT, "", UNIT_NAMES),
    Field("serial", "№", ("№", "№ п/п", "п/п", "N п/п", "№№", "#", "номер по порядку"), is_idle=True),
)


class Notes(NamedTuple):
    """How to tell a user what became of the parts of a file that are hidden or struck out."""

    hidden_sheet: Any = _("The hidden sheet “{name}” was not read.")
    struck_rows: Any = _("Struck-out rows were not read: {rows}.")
    hidden_rows: Any = _("Hidden rows were read like the others: {rows}.")


class Schema:
    """The fields of one kind of table. `own_sheets` name the sheets that the program writes beside such a table.

    On those sheets, a row that starts with one of `copied_labels` names a column that was copied unread.
    """

    def __init__(
        self,
        fields: Iterable[Field],
        notes: Notes | None = None,
        own_sheets: Iterable[str] = (),
        copied_labels: Iterable[str] = (),
    ) -> None:
        self.notes, self.own_sheets, self.copied_labels = notes or Notes(), set(own_sheets), set(copied_labels)
        self.fields = {field.key: field for field in (*_BUILT_IN, *fields)}
        self.required = [field for field in self.fields.values() if field.required]
        self._all_units = [*IN_TABLES, *(field.units for field in self.fields.values() if field.units)]
        self._spelled = {fold(name) or name: field for field in self.fields.values() for name in field.names}
        self._exact = {name: field for field in self.fields.values() for name in field.names}
        self._names = {field: [meaningful_stems(name) for name in field.names] for field in self.fields.values()}
        self._words = {field: frozenset[str]().union(*names) for field, names in self._names.items()}
        # A word, or an abbreviation such as «расч.» -> the words that it may stand for.
        self._in_full: dict[str, set[str]] = {}
        for word in (words := set[str]().union(*self._words.values())):
            for start in {word, *(word[:length] for length in range(3, len(word)) if word[:length] not in words)}:
                self._in_full.setdefault(start, set()).add(word)
        self.field_named = lru_cache(maxsize=4096)(self._field_named)
        self.is_unit = lru_cache(maxsize=4096)(self._is_unit)

    def _is_unit(self, text: str) -> bool:
        return any(units.scale(text) for units in self._all_units)

    def words_of(self, field: Field) -> frozenset[str]:
        """Return the stems of all the names that a column of this field may be called by."""
        return self._words[field] | self._words[self.fields[field.target] if field.is_vague else field]

    def is_wording(self, text: str) -> bool:
        """Whether the text is made of words that headings use."""
        return meaningful_stems(text) <= self._in_full.keys()

    def field_spelled(self, text: str) -> Field | None:
        """Return the field that has this very name, in any case and with any punctuation."""
        # Symbols such as D and d differ only in case.
        return self._exact.get(text) or self._spelled.get(fold(text) or text)

    def _field_named(self, text: str) -> Field | None:
        """Return the field of a heading without its unit, whatever the order and the endings of its words."""
        if exact := self.field_spelled(text):
            return exact
        words = meaningful_stems(text)
        # A lone letter after a name is its symbol: «Прибавка на коррозию c».
        return self._fitting(words) or self._fitting(frozenset(word for word in words if len(word) > 1))

    def _fitting(self, words: frozenset[str]) -> Field | None:
        """Return the one field that has all these words in its names, and a whole name among them."""
        if len("".join(words)) < 2 or not words <= self._in_full.keys():
            return None
        fits = []
        for field, names in self._names.items():
            own = [self._in_full[word] & self._words[field] for word in words]
            if all(own):
                fits += [(len(name), field) for name in names if name and name <= set().union(*own)]
        longest = max((length for length, _field in fits), default=0)
        best = {field for length, field in fits if length == longest}
        return best.pop() if len(best) == 1 else None
