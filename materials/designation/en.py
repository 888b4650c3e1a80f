"""Flanges of EN 1092-1: `EN 1092-1/11/B1/DN 100/PN 40/P265GH`, or the same parts in any order."""

import re

from django.utils.translation import gettext_lazy as _

from materials.designation.base import EN, NUMBER, Designation, UnreadableError, number, steel_in, take, take_pipe

EXAMPLE = "EN 1092-1/11/B1/DN 100/PN 40/P265GH"
WELD_NECK, RAISED_FACE = "11", "B1"
# They differ only in the finish of the face.
RAISED_FACES = ("B", RAISED_FACE, "B2")

_DN = re.compile(r"\b(?:dn|ду)[- ]?([0-9]{2,4})(?![0-9])", re.IGNORECASE)
_PN = re.compile(rf"(?<![^\W\d])(?:pn|ру)[- ]?({NUMBER})(?: ?(?:bar|бар)\b)?", re.IGNORECASE)
_TYPE = re.compile(
    r"(?:\b(?:type?|тип)\.?[- ]?|(?<![\w.,])(?<![0-9]-))(0[1-9]|1[1-4]|21|3[1-7])(?![.,][0-9])"
    r"(?=[a-hв][12]?\b|\b)",
    re.IGNORECASE,
)
_FACE = re.compile(
    r"(?:\b(?:face|facing|form|исп(?:олнение)?)\.?[- ]?)?(?<![\w.])([a-hав][12]?)(?![\w.])", re.IGNORECASE
)
# The standard puts the neck's wall between the PN and the steel. 1.4404 is a steel.
_WALL = re.compile(
    r"\bs ?= ?([0-9]{1,2}(?:[.,][0-9]{1,2})?)|(?<![\w.,-])([0-9]{1,2}[.,][0-9]{1,2}|[0-9]{1,2}(?= ?/ ?\w))(?![\w.,])",
    re.IGNORECASE,
)
_NEEDLESS = re.compile(
    r"\b(?:flanges?|flg|фланец|стальной|ответный|приварной|встык|воротниковый|weld(?:ing)?[- ]?neck|wn(?:rf)?|rf"
    r"|raised[- ]face)\b",
    re.IGNORECASE,
)


def read(text: str) -> Designation:
    text, dn = take(_DN, text)
    text, pn = take(_PN, text)
    if not (dn and pn):
        raise UnreadableError(_("Write the type, the face, DN and PN, as in “%(example)s”.") % {"example": EXAMPLE})
    text, its_pipe = take_pipe(_NEEDLESS.sub(" ", text))
    text, kind = take(_TYPE, text)
    text, face = take(_FACE, text)
    text, wall = (text, "") if its_pipe else take(_WALL, text)
    face = face.upper().replace("В", "B") or RAISED_FACE
    if kind not in ("", WELD_NECK) or face not in RAISED_FACES:
        message = _("The catalogue of EN 1092-1 has type 11 with face B, but not “%(kind)s”.")
        raise ValueError(message % {"kind": face if face not in RAISED_FACES else kind})
    return Designation(face, int(dn), number(pn), False, steel_in(text), EN, WELD_NECK, pipe=its_pipe or wall)


def write(name: Designation) -> str:
    parts = (
        name.citation,
        name.type,
        str(name.execution),
        f"DN {name.diameter:g}",
        f"PN {name.pressure:g}",
        name.steel,
    )
    return "/".join(filter(None, parts))


def mate(name: Designation) -> Designation:
    return name
