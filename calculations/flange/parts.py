"""The parts of a flange joint by name."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from calculations.common.properties import inline
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase, LooseFlange, Regime
from materials.inline import Material

# °C. Bolts go slack above the first if their steel expands more, and if they are the second hotter than the flanges.
HOTTEST_UNLIKE_BOLTS, HOTTER_BOLTS = 100, 50
_EXPANSIVE = ("austenitic", "iron_nickel")

FLANGES = (Text("Flange {n}", n=1), Text("Flange {n}", n=2))
RINGS = (Text("Ring of flange {n}", n=1), Text("Ring of flange {n}", n=2))
COVER = Text("Cover")
INSERT = Text("Clamped tubesheet or spacer")
WASHERS = Text("Washers")
BOLTS = Text("Bolts or studs")
_FLANGE_NAMES = (("flange1", FLANGES[0], "flanges.0.material"), ("flange2", FLANGES[1], "flanges.1.material"))


class SteelPart(NamedTuple):
    """`key` names the part in results, and `field` is the path of its material in the case."""

    key: str
    title: Text
    field: str
    material: str | Material


def flange_steels(case: FlangeCase) -> list[SteelPart]:
    return [SteelPart(*names, flange.material) for names, flange in zip(_FLANGE_NAMES, case.flanges, strict=False)]


def bolt_steel(case: FlangeCase) -> SteelPart:
    return SteelPart("bolts", BOLTS, "bolts.material", case.bolts.material)


def steel_parts(case: FlangeCase) -> Iterator[SteelPart]:
    for index, flange in enumerate(case.flanges):
        yield SteelPart(*_FLANGE_NAMES[index], flange.material)
        if isinstance(flange, LooseFlange):
            field = f"flanges.{index}.ring.material"
            yield SteelPart(f"flange{index + 1}.ring", RINGS[index], field, flange.ring.material)
    if case.cover:
        yield SteelPart("cover", COVER, "cover.material", case.cover.material)
    if case.insert:
        yield SteelPart("insert", INSERT, "insert.material", case.insert.material)
    # A code that does not read the washers leaves their steel a bare name.
    if case.washers and not isinstance(case.washers.material, str):
        yield SteelPart("washers", WASHERS, "washers.material", case.washers.material)
    yield bolt_steel(case)


def has_slackening_bolts(case: FlangeCase) -> bool:
    """Return whether the bolts grow more than the parts that they clamp, by their steel or by entered temperatures."""
    bolts = inline(case.bolts.material).steel_class
    is_unlike = bolts == "non_ferrous" or (
        bolts in _EXPANSIVE
        and any(
            inline(part.material).steel_class not in _EXPANSIVE
            for part in steel_parts(case)
            if part.key not in ("bolts", "washers")
        )
    )
    for regime in case.regimes:
        t = temperature_of(regime, "bolts")
        if is_unlike and max(t, regime.temperature) > HOTTEST_UNLIKE_BOLTS:
            return True
        if regime.part_temperatures:
            sides = (temperature_of(regime, side) for side in ("flange1", "cover" if case.cover else "flange2"))
            if t > sum(sides) / 2 + HOTTER_BOLTS:
                return True
    return False


def temperature_of(regime: Regime, part: str) -> float:
    """Return the temperature that is entered for a part, or else that of the wall."""
    own: float | None = getattr(regime.part_temperatures, part, None)
    return regime.temperature if own is None else own


def reserve_for_flange(
    sheet: Sheet, key: str, index: int, message: Text, field: str, variant: Mapping[str, Any] | None = None
) -> None:
    """Give one flange a reservation at one of its fields. What both flanges earn is said once, at the first."""
    if index and (first := sheet.withdraw(key, _of_flange(1, message))):
        both = Text("Both flanges. {message}", message=message)
        sheet.reserve(key, both, first.field, {**first.variant, **(variant or {})})
    else:
        sheet.reserve(key, _of_flange(index + 1, message), f"flanges.{index}.{field}", variant)


def _of_flange(n: int, message: Text) -> Text:
    return Text("Flange {n}. {message}", n=n, message=message)
