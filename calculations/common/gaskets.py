"""The program's own limits for a gasket."""

import math
from typing import NamedTuple

from django.utils.translation import gettext_noop

from calculations.common import fitness
from calculations.common.fitness import FITNESS, HOLDS, named
from calculations.common.properties import title_of
from calculations.common.steels import doubt_figure
from calculations.engine.quantity import CELSIUS, MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import MPa
from materials.inline import GasketMaterial

HIGHEST_TEMPERATURE = Quantity("[t]_{max}", CELSIUS, Text("Highest temperature of the gasket"))
GREATEST_PRESSURE = Quantity("[p]", MPA, Text("Greatest pressure that the gasket holds"))
SMOOTH_PRESSURE = Quantity("[p]_{0}", MPA, Text("Greatest pressure that the gasket holds on a smooth face"))
GASKET_CRUSHED = Text("The load on the gasket would crush it.")

# Millimetres. Narrower or lower gaskets are not made, or blow out.
NARROWEST_SOFT, LOWEST_METAL = 4.5, 1.0
# MPa. No metal seats at less.
LEAST_METAL_SEATING = 15.0
# MPa, for a soft gasket other than rubber that has no limit of its own.
SOFT_ON_SMOOTH = 6.3
# The names of the figures, with the least and the greatest that are shipped. An O-ring has no m and no seating stress.
SHIPPED = {
    "m": (gettext_noop("gasket factor m"), 0.5, 6.5),
    "seating_stress": (gettext_noop("seating stress"), 1.4, 180),
    "allowable_pressure": (gettext_noop("allowable pressure"), 18, 200),
}

_TEMPERATURE_CLAUSE = FITNESS.at(fitness.GASKET_TEMPERATURE.condition.clause)
_PRESSURE_CLAUSE = FITNESS.at(fitness.GASKET_PRESSURE_LIMIT.condition.clause)
_USUAL = Text("a usual value, since the gasket's record has none")


class UsualLimits(NamedTuple):
    """In °C and MPa, for a soft gasket that has no limits of its own."""

    temperature: float
    on_smooth: float
    confined: float | None


def _usual_limits(gasket: GasketMaterial) -> UsualLimits:
    """One that bears no more than 20 MPa is taken for rubber."""
    is_rubber = gasket.elastomer or gasket.shape_dependent_modulus or (gasket.allowable_pressure or math.inf) <= 20
    return UsualLimits(100.0, 2.5, 6.3) if is_rubber else UsualLimits(450.0, SOFT_ON_SMOOTH, None)


@FITNESS.formula("F.6", Quantity("[q]_{F}", MPA, Text("Greatest pressure on a metal or spiral-wound gasket")))
def crushing_pressure(seating_stress: MPa) -> float:
    return 5 * seating_stress


def check_gasket_temperature(sheet: Sheet, gasket: GasketMaterial, lowest: float, highest: float) -> None:
    """Apply the rule `gasket_temperature` and the reservation `cold_service`."""
    hottest = gasket.max_temperature
    if hottest is None:
        sheet.not_checked(Text("The temperature of the gasket: no limit is given for “{name}”.", name=title_of(gasket)))
        if gasket.form == "soft" and highest > (usual := _usual_limits(gasket).temperature):
            sheet.constant(HIGHEST_TEMPERATURE, usual, _TEMPERATURE_CLAUSE, _USUAL)
            message = Text(
                "Gaskets such as “{name}” are usually fit only up to {limit} °C. Its own limit must be confirmed.",
                name=title_of(gasket),
                limit=usual,
            )
            sheet.reserve(fitness.GASKET_TEMPERATURE.key, message, "gasket.material")
    else:
        limit = sheet.constant(HIGHEST_TEMPERATURE, hottest, _TEMPERATURE_CLAUSE, named(sheet, gasket))
        breach = highest > hottest and Text(
            "The gasket “{name}” is fit only up to {limit} °C, but the temperature is {temperature} °C.",
            name=title_of(gasket),
            limit=hottest,
            temperature=float(highest),
        )
        sheet.rule(fitness.GASKET_TEMPERATURE, "", highest, limit, breach or HOLDS, place="gasket")
    if gasket.min_temperature is not None and lowest < gasket.min_temperature:
        message = Text(
            "The gasket “{name}” must be of a grade that is made for {temperature} °C. "
            "The usual ones end at {limit} °C.",
            name=title_of(gasket),
            temperature=float(lowest),
            limit=gasket.min_temperature,
        )
        sheet.reserve("cold_service", message, "gasket.material")


