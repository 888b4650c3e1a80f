"""The limits of clause 4.2, the advice of annex А, and what the standard leaves unchecked."""

from calculations.case.schema import specs
from calculations.engine.quantity import NUMBER, Quantity
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm
from calculations.joints.flange.case import Flange, FlangeCase
from calculations.joints.flange.fatigue_case import Fatigue
from calculations.joints.flange.hub import taper_of
from calculations.joints.flange.standard_flanges import has_catalogue_sizes
from calculations.methods.gost_r_52857_4_2007 import GOST
from calculations.methods.properties import inline
from materials.inline import USUAL_LIFE_HOURS

# Lets a size that is exactly on a limit pass in spite of binary rounding.
_SLACK = 1e-12
_EDITION = Text(
    "The calculation follows the 2007 edition. GOST 34233.4-2017 replaced it on 1 August 2018 and is not applied."
)


@GOST.formula("(1)", Quantity("k_{1}", NUMBER, Text("Ratio of the diameters, at most 5")))
def diameter_ratio(D_n: Mm, D: Mm) -> float:
    return D_n / D


@GOST.formula("(2)", Quantity("k_{2}", NUMBER, Text("Ratio of the plate's thickness to its width, at least 0.25")))
def plate_ratio(h: Mm, D_n: Mm, D: Mm) -> float:
    return 2 * h / (D_n - D)


@GOST.formula("(3)", Quantity("k_{3}", NUMBER, Text("Slope of the hub, at most 0.4")))
def hub_slope(S_1: Mm, S_0: Mm, l: Mm) -> float:
    return (S_1 - S_0) / l


def no_such_part(name: Text) -> Text:
    return Text("“{name}” is not used: the joint has no such part.", name=name)


def check_proportions(sheet: Sheet, flange: Flange, number: int) -> None:
    """Refuse a flange beyond clause 4.2, unless it is an unchanged catalogue one: that gets a reservation."""
    path, is_standard = f"flanges.{number - 1}", has_catalogue_sizes(flange)
    D_n, D, S_0 = flange.outer_diameter, flange.inner_diameter, flange.shell_thickness
    beyond = []
    if (ratio := float(sheet.calc(diameter_ratio, D_n, D))) > 5 + _SLACK:
        message = Text("Dн/D = {ratio}; clause 4.2 covers at most 5.", ratio=ratio)
        beyond.append(Notice(f"{path}.outer_diameter", message))
    if (ratio := float(sheet.calc(plate_ratio, flange.thickness, D_n, D))) < 0.25 - _SLACK:
        message = Text("The plate is too thin: 2h/(Dн − D) = {ratio}; clause 4.2 covers at least 0.25.", ratio=ratio)
        beyond.append(Notice(f"{path}.thickness", message))
    if taper := taper_of(flange):
        slope = float(sheet.calc(hub_slope, taper.S_1, S_0, taper.l))
        if slope > 0.4 + _SLACK:
            message = Text("The hub is too steep: (S1 − S0)/l = {slope}; clause 4.2 covers at most 0.4.", slope=slope)
            beyond.append(Notice(f"{path}.hub_length", message))
        elif slope > 1 / 3 + _SLACK and not is_standard:
            message = Text(
                "Flange {n}: the hub is steeper than 1:3, so by clause 4.2 it must end in a cylinder at least "
                "{length} mm long.",
                n=number,
                length=1.5 * S_0,
            )
            sheet.warn(f"{path}.hub_length", message)
    if beyond and not is_standard:
        raise RefusalError(*beyond)
    for notice in beyond:
        standard = Text("This standard flange lies outside the method, so its result is approximate.")
        sheet.reserve("outside_scope", Joined(" ", standard, notice.message), notice.field)


def advise(sheet: Sheet, case: FlangeCase, ring_gasket: bool) -> None:
    """Give the advice of annex А. It speaks of the nominal pressure, which is never below the design pressure."""
    operating = [regime for regime in case.regimes if not regime.is_test]
    if not operating:
        return
    p = max(max(regime.pressures) for regime in operating)
    t = max(regime.temperature for regime in operating)
    for index, flange in enumerate(case.flanges):
        n = index + 1
        if flange.type != "weld_neck" and t > 300:
            sheet.warn(f"flanges.{index}.type", Text("Flange {n}: annex А advises this type only up to 300 °C.", n=n))
        if flange.face == "smooth" and p > 1.6:
            message = Text(
                "Flange {n}: annex А advises a smooth face only up to 1.6 MPa, unless the gasket is spiral-wound with "
                "two limiting rings.",
                n=n,
            )
        elif flange.face == "male_female" and p > 6.3:
            message = Text("Flange {n}: annex А advises this face only up to 6.3 MPa.", n=n)
        else:
            continue
        if has_catalogue_sizes(flange):
            sheet.note(message)
        else:
            sheet.warn(f"flanges.{index}.face", message)
    if ring_gasket and p < 6.3:
        sheet.note(Text("Annex А advises ring gaskets for nominal pressures from 6.3 MPa."))


def state_limits(sheet: Sheet, case: FlangeCase) -> None:
    sheet.note(_EDITION)
    _state_tests(sheet, case)
    if external := [index for index, regime in enumerate(case.regimes) if min(regime.pressures) < 0]:
        message = Text("Buckling of the shell under external pressure must be calculated separately.")
        sheet.reserve("external_pressure", message, f"regimes.{external[0]}.pressure")
    if case.design_life_hours > USUAL_LIFE_HOURS:
        _state_entered_allowables(sheet, case)
    if case.fatigue:
        present = {"ring": any(flange.type == "loose" for flange in case.flanges), "flange2": not case.cover}
        for part in (part for part, is_present in present.items() if getattr(case.fatigue, part) and not is_present):
            sheet.warn(f"fatigue.{part}", no_such_part(specs(Fatigue)[part].title))
    else:
        sheet.not_checked(Text("Low-cycle fatigue (section 10): the case has no cycles."))
        for index in (index for index, regime in enumerate(case.regimes) if regime.cycles):
            message = Text("A regime has a number of cycles, but low-cycle fatigue is not part of the calculation.")
            sheet.reserve("not_calculated", message, f"regimes.{index}.cycles")


def _state_tests(sheet: Sheet, case: FlangeCase) -> None:
    tests = {index: regime for index, regime in enumerate(case.regimes) if regime.is_test}
    design = max((max(regime.pressures) for regime in case.regimes if not regime.is_test), default=0)
    if not tests:
        sheet.not_checked(Text("Test conditions (clause 4.10): the case has no test regime."))
    elif design > 0 and all(max(test.pressures) <= design for test in tests.values()):
        message = Text("The test pressure is no higher than the design pressure of {value} MPa.", value=design)
        sheet.warn(f"regimes.{next(iter(tests))}.pressure", message)


def _state_entered_allowables(sheet: Sheet, case: FlangeCase) -> None:
    for flange in case.flanges:
        steel = inline(flange.material)
        origin = steel.provenance.get("allowable_stress")
        if origin is None or origin.status == "entered":
            message = Text("The design life does not change the entered allowable stresses of {name}.", name=steel.name)
            sheet.warn("design_life_hours", message)
