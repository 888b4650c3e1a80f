import json

import pytest
from hypothesis import assume, given

from calculations.case.paths import changed, value_at
from calculations.design.suggestions import suggestions
from calculations.flange import catalogue
from tests.calculations.design.joints import (
    briefly,
    example,
    flange_joints,
    keys_of,
    outcome_of,
    passes,
    recalculated,
    valid_outcome,
    verdict_case,
)
from tests.support import case


def suggested(data, library):
    found = {}
    for proposal in suggestions(outcome_of(data), library):
        found.setdefault(str(proposal.title), []).append(proposal.changes)
    return found


@briefly(4)
@given(flange_joints(overload=(1.2, 2.4)))
def test_every_suggestion_passes_and_a_millimetre_less_does_not(library, data):
    outcome = valid_outcome(data)
    assume(not outcome.result.passed)
    for proposal in suggestions(outcome, library):
        changes = json.loads(proposal.as_button_value)
        assert passes(data, changes)
        assert proposal.edits
        if str(proposal.title) in ("Thicker plate", "Thicker loose ring", "Longer hub"):
            assert not passes(data, {path: size and size - 1 for path, size in changes.items()})


def test_a_passing_joint_needs_none(library):
    assert suggested(example("flange_standard"), library) == {}


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("cover_6_mm", "Thicker cover"),
        ("crown_3_mm", "Thicker crown"),
        ("gasket_crushed_in_vacuum", "Another gasket"),
        ("carbon_steel_at_minus_196", "Steels for the cold"),
        ("nuts_overlap", "Number of bolts"),
        ("hole_at_the_rim", "Wider rim"),
    ],
)
def test_a_broken_rule_or_a_thin_cover_is_mended(library, name, title):
    data = verdict_case(name)
    assert passes(data, suggested(data, library)[title][0])


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("fails_when_tightened_once", "retighten_after_test"),
        ("fails_its_proposed_test", "test_not_entered"),
        ("corrosion_on_one_flange", "corrosion_differs"),
    ],
)
def test_a_reservation_is_cured_without_adding_another(library, name, key):
    data = verdict_case(name)
    outcome = outcome_of(data)
    left = [keys_of(recalculated(data, one.changes).reservations) for one in suggestions(outcome, library)]
    assert key not in left[0]
    assert all(after < keys_of(outcome.result.reservations) for after in left)


def test_the_next_catalogue_flange_stays_standard_and_gets_its_cover(library):
    data = catalogue.fill(example("flange_cover", regimes__0__pressure=2.0), "Фланец 1-900-1,0 ГОСТ 28759.3")
    changes = suggested(changed(data, {"cover.thickness": 30, "cover.rim_thickness": 30}), library)
    result = recalculated(data, changes["Next catalogue flange"][0])
    assert result.passed
    assert result.values["flange1.standard"] == 1


def test_weak_bolts_are_mended_at_the_bolts(library):
    data = example("flange_standard", bolts__material="35", bolts__tightening="uncontrolled", regimes__0__pressure=1.7)
    found = suggested(data, library)
    assert {"Another bolt steel", "Number of bolts", "Better control of tightening"} <= set(found)
    [count] = found["Number of bolts"][0].values()
    assert count % 4 == 0
    assert not passes(data, {"bolts.count": count - 4})


def test_a_thicker_plate_is_judged_in_its_own_band_of_the_steel(library):
    steel = {f"flanges.{n}.{name}": value for n in (0, 1) for name, value in [("material", "09Г2С"), ("thickness", 30)]}
    data = changed(example("flange_flat"), steel)
    thickness = {}
    for pressure in (1.3, 1.4, 1.5, 1.6):
        overloaded = changed(data, {"regimes": [{**data["regimes"][0], "pressure": pressure + 0.6}]})
        for changes in suggested(overloaded, library).get("Thicker plate", []):
            thickness[pressure] = changes["flanges.0.thickness"]
            assert passes(overloaded, changes)
    assert max(thickness.values()) > 32


def test_entered_figures_that_a_change_makes_untrue_go_with_it(library):
    factors = {"beta_F": 0.845, "beta_V": 0.255, "f": 1.56}
    entered = {"bolts.grip_length": 100, "flanges.0.hub_factors": factors, "flanges.1.hub_factors": factors}
    entered["flanges.0.blank_thickness"] = 53
    found = suggested(changed(case("flange_weld_neck"), {**entered, "regimes.0.pressure": 3.6}), library)
    [plate], [hub] = found["Thicker plate"], found["Thicker hub"]
    assert plate["bolts.grip_length"] == 100 + 2 * (plate["flanges.0.thickness"] - 47)
    assert plate["flanges.0.blank_thickness"] == plate["flanges.0.thickness"] + 6
    assert hub["flanges.0.hub_factors"] is hub["flanges.1.hub_factors"] is None


def test_only_the_weak_flange_of_an_unlike_pair_grows(library):
    data = changed(case("flange_weld_neck"), {"flanges.1.thickness": 22})
    assert [list(changes) for changes in suggested(data, library)["Thicker plate"]] == [["flanges.1.thickness"]]


def test_no_rubber_is_offered_for_a_hot_joint(library):
    found = suggested(changed(case("flange_weld_neck"), {"regimes.0.pressure": 3.45}), library)
    offered = [changes["gasket.material"] for changes in found["Another gasket"]]
    assert offered
    assert not any("резина" in name or "фторопласт" in name for name in offered)


@pytest.mark.parametrize(
    ("name", "pressure", "part"), [("seal_triangular_cold", 58, "studs"), ("valve_general", 10.5, "bolts")]
)
def test_overloaded_studs_of_a_seal_or_valve_are_mended(library, name, pressure, part):
    data = changed(case(name), {"pressure": pressure})
    found = suggested(data, library)
    assert found["Number of bolts"][0][f"{part}.count"] > value_at(data, f"{part}.count")
    assert all(passes(data, changes) for group in found.values() for changes in group)


@pytest.mark.parametrize(("name", "pressure"), [("seal_flat", 30), ("seal_octagonal", 32)])
def test_a_seal_that_fails_its_own_checks_is_sized_anew(library, name, pressure):
    data = example(name, "high_pressure_seal", pressure=pressure, test_pressure=1.25 * pressure)
    assert any(check.place == "seal" for check in outcome_of(data).result.failures)
    [proposal] = [one for one in suggestions(outcome_of(data), library) if str(one.title) == "Sizes proposed anew"]
    assert passes(data, proposal.changes)
    assert all(edit.after and edit.after != edit.before for edit in proposal.edits)