def doubt_gasket_material(sheet: Sheet, gasket: GasketMaterial) -> None:
    """Give a reservation to entered figures that no real gasket has."""
    if gasket.provenance and gasket.provenance.status != "entered":
        return
    for figure, (name, least, greatest) in SHIPPED.items():
        if value := getattr(gasket, figure):
            doubt_figure(sheet, gasket, name, (value,), least, greatest, "gasket.material")
    if gasket.form != "soft" and gasket.seating_stress < LEAST_METAL_SEATING:
        message = Text(
            "{material}: a seating stress of {value} MPa is too low for a metal gasket. Its unit may be wrong.",
            material=title_of(gasket),
            value=gasket.seating_stress,
        )
        sheet.reserve("implausible_value", message, "gasket.material")


def doubt_gasket_width(sheet: Sheet, form: str, width: float, mean_diameter: float, field: str) -> None:
    """Give a reservation to a gasket that is too narrow or too wide to be meant."""
    if form == "soft" and round(width, 9) < NARROWEST_SOFT:
        message = Text(
            "A soft gasket {width} mm wide is narrower than the usual 4.5 mm, and may blow out. "
            "Its sizes must be confirmed.",
            width=round(width, 2),
        )
    elif width > mean_diameter / 2:
        message = Text(
            "A gasket {width} mm wide is wider than half its mean diameter. Its sizes must be confirmed.",
            width=round(width, 2),
        )
    else:
        return
    sheet.reserve("implausible_value", message, field)


def doubt_metal_height(sheet: Sheet, height: float, field: str) -> None:
    if height < LOWEST_METAL:
        message = Text(
            "A flat metal gasket {height} mm high is too thin to take up the unevenness of the faces. "
            "Its height must be confirmed.",
            height=float(height),
        )
        sheet.reserve("implausible_value", message, field)


def check_pressure_limit(sheet: Sheet, gasket: GasketMaterial, pressure: float, *, is_confined: bool | None) -> None:
    """Apply the rule `gasket_pressure_limit` to the greatest pressure in service.

    `is_confined` says whether the gasket lies in a recess or groove, and is None where the face is not known.
    """
    smooth, confined = gasket.max_pressure_smooth, gasket.max_pressure_confined
    if greatest := (smooth or confined) if is_confined is False else confined:
        limit = sheet.constant(GREATEST_PRESSURE, greatest, _PRESSURE_CLAUSE, named(sheet, gasket))
        breach = pressure > greatest and Text(
            "On this face the gasket “{name}” holds only up to {limit} MPa, but the pressure is {pressure} MPa.",
            name=title_of(gasket),
            limit=greatest,
            pressure=float(pressure),
        )
        sheet.rule(fitness.GASKET_PRESSURE_LIMIT, "", pressure, limit, breach or HOLDS, place="gasket")
        if breach:
            return
    if is_confined is None and smooth:
        advised = smooth
    elif not (smooth or confined) and gasket.form == "soft":
        usual = _usual_limits(gasket)
        if usual.confined and pressure > usual.confined:
            sheet.constant(GREATEST_PRESSURE, usual.confined, _PRESSURE_CLAUSE, _USUAL)
            message = Text("Even in a groove, rubber usually holds only up to 6.3 MPa. Its limit must be confirmed.")
            sheet.reserve(fitness.GASKET_PRESSURE_LIMIT.key, message, "gasket.material")
            return
        advised = math.inf if is_confined else usual.on_smooth
    else:
        return
    if pressure > advised:
        sheet.constant(SMOOTH_PRESSURE, advised, _PRESSURE_CLAUSE, named(sheet, gasket))
        message = Text(
            "Above {limit} MPa the gasket “{name}” may blow out of a smooth face. It must lie in a recess or groove.",
            name=title_of(gasket),
            limit=advised,
        )
        sheet.reserve(fitness.GASKET_PRESSURE_LIMIT.key, message, "gasket.material")
