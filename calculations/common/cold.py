"""Whether a steel suits the lowest temperature that it meets."""

from calculations.common.fitness import FITNESS, HOLDS, STEEL_COLD, named
from calculations.common.properties import inline, title_of
from calculations.engine.quantity import CELSIUS, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from materials.inline import Material

LOWEST_TEMPERATURE = Quantity("[t]_{min}", CELSIUS, Text("Lowest temperature of the steel"))

# Below this, a ferritic steel is ordered in a category with a proved impact strength.
CATEGORY_BELOW = -20.0
# No ferritic steel is rated below this, so a record with a lower limit is not of one.
_COLDEST_FERRITIC = -70.0
_TOUGH_CLASSES = ("austenitic", "iron_nickel", "non_ferrous")
_CLAUSE = FITNESS.at(STEEL_COLD.condition.clause)


def check_cold(
    sheet: Sheet, material: str | Material, temperature: float, subject: str, part: Text, field: str, place: str = ""
) -> None:
    """Apply the rule `steel_cold` and the reservation `cold_service`. `subject` names the part in the check's key.

    `place` is its spot on the drawing, if that has another name.
    """
    steel = inline(material)
    if steel.min_temperature is not None:
        limit = sheet.constant(LOWEST_TEMPERATURE, steel.min_temperature, _CLAUSE, named(sheet, steel))
        breach = temperature < limit and Text(
            "The steel {name} is fit only down to {limit} °C, but the temperature is {temperature} °C.",
            name=title_of(steel),
            limit=steel.min_temperature,
            temperature=float(temperature),
        )
        sheet.rule(STEEL_COLD, subject, limit, temperature, breach or HOLDS, place=place or subject, part=part)
        if temperature < limit:
            return
    if temperature < CATEGORY_BELOW and _may_be_brittle(steel):
        message = Text(
            "The steel {name} must be supplied in a category whose impact strength is proved at {temperature} °C.",
            name=title_of(steel),
            temperature=float(temperature),
        )
        sheet.reserve("cold_service", message, field)


def _may_be_brittle(steel: Material) -> bool:
    """A steel of unknown class counts, and so does one whose record has a ferritic steel's limit."""
    if steel.min_temperature is None:
        return steel.steel_class in (None, "carbon", "low_alloy", "cr_mo_v")
    return steel.min_temperature >= _COLDEST_FERRITIC or steel.steel_class not in _TOUGH_CLASSES
