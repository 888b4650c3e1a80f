"""Numbers as engineers type them, in the field's own unit or another: "1,9", "16 кгс/см2", "12 кН·м"."""

import math
import re
import unicodedata
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from calculations.engine import quantity
from calculations.engine.numbers import decimal_mark
from calculations.engine.text import Text
from config.lib.numbers import MAX_LENGTH, parse_number

KGF = 9.80665
LBF = 4.4482216152605
INCH = 25.4

# Latin letters that look like Cyrillic ones become those; signs of multiplication and powers are dropped.
_FOLD = str.maketrans("abcehkmoptxy", "авсенкмортху", " .·⋅∙•*×^-")
# As on a drawing: M24, Ø600.
_SIZE_SIGN = re.compile(r"^\s*[MМØø⌀]\s*(?=[0-9])")
_GAUGE = re.compile(r"\(?(изб\.?|(?<=\()g)\)?$")


class Scale(NamedTuple):
    factor: float
    offset: float = 0.0


class Typed(NamedTuple):
    """`converted`: the text named another unit than the field's."""

    value: float
    converted: bool = False


def _fold(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit.replace("º", "°")).casefold().translate(_FOLD)


def _units(scales: dict[str, float | Scale]) -> dict[str, Scale]:
    return {
        _fold(name): scale if isinstance(scale, Scale) else Scale(scale)
        for names, scale in scales.items()
        for name in names.split()
    }


# Pressures are gauge, so the absolute units (ата, bara, psia) are left out on purpose.
UNITS: dict[Text, dict[str, Scale]] = {
    quantity.MPA: _units(
        {
            "MPa МПа N/mm2 Н/мм2": 1,
            "GPa ГПа": 1e3,
            "kPa кПа": 1e-3,
            "Pa Па": 1e-6,
            "bar barg бар": 0.1,
            "mbar мбар": 1e-4,
            "kgf/cm2 kg/cm2 кгс/см2 кг/см2 at ат ати": KGF / 100,
            "kgf/mm2 кгс/мм2 кг/мм2": KGF,
            "atm атм": 0.101325,
            "psi psig": LBF / INCH**2,
            "ksi": 1e3 * LBF / INCH**2,
        }
    ),
    quantity.MM: _units({"mm мм": 1, "cm см": 10, "m м": 1e3, 'in inch дюйм дюйма дюймов " ″': INCH}),
    quantity.MM2: _units({"mm2 мм2": 1, "cm2 см2": 100, "m2 м2": 1e6, "in2": INCH**2}),
    quantity.NEWTON: _units(
        {"N Н": 1, "kN кН": 1e3, "MN МН": 1e6, "kgf кгс": KGF, "tf тс": 1e3 * KGF, "lbf": LBF, "kip": 1e3 * LBF}
    ),
    quantity.NEWTON_MM: _units(
        {
            "N·mm Н·мм": 1,
            "N·m Н·м kN·mm кН·мм": 1e3,
            "kN·m кН·м": 1e6,
            "MN·m МН·м": 1e9,
            "kgf·mm кгс·мм": KGF,
            "kgf·cm кгс·см": 10 * KGF,
            "kgf·m кгс·м": 1e3 * KGF,
            "tf·m тс·м": 1e6 * KGF,
            "lbf·in": LBF * INCH,
            "lbf·ft": 12 * LBF * INCH,
        }
    ),
    quantity.CELSIUS: _units({"°C C ° оС град градС": 1, "K": Scale(1, -273.15), "°F F": Scale(5 / 9, -160 / 9)}),
    quantity.HOURS: _units({"h ч час часа часов": 1}),
    quantity.CELSIUS_PER_HOUR: _units({"°C/h °C/ч K/h К/ч": 1, "°C/min °C/мин": 60}),
    quantity.MM_PER_NEWTON: _units({"mm/N мм/Н": 1, "mm/kN мм/кН": 1e-3, "m/N м/Н": 1e3}),
    quantity.DEGREE: _units({"° deg град": 1}),
}


def read_number(text: str, unit: Text = quantity.NUMBER) -> Typed:
    """The value in `unit`. Raises ValueError with a message for the user."""
    if unit == quantity.MM:
        text = _SIZE_SIGN.sub("", text)
    try:
        return Typed(parse_number(text))
    except ValueError:
        value, named = _split(text.strip())
        if value is None:
            raise
    scale = UNITS.get(unit, {}).get(_fold(_GAUGE.sub("", named) if unit == quantity.MPA else named))
    if scale is None:
        if not str(unit):
            raise ValueError(_("Enter a number without a unit."))
        raise ValueError(_("“%(typed)s” cannot be converted to %(unit)s.") % {"typed": named, "unit": unit})
    if scale == Scale(1):
        return Typed(value)
    # Rounded to drop the noise of binary arithmetic: 25 bar is 2.5 MPa exactly.
    converted = float(f"{value * scale.factor + scale.offset:.12g}")
    if not math.isfinite(converted):
        raise ValueError(_("The number is too large."))
    return Typed(converted, converted=True)


def _split(text: str) -> tuple[float | None, str]:
    """The longest number that is followed by something like a unit."""
    for index in range(len(text) - 1 if len(text) <= MAX_LENGTH else 0, 0, -1):
        if text[index].isalpha() or text[index] in '°℃℉"″':
            try:
                return parse_number(text[:index]), text[index:]
            except ValueError:
                continue
    return None, ""


def write_number(value: float) -> str:
    """Every digit, so that `read_number` gives the same value back."""
    text = repr(value).removesuffix(".0")
    if text.lstrip("-").isdecimal() and abs(value) >= 10_000:
        return f"{int(value):,}".replace(",", " ")
    return text.replace(".", decimal_mark())


class NumberField(forms.Field):
    """Cleans to a float in `unit`, or None."""

    def __init__(self, *, unit: Text = quantity.NUMBER, **options: Any) -> None:
        self.unit = unit
        super().__init__(**options)

    def to_python(self, value: Any) -> float | None:
        if value is None or not str(value).strip():
            return None
        try:
            return read_number(str(value), self.unit).value
        except ValueError as error:
            raise forms.ValidationError(str(error), code="invalid") from None

    def prepare_value(self, value: Any) -> Any:
        return write_number(value) if isinstance(value, int | float) else value
