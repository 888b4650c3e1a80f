import math

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine.quantity import CELSIUS, MM, MM2, MPA, NEWTON, NEWTON_MM, NUMBER, PER_CELSIUS
from calculations.forms.numbers import UNITS, NumberField, read_number, write_number


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1,9", MPA, 1.9),
        ("1 250", MM, 1250),
        ("1\N{NO-BREAK SPACE}250,5", MM, 1250.5),
        ("1,250.5", MM, 1250.5),
        ("1.250,5 мм", MM, 1250.5),
        ("1,250,000", NEWTON, 1_250_000),
        ("Минус 40", CELSIUS, -40),
        ("10⁵", NEWTON, 100_000),
        ("−0,1", MPA, -0.1),
        ("1,2e-5", PER_CELSIUS, 1.2e-5),
        ("1,9 МПа", MPA, 1.9),
        ("200 °С", CELSIUS, 200),
        ("М24", MM, 24),
        ("Ø 600 мм", MM, 600),
        ("1,6 МПа (изб.)", MPA, 1.6),
        ("1.6 MPa(g)", MPA, 1.6),
        ("200°", CELSIUS, 200),
        ("+200 град. С", CELSIUS, 200),
    ],
)
def test_a_number_in_the_fields_own_unit(text, unit, value):
    assert read_number(text, unit) == (value, False)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("16 кгс/см2", MPA, 1.569064),
        ("16кгс/см²", MPA, 1.569064),
        ("16 КГС / CM^2", MPA, 1.569064),
        ("25 bar", MPA, 2.5),
        ("-1 бар", MPA, -0.1),
        ("1 600 кПа", MPA, 1.6),
        ("1,6e6 Pa", MPA, 1.6),
        ("1 атм", MPA, 0.101325),
        ("1000 psi", MPA, 6.894757),
        ("12 кН·м", NEWTON_MM, 12e6),
        ("12 кHм", NEWTON_MM, 12e6),
        ("12 kN*m", NEWTON_MM, 12e6),
        ("12 Н.м", NEWTON_MM, 12e3),
        ("1 тс·м", NEWTON_MM, 9_806_650),
        ("100 lbf-ft", NEWTON_MM, 135_581.8),
        ("2 тс", NEWTON, 19_613.3),
        ("1,2 м", MM, 1200),
        ('2"', MM, 50.8),
        ("3/4 дюйма", MM, 19.05),
        ("1-1/2''", MM, 38.1),
        ("1 1/2 in", MM, 38.1),
        ("1½″", MM, 38.1),
        ("¾”", MM, 19.05),
        ("100 ft-lb", NEWTON_MM, 135_581.8),
        ("3,2 см2", MM2, 320),
        ("573,15 К", CELSIUS, 300),
        ("212 °F", CELSIUS, 100),
    ],
)
def test_another_unit_is_converted(text, unit, value):
    assert read_number(text, unit) == (pytest.approx(value, rel=1e-6), True)


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("12 кН", NEWTON_MM, "“кН” cannot be converted to N·mm"),
        ("25 bar", MM, "“bar” cannot be converted to mm"),
        ("2 ата", MPA, "“ата” cannot be converted to MPa"),
        ("2 МПа (абс.)", MPA, "cannot be converted"),
        ("M24", MPA, "not a number"),
        ("M24×2", MM, "not a number"),
        ("52 шт", NUMBER, "without a unit"),
        ("1,25.5", MM, "more than one comma or point"),
        ("1.250.5", MM, "more than one comma or point"),
        ("3/4", MM, "not a number"),
        ('11/2"', MM, "not a number"),
        ("1 25", MM, "not a number"),
        ("nan", MPA, "not a number"),
        ("1e308 м", MM, "too large"),
    ],
)
def test_what_is_refused(text, unit, message):
    with pytest.raises(ValueError, match=message):
        read_number(text, unit)


@pytest.mark.parametrize("language", ["ru", "en"])
@given(st.floats(allow_nan=False, allow_infinity=False) | st.integers(-(10**15), 10**15))
def test_a_written_number_reads_back_exactly(language, value):
    with translation.override(language):
        assert read_number(write_number(value)).value == value


PIECES = [
    *"0123456789",
    *" ,.-+−eе·^/°²\"'\0\n٣",
    "10",
    "e999",
    "e308",
    "inf",
    "nan",
    "кгс",
    "см",
    "м",
    "bar",
    "К",
    "N",
]


@settings(max_examples=1500)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(), st.sampled_from([*UNITS, NUMBER]))
def test_any_text_gives_a_finite_number_or_a_clear_error(text, unit):
    try:
        answer = read_number(text, unit).value
    except ValueError as error:
        answer = str(error)
    if isinstance(answer, str):
        assert any(cause in answer for cause in ("number", "converted", "comma"))
        assert len(answer) < 200
    else:
        assert math.isfinite(answer)


def test_the_form_field():
    field = NumberField(unit=MPA, required=False)
    assert (field.clean("25 bar"), field.clean("0"), field.clean(" ")) == (2.5, 0, None)
    with pytest.raises(ValidationError, match="not a number"):
        field.clean("high")
