"""Read the pipe of a catalogue flange: «108×4», a wall alone, a schedule such as `SCH 40`, or both."""

import re

from django.utils.translation import gettext as _

from config.lib.numbers import tidy, write_number
from materials.designation.asme import nps_of, write_inches
from materials.designation.base import NUMBER, SCHEDULE, number, take
from materials.inline import CatalogueFlange, Pipe

# Those of ASME B36.10M and B36.19M.
SCHEDULES = (
    *("5", "10", "20", "30", "40", "60", "80", "100", "120", "140", "160", "STD", "XS", "XXS"),
    *("5S", "10S", "40S", "80S"),
)
# People round a wall of 6.02 mm to 6.
SAME_WALL = 0.051

_SCHEDULE = re.compile(f"({SCHEDULE})", re.IGNORECASE)
_SIZES = re.compile(
    rf"(?:(?:труба|pipe|дн|od|[ø⌀∅фd])[\s.=]*)*(?:(?P<outer>{NUMBER})\s*(?:мм|mm)?\s*[×xх*]\s*)?(?P<wall>{NUMBER})"
    r"\s*(?:мм|mm)?(?:[\s,]+(?:гост|gost|ту)\b.*)?",
    re.IGNORECASE,
)


def read_pipe(text: str, flange: CatalogueFlange) -> Pipe:
    """Return the pipe that a text gives for this flange. Raises ValueError with a message."""
    rest, schedule = take(_SCHEDULE, text.strip()[:100])
    rest = rest.strip(" ,;()/")
    scheduled = _of_schedule(schedule, flange) if schedule else None
    pipe = scheduled if scheduled and not rest else _of_sizes(rest, flange, scheduled)
    if scheduled and abs(pipe.wall - scheduled.wall) > SAME_WALL:
        message = _("“%(schedule)s” is a wall of %(own)s mm, but %(wall)s mm is entered.")
        walls = {"own": write_number(scheduled.wall), "wall": write_number(pipe.wall)}
        raise ValueError(message % {"schedule": schedule, **walls})
    if not flange.takes(pipe._replace(wall=1)):
        message = _("A pipe of %(outer)s mm does not fit this flange, which is made for %(own)s mm.")
        raise ValueError(
            message % {"outer": write_number(pipe.outer_diameter), "own": write_number(flange.pipe_diameter)}
        )
    if not flange.takes(pipe):
        raise ValueError(_("The wall must be above zero and under half the pipe's outer diameter."))
    return pipe


def _of_sizes(text: str, flange: CatalogueFlange, scheduled: Pipe | None) -> Pipe:
    typed = _SIZES.fullmatch(text)
    outer = scheduled.outer_diameter if scheduled else flange.pipe_diameter if flange.fixes_pipe_diameter else None
    if typed and typed["outer"]:
        outer = number(typed["outer"])
    if not typed or not outer:
        raise ValueError(_("Write the pipe's outer diameter and wall in millimetres, as in “108×4”, or its schedule."))
    return Pipe(outer, number(typed["wall"]))


def _of_schedule(typed: str, flange: CatalogueFlange) -> Pipe:
    # It brings NumPy, which would slow every start.
    from fluids.piping import schedule_lookup

    name = re.sub(r"^(?:SCH(?:EDULE|ED)?|S(?=[-/]))|\W", "", typed.upper())
    nps = nps_of(flange.nominal_diameter or 0) if flange.nominal_diameter != 10 else 0.375
    pipes = {}
    for schedule in SCHEDULES:
        sizes, _bores, diameters, walls = schedule_lookup[schedule]
        if nps in sizes:
            pipes[schedule] = Pipe(tidy(diameters[sizes.index(nps)]), tidy(walls[sizes.index(nps)]))
    if name not in pipes:
        message = _("A pipe of NPS %(size)s has no schedule “%(schedule)s”. It has: %(known)s.")
        raise ValueError(message % {"size": write_inches(nps), "schedule": typed, "known": ", ".join(pipes)})
    own = flange.pipe_diameter if flange.fixes_pipe_diameter else None
    return Pipe(own or pipes[name].outer_diameter, pipes[name].wall)
