"""What every code of the Taylor Forge family does alike."""

import re
from math import pi

import pytest

from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.kinds import get_kind, method_of
from calculations.services import calculate
from tests.calculations.codes.branches import CODES
from tests.calculations.flanges.branches import FATIGUE, joint, result_of
from tests.calculations.flanges.test_reservations import keys, verdict_case

pytestmark = [pytest.mark.usefixtures("library"), pytest.mark.parametrize("code", CODES)]


def refusals(data):
    with pytest.raises(RefusalError) as refused:
        calculate(data)
    return {error.field: str(error.message) for error in refused.value.errors}


@pytest.mark.parametrize(
    ("name", "field"),
    [("loose", "flanges.0.type"), ("spherical_cover", "cover.type")],
)
def test_what_the_code_does_not_cover_is_refused_at_its_field(code, name, field):
    assert field in refusals(joint(name, standard=code))


def test_a_steel_without_the_table_is_derived_up_to_350_degrees_and_then_asked_for(code):
    assert "derived_allowable" in keys(result_of(standard=code, regimes__0__temperature=350))
    assert "allowable stress by" in refusals(joint(standard=code, regimes__0__temperature=351))["bolts.material"]


def test_a_bolt_grade_without_a_stud_record_is_asked_for_its_table(code):
    assert "allowable stress by" in refusals(joint(standard=code, bolts__material="20ХН3А"))["bolts.material"]


def test_inline_bolts_borrow_the_strengths_of_their_grade(code):
    inline = {"name": "35Х", "bolt_allowable_stress": {"20": 200}}
    own, named = (result_of(standard=code, **changes) for changes in ({"bolts__material": inline}, {}))
    assert own.values["bolts.design_load"] == named.values["bolts.design_load"]


def test_tests_keep_their_numbers_and_are_not_checked(code):
    test = {"kind": "hydraulic_test", "pressure": 3, "temperature": 20}
    result = result_of(standard=code, regimes=[test, *joint()["regimes"]])
    assert {check.key.split(".")[0] for check in result.checks} == {"assembly", "regime2", "fitness"}
    assert any("Regime 1" in str(item) for item in result.not_checked)
    assert "regimes.0.kind" in refusals(joint(standard=code, regimes=[test]))


def test_both_sides_take_the_greater_pressure(code):
    two = result_of(standard=code, regimes__0__pressure=1, regimes__0__pressure_flange2=1.9)
    assert two.values == result_of(standard=code).values


def test_an_unused_field_is_kept_and_named(code):
    data = joint(standard=code, fatigue=FATIGUE, bolts__preload=3e6, bolts__grip_length=200, design_life_hours=3e5)
    outcome = calculate(data)
    assert outcome.resolved.as_data()["fatigue"]["cycles"] == FATIGUE["cycles"]
    assert {r.field for r in outcome.result.reservations if r.key == "not_calculated"} == {"fatigue", "bolts.preload"}
    assert any("not used" in str(note) and "bearing faces" in str(note) for note in outcome.result.notes)
    assert outcome.result.values == result_of(standard=code).values


@pytest.mark.parametrize(
    ("name", "changes", "rule"),
    [
        ("nuts_overlap", {}, "nut_room"),
        ("four_bolts", {}, "bolt_pitch"),
        ("carbon_steel_at_minus_196", {"bolts__material": "35Х"}, "steel_cold"),
        ("gasket_half_a_millimetre_wide", {}, "gasket_load"),
        ("sound_joint", {"gasket__material": "резина мягкая"}, "gasket_temperature"),
    ],
)
def test_the_program_s_own_rules_apply(code, name, changes, rule):
    assert rule in {check.rule for check in calculate(verdict_case(name, standard=code, **changes)).result.failures}


def test_a_loose_ring_beyond_its_limits_says_so(code):
    flat = {"type": "flat", "treat_as": "loose", "hub_thickness": None, "hub_length": None}
    data = changed(joint(standard=code), {f"flanges.0.{name}": value for name, value in flat.items()})
    assert "outside_scope" in keys(calculate(data).result)
    assert "outside_scope" not in keys(calculate(changed(data, {"flanges.0.shell_thickness": 16})).result)


def test_a_cover_with_an_opening_is_not_called_checked(code):
    assert "cover_unchecked" in keys(
        calculate(verdict_case("sound_manhole", standard=code, cover__opening_diameter=50)).result
    )


def test_the_derivation_has_latin_symbols_and_cites_no_other_code(code):
    kind = get_kind("flange_joint")
    for data in (verdict_case("sound_manhole", standard=code), *map(kind.example, kind.method(code).examples)):
        result = calculate(data).result
        symbols = {step.symbol for step in result.steps} | {a.symbol for step in result.steps for a in step.arguments}
        assert not [symbol for symbol in symbols if re.search("[а-яё]", symbol, re.I)]
        assert {step.standard for step in result.steps} - {None} <= {s.name for s in method_of(result).standards}
        assert method_of(result).key == code
        assert result.passed or data["title"] == "sound manhole"


def test_external_pressure_needs_no_bolt_load_and_has_its_own_moment(code):
    data = joint(standard=code, regimes__0__pressure=-0.1, bolt_spacing_correction=False)
    result, flange = calculate(data).result, data["flanges"][0]
    c, C, G = flange.get("corrosion_allowance", 0), data["bolts"]["circle_diameter"], result.values["gasket.diameter"]
    B, g_1 = flange["inner_diameter"] + 2 * c, flange["hub_thickness"] - c
    H, H_D = pi * G**2 * 0.1 / 4, pi * B**2 * 0.1 / 4
    h_G, h_T, h_D = (C - G) / 2, (2 * C - B - G) / 4, (C - B - g_1) / 2
    assert result.values["regime1.bolt_load_operating"] == 0
    assert result.values["regime1.flange1.moment"] == pytest.approx(H_D * (h_D - h_G) + (H - H_D) * (h_T - h_G))
    assert "external_pressure" in keys(result)


def test_external_loads_are_also_checked_without_the_vacuum(code):
    loaded = {"standard": code, "regimes__0__bending_moment": 9e9}
    vacuum, unpressurised = (result_of(regimes__0__pressure=p, **loaded) for p in (-0.1, 0))
    assert not vacuum.passed
    assert vacuum.governing.utilisation == pytest.approx(unpressurised.governing.utilisation)


def test_a_vacuum_on_one_side_is_checked_beside_the_pressure_on_the_other(code):
    result = result_of(standard=code, regimes__0__pressure=0.01, regimes__0__pressure_flange2=-0.1)
    alone = result_of(standard=code, regimes__0__pressure=-0.1)
    assert result.values["regime1.external.flange1.moment"] == alone.values["regime1.flange1.moment"]
