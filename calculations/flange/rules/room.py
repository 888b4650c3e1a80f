"""The rules `nut_room` and `bolt_pitch`."""

from calculations.common.fitness import BOLT_PITCH, FITNESS, NUT_ROOM
from calculations.common.remembered import remembered
from calculations.engine.maths import sin
from calculations.engine.quantity import MM, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Ratio
from calculations.flange.case import FlangeCase, LooseFlange
from calculations.flange.hub import taper_of
from calculations.flange.parts import BOLTS, COVER, FLANGES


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


def check_room(sheet: Sheet, case: FlangeCase) -> None:
    bolts, rule = case.bolts, sheet.rule
    D_b = bolts.circle_diameter
    pitch, least, greatest, to_wall, to_rim = _spacing(sheet, D_b, bolts.count, bolts.diameter)
    rule(NUT_ROOM, "bolts", least, pitch, _NUTS_CLASH, place="bolts", part=BOLTS)
    for n, flange in enumerate(case.flanges, 1):
        taper, title = taper_of(flange), FLANGES[n - 1]
        S = taper.S_1 if taper else flange.shell_thickness
        room = sheet.calc(wall_room, D_b, flange.inner_diameter, S, index=n)
        rule(NUT_ROOM, f"flange{n}.hub", to_wall, room, _NUTS_AT_WALL, place="bolts", part=title)
        plate = flange.ring if isinstance(flange, LooseFlange) else flange
        room = sheet.calc(rim_room, plate.outer_diameter, D_b, index=n)
        rule(NUT_ROOM, f"flange{n}.rim", to_rim, room, _NUTS_AT_RIM, place="bolts", part=title)
    if case.cover:
        room = sheet.calc(rim_room, case.cover.outer_diameter, D_b, index=2)
        rule(NUT_ROOM, "cover.rim", to_rim, room, _NUTS_AT_RIM, place="bolts", part=COVER)
    rule(BOLT_PITCH, "", pitch, greatest, _TOO_FEW_BOLTS, place="bolts")


@remembered
def _spacing(sheet: Sheet, D_b: float, n: float, d: float) -> list[float]:
    """Return the bolts' pitch with its two limits, and the room that a nut needs at the wall and at the rim."""
    limits = (least_pitch, greatest_pitch, least_wall_room, least_rim_room)
    return [sheet.calc(bolt_pitch, D_b, n), *(sheet.calc(limit, d) for limit in limits)]
