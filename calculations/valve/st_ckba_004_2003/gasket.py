"""A valve's gasket: its factors, and the program's own limits for it, which the standard does not set."""

from calculations.common import sizing
from calculations.common.fitness import FITNESS, GASKET_LOAD, GASKET_PRESSURE_LIMIT
from calculations.common.gaskets import (
    GASKET_CRUSHED,
    SOFT_ON_SMOOTH,
    check_gasket_temperature,
    check_pressure_limit,
    crushing_pressure,
    doubt_gasket_material,
    doubt_gasket_width,
)
from calculations.common.properties import gasket_figure, title_of
from calculations.engine.maths import pi
from calculations.engine.quantity import MM, MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Newton
from calculations.valve.st_ckba_004_2003 import quantities as q
from calculations.valve.st_ckba_004_2003.case import ValveCase, ValveGasket
from materials.inline import GasketMaterial

# In MPa: the most that table И.1 of GOST R 52857.4 allows on any soft gasket.
STRONGEST_SOFT_GASKET = 200
# In MPa: the least seating stress of a metal gasket in that table, and half the least of any shipped gasket.
SOFTEST_METAL_GASKET, LEAST_SEATING_STRESS = 38, 0.7

ALLOWABLE_PRESSURE = Quantity("[q]", MPA, Text("Allowable pressure on the gasket"))


@FITNESS.formula(GASKET_LOAD.condition.clause, Quantity("q", MPA, Text("Pressure on the gasket")))
def contact_pressure(F_0: Newton, D_m: Mm, b: Mm) -> float:
    return F_0 / (pi * D_m * b)


@sizing.rule("Z.9", Quantity("D_{н}", MM, Text("Outer diameter of the gasket")))
def outer_diameter(D_m: Mm, b: Mm) -> float:
    return D_m + b


def factor(sheet: Sheet, gasket: ValveGasket, name: str, quantity: Quantity) -> float:
    """Return `m` or `seating_stress` as entered, or from the gasket's material."""
    entered: float | None = getattr(gasket, name)
    material = gasket.material
    if not isinstance(material, GasketMaterial):
        assert entered
        return entered
    tabulated = getattr(material, name)
    if entered is None:
        if material.provenance and material.provenance.status == "doubtful":
            message = Text("The reference value of “{name}” is doubtful.", name=quantity.name)
            sheet.reserve("doubtful_value", message, "gasket.material")
        sheet.values[f"{sizing.PROPOSED}gasket.{name}"] = tabulated
        return gasket_figure(sheet, material, quantity, tabulated)
    if entered < tabulated:
        message = Text(
            "{name}: {entered} is less than the {tabulated} of “{material}”, and must be confirmed.",
            name=quantity.name,
            entered=float(entered),
            tabulated=tabulated,
            material=title_of(material),
        )
        sheet.reserve("entered_value", message, f"gasket.{name}")
    return entered


def doubt_gasket(sheet: Sheet, gasket: ValveGasket) -> None:
    if isinstance(gasket.material, GasketMaterial):
        form = gasket.material.form
        doubt_gasket_material(sheet, gasket.material)
    else:
        form = "soft" if (gasket.seating_stress or 0) < SOFTEST_METAL_GASKET else "metal"
    if gasket.seating_stress and gasket.seating_stress < LEAST_SEATING_STRESS:
        message = Text("A seating stress under 0.7 MPa is far lower than that of rubber. Its unit may be wrong.")
        sheet.reserve("implausible_value", message, "gasket.seating_stress")
    doubt_gasket_width(sheet, form, gasket.width, gasket.mean_diameter, "gasket.width")


def check_gasket(sheet: Sheet, case: ValveCase, F_0: float) -> None:
    """Apply the rules for a gasket. It carries the whole design load `F_0` until the valve is under pressure."""
    gasket, temperature = case.gasket, case.temperature
    material, pressure = gasket.material, sheet.calc(contact_pressure, F_0, gasket.mean_diameter, gasket.width)
    if isinstance(material, GasketMaterial):
        check_gasket_temperature(sheet, material, temperature, temperature)
        check_pressure_limit(sheet, material, case.pressure, is_confined=None)
        if material.form == "ring":
            return
        if limit := _greatest_pressure(sheet, material):
            sheet.rule(GASKET_LOAD, "", pressure, limit, GASKET_CRUSHED, place="gasket")
            return
    else:
        sheet.not_checked(Text("The temperature of the gasket: its material is not named."))
        if case.pressure > SOFT_ON_SMOOTH and (gasket.seating_stress or 0) < SOFTEST_METAL_GASKET:
            message = Text("Above 6.3 MPa a soft gasket may blow out. Its material and its seat must be confirmed.")
            sheet.reserve(GASKET_PRESSURE_LIMIT.key, message, "gasket.material")
    sheet.not_checked(Text("The pressure on the gasket: no allowable value is given."))
    if pressure > max(STRONGEST_SOFT_GASKET, crushing_pressure(gasket.seating_stress or 0)):
        message = Text(
            "The pressure on the gasket is {pressure} MPa, more than a usual gasket bears. Its strength must be "
            "confirmed.",
            pressure=round(pressure),
        )
        sheet.reserve(GASKET_LOAD.key, message, "gasket.width")


def _greatest_pressure(sheet: Sheet, material: GasketMaterial) -> float | None:
    if material.form == "soft":
        allowable = material.allowable_pressure
        return allowable and gasket_figure(sheet, material, ALLOWABLE_PRESSURE, allowable)
    return sheet.calc(crushing_pressure, gasket_figure(sheet, material, q.SEATING_STRESS, material.seating_stress))
