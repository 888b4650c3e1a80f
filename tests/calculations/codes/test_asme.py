"""What is particular to ASME VIII-1."""

import math

import pytest

from tests.calculations.flanges.branches import checks_of, result_of

pytestmark = pytest.mark.usefixtures("library")

STEEL = {
    "name": "own",
    "tensile_strength": {"20": 490, "300": 420},
    "yield_strength": {"20": 300, "300": 210},
    "elastic_modulus": {"20": 2e5, "300": 1.8e5},
}
BOLT_STEEL = {"name": "own", "tensile_strength": {"20": 800, "300": 600}, "yield_strength": {"20": 700, "300": 500}}


def test_allowable_stresses_are_derived_with_the_code_s_margins():
    result = result_of(standard="asme_viii_1", flanges__0__material=STEEL, bolts__material=BOLT_STEEL)
    checks = checks_of(result)
    assert [checks[f"{case}.flange1.radial"].limit for case in ("assembly", "regime1")] == [490 / 3.5, 420 / 3.5]
    assert checks["assembly.bolts"].value == pytest.approx(result.values["bolts.seating_load"] / (800 / 5))
    assert checks["regime1.bolts"].value == pytest.approx(result.values["regime1.bolt_load_operating"] / (600 / 4))


def test_the_spacing_correction_raises_the_stresses_but_not_the_rigidity():
    corrected, plain = (
        checks_of(result_of(standard="asme_viii_1", bolts__count=16, bolt_spacing_correction=on))
        for on in (True, False)
    )
    factor = math.sqrt(1125 * math.sin(math.pi / 16) / (2 * 24 + 57))
    assert corrected["regime1.flange1.hub"].value == pytest.approx(factor * plain["regime1.flange1.hub"].value)
    assert corrected["regime1.flange1.rigidity"].value == plain["regime1.flange1.rigidity"].value
