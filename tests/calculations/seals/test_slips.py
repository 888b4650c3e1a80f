"""Entered values that would flatter a seal or a valve get a reservation."""

import pytest

from calculations.case.paths import changed
from calculations.services import calculate
from tests.support import case


@pytest.mark.parametrize(
    ("name", "field", "value"),
    [
        ("seal_triangular_hot", "part_temperatures.flange", 20),
        ("seal_triangular_cold", "seal.height", 200),
        ("seal_flat_cold", "test_pressure", 4),
        ("valve_general", "test_pressure", 0.945),
    ],
)
def test_a_slip_is_doubted_at_its_field(library, name, field, value):
    result = calculate(changed(case(name), {field: value})).result
    assert ("implausible_value", field) in {(item.key, item.field) for item in result.reservations}
