import json

import pytest
from django.utils import translation

from calculations.engine import expression, layout
from calculations.engine.maths import floor, sqrt
from calculations.engine.numbers import format_down, format_number, format_pair, format_utilisation
from calculations.engine.outline import blocks, leading_sections
from calculations.engine.printing import as_html, as_text
from calculations.engine.quantity import MM, Quantity
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Formula
from calculations.engine.storage import dump_result, load_result
from calculations.engine.text import Text
from calculations.engine.units import Mm
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from tests.calculations.flanges.branches import result_of

X = Quantity("x", MM, Text("Thickness"))


def nested(a: Mm, b: Mm, c: Mm):
    return a - (b - c) / (a * b) ** 2


def root(a: Mm):
    return sqrt(a)


def inverse(a: Mm):
    return 1 / a


def branching(a: Mm):
    return a if a > 0 else 0


def line(function, *values):
    sheet = Sheet(GOST, record=True)
    sheet.calc(Formula(GOST, "(0)", X, function), *(sheet.given(X, value, "x") for value in values))
    steps = sheet.finish("", "").steps
    return as_text(layout.substituted(steps[-1], steps))


def test_brackets_follow_precedence_and_a_negative_number_gets_its_own():
    assert line(nested, 2, -3, 4) == "2 − ((−3) − 4)/(2·(−3))^(2)"


def test_a_line_gains_digits_where_its_numbers_cancel():
    assert "1.0000001" in line(nested, 0.000_000_01, 1.000_000_1, 1)


@pytest.mark.parametrize(("function", "value"), [(root, -1), (inverse, 0), (inverse, float("nan"))])
def test_a_formula_without_a_value_is_a_refusal(function, value):
    with pytest.raises(RefusalError, match="has no value"):
        line(function, value)


def test_a_body_that_cannot_be_printed_is_an_error():
    with pytest.raises(expression.UnprintableError):
        line(branching, 1)


def test_a_number_from_outside_the_sheet_is_an_error():
    with pytest.raises(TypeError, match="not on the sheet"):
        Sheet(GOST, record=True).calc(Formula(GOST, "(0)", X, root), 4.0)


def test_numbers_neither_vanish_nor_hide_a_failure():
    assert format_number(3.2e-11) == "3.2·10⁻¹¹"
    assert format_utilisation(1.0004) == "1.001"
    assert format_pair(100.0004, 100) == ("100.0004", "100")
    assert format_down(2.9999) == "2.999"
    with translation.override("ru"):
        assert format_number(-12345.0) == "−12\N{NO-BREAK SPACE}345"
        assert format_number(1.9) == "1,9"


def test_nan_never_passes_a_check():
    assert Check("k", X.name, GOST.name, "(0)", float("nan"), 1).failed


def test_rounding_down_ignores_binary_noise():
    assert floor(0.29 * 100) == 29
    assert floor(28.9999) == 28


def test_a_symbol_is_escaped():
    assert "<b>" not in as_html(layout.symbol("<b>_{<b>}"))


def test_a_stored_result_reads_the_same_in_both_languages(library):
    result = result_of("tubesheet")
    stored = dump_result(result)
    loaded = load_result(json.loads(json.dumps(stored)))
    assert loaded.values == result.values
    for language in ("ru", "en"):
        assert [step.name.into(language) for step in loaded.steps] == [s.name.into(language) for s in result.steps]
    assert leading_sections(loaded) == leading_sections(result)


def test_the_blocks_drop_no_number_and_the_governing_load_case_leads(library):
    result = result_of("external_loads")
    assert result.governing.section in leading_sections(result)
    series = [result.sections[number].series for number in leading_sections(result)]
    assert series.count("bolts") == 1
    assert sum(len(block.steps) for block in blocks(result)) == len(result.steps)
