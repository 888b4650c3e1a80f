from math import ceil

import pytest
from hypothesis import assume, given

from calculations.case.paths import changed
from calculations.design.formulas import flange_mass
from calculations.flange.design.hub import Shape, lightest, mass_of
from tests.calculations.design.joints import (
    briefly,
    example,
    flange_joints,
    outcome_of,
    passes,
    valid_outcome,
)
from tests.support import case


def test_the_mass_agrees_with_the_catalogue(library):
    # GOST 28759.3's table of masses includes the sealing face.
    row = library.flange("Фланец 1-1000-2,5 ГОСТ 28759.3")
    sizes = (row.outer_diameter, row.inner_diameter, row.thickness, row.bolt_count, row.hole_diameter)
    assert flange_mass(*sizes, row.shell_thickness, row.hub_thickness, row.hub_length) == pytest.approx(row.mass, 0.03)


def test_no_lighter_flange_passes(library):
    data = example("flange_cover")
    data = changed(data, {"regimes": data["regimes"][:1]})
    outcome = outcome_of(data)
    found = lightest(outcome, library)
    flange, bolts = outcome.entered.flanges[0], outcome.entered.bolts
    assert passes(data, found.proposal.changes)
    assert found.mass < found.present_mass
    S0 = int(flange.shell_thickness)
    for S1 in range(S0 + 1, int((bolts.circle_diameter - flange.inner_diameter) / 2 - bolts.diameter) + 1):
        for l in range(ceil(2.5 * (S1 - S0)), 100):
            lighter = [h for h in range(10, 80) if mass_of(flange, bolts, Shape(h, S1, l)) < found.mass]
            for h in lighter[-1:]:
                sizes = {"thickness": h, "hub_thickness": S1, "hub_length": l}
                assert not passes(data, {f"flanges.0.{name}": size for name, size in sizes.items()})


@briefly(2)
@given(flange_joints(overload=(0.5, 1.5)).filter(lambda data: data["flanges"][0]["type"] == "weld_neck"))
def test_the_lightest_passes_and_is_no_heavier_than_one_that_passes(library, data):
    outcome = valid_outcome(data)
    found = lightest(outcome, library)
    assume(found or outcome.result.passed)
    assert passes(data, found.proposal.changes)
    assert found.mass <= found.present_mass or not outcome.result.passed


def test_unlike_flanges_are_sized_each_for_itself(library):
    data = case("flange_unequal_pair")
    found = lightest(outcome_of(data), library)
    first, second = changed(data, found.proposal.changes)["flanges"]
    assert passes(data, found.proposal.changes)
    assert first["thickness"] != second["thickness"]


def test_no_plate_mends_a_shell_that_is_too_thin(library):
    assert lightest(outcome_of(example("flange_cover", regimes__0__pressure=12)), library) is None
