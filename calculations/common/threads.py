"""Metric threads, and the diameters that a fastener steel's figures hold for."""

import math
from typing import Annotated

from pydantic import Field

from calculations.case.base import Part
from calculations.case.fields import Real
from calculations.common.properties import inline, title_of
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm
from materials.inline import Cited, Material

ThreadSize = Annotated[Real, Field(ge=3, le=600)]
Pitch = Annotated[Real, Field(ge=0.25, le=12)]

# Each coarse pitch of ISO 261 with its diameters. Larger threads have none, and take 6 mm.
_COARSE_PITCHES = {
    0.5: (3,),
    0.7: (4,),
    0.8: (5,),
    1.0: (6, 7),
    1.25: (8, 9),
    1.5: (10, 11),
    1.75: (12,),
    2.0: (14, 16),
    2.5: (18, 20, 22),
    3.0: (24, 27),
    3.5: (30, 33),
    4.0: (36, 39),
    4.5: (42, 45),
    5.0: (48, 52),
    5.5: (56, 60),
    6.0: (64, 68),
}
COARSE_UP_TO, PITCH_BEYOND_COARSE = 68, 6.0
COARSE = Text("coarse up to M68, then 6 mm")


class Thread(Part):
    """A thread of the reference data with its washer, frozen into a resolved case."""

    diameter: ThreadSize
    pitch: Pitch
    washer_thickness: Cited | None = None
    washer_area: Cited | None = None


def pitch_diameter(d: Mm, t: Mm) -> float:
    return d - 0.649519 * t


def root_diameter(d: Mm, t: Mm) -> float:
    return d - 1.226869 * t


def coarse_pitch(diameter: float) -> float | None:
    """Return the usual pitch of a thread, or None if no standard thread has this diameter."""
    if diameter > COARSE_UP_TO:
        return PITCH_BEYOND_COARSE
    return next((pitch for pitch, diameters in _COARSE_PITCHES.items() if diameter in diameters), None)


def is_too_coarse(diameter: float, pitch: float) -> bool:
    return pitch > diameter / 3


def within_blank_range(steel: Material, diameter: float) -> bool:
    return (steel.diameter_over or 0) < diameter <= (steel.diameter_up_to or math.inf)


def check_blank_range(sheet: Sheet, material: str | Material, diameter: float, field: str) -> None:
    """Give a reservation to a fastener whose steel has its figures for other diameters."""
    steel = inline(material)
    if within_blank_range(steel, diameter):
        return
    if steel.diameter_over is not None and diameter <= steel.diameter_over:
        limit = steel.diameter_over
        scope = Text(
            "The figures of {material} are for diameters over {limit} mm.", material=title_of(steel), limit=limit
        )
    else:
        end = steel.diameter_up_to
        scope = Text(
            "The figures of {material} are for diameters up to {limit} mm.", material=title_of(steel), limit=end
        )
    confirm = Text("They must be confirmed for M{diameter}.", diameter=float(diameter))
    sheet.reserve("outside_scope", Joined(" ", scope, confirm), field)
