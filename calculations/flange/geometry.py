"""Refuse a joint that cannot be built."""

import math
from collections.abc import Iterator

from calculations.case.validation import REQUIRED
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.text import Text
from calculations.flange.case import (
    Bolts,
    Flange,
    FlangeCase,
    FlatCover,
    Gasket,
    LooseFlange,
    SphericalCover,
    WeldNeckFlange,
)
from calculations.flange.hub import taper_of

_INSIDE_OUT = Text("The outer diameter must exceed the inner.")


def refuse_impossible(case: FlangeCase) -> None:
    errors = [*_sides(case), *_bolts(case.bolts), *_gasket(case.gasket, case.bolts)]
    for index, flange in enumerate(case.flanges):
        errors += _flange(flange, f"flanges.{index}", case)
    if case.cover:
        errors += _cover(case.cover, case)
    if errors:
        raise RefusalError(*errors)


def _sides(case: FlangeCase) -> Iterator[Notice]:
    if len(case.flanges) == 2 and case.cover:
        yield Notice("cover", Text("A joint has two flanges, or one flange and a cover, but not both."))
    if len(case.flanges) == 1 and not case.cover:
        yield Notice("flanges", Text("Add a second flange or a cover."))


def _bolts(bolts: Bolts) -> Iterator[Notice]:
    pitch = bolts.circle_diameter * math.sin(math.pi / bolts.count)
    if pitch <= bolts.diameter:
        yield Notice("bolts.count", Text("The bolt holes overlap: their centres are {pitch} mm apart.", pitch=pitch))
    whole = math.pi * bolts.diameter**2 / 4
    if (bolts.area or (bolts.tabulated_area.value if bolts.tabulated_area else 0)) > whole:
        yield Notice("bolts.area", Text("The section of one bolt cannot exceed {area} mm².", area=whole))


def _gasket(gasket: Gasket, bolts: Bolts) -> Iterator[Notice]:
    if gasket.outer_diameter <= gasket.inner_diameter:
        yield Notice("gasket.outer_diameter", _INSIDE_OUT)
    if bool(gasket.partition_length) != bool(gasket.partition_width):
        yield Notice("gasket.partition_width" if gasket.partition_length else "gasket.partition_length", REQUIRED)
    if gasket.outer_diameter > (limit := _inside_holes(bolts)):
        message = Text("The gasket reaches the bolt holes, which begin at a diameter of {limit} mm.", limit=limit)
        yield Notice("gasket.outer_diameter", message)


def _flange(flange: Flange, path: str, case: FlangeCase) -> Iterator[Notice]:
    D, S_0 = flange.inner_diameter, flange.shell_thickness
    if flange.corrosion_allowance >= S_0:
        yield Notice(
            f"{path}.corrosion_allowance", Text("Corrosion would eat through the wall of {wall} mm.", wall=S_0)
        )
    if flange.cladding_thickness and flange.protection != "cladding":
        yield Notice(f"{path}.cladding_thickness", Text("This flange has no cladding."))
    if (flange.cladding_thickness or 0) >= D / 4:
        yield Notice(f"{path}.cladding_thickness", Text("The cladding is too thick for this bore."))
    if flange.blank_thickness and flange.blank_thickness < flange.thickness:
        yield Notice(f"{path}.blank_thickness", Text("The blank cannot be thinner than the plate."))
    if isinstance(flange, WeldNeckFlange):
        yield from _hub(flange, path)
    if flange.outer_diameter <= D:
        yield Notice(f"{path}.outer_diameter", _INSIDE_OUT)
        return
    yield from _bore(D, case.gasket)
    taper = taper_of(flange)
    neck = D + 2 * (taper.S_1 if taper else S_0)
    if isinstance(flange, LooseFlange):
        yield from _collar_and_ring(flange, path, neck, case)
    else:
        yield from _rim(flange.outer_diameter, path, case.bolts)
        if neck > _inside_holes(case.bolts):
            message = Text("The bolt holes cut into the hub or shell, whose outer diameter is {neck} mm.", neck=neck)
            yield Notice("bolts.circle_diameter", message)


def _hub(flange: WeldNeckFlange, path: str) -> Iterator[Notice]:
    S_1 = flange.hub_thickness
    if S_1 and flange.shell_thickness > S_1:
        yield Notice(f"{path}.hub_thickness", Text("The hub cannot be thinner at the plate than at the shell."))
    elif S_1 and flange.shell_thickness < S_1 and not flange.hub_length:
        yield Notice(f"{path}.hub_length", REQUIRED)
    elif flange.hub_length and not S_1:
        yield Notice(f"{path}.hub_thickness", REQUIRED)
    elif flange.hub_factors and not taper_of(flange):
        yield Notice(f"{path}.hub_factors", Text("Hub factors apply only to a tapered hub."))


def _collar_and_ring(flange: LooseFlange, path: str, neck: float, case: FlangeCase) -> Iterator[Notice]:
    ring, holes = flange.ring, _inside_holes(case.bolts)
    if case.gasket.outer_diameter > flange.outer_diameter:
        message = Text("The gasket overhangs the collar of {diameter} mm.", diameter=flange.outer_diameter)
        yield Notice("gasket.outer_diameter", message)
    if flange.outer_diameter > holes:
        message = Text("The bolts cut through the collar: they begin at a diameter of {limit} mm.", limit=holes)
        yield Notice(f"{path}.outer_diameter", message)
    if ring.inner_diameter < neck:
        message = Text("The ring does not fit over the shell, whose outer diameter is {neck} mm.", neck=neck)
        yield Notice(f"{path}.ring.inner_diameter", message)
    elif ring.inner_diameter + 2 * ring.contact_offset >= flange.outer_diameter:
        yield Notice(f"{path}.ring.inner_diameter", Text("The ring does not bear on the collar."))
    yield from _rim(ring.outer_diameter, f"{path}.ring", case.bolts)


def _cover(cover: FlatCover | SphericalCover, case: FlangeCase) -> Iterator[Notice]:
    yield from _rim(cover.outer_diameter, "cover", case.bolts)
    if isinstance(cover, SphericalCover):
        yield from _bore(cover.inner_diameter, case.gasket)
        if cover.crown_radius < cover.inner_diameter / 2:
            yield Notice("cover.crown_radius", Text("The crown's radius cannot be less than half the inner diameter."))


def _rim(outer_diameter: float, path: str, bolts: Bolts) -> Iterator[Notice]:
    if outer_diameter <= (reach := bolts.circle_diameter + bolts.diameter):
        message = Text("The bolt holes leave the plate: they reach a diameter of {reach} mm.", reach=reach)
        yield Notice(f"{path}.outer_diameter", message)
        yield Notice("bolts.circle_diameter", message)


def _bore(inner_diameter: float, gasket: Gasket) -> Iterator[Notice]:
    if gasket.inner_diameter < inner_diameter:
        message = Text("The gasket overhangs the bore of {bore} mm. Enter only its clamped part.", bore=inner_diameter)
        yield Notice("gasket.inner_diameter", message)


def _inside_holes(bolts: Bolts) -> float:
    return bolts.circle_diameter - bolts.diameter
