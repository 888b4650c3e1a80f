"""Flanges of ASME B16.5: `4" 300#`, `NPS 1-1/2 Class 600 WN RF`, `DN100 CL150 blind`."""

import re
from fractions import Fraction

from django.utils.translation import gettext_lazy as _

from materials.designation import pipe
from materials.designation.base import (
    ASME,
    NUMBER,
    SCHEDULE,
    Designation,
    UnreadableError,
    number,
    steel_in,
    take,
    take_pipe,
)

EXAMPLE = "NPS 4 Class 300 WN RF ASME B16.5"
CLASSES = (150, 300, 400, 600, 900, 1500, 2500)
RAISED_FACE, RING_JOINT, WELD_NECK, BLIND = "RF", "RTJ", "WN", "BL"
FACES = {RAISED_FACE: pipe.FACES["B"], RING_JOINT: pipe.FACES["J"]}

_INCHES = rf"(?:[0-9]{{1,2}}[- .])?[1357]/[248]|{NUMBER}"
SIZE = re.compile(
    rf"(?:\bnps[- ]?(?P<labelled>{_INCHES})\"?"
    rf"|(?<![\w/.,])(?P<marked>{_INCHES}) ?(?:\"|in(?:ch(?:es)?)?\b\.?|дюйм\w*))",
    re.IGNORECASE,
)
CLASS = re.compile(
    r"(?:\b(?:class|cl|класс|кл|ansi|asme)\.?[- ]?#?|(?<![0-9])#)(?P<labelled>[0-9]{3,4})(?![0-9])(?: ?(?:#|lbs?\b))?"
    r"|(?<![\w.,])(?P<marked>[0-9]{3,4}) ?(?:#|lbs?\b)",
    re.IGNORECASE,
)
_DN = re.compile(r"\b(?:dn|ду) ?([0-9]{2,3})\b", re.IGNORECASE)
_BARE_CLASS = re.compile(rf"(?<![\w.,/])({'|'.join(map(str, CLASSES))})(?![\w.,/])")
_BARE_SIZE = re.compile(rf"(?<![\w.,/])({_INCHES})(?![\w/])")
BLIND_WORDS = re.compile(r"\b(?:(?:rf|rtj)?bl(?:ind|d)?(?:rf|rtj)?|заглушка|глухой)\b", re.IGNORECASE)
# How each type and face is written. Abbreviations may run together, as in WNRF.
_SPELLINGS = {
    WELD_NECK: r"weld(?:ing)?[- ]?neck|wn|воротниковый|встык",
    BLIND: r"blind|bld?|заглушка|глухой",
    RAISED_FACE: r"raised[- ]face|rf",
    RING_JOINT: r"ring[- ](?:type[- ])?joint|rt?j",
    "absent": r"slip[- ]?on|socket(?:[- ]?weld)?|threaded|screwed|lap(?:ped)?(?:[- ]?joint)?|flat[- ]face|плоский"
    r"|свободный|lwn|ff|so|sw|lj|th[rd]?d?|npt",
}
_KINDS = re.compile(rf"\b(?:{'|'.join(_SPELLINGS.values())}){{1,2}}\b", re.IGNORECASE)
_DOTTED = re.compile(r"\b[a-z](?:[./][a-z]){1,3}\b\.?", re.IGNORECASE)
_RING = re.compile(r"\bR-?([0-9]{2})\b", re.IGNORECASE)
_SCHEDULE = re.compile(f"({SCHEDULE})", re.IGNORECASE)
_SCHEDULE_BORE = re.compile(f"({SCHEDULE}) bore\\b", re.IGNORECASE)
_NEEDLESS = re.compile(r"\b(?:flanges?|flg|фланец|приварной|стальной|ответный|forged|asme|ansi|astm)\b", re.IGNORECASE)
_NPS_BY_DN = {15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5, 80: 3, 90: 3.5}


def inches(text: str) -> float:
    """Return the value of 4, 1.5, 3/4 or 1-1/2."""
    return float(sum(map(Fraction, re.split("[- .]", text)))) if "/" in text else number(text)


def write_inches(size: float) -> str:
    whole, part = divmod(Fraction(size), 1)
    if part.denominator > 16:
        return f"{size:.12g}"
    return "-".join(str(term) for term in (whole, part) if term)


def nps_of(dn: float) -> float:
    return _NPS_BY_DN.get(int(dn), dn / 25)


def read(text: str) -> Designation:
    text, kinds = _take_kinds(_DOTTED.sub(lambda word: re.sub("[./]", "", word[0]) + " ", text))
    text, size = take(SIZE, text)
    text, dn = take(_DN, text)
    text, rating = take(CLASS, text)
    text, ring = take(_RING, _SCHEDULE_BORE.sub(r"\1", text))
    text = _NEEDLESS.sub(" ", text)
    text, its_pipe = take_pipe(text) if size or dn else take(_SCHEDULE, text)
    if not rating:
        text, rating = take(_BARE_CLASS, text)
    if not size and not dn:
        text, size = take(_BARE_SIZE, text)
    if not rating or not (size or dn):
        raise UnreadableError(_("Write the size in inches and the class, as in “%(example)s”.") % {"example": EXAMPLE})
    sizes = ([inches(size)] if size else []) + ([nps_of(int(dn))] if dn else [])
    if sizes[0] != sizes[-1]:
        raise ValueError(_("NPS %(size)s is not DN %(dn)s.") % {"size": size, "dn": dn})
    face = RING_JOINT if RING_JOINT in kinds or (ring and RAISED_FACE not in kinds) else RAISED_FACE
    kind = BLIND if BLIND in kinds else WELD_NECK
    name = Designation(face, sizes[0], int(rating), False, steel_in(text), ASME, kind)
    return name._replace(pipe=its_pipe, ring=ring and f"R{ring}")


def _take_kinds(text: str) -> tuple[str, dict[str, str]]:
    """Return the text without its words for a type or a face, and those words by their meaning."""
    kinds = {}
    for word in _KINDS.findall(text):
        rest = word
        while rest:
            parts = {kind: re.match(spelling, rest, re.IGNORECASE) for kind, spelling in _SPELLINGS.items()}
            length, kind = max((part.end() if part else 0, kind) for kind, part in parts.items())
            kinds[kind if length else "absent"], rest = word, rest[length:] if length else ""
    if "absent" in kinds:
        message = _("The catalogue of ASME B16.5 has weld-neck and blind flanges, RF and RTJ, but not “%(kind)s”.")
        raise ValueError(message % {"kind": kinds["absent"]})
    for one, other in ((WELD_NECK, BLIND), (RAISED_FACE, RING_JOINT)):
        if one in kinds and other in kinds:
            raise ValueError(_("“%(one)s” contradicts “%(other)s”.") % {"one": kinds[one], "other": kinds[other]})
    return _KINDS.sub(" ", text), kinds


def write(name: Designation) -> str:
    parts = (f"NPS {write_inches(name.diameter)} Class {name.pressure:g}", name.type, str(name.execution), name.steel)
    return " ".join(filter(None, (*parts, name.citation)))


def mate(name: Designation) -> Designation:
    return name._replace(type=WELD_NECK)
