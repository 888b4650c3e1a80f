"""Numbers as engineers type them, in the field's own unit or another: "1,9", "16 кгс/см2", "12 кН·м"."""

from typing import Any, NamedTuple

from django import forms

from calculations.engine import quantity
from calculations.engine.text import Text
from config.lib import units
from config.lib.numbers import write_number
from config.lib.units import INCH, KGF, LBF, Scale

__all__ = ["INCH", "KGF", "LBF", "UNITS", "NumberField", "Scale", "Typed", "read_number", "write_number"]

UNITS: dict[Text, units.Units] = {
    quantity.MPA: units.PRESSURE,
    quantity.MM: units.LENGTH,
    quantity.MM2: units.AREA,
    quantity.NEWTON: units.FORCE,
    quantity.NEWTON_MM: units.MOMENT,
    quantity.CELSIUS: units.TEMPERATURE,
    quantity.HOURS: units.TIME,
    quantity.CELSIUS_PER_HOUR: units.HEATING_RATE,
    quantity.MM_PER_NEWTON: units.COMPLIANCE,
    quantity.DEGREE: units.ANGLE,
}


class Typed(NamedTuple):
    """`converted`: the text named another unit than the field's."""

    value: float
    converted: bool = False


def read_number(text: str, unit: Text = quantity.NUMBER) -> Typed:
    """Return the value in `unit`. Raises ValueError with a message for the user."""
    value, named = units.split_unit(text, UNITS.get(unit))
    scale = units.scale_of(named, UNITS.get(unit), unit) if named else Scale(1)
    return Typed(scale.convert(value), converted=scale != Scale(1))


class NumberField(forms.Field):
    """Cleans to a float in `unit`, or None."""

    def __init__(self, *, unit: Text = quantity.NUMBER, **options: Any) -> None:
        self.unit = unit
        super().__init__(**options)

    def read(self, text: str) -> Typed:
        return read_number(text, self.unit)

    def to_python(self, value: Any) -> float | None:
        if value is None or not str(value).strip():
            return None
        try:
            return self.read(str(value)).value
        except ValueError as error:
            raise forms.ValidationError(str(error), code="invalid") from None

    def prepare_value(self, value: Any) -> Any:
        return write_number(value) if isinstance(value, int | float) else value
