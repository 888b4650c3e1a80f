"""The parts of a flange joint by name."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.engine.text import Text
from calculations.flange.case import FlangeCase, LooseFlange
from materials.inline import Material

FLANGES = (Text("Flange {n}", n=1), Text("Flange {n}", n=2))
RINGS = (Text("Ring of flange {n}", n=1), Text("Ring of flange {n}", n=2))
COVER = Text("Cover")
INSERT = Text("Clamped tubesheet or spacer")
BOLTS = Text("Bolts or studs")


class SteelPart(NamedTuple):
    """`key` names the part in results, and `field` is the path of its material in the case."""

    key: str
    title: Text
    field: str
    material: str | Material


def steel_parts(case: FlangeCase) -> Iterator[SteelPart]:
    for index, flange in enumerate(case.flanges):
        key, path = f"flange{index + 1}", f"flanges.{index}"
        yield SteelPart(key, FLANGES[index], f"{path}.material", flange.material)
        if isinstance(flange, LooseFlange):
            yield SteelPart(f"{key}.ring", RINGS[index], f"{path}.ring.material", flange.ring.material)
    if case.cover:
        yield SteelPart("cover", COVER, "cover.material", case.cover.material)
    if case.insert:
        yield SteelPart("insert", INSERT, "insert.material", case.insert.material)
    yield SteelPart("bolts", BOLTS, "bolts.material", case.bolts.material)
