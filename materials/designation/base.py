"""What the designations of all catalogues have in common."""

import re
from typing import Any, Literal, NamedTuple

from django.utils.translation import gettext as _

Pair = Literal["smooth", "male_female", "tongue_groove", "ring_groove"]
Side = Literal["male", "female"]

ASME, EN, PIPE = "B16.5", "1092-1", "33259"
# The edition of each standard that the tables follow. Those of the ASME and EN tables are not known.
EDITIONS = {"28759.3": "90", "28759.2": "2022", PIPE: "2015", "12820": "80", "12821": "80", ASME: "", EN: ""}
# The standards that GOST 33259 replaced, and the types that their flanges became.
OLD_TYPES = {"12820": "01", "12821": "11"}

NUMBER = r"[0-9]{1,5}(?:[.,][0-9]{1,12})?"
# A pipe's schedule, and its outer diameter with its wall.
SCHEDULE = (
    r"\bsch(?:edule|ed)?\.?[- ]?(?:[0-9]{1,3} ?s?|std|xx?s)\b|\bs[-/][0-9]{1,3}s?\b|\b(?:std|xx?s|(?:5|10|40|80)s)\b"
)
_BY_WALL = rf"(?<![\w.,])[ø⌀∅]?{NUMBER} ?[×xх*] ?[0-9]{{1,2}}(?:[.,][0-9]{{1,3}})?(?: ?(?:мм|mm))?(?![\w#])"
_PIPE = re.compile(rf"({SCHEDULE}|{_BY_WALL})", re.IGNORECASE)
STEEL = r"(?:[-,;]? ?(?<![\w])(?<![0-9],)(?P<steel>\w(?:[\w .-]{0,98}\w)?))?"


class UnreadableError(ValueError):
    """The text is not a whole designation, as against one that names what the catalogues lack."""


class Face(NamedTuple):
    """A sealing face. `height` is the part of a vessel flange's b that is the face and not the plate, in mm."""

    title: Any
    pair: Pair
    side: Side | None = None
    height: float = 0


class Designation(NamedTuple):
    """The parts of a designation, in its standard's own units: MPa, kgf/cm², or inches and a class.

    `standard` is empty where the text names none. `edition` is empty unless it differs from that of the tables.
    """

    # A number for a vessel flange, and the face's letter for a pipe flange.
    execution: int | str
    diameter: float
    pressure: float
    ptfe: bool
    steel: str
    standard: str
    # 01 or 11 in GOST 33259 and EN 1092-1; WN or BL in ASME B16.5.
    type: str = ""
    group: str = ""
    edition: str = ""
    # What the text says besides, which its written form leaves out: a pipe or schedule, a bore, a ring's number.
    pipe: str = ""
    bore: float | None = None
    ring: str = ""

    @property
    def catalogue(self) -> str:
        return catalogue_of(self.standard)

    @property
    def is_flat(self) -> bool:
        return self.type == "01" or self.standard == "28759.2"

    @property
    def citation(self) -> str:
        return citation(self.standard, self.edition)


def catalogue_of(standard: str) -> str:
    """Return the standard whose table holds the sizes."""
    return PIPE if standard in OLD_TYPES else standard


def citation(standard: str, edition: str = "") -> str:
    """Return the standard as a designation names it, which is the same in any language."""
    body = {ASME: "ASME", EN: "EN"}.get(standard, "ГОСТ")
    year = edition or EDITIONS[standard]
    return f"{body} {standard}" + (f"{':' if standard == EN else '-'}{year}" if year else "")


def unknown_words(words: str) -> ValueError:
    message = _("“%(words)s” in the designation is not understood. Remove or correct it, or enter the flange's sizes.")
    return ValueError(message % {"words": "".join(filter(str.isprintable, words))[:100]})


def take(pattern: re.Pattern[str], text: str) -> tuple[str, str]:
    """Return the text without the pattern's first match, and the figure in that match."""
    found = pattern.search(text)
    return (pattern.sub(" ", text, 1), next(filter(None, found.groups()))) if found else (text, "")


def take_pipe(text: str) -> tuple[str, str]:
    """Return the text without the pipe's sizes and schedule, and those."""
    text, first = take(_PIPE, text)
    text, second = take(_PIPE, text)
    return text, f"{first} {second}".strip()


def steel_in(rest: str) -> str:
    """Return what is left of a designation once all else has been taken out of it. Raises ValueError."""
    steel = re.sub(r"(?:^| )[-xх×.](?= |$)", " ", re.sub("[,;()/]", " ", rest))
    steel = " ".join(steel.split()).strip("-. ")
    if not re.fullmatch(r"[\w .+-]{0,100}", steel):
        raise unknown_words(steel)
    return steel


def number(text: str) -> float:
    return float(text.replace(",", "."))


def written(value: float) -> str:
    return f"{value:.12g}".replace(".", ",")
