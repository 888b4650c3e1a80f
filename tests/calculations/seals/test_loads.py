"""Branches that the reference cases do not reach. The numbers are model-worked from the standards' text."""

import pytest

from calculations.engine.standard import STANDARDS
from tests.calculations.seals.branches import BY_GOST, CASES, OVERHEATED_OCTAGONAL
from tests.calculations.seals.support import checks, failed, notes, refusal_of, reserved, result_of, said
from tests.support import expected

PRINTED = {"as_printed": ["seal_thermal_ring_term", "seal_seat_depth"]}
WITHOUT_SEAT = {"as_printed": ["seal_seat_depth"]}


def test_the_branch_cases_reach_every_formula():
    steps = [step for data in CASES for step in result_of(data).steps if step.kind == "formula"]
    reached = {(step.standard, step.clause) for step in steps}
    for key in ("rd_26_01_168_88", "gost_26303_84", "st_ckba_004_2003", "zatvor_sizing_rules"):
        assert {(STANDARDS[key].name, formula.clause) for formula in STANDARDS[key].formulas} <= reached


@pytest.mark.parametrize(("key", "last"), [("rd_26_01_168_88", 62), ("gost_26303_84", 13)])
def test_every_numbered_formula_is_declared(key, last):
    result_of("seal_flat_cold")
    declared = {item.clause for item in (*STANDARDS[key].formulas, *STANDARDS[key].conditions)}
    assert {f"({number})" for number in range(1, last + 1)} <= declared


@pytest.mark.parametrize(
    ("name", "changes", "thermal_load"),
    [
        ("seal_double_cone_hot", {"cover.compliance": 1e-7, "flange.compliance": 2e-7, **WITHOUT_SEAT}, 22977.64),
        ("seal_double_cone_hot", {"seal.contact_depth": 20, **WITHOUT_SEAT}, 14289.22),
        ("seal_double_cone_hot", PRINTED, -649733.4),
        ("seal_double_cone_hot", {**BY_GOST, **WITHOUT_SEAT}, 26196.90),
        ("seal_triangular_hot", PRINTED, -548889.4),
        ("seal_flat_hot", {"seal.spigot_height": 10, **WITHOUT_SEAT}, 3247628),
        # A spigot of the flange's steel grows as the seat does.
        ("seal_flat_hot", {"seal.spigot_height": 10}, 1956615),
        ("seal_flat_hot", {"flange.compliance": 1e-7}, 1956615),
        ("seal_flat_hot", {"insulated": True, "part_temperatures": {"cover": 107.9, "studs": 104}}, 1956615),
    ],
)
def test_the_thermal_load(name, changes, thermal_load):
    assert result_of(name, changes).values["operating.thermal_load"] == pytest.approx(thermal_load, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "changes", "counted"),
    [
        ("seal_double_cone_bare", {"temperature": 300}, False),
        ("seal_double_cone_bare", {"temperature": 300.1}, True),
        ("seal_triangular_hot", {"temperature": 100}, False),
        ("seal_triangular_hot", {"temperature": 100.1}, True),
        ("seal_double_cone_bare", {"temperature": 80, "heating_rate": 30}, False),
        ("seal_double_cone_bare", {"temperature": 80, "heating_rate": 31}, True),
        ("seal_double_cone_bare", {"temperature": 250, "heating_rate": 31, **BY_GOST}, True),
    ],
)
def test_clause_1_6_and_the_heating_rate_decide_whether_heat_counts(name, changes, counted):
    result = result_of(name, changes)
    assert ("seal.thermal_load" in checks(result)) == counted
    assert (result.values["operating.thermal_load"] != 0) == counted


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("seal_double_cone_hot", {"seal.contact_depth": 7}),
        ("seal_triangular_hot", {"seal.material": "20Х2МА"}),
        ("seal_octagonal_hot", {"gap": 11}),
        ("seal_flat_hot", {"seal.metal": "steel", "seal.material": "10", "seal.spigot_height": 9, "gap": 2}),
    ],
)
def test_parts_that_expand_alike_at_one_temperature_get_no_thermal_load(name, changes):
    alike = {**changes, "temperature": 330, "insulated": True, "pressure": 12, "test_pressure": 18}
    assert result_of(name, alike).values["operating.thermal_load"] == 0
    assert result_of(name, {**alike, **WITHOUT_SEAT}).values["operating.thermal_load"] > 0


def test_a_steel_gasket_counts_heat_above_200_degrees():
    steel = {"seal.metal": "steel", "seal.material": "10", "pressure": 12, "test_pressure": 16}
    assert "seal.thermal_load" not in checks(result_of("seal_flat_hot", {**steel, "temperature": 200}))
    hot = result_of("seal_flat_hot", {**steel, "temperature": 201})
    assert "seal.thermal_load" in checks(hot)
    assert "limits a flat gasket to 200" in said(hot.reservations)


def test_a_negative_thermal_load_raises_the_preloads_but_not_the_stud_load():
    values = result_of("seal_octagonal_hot", PRINTED).values
    Q_t, reference = values["operating.thermal_load"], expected("seal_octagonal_hot")["values"]
    assert Q_t < 0
    assert values["operating.stud_load"] == pytest.approx(13429960 + 6328723, rel=1e-6)
    assert values["operating.preload"] == pytest.approx(reference["operating.preload"] - Q_t, rel=1e-6)
    assert values["test.preload"] == pytest.approx(reference["test.preload"] - Q_t, rel=1e-6)
    assert values["proof.preload"] == pytest.approx(reference["proof.preload"], rel=1e-6)


