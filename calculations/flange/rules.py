"""The program's own rules for a flange joint that hold whichever code judges it."""

from collections.abc import Iterator

from calculations.common import fitness
from calculations.common.cold import check_cold
from calculations.common.fitness import FITNESS
from calculations.common.gaskets import check_gasket_temperature
from calculations.engine.maths import sin
from calculations.engine.quantity import MM, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Ratio
from calculations.flange.case import Bolts, FlangeCase, LooseFlange
from calculations.flange.hub import taper_of
from calculations.flange.parts import BOLTS, COVER, FLANGES, steel_parts


@FITNESS.formula("F.3", Quantity("z_{1}", MM, Text("Distance between neighbouring bolts")))
def bolt_pitch(D_b: Mm, n: Ratio) -> float:
    return D_b * sin(180 / n)


@FITNESS.formula("F.3", Quantity("[z]_{1}", MM, Text("Least distance between bolts")))
def least_pitch(d: Mm) -> float:
    return 1.9 * d


@FITNESS.formula("F.3", Quantity("z_{2}", MM, Text("Distance from the bolt circle to the hub or shell")))
def wall_room(D_b: Mm, D: Mm, S: Mm) -> float:
    return (D_b - D) / 2 - S


@FITNESS.formula("F.3", Quantity("[z]_{2}", MM, Text("Least distance to the hub or shell")))
def least_wall_room(d: Mm) -> float:
    return 0.85 * d


@FITNESS.formula("F.3", Quantity("z_{3}", MM, Text("Distance from the bolt circle to the rim")))
def rim_room(D_n: Mm, D_b: Mm) -> float:
    return (D_n - D_b) / 2


@FITNESS.formula("F.3", Quantity("[z]_{3}", MM, Text("Least distance to the rim")))
def least_rim_room(d: Mm) -> float:
    return 0.75 * d


@FITNESS.formula("F.4", Quantity("[z]_{4}", MM, Text("Greatest distance between bolts")))
def greatest_pitch(d: Mm) -> float:
    return 12 * d


_NUTS_CLASH = Text("Neighbouring bolts are less than 1.9 diameters apart, so their nuts cannot be turned.")
_NUTS_AT_WALL = Text("The bolt circle is less than 0.85 bolt diameters from the hub or shell, so the nuts do not fit.")
_NUTS_AT_RIM = Text("The bolt circle is less than 0.75 bolt diameters from the rim, so the nuts overhang it.")
_TOO_FEW_BOLTS = Text("Neighbouring bolts are over 12 diameters apart, so the gasket is not pressed between them.")


def check_rules(sheet: Sheet, case: FlangeCase) -> None:
    sheet.section(Text("Fitness for assembly and service"))
    _check_room(sheet, case, case.bolts)
    temperatures = list(_temperatures(case))
    lowest, highest = min(temperatures), max(temperatures)
    check_gasket_temperature(sheet, case.gasket.stuff, lowest, highest)
    entered = [regime.part_temperatures for regime in case.regimes if regime.part_temperatures]
    for steel in steel_parts(case):
        name = "ring" if steel.key.endswith("ring") else steel.key
        own = [t for parts in entered if (t := getattr(parts, name)) is not None]
        check_cold(sheet, steel.material, min([lowest, *own]), steel.key, steel.title, steel.field)


def _check_room(sheet: Sheet, case: FlangeCase, bolts: Bolts) -> None:
    d, D_b = bolts.diameter, bolts.circle_diameter
    pitch = sheet.calc(bolt_pitch, D_b, bolts.count)
    sheet.rule(fitness.NUT_ROOM, "bolts", sheet.calc(least_pitch, d), pitch, _NUTS_CLASH, place="bolts", part=BOLTS)
    to_wall, to_rim = sheet.calc(least_wall_room, d), sheet.calc(least_rim_room, d)
    for n, flange in enumerate(case.flanges, 1):
        taper, title = taper_of(flange), FLANGES[n - 1]
        room = sheet.calc(
            wall_room, D_b, flange.inner_diameter, taper.S_1 if taper else flange.shell_thickness, index=n
        )
        sheet.rule(fitness.NUT_ROOM, f"flange{n}.hub", to_wall, room, _NUTS_AT_WALL, place="bolts", part=title)
        plate = flange.ring if isinstance(flange, LooseFlange) else flange
        room = sheet.calc(rim_room, plate.outer_diameter, D_b, index=n)
        sheet.rule(fitness.NUT_ROOM, f"flange{n}.rim", to_rim, room, _NUTS_AT_RIM, place="bolts", part=title)
    if case.cover:
        room = sheet.calc(rim_room, case.cover.outer_diameter, D_b, index=2)
        sheet.rule(fitness.NUT_ROOM, "cover.rim", to_rim, room, _NUTS_AT_RIM, place="bolts", part=COVER)
    sheet.rule(fitness.BOLT_PITCH, "", pitch, sheet.calc(greatest_pitch, d), _TOO_FEW_BOLTS, place="bolts")


def _temperatures(case: FlangeCase) -> Iterator[float]:
    """Yield those of the regimes, and those entered for the parts that touch the gasket."""
    for regime in case.regimes:
        yield regime.temperature
        if parts := regime.part_temperatures:
            touching = (
                parts.flange1,
                parts.cover if case.cover else parts.flange2,
                parts.insert if case.insert else None,
            )
            yield from (t for t in touching if t is not None)
