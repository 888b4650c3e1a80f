"""The program's own rules, their waivers, and the reservations of a flange joint."""

import json

import pytest

from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.engine.storage import dump_result, load_result
from calculations.engine.verdict import judgement
from calculations.kinds import get_kind
from calculations.services import assess, calculate, run
from tests.support import ROOT

pytestmark = pytest.mark.usefixtures("library")


def verdict_case(name, **changes):
    data = json.loads((ROOT / "tests" / "verdicts" / f"{name}.json").read_bytes())
    return changed(data, {path.replace("__", "."): value for path, value in changes.items()})


def result_of(name="sound_manhole", **changes):
    return calculate(verdict_case(name, **changes)).result


def keys(result):
    return {reservation.key for reservation in result.reservations}


def failed_rules(result):
    return {check.rule for check in result.failures}


@pytest.mark.parametrize(
    "name",
    ["fails_when_tightened_once", "fails_its_proposed_test", "tubesheet", "austenitic_forging"],
)
def test_a_recalculated_reservation_opens_the_variant_that_fails(name):
    data = verdict_case(name)
    variants = [reservation.variant for reservation in calculate(data).result.reservations if reservation.variant]
    assert variants
    assert not any(calculate(changed(data, variant)).result.passed for variant in variants)


def test_retightening_gives_both_loads():
    result = result_of("fails_when_tightened_once")
    (reservation,) = (r for r in result.reservations if r.key == "retighten_after_test")
    for regime in ("regime1.thermal", "regime2.mechanical"):
        load = (
            result.values.get(f"{regime}.bolt_load_assembly") or result.values["regime1.mechanical.bolt_load_assembly"]
        )
        assert str(int(load / 1000) + 1) in "".join(str(reservation.message).split())


def test_a_test_that_is_only_proposed_speaks_of_retightening_in_a_note():
    result = result_of("sound_joint")
    assert not result.reservations
    assert any("tightened separately" in str(note) for note in result.notes)


def test_a_waived_rule_is_a_reservation_with_the_reason():
    cold = {"regimes__0__temperature": -75, "regimes__0__pressure": 0.5}
    assert failed_rules(result_of(**cold)) == {"steel_cold"}
    waived = result_of(**cold, waivers={"steel_cold": "impact tested {at} <b>−80 °C"})
    assert judgement(waived).standing == "reserved"
    (reservation,) = (r for r in waived.reservations if r.key == "steel_cold")
    assert "impact tested {at} <b>−80 °C" in str(reservation.message)
    assert [str(r.message) for r in load_result(dump_result(waived)).reservations] == [
        str(r.message) for r in waived.reservations
    ]


def test_a_waiver_of_a_rule_that_holds_changes_nothing():
    assert judgement(result_of(waivers={"nut_room": "special nuts"})).standing == "pass"


@pytest.mark.parametrize(
    "waivers", [{"steel_cold": ""}, {"steel_cold": " - "}, {"no_such_rule": "why"}, {"slack_bolts": "why not"}]
)
def test_a_waiver_without_a_reason_or_a_rule_is_refused(waivers):
    with pytest.raises(RefusalError) as refused:
        result_of(waivers=waivers)
    assert refused.value.errors[0].field.startswith("waivers")


def test_a_rule_governs_only_if_it_fails():
    assert not result_of().governing.rule
    assert result_of("nuts_overlap").governing.rule == "nut_room"


@pytest.mark.parametrize(
    ("key", "changes"),
    [
        ("external_pressure", {"regimes__0__pressure": -0.1}),
        ("cold_service", {"regimes__0__temperature": -25}),
        ("implausible_value", {"regimes__0__bending_moment": 12}),
        ("implausible_value", {"regimes__0__axial_force": -40}),
        ("implausible_value", {"design_life_hours": 20}),
        ("outside_scope", {"gasket__thickness": 20}),
        ("not_calculated", {"regimes__0__cycles": 5000}),
        ("implausible_value", {"gasket__thickness": 0.2}),
        ("implausible_value", {"regimes__0__pressure_flange2": 0.12}),
        ("implausible_value", {"cover__rim_thickness": 340}),
        ("implausible_value", {"gasket__material": "кольцо из стали 08Х13"}),
        ("operation_not_entered", {"regimes__0__kind": "hydraulic_test"}),
        ("implausible_value", {"cover__outer_diameter": 6400}),
        ("implausible_value", {"flanges__0__thickness": 320}),
        (
            "design_life",
            {"design_life_hours": 150_000, "regimes__0__temperature": 440, "regimes__0__pressure": 0.3}
            | {"bolts__material": "25Х1МФ"},
        ),
    ],
)
def test_a_doubtful_input_earns_its_reservation(key, changes):
    assert key in keys(result_of(**changes))


