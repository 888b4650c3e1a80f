from pathlib import Path

from calculations.case.inputs import FieldUse
from calculations.common.fitness import FITNESS
from calculations.common.properties import cited, look_up
from calculations.engine.maths import pi
from calculations.engine.quantity import MM, MM2, MPA, NEWTON, Quantity
from calculations.engine.result import Scope
from calculations.engine.standard import Standard
from calculations.engine.text import FixedText
from calculations.engine.units import Mm, Mm2, MPa, Newton, Ratio
from calculations.flange.bolting import Bolting, RegimeState, Window, bolting_of
from calculations.flange.code import JOINT_FIELDS, FlangeCode

TOY = Standard("toy_1", FixedText("Toy Code"))
STRENGTH = Quantity("s", MPA, FixedText("Strength"))
GRIP, WEB = TOY.condition("9.1", FixedText("Grip of the pins")), TOY.condition("9.2", FixedText("Web"))


@TOY.formula("7.1", Quantity("g", MM, FixedText("Circle of the seal")))
def circle(outer: Mm, inner: Mm) -> float:
    return (outer + inner) / 2


@TOY.formula("7.2", Quantity("a", MM2, FixedText("Section of the pins")))
def section(n: Ratio, one: Mm2) -> float:
    return n * one


@TOY.formula("7.3", Quantity("u", NEWTON, FixedText("Pull")))
def pull(g: Mm, p: MPa) -> float:
    return pi * g**2 * p / 2


@TOY.formula("7.4", Quantity("v", NEWTON, FixedText("Hold")))
def hold(a: Mm2, s: MPa) -> float:
    return a * s


@TOY.formula("7.5", Quantity("w", MPA, FixedText("Stress in the web")))
def web(u: Newton, t: Mm) -> float:
    return u / (4 * t**2)


@TOY.formula("8", Quantity("z", NEWTON, FixedText("Snug load")))
def snug(u: Newton) -> float:
    return 1.5 * u


def allowable(sheet, case, steel, temperature):
    return look_up(sheet, steel.material, "yield_strength", temperature, STRENGTH, steel.field)


def check(sheet, traced, case):
    sheet.section(FixedText("Pins"))
    g = sheet.calc(circle, traced.gasket.outer_diameter, traced.gasket.inner_diameter)
    one = traced.bolts.area or cited(sheet, traced.bolts.own_tabulated_area, section.quantity, "bolts.diameter")
    a, pulls = sheet.calc(section, traced.bolts.count, one), {}
    for number, regime in enumerate(traced.regimes, 1):
        sheet.section(FixedText("Duty"), context=regime.title(number), scope=Scope(number, "service"))
        pulls[number] = u = sheet.calc(pull, g, regime.pressure, key=f"duty-{number}:pull")
        s = look_up(sheet, traced.bolts.material, "yield_strength", regime.temperature, STRENGTH, "bolts.material")
        sheet.check(GRIP, f"duty-{number}:grip", u, sheet.calc(hold, a, s), place="bolts")
        for n, flange in enumerate(traced.flanges, 1):
            s = look_up(sheet, flange.material, "yield_strength", regime.temperature, STRENGTH, f"flanges.{n - 1}")
            stress = sheet.calc(web, u, flange.thickness)
            sheet.check(WEB, f"duty-{number}:web-{n}", stress, s, place=f"flange{n}.plate")
    load = max(pulls.values())
    return Bolting(a, load, g, load / 4, {number: RegimeState(u / 4, {}) for number, u in pulls.items()})


def window(sheet, case, result):
    least = sheet.carried(bolting_of(result).load, result)
    target = sheet.calc(snug, least)
    return Window(least, target, sheet.calc(snug, target))


METHOD = FlangeCode(
    key="toy",
    standards=(TOY, FITNESS),
    fields=FieldUse(JOINT_FIELDS | {"bolts.nut_factor"}),
    check=check,
    allowable=allowable,
    window=window,
    examples={"toy_joint": FixedText("A toy joint")},
    example_folder=Path(__file__).parent,
)
