"""The limits of clause 4.2, the advice of annex А, and what the standard leaves unchecked."""

from calculations.engine.quantity import NUMBER, Quantity
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm
from calculations.joints.flange.case import Flange, FlangeCase
from calculations.joints.flange.hub import taper_of
from calculations.methods.gost_r_52857_4_2007 import GOST

# Lets a size that is exactly on a limit pass in spite of binary rounding.
_SLACK = 1e-12


@GOST.formula("(1)", Quantity("k_{1}", NUMBER, Text("Ratio of the diameters, at most 5")))
def diameter_ratio(D_n: Mm, D: Mm) -> float:
    return D_n / D


@GOST.formula("(2)", Quantity("k_{2}", NUMBER, Text("Ratio of the plate's thickness to its width, at least 0.25")))
def plate_ratio(h: Mm, D_n: Mm, D: Mm) -> float:
    return 2 * h / (D_n - D)


@GOST.formula("(3)", Quantity("k_{3}", NUMBER, Text("Slope of the hub, at most 0.4")))
def hub_slope(S_1: Mm, S_0: Mm, l: Mm) -> float:
    return (S_1 - S_0) / l


def check_proportions(sheet: Sheet, flange: Flange, number: int) -> None:
    path = f"flanges.{number - 1}"
    D_n, D, S_0 = flange.outer_diameter, flange.inner_diameter, flange.shell_thickness
    errors = []
    if (ratio := float(sheet.calc(diameter_ratio, D_n, D))) > 5 + _SLACK:
        message = Text("Dн/D = {ratio}; clause 4.2 covers at most 5.", ratio=ratio)
        errors.append(Notice(f"{path}.outer_diameter", message))
    if (ratio := float(sheet.calc(plate_ratio, flange.thickness, D_n, D))) < 0.25 - _SLACK:
        message = Text("The plate is too thin: 2h/(Dн − D) = {ratio}; clause 4.2 covers at least 0.25.", ratio=ratio)
        errors.append(Notice(f"{path}.thickness", message))
    if taper := taper_of(flange):
        slope = float(sheet.calc(hub_slope, taper.S_1, S_0, taper.l))
        if slope > 0.4 + _SLACK:
            message = Text("The hub is too steep: (S1 − S0)/l = {slope}; clause 4.2 covers at most 0.4.", slope=slope)
            errors.append(Notice(f"{path}.hub_length", message))
        elif slope > 1 / 3 + _SLACK:
            message = Text(
                "Flange {n}: the hub is steeper than 1:3, so by clause 4.2 it must end in a cylinder at least "
                "{length} mm long.",
                n=number,
                length=1.5 * S_0,
            )
            sheet.warn(f"{path}.hub_length", message)
    if errors:
        raise RefusalError(*errors)


def advise(sheet: Sheet, case: FlangeCase, ring_gasket: bool) -> None:
    """Annex А speaks of the nominal pressure, which is never below the design pressure used here."""
    operating = [regime for regime in case.regimes if not regime.is_test]
    if not operating:
        return
    p = max(max(regime.pressure, regime.pressure_flange2 or 0) for regime in operating)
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
            sheet.warn(f"flanges.{index}.face", message)
        if flange.face == "male_female" and p > 6.3:
            sheet.warn(f"flanges.{index}.face", Text("Flange {n}: annex А advises this face only up to 6.3 MPa.", n=n))
    if ring_gasket and p < 6.3:
        sheet.warn("gasket.material", Text("Annex А advises ring gaskets for nominal pressures from 6.3 MPa."))


def state_limits(sheet: Sheet, case: FlangeCase) -> None:
    sheet.note(
        Text(
            "The calculation follows the 2007 edition. "
            "GOST 34233.4-2017 replaced it on 1 August 2018 and is not applied."
        )
    )
    sheet.not_checked(Text("The shell away from the flange, the welds, the nuts and the shear of the threads."))
    sheet.not_checked(Text("Whether the gasket and the steels suit the medium and its temperature."))
    if case.insert:
        sheet.not_checked(Text("The strength of the tubesheet or spacer itself: it is outside this standard."))
    if not any(regime.is_test for regime in case.regimes):
        sheet.not_checked(Text("Test conditions (clause 4.10): the case has no test regime."))
    if all(regime.is_test for regime in case.regimes):
        sheet.not_checked(Text("Operating conditions: the case has test regimes only."))
    if any(min(regime.pressure, regime.pressure_flange2 or 0) < 0 for regime in case.regimes):
        sheet.not_checked(Text("Buckling of the shell under external pressure."))
    if any(regime.temperature < 0 for regime in case.regimes):
        sheet.not_checked(Text("Brittle fracture below 0 °C. Properties are those of the tables' first temperature."))
    if not case.fatigue:
        sheet.not_checked(Text("Low-cycle fatigue (section 10): the case has no cycles."))
