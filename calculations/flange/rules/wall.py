"""The rule `wall`: the corroded shell at a flange carries each regime as a plain pipe."""

from collections.abc import Callable

from calculations.common.fitness import FITNESS, WALL
from calculations.common.properties import inline, look_up
from calculations.engine.maths import pi
from calculations.engine.quantity import MM, MPA, Quantity
from calculations.engine.result import Scope
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Newton, NewtonMm
from calculations.flange.case import Flange, FlangeCase, Regime
from calculations.flange.parts import SteelPart, flange_steels
from calculations.flange.window.limits import room_yield

# Gives a part's allowable stress in the regime of this number, by the joint's code.
Allowable = Callable[[Sheet, SteelPart, int], float]

_CLAUSE = WALL.condition.clause
YIELD = Quantity("R_{e}", MPA, Text("Yield strength"))
_HOOP = Text("The wall is too thin for the pressure.")
_AXIAL = Text("The wall is too thin for the axial force and the bending moment.")


@FITNESS.formula(_CLAUSE, Quantity("s", MM, Text("Thickness at the shell after corrosion")))
def corroded_wall(S_0: Mm, c: Mm) -> float:
    return S_0 - c


@FITNESS.formula(_CLAUSE, Quantity("σ_{θ}", MPA, Text("Hoop stress in the wall")))
def hoop_stress(p: MPa, D: Mm, s: Mm) -> float:
    return abs(p) * D / (2 * s)


@FITNESS.formula(_CLAUSE, Quantity("σ_{z}", MPA, Text("Axial stress in the wall")))
def axial_stress(p: MPa, F: Newton, M: NewtonMm, D: Mm, s: Mm) -> float:
    """The external loads may act with the pressure or without it."""
    return (max(abs(pi * D**2 * p / 4 + F), abs(F)) + 4 * abs(M) / (D + s)) / (pi * (D + s) * s)


def check_walls(sheet: Sheet, case: FlangeCase, allowable: Allowable) -> None:
    steels = flange_steels(case)
    for number, regime in enumerate(case.regimes, 1):
        sheet.section(WALL.condition.name, context=regime.title(number), scope=Scope(number, "service"), series="wall")
        for index, (flange, steel) in enumerate(zip(case.flanges, steels, strict=True)):
            if not (index and _is_alike(flange, case.flanges[0], regime)):
                limit = _yield_strength(sheet, steel, regime) if regime.is_test else allowable(sheet, steel, number)
                hoop, axial = _stresses(sheet, flange, regime, regime.pressures[index])
            key, place = f"regime{number}.{steel.key}", f"{steel.key}.shell"
            sheet.rule(WALL, f"{key}.hoop", hoop, limit, _HOOP, place=place, part=steel.title)
            if axial is not None:
                sheet.rule(WALL, f"{key}.axial", axial, limit, _AXIAL, place=place, part=steel.title)


def _is_alike(second: Flange, first: Flange, regime: Regime) -> bool:
    return (
        regime.pressure_flange2 is None
        and regime.part_temperatures is None
        and (second.shell_thickness, second.inner_diameter) == (first.shell_thickness, first.inner_diameter)
        and second.corrosion_allowance == first.corrosion_allowance
        and second.allowable_stress_factor == first.allowable_stress_factor
        and (second.material is first.material or second.material == first.material)
    )


def _yield_strength(sheet: Sheet, steel: SteelPart, test: Regime) -> float:
    if inline(steel.material).yield_strength:
        return look_up(sheet, steel.material, "yield_strength", test.temperature, YIELD, steel.field)
    return room_yield(sheet, steel, YIELD, test.temperature)


def _stresses(sheet: Sheet, flange: Flange, regime: Regime, p: float) -> tuple[float, float | None]:
    """Return the hoop and the axial stress. From the pressure alone the second is half the first, so it is left out."""
    D, s = flange.inner_diameter, sheet.calc(corroded_wall, flange.shell_thickness, flange.corrosion_allowance)
    F, M = regime.axial_force, regime.bending_moment
    return sheet.calc(hoop_stress, p, D, s), sheet.calc(axial_stress, p, F, M, D, s) if F or M else None
