"""The rules `gasket_temperature` and `steel_cold`."""

from calculations.common.cold import check_cold
from calculations.common.gaskets import check_gasket_temperature
from calculations.engine.sheet import Sheet
from calculations.flange.case import FlangeCase
from calculations.flange.parts import steel_parts


def check_temperatures(sheet: Sheet, case: FlangeCase) -> None:
    """The gasket meets the regimes' temperatures, and those entered for the parts that touch it."""
    entered = [regime.part_temperatures for regime in case.regimes if regime.part_temperatures]
    touching = ("flange1", "cover" if case.cover else "flange2", *(("insert",) if case.insert else ()))
    temperatures = [regime.temperature for regime in case.regimes]
    temperatures += [t for parts in entered for name in touching if (t := getattr(parts, name)) is not None]
    lowest = min(temperatures)
    check_gasket_temperature(sheet, case.gasket.stuff, lowest, max(temperatures))
    for steel in steel_parts(case):
        place = "bolts" if steel.key == "washers" else steel.key
        own = [t for parts in entered if (t := getattr(parts, place.rpartition(".")[2])) is not None]
        check_cold(sheet, steel.material, min([lowest, *own]), steel.key, steel.title, steel.field, place)
