"""Compare a material that a case gives inline with the record of the same name."""

from collections.abc import Iterator

from calculations.engine.text import Text
from materials.inline import PROPERTY_NAMES, GasketMaterial, Material, interpolate

_NOT_STRENGTHS = ("elastic_modulus", "expansion")
# Figures that were rounded in copying are not greater.
_ROUNDING = 1.002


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
