"""The tapered hub of a weld-neck flange."""

from typing import NamedTuple

from calculations.flange.case import Flange, HubFactors, WeldNeckFlange


class Taper(NamedTuple):
    S_1: float
    l: float
    given_factors: HubFactors | None


def taper_of(flange: Flange) -> Taper | None:
    """Return the hub's taper, or None for a straight hub, a flat flange or a collar."""
    if not isinstance(flange, WeldNeckFlange) or not flange.hub_thickness or not flange.hub_length:
        return None
    tapered = flange.hub_thickness > flange.shell_thickness
    return Taper(flange.hub_thickness, flange.hub_length, flange.hub_factors) if tapered else None