def test_a_verdict_that_turns_on_the_ring_term_is_flagged():
    assert result_of("seal_double_cone_hot", PRINTED).verdict == "fail"
    result = result_of("seal_double_cone_hot")
    assert [reading.key for reading in result.readings if reading.decisive] == ["seal_thermal_ring_term"]


def test_a_failed_thermal_check_does_not_advise_entering_compliances():
    remark = str(checks(result_of("seal_triangular_hot"))["seal.thermal_load"].remark)
    assert "closer expansion" in remark
    assert "compliance" not in remark


def test_a_negative_tightening_load_fails_the_seal():
    result = result_of("seal_octagonal_hot", OVERHEATED_OCTAGONAL)
    assert result.values["operating.preload"] < 0
    assert checks(result)["seal.thermal_load"].holds
    assert "operating.preload_is_positive" in failed(result)


def test_gost_takes_the_double_cone_diameter_from_the_vessel():
    values = result_of("seal_double_cone_cold", BY_GOST).values
    assert values["seal.diameter"] == pytest.approx(810.10363)
    assert values["operating.stud_load"] == pytest.approx(16493811.08 + 1542833.72)


def test_gost_takes_47_degrees_for_the_triangular_ring():
    assert result_of("seal_triangular_cold", BY_GOST).values["operating.seal_reaction"] == pytest.approx(536504.6)


def test_both_methods_agree_on_a_flat_gasket():
    assert result_of("seal_flat_hot", BY_GOST).values == result_of("seal_flat_hot").values


def test_one_tightening_of_a_flat_gasket_takes_the_greater_load():
    assert result_of("seal_flat_hot").values["test.preload_for_operation"] == pytest.approx(29244010)


def test_no_proof_test_gives_no_proof_loads():
    values = result_of("seal_octagonal_cold", {"proof_pressure": None}).values
    assert not [key for key in values if key.startswith("proof.")]


@pytest.mark.parametrize(
    ("name", "changes", "field", "words"),
    [
        ("double_cone_cold", {"vessel_diameter": 199}, "vessel_diameter", "preamble"),
        ("double_cone_cold", {"vessel_diameter": 3201}, "vessel_diameter", "preamble"),
        ("double_cone_cold", {"pressure": 10}, "pressure", "over 10 up to 130"),
        ("double_cone_cold", {"pressure": -5, "cover.thickness": None}, "pressure", "over 10"),
        ("double_cone_cold", {"pressure": 101, **BY_GOST}, "pressure", "GOST 26303-84"),
        ("flat_cold", {"pressure": 101}, "pressure", "up to 100"),
        ("flat_cold", {"temperature": -41}, "temperature", "−40"),
        ("flat_cold", {"part_temperatures": {"studs": 421}}, "part_temperatures.studs", "420"),
        ("octagonal_cold", BY_GOST, "method", "octagonal"),
        ("double_cone_cold", {"seal.inner_diameter": 800, **BY_GOST}, "method", "understated"),
        ("double_cone_hot", {"temperature": 410}, "seal.material", "ends at 400"),
        ("double_cone_cold", {"seal.cylinder_height": 70}, "seal.cylinder_height", "lower"),
        ("double_cone_cold", {"seal.thickness": 10}, "seal.thickness", "cut through"),
        ("double_cone_cold", {"seal.inner_diameter": 700}, "seal.inner_diameter", "inside the bore"),
        ("double_cone_cold", {"gap": 60}, "gap", "reach"),
        ("double_cone_cold", {"seal.material": "медь"}, "seal.material", "of steel"),
        ("double_cone_hot", {"seal.contact_depth": 160}, "cover.thickness", "thinner"),
        ("triangular_cold", {"seal.inner_diameter": 637}, "seal.inner_diameter", "contact diameter"),
        ("octagonal_cold", {"seal.thickness": 18}, "seal.thickness", "cut through"),
        ("octagonal_cold", {"seal.groove_offset": 40}, "seal.groove_offset", "(44)"),
        ("flat_cold", {"seal.inner_diameter": 990}, "seal.inner_diameter", "inside the bore"),
        ("flat_cold", {"test_pressure": 1000, "flange.material": "20"}, "seal.metal", "(52)"),
        ("flat_cold", {"seal.metal": "steel", "seal.material": "22Х3М"}, "seal.material", "2.4.10"),
        ("flat_cold", {"seal.metal": "steel", "seal.material": None}, "seal.material", "Name the steel"),
        ("flat_cold", {"seal.material": "10"}, "seal.material", "is of copper"),
        ("flat_cold", {"studs.bore": 117}, "studs.bore", "narrower"),
        ("flat_cold", {"studs.diameter": 20, "studs.pitch": 12}, "studs.pitch", "coarse"),
        ("flat_cold", {"studs.diameter": 50, "studs.pitch": None}, "studs.pitch", "no M50"),
    ],
)
def test_impossible_or_uncovered_input_is_refused_at_its_field(name, changes, field, words):
    found_field, message = refusal_of(f"seal_{name}", changes)
    assert found_field == field
    assert words in message


def test_what_needs_nothing_of_the_engineer_is_a_note():
    assert "(61)" in notes(result_of("seal_flat_cold", {"flange.compliance": 1e-8, "temperature": 101}))
    crowded = result_of("seal_double_cone_cold", {"studs.count": 16})
    assert "need a circle of 1569 mm" in notes(crowded)
    assert not reserved(crowded)


def test_a_test_no_higher_than_the_design_pressure_is_warned_about():
    assert "test_pressure: " in said(result_of("seal_double_cone_cold", {"test_pressure": 32}).warnings)
