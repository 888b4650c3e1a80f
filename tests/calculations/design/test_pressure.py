import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.case.paths import changed
from calculations.design.pressure import greatest_pressures, held_in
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
from tests.support import CASES, case, case_names, zatvor

pytestmark = pytest.mark.usefixtures("library")


def sharing_a_tightening(data, index):
    """The path of a regime's pressure, and the case without the regimes that are tightened apart from it."""
    own = data["regimes"][index]
    kept = [
        regime
        for regime in data["regimes"]
        if regime is own or data["common_preload"] or regime["kind"] == own["kind"] == "operating"
    ]
    return f"regimes.{kept.index(own)}.pressure", {**data, "regimes": kept}


def greatest_of(data):
    return greatest_pressures(outcome_of(data).resolved)


@briefly(20)
@given(flange_joints().filter(lambda data: "fatigue" not in data))
def test_every_pressure_up_to_the_greatest_passes_and_a_thousandth_more_fails(data):
    for index, found in enumerate(greatest_pressures(valid_outcome(data).resolved)):
        path, part = sharing_a_tightening(data, index)
        if found.pressure is None:
            assert not passes(part, {path: 0})
            continue
        assert all(passes(part, {path: found.pressure * step / 6}) for step in range(6))
        assert passes(part, {path: found.pressure})
        path = f"regimes.{index}.pressure"
        beyond = recalculated(data, {path: found.pressure * 1.001})
        assert found.check.key in [check.key for check in beyond.failures]


@briefly(20)
@given(st.sampled_from(case_names("seal_") + case_names("valve_")).map(case), st.integers(20, 300))
def test_the_range_of_a_seal_or_valve_is_tight_at_both_ends(data, temperature):
    data = changed(data, {"temperature": temperature})
    outcome = valid_outcome(data)
    [found] = greatest_pressures(outcome.resolved)
    assert found.covers_duty == outcome.result.passed
    if found.pressure is None:
        assert not any(passes(data, {"pressure": pressure}) for pressure in range(1, 131, 3))
        return
    least = found.least or (10.001 if data["kind"] == "high_pressure_seal" else 0.001)
    assert all(
        passes(data, {"pressure": min(least + (found.pressure - least) * n / 8, found.pressure)}) for n in range(9)
    )
    assert not passes(data, {"pressure": found.pressure * 1.001})
    assert not passes(data, {"pressure": least * 0.999}) or data["kind"] == "valve_bolting"


def test_a_thin_shell_gives_the_pressure_of_the_hoop_formula():
    # (39) and (53): p = 2·(S0 − c)·[σ]/D, with [σ] = 140 MPa for 15ХМ at 370 °C.
    data = changed(case("flange_weld_neck"), {f"flanges.{n}.corrosion_allowance": 8 for n in (0, 1)})
    data = changed(data, {f"flanges.{n}.thickness": 90 for n in (0, 1)})
    found = greatest_of(data)[0]
    assert found.check.key == "regime1.mechanical.flange1.shell_membrane"
    assert found.pressure == 1.8666


def test_a_cold_regime_is_limited_by_the_hot_one_that_shares_its_tightening():
    hot = {"kind": "operating", "pressure": 0.5, "temperature": 400, "name": "Hot"}
    cold = {"kind": "operating", "pressure": 1.0, "temperature": 20}
    [alone] = greatest_of(example("flange_standard", regimes=[cold]))
    _, found = greatest_of(example("flange_standard", regimes=[hot, cold]))
    assert found.pressure < alone.pressure
    assert found.check.key.startswith("regime1.")
    assert "Hot" in str(found.limit)


def test_a_broken_rule_leaves_no_pressure_and_its_waiver_is_a_reservation():
    [broken, *_] = greatest_of(verdict_case("carbon_steel_at_minus_196"))
    assert (broken.pressure, broken.check.rule) == (None, "steel_cold")
    [waived, *_] = greatest_of(verdict_case("cold_steel_waived"))
    assert "steel_cold" in keys_of(waived.reservations)
    assert "steel_cold" in [one["key"] for one in waived.as_json()["reservations"]]
    assert "Reservations at the greatest pressure" in str(waived.caveat)


def test_a_thin_cover_limits_the_pressure():
    found = greatest_of(example("flange_cover", cover__thickness=45, cover__rim_thickness=45))[0]
    assert found.check.key.endswith("cover.thickness")


def test_external_pressure_stays_external_and_buckling_is_named():
    found = greatest_of(case("flange_vacuum"))
    assert found[0].pressure < 0 < found[1].pressure
    assert any("Buckling" in str(sentence) for sentence in held_in(found))


def test_a_joint_that_its_own_bolts_overload_has_no_greatest_pressure():
    found = greatest_of(case("flange_loose"))[0]
    assert found.pressure is None
    assert "no pressure is allowable. Fails even without pressure" in str(found.caveat)


def test_proposed_sizes_are_frozen():
    data = example("seal_sizing", "high_pressure_seal")
    outcome = outcome_of(data)
    sizes = {key[9:]: value for key, value in outcome.result.values.items() if key.startswith("proposed.")}
    del sizes["test_pressure"]
    [found] = greatest_pressures(outcome.resolved)
    assert passes(data, {**sizes, "pressure": found.pressure})
    assert not passes(data, {**sizes, "pressure": found.pressure * 1.001})


def test_the_scope_limits_a_seal_with_studs_to_spare():
    waivers = dict.fromkeys(("cover_size", "ring_size", "stud_room"), "calculated elsewhere")
    [found] = greatest_of(changed(case("seal_double_cone_cold"), {"studs.count": 200, "waivers": waivers}))
    assert (found.pressure, found.check) == (130, None)
    assert "up to 130 MPa" in str(found.limit)
    assert "doubtful_test" in {reservation.key for reservation in found.reservations}


def test_the_command_adds_the_pressures_only_when_asked(tmp_path):
    files = [CASES / f"{name}.json" for name in ("flange_weld_neck", "valve_general", "flange_loose")]
    run = zatvor(tmp_path, "calc", "--json", "--max-pressure", "--lang", "en", *files)
    flange, valve, failing = map(json.loads, run.stdout.splitlines())
    assert run.returncode == 1
    assert flange["values"]["regime2.max_pressure"] > flange["values"]["regime1.max_pressure"] > 1.61
    assert flange["max_pressures"]["regime2.max_pressure"]["check"].startswith("regime2.")
    assert valve["values"]["max_pressure"] > case("valve_general")["pressure"]
    assert failing["values"]["regime1.max_pressure"] == 0
    assert "no pressure is allowable" in failing["warnings"][-1]
    assert "max_pressure" not in zatvor(tmp_path, "calc", "--json", files[0]).stdout
    assert "наибольшее допускаемое давление" in zatvor(tmp_path, "calc", "--max-pressure", files[0]).stdout