@pytest.mark.parametrize(
    "changes",
    [
        {"regimes__0__temperature": -20},
        {"regimes__0__bending_moment": 10_000, "regimes__0__axial_force": 100},
        {"design_life_hours": 150_000},
    ],
)
def test_an_input_on_the_sound_side_of_a_limit_is_quiet(changes):
    result = result_of(**changes)
    assert (result.passed, result.reservations, result.warnings) == (True, (), ())


def test_an_entered_zero_is_a_corrosion_allowance():
    assert "corrosion_differs" not in keys(result_of("corrosion_on_one_flange", flanges__1__corrosion_allowance=0))


def test_an_entered_factor_settles_the_forging():
    entered = {f"flanges__{n}__allowable_stress_factor": 1 for n in (0, 1)}
    assert "forging_factor" not in keys(result_of("austenitic_forging", **entered))


def inline_steel(library, factor, **figures):
    steel = library.steel("09Г2С", "vessel", thickness=30).model_dump(mode="json")
    tables = {name: steel[name] for name in ("elastic_modulus", "expansion")}
    for name in ("allowable_stress", "yield_strength"):
        tables[name] = {t: value * factor for t, value in steel[name].items()}
    return {"name": "09Г2С", **tables, **figures}


@pytest.mark.parametrize(
    ("factor", "figures", "flagged"), [(1.2, {}, True), (0.9, {}, False), (0.9, {"min_temperature": -196}, True)]
)
def test_an_inline_steel_is_held_against_the_record_of_its_name(library, factor, figures, flagged):
    data = verdict_case("sound_manhole", flanges__0__material=inline_steel(library, factor, **figures))
    outcome = calculate(data)
    reopened = calculate(outcome.resolved.as_data()).result
    for result in (outcome.result, assess(outcome.resolved), reopened):
        assert ("entered_material" in keys(result)) == flagged


def test_raised_strengths_are_flagged_under_the_record_s_own_sources():
    resolved = calculate(verdict_case("sound_manhole")).resolved.as_data()
    table = resolved["flanges"][0]["material"]["allowable_stress"]
    result = calculate(
        changed(resolved, {"flanges.0.material.allowable_stress": {t: 1.2 * v for t, v in table.items()}})
    ).result
    assert "entered_material" in keys(result)
    assert {step.status for step in result.steps if step.field == "flanges.0.material" and step.status} == {"entered"}


def test_inline_materials_take_the_limits_of_their_records(library):
    cold = result_of(flanges__0__material=inline_steel(library, 0.9), regimes__0__temperature=-80)
    assert "fitness.steel_cold.flange1" in {check.key for check in cold.failures}
    paronite = {"name": "паронит", "form": "soft", "m": 2.5, "seating_stress": 20, "allowable_pressure": 130}
    paronite |= {"compression_factor": 0.9, "modulus": 2000}
    hot = {"regimes__0__temperature": 460, "regimes__0__pressure": 0.1, "bolts__material": "25Х1МФ"}
    hot |= {"flanges__0__material": "15ХМ", "cover__material": "15ХМ"}
    assert "gasket_temperature" in failed_rules(result_of(gasket__material=paronite, **hot))


def test_a_hot_flange_cannot_hide_behind_a_cool_regime():
    result = result_of(
        gasket__material="резина мягкая", regimes__0__temperature=50, regimes__0__part_temperatures={"flange1": 300}
    )
    assert "gasket_temperature" in failed_rules(result)


def at_its_limit(data):
    """The case at the greatest pressure with which one run of it passes."""
    low, high = 0.0, 20.0
    for _ in range(20):
        middle = (low + high) / 2
        passes = run(calculate(changed(data, {"regimes.0.pressure": middle}), record=False).resolved).passed
        low, high = (middle, high) if passes else (low, middle)
    return changed(data, {"regimes.0.pressure": low})


def test_the_next_band_speaks_only_if_it_changes_the_verdict():
    thin = verdict_case("cold_steel_waived", waivers=None, regimes__0__temperature=300, bolts__material="35Х")
    thin = changed(thin, {f"flanges.{n}.material": "09Г2С" for n in (0, 1)} | {"flanges.0.thickness": 29})
    assert "thickness_band" not in keys(calculate(changed(thin, {"regimes.0.pressure": 0.6})).result)
    data = at_its_limit(thin)
    (reservation,) = (r for r in calculate(data).result.reservations if r.key == "thickness_band")
    assert reservation.variant == {"flanges.0.blank_thickness": 35, "flanges.1.blank_thickness": 35}
    assert not calculate(changed(data, reservation.variant)).result.passed


