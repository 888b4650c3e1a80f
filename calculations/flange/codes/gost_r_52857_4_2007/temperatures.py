"""The temperatures of the parts in a regime: clause 4.6 and table В.1."""

from calculations.common.properties import ROOM_TEMPERATURE
from calculations.engine.quantity import NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Celsius, Ratio
from calculations.flange import quantities as q
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings
from calculations.flange.codes.gost_r_52857_4_2007.limitations import no_such_part

SHARE = Quantity("k_{t}", NUMBER, Text("Share of the wall's temperature"))

# (loose, insulated) -> the shares of rings and bolts; flanges and covers take `flange`.
_TABLE = {
    (False, True): {"flange": 1.0, "bolts": 0.97},
    (False, False): {"flange": 0.96, "bolts": 0.85},
    (True, True): {"flange": 1.0, "ring": 0.97, "bolts": 0.90},
    (True, False): {"flange": 0.96, "ring": 0.90, "bolts": 0.81},
}


@GOST.formula("В.1", q.WALL_TEMPERATURE)
def tabulated_temperature(k: Ratio, t: Celsius) -> float:
    return max(k * t, 20)


@GOST.formula("В.1", q.WALL_TEMPERATURE)
def cold_temperature(k: Ratio, t: Celsius) -> float:
    return k * t


@GOST.formula("В.1", q.WALL_TEMPERATURE)
def wall_temperature(t: Celsius) -> float:
    return t


def part_temperatures(
    sheet: Sheet, case: FlangeCase, regime: Regime, number: int, bare_bolts: float | None = None
) -> dict[str, float]:
    """Return the temperatures of the joint's parts, by the names of `part_temperatures`.

    `bare_bolts` replaces the table's share for the uninsulated bolts of integral flanges.
    """
    t, path, key = regime.temperature, f"regimes.{number - 1}", f"regime{number}"
    is_loose = any(flange.type == "loose" for flange in case.flanges)
    present = {
        "flange2": not case.cover,
        "ring": is_loose,
        "cover": bool(case.cover),
        "insert": bool(case.insert),
    }
    given = vars(regime.part_temperatures) if regime.part_temperatures else {}
    shares = _TABLE[is_loose, case.insulated]
    if bare_bolts and not (is_loose or case.insulated):
        shares = shares | {"bolts": bare_bolts}
    found: dict[str, float] = {}
    for part, quantity in q.PART_TEMPERATURES.items():
        if not present.get(part, True):
            if given.get(part) is not None:
                sheet.warn(f"{path}.part_temperatures.{part}", no_such_part(quantity.name))
            continue
        if given.get(part) is not None:
            found[part] = given[part]
            continue
        if 0 <= t <= ROOM_TEMPERATURE or part == "insert":
            found[part] = sheet.calc(wall_temperature, t, quantity=quantity)
        else:
            row = Text("insulated") if case.insulated else Text("not insulated")
            share = sheet.constant(SHARE, shares.get(part, shares["flange"]), GOST.at("В.1"), row)
            found[part] = sheet.calc(tabulated_temperature if t > 0 else cold_temperature, share, t, quantity=quantity)
            if part == "bolts" and not (case.insulated or is_loose or bare_bolts):
                sheet.use(readings.BARE_BOLTS)
        if case.insert and not 0 <= t <= ROOM_TEMPERATURE:
            message = Text(
                "Table В.1 does not cover a joint with a tubesheet (clause 4.6). The temperatures of parts that are "
                "not entered are taken from that table all the same, and the tubesheet is at the wall's."
            )
            sheet.warn(f"{path}.part_temperatures", message)
    sheet.values.update({f"{key}.temperature.{part}": value for part, value in found.items()})
    return found
