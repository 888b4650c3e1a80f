"""Compare a material that a case gives inline with the record of the same name."""

from collections.abc import Iterator
from typing import Literal

from calculations.engine.text import Text
from materials.inline import PROPERTY_NAMES, GasketMaterial, Material, Namesake, interpolate

_NOT_STRENGTHS = ("elastic_modulus", "expansion")
# Figures that were rounded in copying are not greater.
_ROUNDING = 1.002
# Another edition's figures differ by this much, and the allowable stresses of two codes by this much.
_OTHER_EDITION, _OTHER_CODE = 0.98, 0.8
_ALLOWABLES = ("allowable_stress", "asme_allowable_stress", "en_allowable_stress")


def flattering(entered: Material | GasketMaterial, record: Material | GasketMaterial) -> Iterator[Text]:
    """Yield the names of the figures by which the entered material is better than the record."""
    if isinstance(entered, Material) and isinstance(record, Material):
        for name, title in PROPERTY_NAMES.items():
            if name not in _NOT_STRENGTHS and _is_stronger(getattr(entered, name), getattr(record, name)):
                yield Text(title)
    elif isinstance(entered, GasketMaterial) and isinstance(record, GasketMaterial):
        for figure, greater, lesser in (
            (Text("gasket factor m"), record.m, entered.m),
            (Text("seating stress"), record.seating_stress, entered.seating_stress),
            (Text("allowable pressure"), entered.allowable_pressure, record.allowable_pressure),
            (Text("greatest pressure on a smooth face"), entered.max_pressure_smooth, record.max_pressure_smooth),
            (Text("greatest pressure in a groove"), entered.max_pressure_confined, record.max_pressure_confined),
            (Text("greatest stress at assembly"), entered.greatest_stress, record.greatest_stress),
            (Text("highest temperature"), entered.max_temperature, record.max_temperature),
        ):
            if greater is not None and lesser is not None and greater > lesser * _ROUNDING:
                yield figure
    coldest, coldest_of_record = entered.min_temperature, record.min_temperature
    if coldest is not None and coldest_of_record is not None and coldest < coldest_of_record:
        yield Text("lowest temperature")


def _is_stronger(entered: dict[float, float] | None, record: dict[float, float] | None) -> bool:
    """Beyond the record's last temperature, the entered table is held against the record's last value."""
    if not entered or not record:
        return False
    last, last_of_record = max(entered), max(record)
    return any(
        interpolate(entered, t)[0] > interpolate(record, min(t, last_of_record))[0] * _ROUNDING
        for t in {*entered, *record}
        if t <= last
    )


def compared(entered: Material, record: Material | None) -> Namesake:
    """Return how an entered steel stands to the record of its name, if there is one."""
    if record is None:
        return Namesake(match="unknown")
    match: Literal["weaker", "known"] = "weaker" if _is_weaker(entered, record) else "known"
    if not record.yield_strength or record.strengths_borrowed:
        return Namesake(match=match)
    room_yield = interpolate(record.yield_strength, min(20, max(record.yield_strength)))[0]
    return Namesake(match=match, room_yield=room_yield, origin=record.provenance["yield_strength"])


def _is_weaker(entered: Material, record: Material) -> bool:
    any_allowable = next(filter(None, (getattr(record, name) for name in _ALLOWABLES)), None)
    for name in PROPERTY_NAMES.keys() - _NOT_STRENGTHS:
        table, share = getattr(record, name), _OTHER_EDITION
        if not table and name in _ALLOWABLES:
            table, share = any_allowable, _OTHER_CODE
        points = (getattr(entered, name) or {}).items()
        if table and any(value < share * interpolate(table, t)[0] for t, value in points if t <= max(table)):
            return True
    return False