def test_a_variant_that_cannot_be_calculated_is_not_checked(library):
    steel = {name: table for name, table in inline_steel(library, 0.9).items() if name != "yield_strength"}
    result = result_of(flanges__0__material=steel)
    assert result.passed
    assert any("usual hydraulic test" in str(item) and "yield" in str(item) for item in result.not_checked)


def test_a_cover_whose_steel_has_no_allowable_stress_is_not_called_checked(library):
    steel = {name: table for name, table in inline_steel(library, 0.9).items() if name != "allowable_stress"}
    result = result_of(cover__material=steel)
    assert "cover_unchecked" in keys(result)
    assert not any(check.key.endswith("cover.thickness") for check in result.checks)


def test_a_test_at_just_the_design_pressure_gets_a_remark():
    test = {"kind": "hydraulic_test", "pressure": 1.2, "temperature": 20}
    assert [warning.field for warning in result_of(regimes__1=test).warnings] == ["regimes.1.pressure"]


def test_unknown_names_are_refused_together_with_missing_fields():
    with pytest.raises(RefusalError) as refused:
        result_of(bolts__count=None, bolts__material="cheese", gasket__material="chalk")
    assert {error.field for error in refused.value.errors} == {"bolts.count", "bolts.material", "gasket.material"}


def test_an_entered_area_that_the_pass_rests_on_must_be_confirmed():
    weak = verdict_case("sound_joint", bolts__material="35", bolts__area=380)
    (reservation,) = (r for r in calculate(at_its_limit(weak)).result.reservations if r.key == "entered_value")
    assert reservation.variant == {"bolts.area": 324}


def test_cool_parts_that_the_pass_rests_on_must_be_confirmed():
    hot = {"regimes__0__pressure": 3, "regimes__0__temperature": 400}
    assert not result_of("sound_joint", **hot).passed
    cool = result_of("sound_joint", **hot, regimes__0__part_temperatures={"flange1": 40, "flange2": 40, "bolts": 40})
    assert (cool.passed, "entered_value" in keys(cool)) == (True, True)


def test_a_token_test_does_not_hide_the_usual_one():
    token = {"kind": "hydraulic_test", "pressure": 0.25, "temperature": 20}
    assert "test_below_usual" in keys(result_of("fails_its_proposed_test", regimes__1=token))


def test_raised_strengths_are_flagged_under_the_record_s_link_alone():
    resolved = calculate(verdict_case("sound_manhole")).resolved.as_data()
    raised = {t: 1.5 * value for t, value in resolved["flanges"][0]["material"]["allowable_stress"].items()}
    edited = changed(resolved, {"flanges.0.material.allowable_stress": raised, "flanges.0.material.provenance": None})
    assert "entered_material" in keys(calculate(edited).result)


def test_cold_bolts_cannot_hide_behind_a_warm_regime():
    result = result_of(regimes__0__temperature=20, regimes__0__part_temperatures={"bolts": -100})
    assert "fitness.steel_cold.bolts" in {check.key for check in result.failures}


def test_an_inline_steel_takes_the_cold_limit_of_its_grade_in_any_role(library):
    result = result_of(flanges__0__material=inline_steel(library, 0.9, name="35"), regimes__0__temperature=-60)
    assert "fitness.steel_cold.flange1" in {check.key for check in result.failures}


def test_a_waiver_that_only_the_usual_test_needs_is_still_a_reservation():
    gasket = {"name": "x", "form": "metal", "m": 3, "seating_stress": 24}
    narrow = {"regimes__0__temperature": 150, "gasket__inner_diameter": 1063, "gasket__material": gasket}
    assert keys(result_of("sound_joint", **narrow)) == {"test_not_entered"}
    assert keys(result_of("sound_joint", **narrow, waivers={"gasket_load": "inner ring"})) == {"gasket_load"}


def test_a_ring_that_barely_bears_on_its_collar_must_be_confirmed():
    data = get_kind("flange_joint").example("flange_loose")
    collar = data["flanges"][0]["outer_diameter"]
    data = changed(data, {"flanges.0.ring.inner_diameter": collar - 1, "flanges.0.ring.contact_offset": 0})
    assert "flanges.0.ring.inner_diameter" in {reservation.field for reservation in calculate(data).result.reservations}
