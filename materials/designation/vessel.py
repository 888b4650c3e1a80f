"""Vessel flanges: their executions, and designations such as «Фланец 1-1000-2,5-09Г2С ГОСТ 28759.3-90»."""

import re
from typing import Any, Literal, NamedTuple

from django.utils.translation import gettext_lazy as _

from materials.designation.base import NUMBER, STEEL, Designation, Face, UnreadableError, number, written

EXAMPLE = "Фланец 1-1000-2,5-09Г2С ГОСТ 28759.3-90"

SMOOTH = Face(_("smooth face"), "smooth", None, 3)
RECESS = Face(_("with a recess"), "male_female", "female", 3)
SPIGOT = Face(_("with a spigot"), "male_female", "male", 6)
GROOVE = Face(_("with a groove"), "tongue_groove", "female", 3)
TONGUE = Face(_("with a tongue"), "tongue_groove", "male", 6)
_PROTECTIONS: tuple[Literal["lining", "cladding"] | None, ...] = (None, "lining", "cladding")
_PROTECTION_TITLES = {"lining": _("lined with sheet"), "cladding": _("weld-clad")}


class Standard(NamedTuple):
    """Executions run through `faces` three times: plain, lined, clad."""

    title: Any
    weld_neck: bool
    faces: tuple[Face, ...]

    def executions(self) -> range:
        return range(1, len(_PROTECTIONS) * len(self.faces) + 1)

    def face(self, execution: int) -> Face:
        return self.faces[(execution - 1) % len(self.faces)]

    def protection(self, execution: int) -> Literal["lining", "cladding"] | None:
        return _PROTECTIONS[(execution - 1) // len(self.faces)]

    def mate(self, execution: int) -> int:
        face = self.face(execution)
        mate = next((other for other in self.faces if other.pair == face.pair and other is not face), face)
        return execution - self.faces.index(face) + self.faces.index(mate)

    def describe(self, execution: int) -> str:
        title, protection = self.face(execution).title, self.protection(execution)
        return f"{title}, {_PROTECTION_TITLES[protection]}" if protection else str(title)


STANDARDS = {
    "28759.3": Standard(_("GOST 28759.3"), True, (RECESS, SPIGOT, GROOVE, TONGUE)),
    "28759.2": Standard(_("GOST 28759.2"), False, (SMOOTH, GROOVE, TONGUE, RECESS, SPIGOT)),
}

MAX_EXECUTION = max(standard.executions()[-1] for standard in STANDARDS.values())

# The old standards of pipe flanges have the same form.
_BODY = re.compile(
    rf"(?P<execution>[01]?[0-9])[- ](?P<diameter>{NUMBER})[- ](?P<pressure>{NUMBER})(?P<ptfe>[- ]?[фf])?{STEEL}",
    re.IGNORECASE,
)


def read(text: str, standard: str, example: str = EXAMPLE) -> Designation:
    body = _BODY.fullmatch(text)
    if not body:
        message = _("Write the execution, diameter, pressure, steel and standard, as in “%(example)s”.")
        raise UnreadableError(message % {"example": example})
    sizes = number(body["diameter"]), number(body["pressure"])
    return Designation(int(body["execution"]), *sizes, bool(body["ptfe"]), body["steel"] or "", standard)


def write(name: Designation) -> str:
    pressure = written(name.pressure) + ",0" * (name.pressure == int(name.pressure))
    parts = (str(name.execution), written(name.diameter), pressure, "Ф" if name.ptfe else "", name.steel)
    return f"Фланец {'-'.join(filter(None, parts))} {name.citation}"


def mate(name: Designation) -> Designation:
    return name._replace(execution=STANDARDS[name.standard].mate(int(name.execution)))
