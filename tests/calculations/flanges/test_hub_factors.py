import csv
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.flange.waters import MIN_X, hub_factors


def test_they_match_asme_table_2_7_1():
    with (Path(__file__).parent / "hub_factors.csv").open() as file:
        rows = [[float(cell) for cell in row.values()] for row in csv.DictReader(file)]
    assert len(rows) == 64
    for beta, x, *want in rows:
        assert hub_factors(beta, x) == pytest.approx(want, abs=1e-5)


def test_they_match_asme_ptb_4_example_e4_16_1():
    assert hub_factors(2.2, 0.742) == pytest.approx((0.7677, 0.1577, 1), abs=2e-4)


@given(st.floats(1.000_001, 5), st.floats(MIN_X, 2))
def test_they_stay_within_the_charts(beta, x):
    beta_F, beta_V, f = hub_factors(beta, x)
    assert 0.4 < beta_F < 0.91
    assert 0 < beta_V < 0.551
    assert 1 <= f <= beta**2
