"""The strength of a flat cover."""

import math

import pytest

from calculations import cover as flat_cover
from calculations.engine.refusal import RefusalError
from tests.calculations.flanges.branches import checks_of, result_of

pytestmark = pytest.mark.usefixtures("library")

THICKNESS = "regime1.mechanical.cover.thickness"


def test_the_figures_of_an_open_program_are_reproduced():
    """From the tests of github.com/darkbgit/Calculate."""
    P, r = 252_961.5, 700 / 620
    K_6 = flat_cover.load_factor(P, 0.785 * 620**2 * 0.6, r)
    assert pytest.approx(0.479, abs=5e-4) == K_6
    assert flat_cover.thickness(1, K_6, 620, 0.6, 139, 1, 0) == pytest.approx(19.511, rel=2e-4)
    assert flat_cover.rim_thickness(r, P / 139, 620, 0) == pytest.approx(12.259, rel=2e-4)


def test_no_pressure_is_the_limit_of_a_small_one():
    needed = [checks_of(result_of("flat_cover", regimes__0__pressure=p))[THICKNESS].value for p in (0, 1e-7)]
    assert needed[0] == pytest.approx(needed[1], rel=1e-5)
    assert needed[0] > 5


def test_an_opening_thickens_the_cover_and_one_too_wide_is_refused():
    whole = result_of("flat_cover", cover__corrosion_allowance=0)
    half = whole.values["gasket.diameter"] / 2
    opened = result_of("flat_cover", cover__corrosion_allowance=0, cover__opening_diameter=half)
    assert checks_of(opened)[THICKNESS].value == pytest.approx(math.sqrt(1.75) * checks_of(whole)[THICKNESS].value)
    with pytest.raises(RefusalError) as refused:
        result_of("flat_cover", cover__opening_diameter=1.42 * half)
    assert refused.value.errors[0].field == "cover.opening_diameter"


def test_the_cover_takes_the_second_pressure():
    low, high = (checks_of(result_of("flat_cover", regimes__0__pressure_flange2=p))[THICKNESS].value for p in (0.2, 3))
    assert low < checks_of(result_of("flat_cover"))[THICKNESS].value < high
