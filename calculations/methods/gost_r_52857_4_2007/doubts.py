"""Input that can be calculated, but is unused or is likely to flatter the joint."""

import math
from collections.abc import Iterator

from calculations.case.schema import specs
from calculations.engine.refusal import Notice
from calculations.engine.text import Text
from calculations.joints.flange.case import Bolts, Flange, FlangeCase, FlatCover
from calculations.joints.flange.fatigue_case import Fatigue
from calculations.joints.flange.hub import taper_of
from calculations.methods.properties import inline
from materials.inline import USUAL_LIFE_HOURS, GasketMaterial

# The highest sealing face of the catalogues, in mm.
SEALING_FACE = 6
# The share of the whole circle that even a fine thread leaves, at most.
THREAD_ROOT_SHARE = 0.9


def no_such_part(name: Text) -> Text:
    return Text("“{name}” is not used: the joint has no such part.", name=name)


def doubts(case: FlangeCase) -> Iterator[Notice]:
    yield from _bolt_area(case.bolts)
    yield from _fatigue(case)
    for index, flange in enumerate(case.flanges):
        yield from _steel(flange, index, case.design_life_hours)
    stuff = case.gasket.material
    if isinstance(stuff, GasketMaterial) and stuff.form != "soft" and (stuff.allowable_pressure or stuff.modulus):
        message = Text("The standard uses an allowable pressure and a modulus only for a soft gasket.")
        yield Notice("gasket.material", message)
    if isinstance(case.cover, FlatCover) and case.cover.rim_thickness > case.cover.thickness:
        yield Notice("cover.rim_thickness", Text("The rim is thicker than the cover itself."))


def _bolt_area(bolts: Bolts) -> Iterator[Notice]:
    cell = bolts.own_tabulated_area
    usual = cell.value if cell else THREAD_ROOT_SHARE * math.pi * bolts.diameter**2 / 4
    if bolts.area and bolts.area > usual:
        message = Text(
            "The given section of a bolt exceeds the usual {usual} mm². It must be the least: at the thread's root or "
            "the neck.",
            usual=round(usual, 1),
        )
        yield Notice("bolts.area", message)


def _fatigue(case: FlangeCase) -> Iterator[Notice]:
    if not case.fatigue:
        message = Text("The number of cycles is not used: add low-cycle fatigue to the case.")
        yield from (Notice(f"regimes.{n}.cycles", message) for n, regime in enumerate(case.regimes) if regime.cycles)
        return
    present = {"ring": any(flange.type == "loose" for flange in case.flanges), "flange2": not case.cover}
    for part, is_present in present.items():
        if getattr(case.fatigue, part) and not is_present:
            yield Notice(f"fatigue.{part}", no_such_part(specs(Fatigue)[part].title))


def _steel(flange: Flange, index: int, life: float) -> Iterator[Notice]:
    steel, taper = inline(flange.material), taper_of(flange)
    origin = steel.provenance.get("allowable_stress")
    if life > USUAL_LIFE_HOURS and (origin is None or origin.status == "entered"):
        message = Text("The design life does not change the entered allowable stresses of {name}.", name=steel.name)
        yield Notice("design_life_hours", message)
    band = steel.thickness_up_to
    if band and band < max(flange.thickness + SEALING_FACE, taper.S_1 if taper else 0):
        message = Text(
            "Flange {n}: the figures of {name} are for a thickness up to {band} mm. With its sealing face or hub the "
            "blank may be thicker, and weaker.",
            n=index + 1,
            name=steel.name,
            band=band,
        )
        yield Notice(f"flanges.{index}.material", message)
