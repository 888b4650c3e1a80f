"""Which parts of a joint have a rating, and what keeps the joint from being judged by it."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.common.properties import ROOM_TEMPERATURE, inline, title_of
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase, FlatCover, Regime
from calculations.flange.parts import COVER, FLANGES, has_slackening_bolts, steel_parts
from calculations.flange.standard_flanges import Designated, is_blind, is_no_stronger
from materials.inline import CatalogueFlange, Material, Rating

# mm, MPa and °C.
GREATEST_ALLOWANCE, DEEPEST_VACUUM, HOTTEST_TEST = 3.2, -0.1, 100


class RatedPart(NamedTuple):
    """A pipe flange or blind of a catalogue. `side` is 0 or 1; `is_bound` unless it was made stronger."""

    key: str
    title: Text
    path: str
    side: int
    row: CatalogueFlange
    steel: Material
    rating: Rating
    is_bound: bool

    def is_rated_at(self, t: float) -> bool:
        lines = self.rating.lines
        return bool(lines) and all(t <= max(line.pressures) for line in lines)


def rated_parts(case: FlangeCase, designated: list[Designated]) -> list[RatedPart]:
    parts = []
    for one in designated:
        index, flange, row, _ = one
        if row.is_pipe_flange and flange.rating:
            names = f"flange{index + 1}", FLANGES[index], f"flanges.{index}"
            is_bound = one.is_unchanged or is_no_stronger(flange, row)
            parts.append(RatedPart(*names, index, row, inline(flange.material), flange.rating, is_bound))
    cover = case.cover
    if parts and isinstance(cover, FlatCover) and cover.rating and is_blind(cover, row := parts[0].row):
        parts.append(RatedPart("cover", COVER, "cover", 1, row, inline(cover.material), cover.rating, True))
    return parts


def rating_temperature(regime: Regime) -> float:
    """Return the hottest of a regime and its entered parts. A test is rated cold."""
    if regime.is_test:
        return ROOM_TEMPERATURE
    if not regime.part_temperatures:
        return regime.temperature
    return max([regime.temperature, *(t for t in vars(regime.part_temperatures).values() if t is not None)])


def obstacle(case: FlangeCase, designated: list[Designated], parts: list[RatedPart]) -> Text | None:
    """Return the first reason why the calculation must decide, as a clause of a sentence."""
    return next(_obstacles(case, designated, parts), None)


def _obstacles(case: FlangeCase, designated: list[Designated], parts: list[RatedPart]) -> Iterator[Text]:
    if case.basis == "calculation":
        yield Text("the author has chosen the calculation")
    if len(parts) < 2:
        yield Text("only one of the two parts is a standard pipe flange or blind")
    if not all(one.is_unchanged for one in designated):
        yield Text("a flange or its bolts differ from the catalogue's")
    yield from _of_duty(case, parts)
    yield from _of_parts(case)
    yield from _of_steels(case)


def _of_duty(case: FlangeCase, parts: list[RatedPart]) -> Iterator[Text]:
    for regime in case.regimes:
        t = rating_temperature(regime)
        if not (parts[0].is_rated_at(t) and parts[-1].is_rated_at(t)):
            yield Text("a part has no rating for its steel at this temperature")
        if case.insert or regime.pressure_flange2 not in (None, regime.pressure):
            yield Text("the joint has a tubesheet or a second pressure")
        if regime.pressure < DEEPEST_VACUUM:
            yield Text("the external pressure is over 0.1 MPa")
        if regime.is_test and regime.temperature > HOTTEST_TEST:
            yield Text("a test is hotter than 100 °C")
    if case.fatigue or any(regime.cycles for regime in case.regimes):
        yield Text("a rating says nothing of fatigue")
    if case.leak_class:
        yield Text("a rating says nothing of a leak class")
    if case.bolts.preload:
        yield Text("the tightening load is specified")


def _of_parts(case: FlangeCase) -> Iterator[Text]:
    cover = case.cover
    if isinstance(cover, FlatCover) and (cover.opening_diameter or cover.groove_width or cover.groove_depth):
        yield Text("the blind has an opening or a groove")
    if max(case.cover_allowance, *[flange.corrosion_allowance for flange in case.flanges]) > GREATEST_ALLOWANCE:
        yield Text("a corrosion allowance is over 3.2 mm")
    if any(part.allowable_stress_factor < 1 for part in (*case.flanges, cover) if part):
        yield Text("a factor lowers the allowable stress")


def _of_steels(case: FlangeCase) -> Iterator[Text]:
    for part in steel_parts(case):
        steel = inline(part.material)
        match = steel.namesake.match if steel.namesake and part.key != "washers" else "known"
        if match == "unknown":
            yield Text("the steel {name} is not in the reference tables", name=title_of(steel))
        if match == "weaker":
            yield Text("the entered steel {name} is weaker than that of the reference tables", name=title_of(steel))
    if has_slackening_bolts(case):
        yield Text("the bolts expand more than the flanges, and go slack")
