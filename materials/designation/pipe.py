"""Pipe flanges of GOST 33259, «100-40-11-1-B-Ст20-IV», and of the standards that it replaced, «2-032-40»."""

import re

from django.utils.translation import gettext_lazy as _

from materials.designation import vessel
from materials.designation.base import (
    NUMBER,
    OLD_TYPES,
    PIPE,
    STEEL,
    Designation,
    Face,
    UnreadableError,
    number,
    take,
    take_pipe,
    written,
)

EXAMPLE = "Фланец 100-40-11-1-B-Ст20-IV ГОСТ 33259-2015"
OLD_EXAMPLE = "Фланец 2-32-40 Ст20 ГОСТ 12821-80"

TYPES = {"01": "flat", "11": "weld_neck"}
# The first face of each pair is the one that a search offers.
FACES = {
    "B": Face(_("raised face"), "smooth"),
    "A": Face(_("flat face"), "smooth"),
    "E": Face(_("with a spigot"), "male_female", "male"),
    "F": Face(_("with a recess"), "male_female", "female"),
    "C": Face(_("with a tongue"), "tongue_groove", "male"),
    "D": Face(_("with a groove"), "tongue_groove", "female"),
    "L": Face(_("with a tongue, for PTFE"), "tongue_groove", "male"),
    "M": Face(_("with a groove, for PTFE"), "tongue_groove", "female"),
    "J": Face(_("grooved for a ring"), "ring_groove"),
}
PTFE_FACES = ("L", "M")
OLD_EXECUTIONS = {"B": 1, "E": 2, "F": 3, "C": 4, "D": 5, "J": 7}
# PN 63 was called 64 before 1980, and often still is.
OLD_RATINGS = {64.0: 63.0}

_MATES = dict(zip("EFCDLM", "FEDCML", strict=True))
LATIN = str.maketrans("АВБСДЕФКЛМ", "ABBCDEFKLM")
_LABELS = re.compile(
    r"(?<![^\W\d])(?:ду|dn|dy|ру|pn|py|тип|type|ряд|исполнение|исп)\.?[- ]?(?=[0-9]|\w\b)", re.IGNORECASE
)
_GROUP = re.compile(r"[-, ]+(?:гр(?:уппа)?\.? ?)?([I1І]V|[IІ]{1,3}|V)$", re.IGNORECASE)
_BORE = re.compile(rf"[-, ]+[dд][вb][ =.]*({NUMBER})(?: ?мм)?(?![\w.,])", re.IGNORECASE)
_NEXT = r"(?:[- ]|, )"
_BODY = re.compile(
    rf"(?P<diameter>[0-9]{{2,4}}){_NEXT}(?P<pressure>{NUMBER}){_NEXT}(?P<type>[0-9]{{1,2}})"
    rf"(?:{_NEXT}(?P<row>[0-9]))?{_NEXT}(?P<face>[^\W\d_])(?P<ptfe>[- ]ф)?{STEEL}",
    re.IGNORECASE,
)


def has_own_form(text: str) -> bool:
    """Return whether the text can only be a designation of GOST 33259."""
    body = _BODY.match(_LABELS.sub("", text))
    return bool(body and body["type"] in TYPES)


def read(text: str) -> Designation:
    text, bore = take(_BORE, _LABELS.sub("", text))
    # Only a flat flange takes its bore from the pipe.
    start = _BODY.match(text.strip())
    text, its_pipe = take_pipe(text) if start and start["type"].zfill(2) == "01" else (text, "")
    text, group = take(_GROUP, text.strip("-, "))
    body = _BODY.fullmatch(text.strip())
    if not body:
        message = _("Write DN, PN, the type, the row, the face and the steel, as in “%(example)s”.")
        raise UnreadableError(message % {"example": EXAMPLE})
    kind, face = body["type"].zfill(2), body["face"].upper().translate(LATIN)
    if kind not in TYPES:
        raise ValueError(_("The catalogue of GOST 33259 has types 01 and 11, but not type %(type)s.") % {"type": kind})
    if body["row"] not in (None, "1"):
        raise ValueError(_("The catalogue of GOST 33259 has the sizes of row 1 only. Enter this flange's sizes."))
    if face not in FACES:
        message = _("The catalogue has no face %(face)s. It has: %(known)s.")
        raise ValueError(message % {"face": face, "known": ", ".join(sorted(FACES))})
    pressure = number(body["pressure"])
    sizes = number(body["diameter"]), OLD_RATINGS.get(pressure, pressure)
    roman = re.sub("[1І]", "I", group.upper())
    name = Designation(face, *sizes, bool(body["ptfe"]), body["steel"] or "", PIPE, kind, roman)
    return name._replace(bore=number(bore) if bore else None, pipe=its_pipe)


def read_old(text: str, standard: str) -> Designation:
    name = vessel.read(text, standard, OLD_EXAMPLE)
    faces = {execution: face for face, execution in OLD_EXECUTIONS.items()}
    if name.execution not in faces:
        message = _("The catalogue has no execution %(execution)s of this standard. It has: %(known)s.")
        raise ValueError(message % {"execution": name.execution, "known": ", ".join(map(str, faces))})
    pressure = OLD_RATINGS.get(name.pressure, name.pressure)
    return name._replace(execution=faces[int(name.execution)], pressure=pressure, type=OLD_TYPES[standard])


def write(name: Designation) -> str:
    sizes, face = f"{written(name.diameter)}-{written(name.pressure)}", str(name.execution)
    rest = filter(
        None, ("Ф" if name.ptfe else "", f"Ст{name.steel}" if name.steel.isdigit() else name.steel, name.group)
    )
    if name.standard in OLD_TYPES:
        return " ".join((f"Фланец {OLD_EXECUTIONS[face]}-{sizes}", *rest, name.citation))
    return f"Фланец {'-'.join((sizes, name.type, '1', face, *rest))} {name.citation}"


def mate(name: Designation) -> Designation:
    return name._replace(execution=_MATES.get(str(name.execution), name.execution))
