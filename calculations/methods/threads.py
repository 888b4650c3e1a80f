"""Metric threads, and the diameters that a fastener steel's figures hold for."""

import math
from typing import Annotated

from pydantic import Field

from calculations.case.base import Part
from calculations.case.fields import Real
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm
from calculations.methods.properties import inline
from materials.inline import Cited, Material

ThreadSize = Annotated[Real, Field(ge=3, le=600)]
Pitch = Annotated[Real, Field(ge=0.25, le=12)]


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


def is_too_coarse(diameter: float, pitch: float) -> bool:
    return pitch > diameter / 3


def check_pitch(field: str, diameter: float, pitch: float) -> None:
    if is_too_coarse(diameter, pitch):
        raise refusal(field, Text("The pitch is too coarse for M{diameter}.", diameter=float(diameter)))


def within_blank_range(steel: Material, diameter: float) -> bool:
    return (steel.diameter_over or 0) < diameter <= (steel.diameter_up_to or math.inf)


def check_blank_range(sheet: Sheet, material: str | Material, diameter: float, field: str) -> None:
    """Give a reservation to a fastener whose steel has its figures for other diameters."""
    steel = inline(material)
    if within_blank_range(steel, diameter):
        return
    if steel.diameter_over is not None and diameter <= steel.diameter_over:
        limit = steel.diameter_over
        scope = Text("The figures of {material} are for diameters over {limit} mm.", material=steel.name, limit=limit)
    else:
        end = steel.diameter_up_to
        scope = Text("The figures of {material} are for diameters up to {limit} mm.", material=steel.name, limit=end)
    confirm = Text("They must be confirmed for M{diameter}.", diameter=float(diameter))
    sheet.reserve("outside_scope", Joined(" ", scope, confirm), field)
