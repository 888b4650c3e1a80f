"""What the designations of all catalogues have in common."""

from typing import Any, Literal, NamedTuple

Pair = Literal["smooth", "male_female", "tongue_groove", "ring_groove"]
Side = Literal["male", "female"]

ASME, EN, PIPE = "B16.5", "1092-1", "33259"
# The edition of each standard that the tables follow. That of the ASME tables is not known.
EDITIONS = {"28759.3": "90", "28759.2": "2022", PIPE: "2015", "12820": "80", "12821": "80", ASME: ""}
# The standards that GOST 33259 replaced, and the types that their flanges became.
OLD_TYPES = {"12820": "01", "12821": "11"}

NUMBER = r"[0-9]{1,5}(?:[.,][0-9]{1,12})?"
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
    # 01 or 11 in GOST 33259; WN or BL in ASME B16.5.
    type: str = ""
    group: str = ""
    edition: str = ""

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
    body = "ASME" if standard == ASME else "ГОСТ"
    return f"{body} {standard}-{edition or EDITIONS[standard]}".removesuffix("-")


def number(text: str) -> float:
    return float(text.replace(",", "."))


def written(value: float) -> str:
    return f"{value:.12g}".replace(".", ",")
