"""The program's own limits for a gasket."""

from calculations.common import fitness
from calculations.common.fitness import FITNESS
from calculations.engine.quantity import CELSIUS, MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Text
from calculations.engine.units import MPa
from materials.inline import GasketMaterial

HIGHEST_TEMPERATURE = Quantity("[t]_{max}", CELSIUS, Text("Highest temperature of the gasket"))
GASKET_CRUSHED = Text("The load on the gasket would crush it.")


@FITNESS.formula("F.6", Quantity("[q]_{F}", MPA, Text("Greatest pressure on a metal or spiral-wound gasket")))
def crushing_pressure(seating_stress: MPa) -> float:
    return 5 * seating_stress


def check_gasket_temperature(sheet: Sheet, gasket: GasketMaterial, lowest: float, highest: float) -> None:
    """Apply the rule `gasket_temperature` and the reservation `cold_service`."""
    name, field = gasket.name, "gasket.material"
    if gasket.max_temperature is None:
        sheet.not_checked(Text("The temperature of the gasket: no limit is given for “{name}”.", name=name))
    else:
        limit = sheet.constant(HIGHEST_TEMPERATURE, gasket.max_temperature, FITNESS.at("F.1"), FixedText(name))
        breach = Text(
            "The gasket “{name}” is fit only up to {limit} °C, but the temperature is {temperature} °C.",
            name=name,
            limit=gasket.max_temperature,
            temperature=float(highest),
        )
        sheet.rule(fitness.GASKET_TEMPERATURE, "", highest, limit, breach, place="gasket")
    if gasket.min_temperature is not None and lowest < gasket.min_temperature:
        message = Text(
            "The gasket “{name}” must be of a grade that is made for {temperature} °C. "
            "The usual ones end at {limit} °C.",
            name=name,
            temperature=float(lowest),
            limit=gasket.min_temperature,
        )
        sheet.reserve("cold_service", message, field)
