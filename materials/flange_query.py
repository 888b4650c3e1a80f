"""Read a loose query for a flange: its sizes with their labels and units, and the words that narrow it."""

import re
from dataclasses import dataclass, field

from materials.designation import (
    ASME,
    EN,
    PIPE,
    STANDARDS,
    asme,
    normalised,
    split_standard,
)
from materials.designation.base import NUMBER, take

MAX_QUERY_LENGTH = 200

_FIGURE = rf"(?<![0-9.,])({NUMBER})"
_PATTERNS = {
    name: re.compile(pattern, re.IGNORECASE)
    for name, pattern in {
        "mpa": rf"(?:(?:[рp][уy]|pn)[-=. ]*)?{_FIGURE} ?(?:мпа|mpa)",
        "kgf": rf"(?:(?:[рp][уy]|pn)[-=. ]*)?{_FIGURE} ?(?:кгс?|kgf?|бар|bar|атм?)(?: ?/ ?(?:см|cm)\^?2?)?",
        "pn": rf"(?<![^\W\d])(?:[рp][уy]|[рp]n)[-=. ]*({NUMBER})",
        "dn": rf"(?<![^\W\d])(?:[дd][уyn]|дн|d)[-=. ]*({NUMBER})(?: ?(?:мм|mm))?",
        "type": r"\b(?:тип|type)[. ]*([0-9]{1,2})\b",
        "execution": r"\b(?:исп(?:олнение)?|execution|face)[. ]*([0-9]{1,2}|[^\W\d])\b|(?<=[0-9])[- ]([A-FJLM])$",
    }.items()
}
TYPE_WORDS = {"weld_neck": "ворот|встык|neck|\\bwn\\b", "flat": r"плоск|\bflat"}
FACE_WORDS = {
    "male_female": "выступ|впадин|male|spigot|recess",
    "tongue_groove": "шип|паз|tongue",
    "ring_groove": r"кольц|овальн|\bring|rtj",
}
CATALOGUE_WORDS = {
    r"\b(?:asme|ansi|nps)\b": [ASME],
    r"аппарат|сосуд|vessel|28759(?![.,][0-9])": list(STANDARDS),
    r"труб|pipe": [PIPE, ASME, EN],
    r"\b(?:en|din)\b": [EN],
}
_WORDS = re.compile(
    rf"[^\W\d]*(?:{'|'.join((*TYPE_WORDS.values(), *FACE_WORDS.values(), *CATALOGUE_WORDS))}"
    r"|фл|fla|гост|gost|заглуш|глух|bl)[^\W\d]*",
    re.IGNORECASE,
)
_STEEL = re.compile(r"\b(?:ст(?:аль)?|steel)[. ]*[0-9]\w*|\b[0-9]+[^\W\d]+[0-9]\w*", re.IGNORECASE)


@dataclass
class Query:
    """What a loose query asks for. `figures` has the labelled ones by the names of `_PATTERNS`."""

    text: str
    standard: str = ""
    figures: dict[str, str] = field(default_factory=dict)
    nps: float | None = None
    pressure_class: float | None = None
    bare: list[str] = field(default_factory=list)
    steel: str = ""
    is_understood: bool = True

    @classmethod
    def read(cls, typed: str) -> "Query":
        text, standard, _edition = split_standard(normalised(typed[:MAX_QUERY_LENGTH]))
        query = cls(text, standard)
        text, size = take(asme.SIZE, text)
        text, rating = take(asme.CLASS, text)
        query.nps, query.pressure_class = asme.inches(size) if size else None, int(rating) if rating else None
        for name, pattern in _PATTERNS.items():
            text, figure = take(pattern, text)
            if figure:
                query.figures[name] = figure
        text = _WORDS.sub(" ", text)
        if steel := _STEEL.search(text):
            text, query.steel = text.replace(steel[0], " "), steel[0]
        query.bare = re.findall(NUMBER, text)
        # Other words are passed over beside a size, but alone they mean something else, such as a gasket.
        has_size = query.figures or query.bare or size or rating
        query.is_understood = bool(has_size or not (steel or re.search(r"\w", text)))
        return query

    def mentions(self, words: str) -> bool:
        return bool(re.search(words, self.text, re.IGNORECASE))
