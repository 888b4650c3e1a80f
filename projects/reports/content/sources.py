"""The public works through which a standard's formulas or figures are known, where its own text was not read."""

import re
from typing import NamedTuple

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _


class Source(NamedTuple):
    """It is listed in a report that has words that match the expression `cited_as`."""

    address: str
    use: Promise
    cited_as: str


SOURCES = (
    Source(
        "Sealur, github.com/Alexander272/sealur",
        _("Implementation of GOST 34233.4-2017, from which its differences from the 2007 edition are known"),
        r"34233\.4",
    ),
    Source(
        "Calculate, github.com/darkbgit/Calculate",
        _("Implementation of GOST 34233.2, whose figures for a flat cover are reproduced"),
        r"34233\.2",
    ),
    Source(
        "Nasos_Master, github.com/DovitosMan/Nasos_Master",
        _("Implementation of the method, with which the allowable number of cycles was compared"),
        "25859",
    ),
    Source(
        "Pressure Vessel Engineering Ltd.: PVE-4293 (2012); Sample 5, Loads on Flanges (2008)",
        _("Sample calculations by ASME VIII-1, whose publicly quoted figures are reproduced"),
        "UG-34",
    ),
    Source(
        "prjFlange, github.com/fjodor069/prjFlange",
        _("Workbook that rebuilds a printout by EN 13445-3:2009, whose figures are reproduced"),
        r"11\.5 (of )?EN 13445",
    ),
    Source(
        "Hets-lib, github.com/spechub/Hets-lib",
        _("Formulas of EN 1591-1:2001"),
        "Hets-lib",
    ),
    Source(
        "biluna, github.com/hermixy/biluna",
        _("Formulas and a printout by EN 1591-1; gaskets' figures of EN 13445-3, annex G, and EN 1591-2"),
        "biluna|EN 13445-3, ",
    ),
    Source(
        "flange-standards, github.com/markqi121/flange-standards",
        _("Transcription of the ratings of ASME B16.5 and EN 1092-1, and of the sizes of EN 1092-1"),
        r"B16\.5-\d|EN 1092",
    ),
    Source(
        "cad-setup, github.com/Offshore47/cad-setup",
        _("Transcription of the sizes of the metal rings of ASME B16.20"),
        " RTJ ",
    ),
    Source(
        "Materials, github.com/GianFossi/Materials",
        _("Transcription of the tables of ASME II-D"),
        "II-D",
    ),
)


def cited_in(words: str) -> list[Source]:
    return [source for source in SOURCES if re.search(source.cited_as, words)]
