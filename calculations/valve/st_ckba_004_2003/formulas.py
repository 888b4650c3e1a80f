"""The formulas of ST CKBA 004-2003. Section 4 repeats those of section 3 under other numbers."""

from typing import NamedTuple

from calculations.common import threads
from calculations.engine.maths import pi, sqrt
from calculations.engine.standard import Condition, Formula, Standard
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Newton, Ratio
from calculations.valve.st_ckba_004_2003 import quantities as q

CKBA = Standard("st_ckba_004_2003", Text("ST CKBA 004-2003"))
formula = CKBA.formula

SHANK_CHECK = Text("Strength of the bolt's narrowest section")

root_diameter = formula("(11)", q.ROOT_DIAMETER)(threads.root_diameter)


@formula("3.2", q.YIELD_ALLOWABLE)
def by_yield(R: MPa, n: Ratio) -> float:
    return R / n


by_rupture = by_yield.variant("3.2.5", q.RUPTURE_ALLOWABLE)
by_creep = by_yield.variant("3.2.5", q.CREEP_ALLOWABLE)


@formula("3.2.5", q.ALLOWABLE)
def least_allowable(allowables: list[MPa]) -> float:
    return min(allowables)


@formula("(4)", q.OPERATING_LOAD)
def bolt_load(gasket: Newton, pressure: Newton) -> float:
    return gasket + pressure


@formula("(4)", q.DESIGN_LOAD)
def design_load(F_d: Newton, F_w: Newton, F_h: Newton) -> float:
    return max(F_d, F_w, F_h)


@formula("(5)", q.SEATING_FORCE)
def seating_force(D_m: Mm, b: Mm, q_0: MPa) -> float:
    return pi * D_m * b * q_0


@formula("(6)", q.GASKET_FORCE)
def gasket_force(D_m: Mm, b: Mm, m: Ratio, p: MPa, chi: Ratio) -> float:
    return pi * D_m * b * m * p * chi


@formula("(7)", q.TEST_GASKET_FORCE)
def test_gasket_force(D_m: Mm, b: Mm, m: Ratio, p_h: MPa) -> float:
    return pi * D_m * b * m * p_h


@formula("(8)", q.PRESSURE_FORCE)
def pressure_force(D_m: Mm, p: MPa) -> float:
    return 0.25 * pi * D_m**2 * p


@formula("(10)", q.LEAST_SHANK)
def least_shank(F_0: Newton, z: Ratio, allowable: MPa) -> float:
    return sqrt(1.27 * F_0 / (z * allowable))


@formula("(11)", q.NARROWEST)
def narrowest(D_0: Mm, D_3: Mm) -> float:
    return min(D_0, D_3)


@formula("3.4.1", q.SECTION)
def section(D: Mm) -> float:
    return pi * D**2 / 4


@formula("(12)", q.ALLOWABLE_LOAD)
def allowable_load(F_b: Mm2, allowable: MPa) -> float:
    return F_b * allowable


class Service(NamedTuple):
    """The formulas under the numbers of one section."""

    by_yield: Formula[MPa, Ratio]
    bolt_load: Formula[Newton, Newton]
    design_load: Formula[Newton, Newton, Newton]
    seating_force: Formula[Mm, Mm, MPa]
    gasket_force: Formula[Mm, Mm, Ratio, MPa, Ratio]
    test_gasket_force: Formula[Mm, Mm, Ratio, MPa]
    pressure_force: Formula[Mm, MPa]
    test_pressure_force: Formula[Mm, MPa]
    least_shank: Formula[Newton, Ratio, MPa]
    shank_is_strong: Condition


SERVICES = {
    "nuclear": Service(
        by_yield,
        bolt_load,
        design_load,
        seating_force,
        gasket_force,
        test_gasket_force,
        pressure_force,
        pressure_force.variant("(9)", q.TEST_PRESSURE_FORCE),
        least_shank,
        CKBA.condition("(11)", SHANK_CHECK),
    ),
    "general": Service(
        by_yield.variant("4.2.2", q.YIELD_ALLOWABLE),
        bolt_load.variant("(30)", q.OPERATING_LOAD),
        design_load.variant("(30)", q.DESIGN_LOAD),
        seating_force.variant("(31)", q.SEATING_FORCE),
        gasket_force.variant("(32)", q.GASKET_FORCE),
        test_gasket_force.variant("(33)", q.TEST_GASKET_FORCE),
        pressure_force.variant("(34)", q.PRESSURE_FORCE),
        pressure_force.variant("(35)", q.TEST_PRESSURE_FORCE),
        least_shank.variant("(36)", q.LEAST_SHANK),
        CKBA.condition("4.3.6", SHANK_CHECK),
    ),
}
