"""Forces and moments in a form, which shows and takes kN and kN·m.

Such a form posts `units=kN`. Without that, a bare number is in N or N·mm, as earlier releases, their drafts and other
programs send it. The decimal point is moved in the text, so that no digit of a value changes on the way.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.engine.display import display_unit
from calculations.engine.numbers import decimal_mark
from calculations.engine.text import Text
from calculations.forms.numbers import UNITS, NumberField, Scale, Typed, read_number, write_number
from config.lib import units
from config.lib.numbers import bare_number


def is_in_display_units(post: Mapping[str, Any]) -> bool:
    return post.get("units") == "kN"


def read_displayed(text: str, unit: Text) -> Typed:
    """Return the value in `unit` of a text typed beside its display unit. Raises ValueError with a message."""
    shown = display_unit(unit)
    if not shown.power:
        return read_number(text, unit)
    number, named = units.split_unit(text, UNITS[unit])
    if named:
        scale = units.scale_of(named, UNITS[unit], shown.name)
        return Typed(scale.convert(number), converted=scale != Scale(10**shown.power))
    value = float(_digits(text, number).scaleb(shown.power))
    if not math.isfinite(value):
        raise ValueError(_("The number is too large."))
    return Typed(value)


def shifted(text: str, power: int) -> str:
    """Return a bare number times ten to the `power`. Any other text, such as one with its unit, stays as it is."""
    if not power or (number := bare_number(text)) is None:
        return text
    exact = _digits(text, number).scaleb(power)
    if Decimal(repr(float(exact))) == exact:
        return write_number(float(exact))
    return str(exact).replace(".", decimal_mark())


def _digits(text: str, number: float) -> Decimal:
    """Return the typed number with all its digits, which may be more than the shortest form of the float has."""
    with suppress(InvalidOperation):
        typed = Decimal("".join(text.split()).replace(",", "."))
        if float(typed) == number:
            return typed
    return Decimal(repr(number))


class DisplayedField(NumberField):
    """Is typed in the display unit of `unit`, and cleans to `unit`."""

    def read(self, text: str) -> Typed:
        return read_displayed(text, self.unit)


class DisplayUnitsForm(forms.Form):
    """A form with `DisplayedField`s. Its template includes `calculations/form/_units.html`."""

    def __init__(self, data: Mapping[str, Any] | None, **options: Any) -> None:
        if data is not None and not is_in_display_units(data):
            data = {name: data[name] for name in data} | {
                name: shifted(str(data[name]), -display_unit(field.unit).power)
                for name, field in self.base_fields.items()
                if name in data and isinstance(field, DisplayedField)
            }
        super().__init__(data, **options)
