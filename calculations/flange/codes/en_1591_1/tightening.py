"""The tightening: its needed, least and greatest force, and the gasket's force that each regime leaves."""

from typing import NamedTuple

from calculations.case.inputs import DEFAULT
from calculations.engine.quantity import MPA, NEWTON, NEWTON_MM, NUMBER, Quantity
from calculations.engine.result import Scope
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MmPerNewton, Newton, Ratio
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.forces import Response, required_force, response
from calculations.flange.codes.en_1591_1.joint import Joint
from calculations.flange.codes.en_1591_1.seat import SETTLED, stress
from calculations.flange.codes.en_1591_1.states import ASSEMBLY

_REQUIRED = Quantity("F_{G0}", NEWTON, Text("Least force at assembly that suffices"))
_ASSEMBLIES = Quantity("N_{R}", NUMBER, Text("Number of times that the joint is assembled"))
_PRELOAD = EN.condition("5", Text("The specified tightening is enough"))
_TIGHT = EN.condition("5", Text("The least tightening keeps the joint tight"))
_TOO_LITTLE = Text("With its scatter, the specified load may leave the gasket too little force.")


@EN.formula("5", Quantity("F_{B0req}", NEWTON, Text("Nominal tightening load that is needed")))
def needed_preload(F_G0: Newton, below: Ratio) -> float:
    return F_G0 / (1 - below)


@EN.formula("5", Quantity("F_{B0min}", NEWTON, Text("Least load that the tightening may give")))
def least_preload(F_nom: Newton, below: Ratio) -> float:
    return F_nom * (1 - below)


@EN.formula("5", Quantity("F_{B0max}", NEWTON, Text("Greatest load that the tightening may give")))
def greatest_preload(F_nom: Newton, above: Ratio) -> float:
    return F_nom * (1 + above)


@EN.formula("D", Quantity("k", NUMBER, Text("Nut factor at the entered friction")))
def nut_factor(k_t: Mm, d: Mm, mu: Ratio) -> float:
    return k_t / d + 0.65 * mu


@EN.formula("D", Quantity("M_{t}", NEWTON_MM, Text("Nominal torque on one bolt")))
def torque(k: Ratio, d: Mm, F_nom: Newton, n: Ratio) -> float:
    return k * d * F_nom / n


@EN.formula("5", Quantity("F_{G0d}", NEWTON, Text("Force at assembly from which the regimes are checked")))
def design_force(F_GD: Newton, N_R: Ratio, F_max: Newton) -> float:
    return max(F_GD, 2 / 3 * (1 - 10 / N_R) * F_max)


@EN.formula("5", Quantity("F_{G}", NEWTON, Text("Force on the gasket")))
def force_left(
    F_0: Newton,
    Y_G0: MmPerNewton,
    P_QR: Ratio,
    F_Q: Newton,
    Y_Q: MmPerNewton,
    F_R: Newton,
    Y_R: MmPerNewton,
    dU: Mm,
    Y_G: MmPerNewton,
) -> float:
    return (F_0 * Y_G0 * P_QR - F_Q * Y_Q - F_R * Y_R - dU) / Y_G


least_force = force_left.variant(
    "5", Quantity("F_{Gmin}", NEWTON, Text("Force on the gasket after the least tightening"))
)
most_force = force_left.variant(
    "5", Quantity("F_{Gmax}", NEWTON, Text("Force on the gasket after the greatest tightening"))
)
least_stress = stress.variant("5", Quantity("Q_{Gmin}", MPA, Text("Stress on the gasket after the least tightening")))


class Tightening(NamedTuple):
    """`response` is that to `least`. The regimes are checked from the force `design`."""

    response: Response
    needed: float
    least: float
    most: float
    design: float


def tighten(sheet: Sheet, joint: Joint) -> Tightening:
    given, bolts = joint.case.bolts, joint.bolts
    found = required_force(sheet, joint)
    sheet.section(Text("The force at assembly that suffices: last pass of the iteration"), context=ASSEMBLY)
    F = sheet.constant(_REQUIRED, found, EN.at("5"), SETTLED)
    # With a specified load this pass only shows the checker that the force suffices.
    under = response(sheet, joint, F, "required") if sheet.record or not given.preload else None

    sheet.section(Text("Tightening"), scope=Scope(0, "assembly"))
    needed = sheet.calc(needed_preload, F, bolts.below, key="bolts.needed_preload")
    nominal = given.preload or needed
    least = sheet.calc(least_preload, nominal, bolts.below, key="bolts.least_preload")
    most = sheet.calc(greatest_preload, nominal, bolts.above, key="bolts.greatest_preload")
    if bolts.k_t:
        k = sheet.calc(nut_factor, bolts.k_t, given.diameter, given.friction, key="bolts.nut_factor")
        sheet.calc(torque, k, given.diameter, nominal, given.count, key="bolts.torque")
    if given.preload:
        remark = _TOO_LITTLE if needed > nominal else None
        sheet.check(_PRELOAD, "preload", needed, nominal, place="bolts", remark=remark)
        sheet.section(Text("The least tightening: last pass of the iteration"), context=ASSEMBLY)
        under = response(sheet, joint, least, "least")
        # A gasket that stiffens steeply can need more than it is given, although a lower load suffices.
        if needed <= nominal and under.demand > least * (1 + 1e-6):
            sheet.check(_TIGHT, "tightness", under.demand, least, place="gasket", stage="assembly")
    assert under
    design = sheet.calc(design_force, under.service_force, _assemblies(sheet, joint.case), most)
    _publish(sheet, joint, under)
    return Tightening(under, needed, least, most, design)


def _assemblies(sheet: Sheet, case: FlangeCase) -> float:
    if case.reassemblies:
        return case.reassemblies
    if case.fatigue and case.fatigue.assemblies:
        return sheet.given(_ASSEMBLIES, case.fatigue.assemblies, "fatigue.assemblies")
    return sheet.given(_ASSEMBLIES, 1, "reassemblies", DEFAULT)


def _publish(sheet: Sheet, joint: Joint, under: Response) -> None:
    sheet.values |= {
        "gasket.effective_width": under.contact.b,
        "gasket.diameter": under.contact.d_Ge,
        "gasket.seating_force": under.seating_force,
        "gasket.service_force": under.service_force,
    }
    for state, springs in zip(joint.states, under.springs, strict=True):
        sheet.values[f"{state.key}.compliance"] = springs.Y_G
