"""Flanges of ASME B16.5: `4" 300#`, `NPS 1-1/2 Class 600 WN RF`, `DN100 CL150 blind`."""

import re
from fractions import Fraction

from django.utils.translation import gettext_lazy as _

from materials.designation.base import ASME, NUMBER, Designation, UnreadableError, number

EXAMPLE = "NPS 4 Class 300 WN RF ASME B16.5"
CLASSES = (150, 300, 400, 600, 900, 1500, 2500)
RAISED_FACE, WELD_NECK, BLIND = "RF", "WN", "BL"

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
BLIND_WORDS = re.compile(r"\b(?:bl(?:ind|d)?(?:rf)?|rfbl|заглушка|глухой)\b", re.IGNORECASE)
_ABSENT = re.compile(
    r"\b(?:(?:wn|bl)?(?:rtj|ff)|rj|(?:so|sw)(?:rf|ff)?|rfso|lj|lwn|th[rd]?d?|slip[- ]?on|socket|threaded|lap(?:ped)?"
    r"|(?:ring|flat)[- ](?:joint|type|face)|плоский|свободный)\b",
    re.IGNORECASE,
)
# A schedule is passed over: its table is not at hand, so the wall is asked for in millimetres.
_NEEDLESS = re.compile(
    r"\b(?:flange|flg|фланец|wn(?:rf)?|rf(?:wn)?|weld(?:ing)?[- ]?neck|raised[- ]face|воротниковый|приварной|встык"
    r"|стальной|asme|ansi|astm|sch(?:edule)?\.?[- ]?(?:[0-9]+s?)?|std|xx?s)\b",
    re.IGNORECASE,
)
_NPS_BY_DN = {15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5, 80: 3, 90: 3.5}


def inches(text: str) -> float:
    """Return the value of 4, 1.5, 3/4 or 1-1/2."""
    return float(sum(map(Fraction, re.split("[- .]", text)))) if "/" in text else number(text)


def write_inches(size: float) -> str:
    whole, part = divmod(Fraction(size), 1)
    if part.denominator > 16:
        return f"{size:.12g}"
    return "-".join(str(term) for term in (whole, part) if term)


def read(text: str) -> Designation:
    if absent := _ABSENT.search(text):
        message = _(
            "The catalogue of ASME B16.5 has weld-neck and blind flanges with a raised face, but not “%(kind)s”."
        )
        raise ValueError(message % {"kind": absent[0]})
    text, size = take(SIZE, text)
    text, dn = take(_DN, text)
    text, rating = take(CLASS, text)
    text, blind = BLIND_WORDS.subn(" ", text)
    text = _NEEDLESS.sub(" ", text)
    if not rating:
        text, rating = take(_BARE_CLASS, text)
    if not size and not dn:
        text, size = take(_BARE_SIZE, text)
    steel = " ".join(text.split()).strip("-,;()/xх× ")
    if not rating or not (size or dn) or not re.fullmatch(r"[\w .-]{0,100}", steel):
        raise UnreadableError(_("Write the size in inches and the class, as in “%(example)s”.") % {"example": EXAMPLE})
    sizes = ([inches(size)] if size else []) + ([_NPS_BY_DN.get(int(dn), int(dn) / 25)] if dn else [])
    if sizes[0] != sizes[-1]:
        raise ValueError(_("NPS %(size)s is not DN %(dn)s.") % {"size": size, "dn": dn})
    return Designation(RAISED_FACE, sizes[0], int(rating), False, steel, ASME, BLIND if blind else WELD_NECK)


def write(name: Designation) -> str:
    parts = (f"NPS {write_inches(name.diameter)} Class {name.pressure:g}", name.type, RAISED_FACE, name.steel)
    return " ".join(filter(None, (*parts, name.citation)))


def mate(name: Designation) -> Designation:
    return name._replace(type=WELD_NECK)


def take(pattern: re.Pattern[str], text: str) -> tuple[str, str]:
    """Return the text without the pattern's first match, and the figure in that match."""
    found = pattern.search(text)
    return (pattern.sub(" ", text, 1), next(filter(None, found.groups()))) if found else (text, "")
