"""The program's own rules and the reservations of a seal, each at the edge of its range."""

import pytest

from calculations.common.sizing import RULES, WORDING, rules_cited
from calculations.engine.refusal import RefusalError
from calculations.seal import card as tightening
from calculations.seal.rd_26_01_168_88.dimensions import dimensions
from calculations.services import calculate
from tests.calculations.seals.branches import OCTAGONAL, SOFT_DOUBLE_CONE, duty
from tests.calculations.seals.support import checks, failed, reserved, result_of, said
from tests.support import case

# The same ring as the standard one of 34 mm, moved outwards so that its cones stay where they are.
RING_OF_28 = {"seal.thickness": 28, "seal.inner_diameter": 768.3}
RING_OF_27 = {"seal.thickness": 27, "seal.inner_diameter": 770.3}


@pytest.mark.parametrize(
    ("name", "changes", "key", "words"),
    [
        ("double_cone", RING_OF_28, "ring_size", "less than the 34 mm"),
        ("double_cone", {"seal.height": 69}, "ring_size", "less than the 70 mm"),
        ("double_cone", {"seal.cylinder_height": 60}, "ring_size", "cones are narrow"),
        ("double_cone", {"seal.inner_diameter": 750}, "ring_size", "too near the bore"),
        ("triangular", {"seal.height": 16}, "ring_size", "less than the 20 mm"),
        ("triangular", {"seal.inner_diameter": 612}, "ring_size", "17.5 mm"),
        ("octagonal", {"seal.thickness": 30}, "ring_size", "less than the 35 mm"),
        ("octagonal", {"seal.mean_diameter": 1060}, "ring_size", "(38)"),
        ("double_cone", {"cover.thickness": 150}, "cover_size", "150 mm"),
        ("double_cone", {"cover.material.tensile_strength": None}, "cover_unchecked", "lacks"),
        ("double_cone", {"studs.count": 20}, "stud_room", "1961 mm"),
        ("double_cone", {"studs.shank_diameter": 90, "proof_pressure": 60}, "stud_test_stress", "advised 536 MPa"),
        ("double_cone", {"proof_pressure": 70}, "implausible_value", "twice"),
        ("flat", {}, "retighten_after_test", "from 44586 kN and tightened again to 42156 kN"),
        ("octagonal", {"studs.shank_diameter": 100}, "retighten_after_test", "43416 kN"),
        ("double_cone", {"studs.pitch": 4}, "thread_engagement", "3.2.1"),
        ("double_cone", {"cover.compliance": 5e-7}, "seal_compliance", "9.1 mm"),
        ("double_cone", {"temperature": -21}, "cold_service", "-21"),
        ("double_cone", {"heating_rate": 31}, "outside_scope", "2.7"),
        ("double_cone", {"studs.material": "30ХМА КП590"}, "outside_scope", "up to 100 mm"),
        ("triangular", {"studs.material": "30ХМА КП490"}, "outside_scope", "over 100 mm"),
        ("triangular", {"seal.material.yield_strength": {"20": 190}}, "outside_scope", "from 200 MPa"),
        ("double_cone", {"part_temperatures": {"ring": 350}}, "implausible_value", "hotter"),
        ("double_cone", {"washers.area": 2900}, "implausible_value", "washers.area"),
        ("double_cone", {"washers.thickness": 120}, "implausible_value", "washers.thickness"),
        ("double_cone", {"studs.engagement_length": 2100}, "implausible_value", "studs.engagement_length"),
        ("double_cone", {"vessel_diameter": 300}, "implausible_value", "far outside the bore"),
        ("octagonal", {"vessel_diameter": 500}, "implausible_value", "far outside the bore"),
        ("triangular", {"seal.inner_diameter": 500}, "implausible_value", "too stiff"),
        ("flat", {"gap": 40}, "implausible_value", "raised seat"),
        ("flat", {"seal.height": 90}, "implausible_value", "twice as high"),
        ("flat", {"seal.metal": "aluminium"}, "implausible_value", "its material is copper"),
    ],
)
def test_a_seal_passes_with_a_reservation(name, changes, key, words):
    result = result_of(f"seal_{name}_cold", changes)
    assert failed(result) == []
    assert words in said(item for item in result.reservations if item.key == key).replace("\xa0", "").replace("−", "-")


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("double_cone", {"pressure": 120}, "OST 26-01-221-86"),
        ("triangular", {"vessel_diameter": 1300, "seal.contact_diameter": 1350}, "up to 1200"),
    ],
)
def test_a_duty_beyond_the_usual_scope_has_a_reservation(name, changes, words):
    result = result_of(f"seal_{name}_cold", changes)
    assert words in said(item for item in result.reservations if item.key == "outside_scope")


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("double_cone", RING_OF_27, "ring_size.thickness"),
        ("double_cone", {"seal.material": "20"}, "ring_size.thickness"),
        ("double_cone", {"seal.height": 55}, "ring_size.height"),
        ("triangular", {"seal.height": 15.9, "seal.inner_diameter": None}, "ring_size.height"),
        ("triangular", {"seal.inner_diameter": 630}, "ring_size.inner_diameter"),
        ("octagonal", {"seal.thickness": 27}, "ring_size.thickness"),
        ("octagonal", {"seal.mean_diameter": 1030}, "ring_size.seat"),
        ("double_cone", {"cover.thickness": 110}, "cover_size"),
        ("double_cone", {"proof_pressure": 175}, "stud_test_stress.proof"),
        ("double_cone", {"studs.count": 24}, "stud_room"),
        ("double_cone", {"temperature": -30, "studs.material.min_temperature": -25}, "steel_cold.studs"),
    ],
)
def test_a_broken_rule_fails_the_seal_unless_it_is_waived(name, changes, key):
    assert failed(result_of(f"seal_{name}_cold", changes)) == [f"fitness.{key}"]
    rule = key.partition(".")[0]
    waived = result_of(f"seal_{name}_cold", {**changes, "waivers": {rule: "proved by a test"}})
    assert waived.passed
    assert "proved by a test" in said(item for item in waived.reservations if item.key == rule)


def test_the_cover_needs_the_thickness_of_a_bolted_flat_plate():
    # r = 1176.5/814.2, ψ = 18.2115/16.6609, K6 = 0.5349, Kp = 0.6178, [σ] = 585/2.4 at 80 °C.
    result = result_of("seal_double_cone_cold")
    assert result.values["cover.needed_thickness"] == pytest.approx(
        0.5349 * 814.2 * (32 / 243.75 / 0.6178) ** 0.5, rel=1e-3
    )


def test_the_mean_stress_of_a_test_leaves_out_uneven_tightening():
    # 24 166 880 N on twelve rings of 132 and 12 mm.
    rule = checks(result_of("seal_double_cone_cold"))["fitness.stud_test_stress.test"]
    assert (rule.value, rule.limit) == pytest.approx((148.3905, 590), rel=1e-5)


def test_a_soft_ring_of_the_proposed_thickness_waits_on_no_reading():
    assert not reserved(result_of(duty(SOFT_DOUBLE_CONE, seal__thickness=52)))
    as_printed = result_of(duty(SOFT_DOUBLE_CONE, seal__thickness=52, as_printed=["double_cone_thickness"]))
    assert (as_printed.passed, reserved(as_printed)) == (True, {"ring_size"})


def test_a_card_allows_a_tenth_more_than_the_tightening_load():
    card = tightening.card(calculate(case("seal_double_cone_cold")).resolved, "operating")
    assert (card.least.total, card.most.total) == pytest.approx((2648657, 1.1 * 2648657), rel=1e-6)


def test_a_failing_seal_has_no_card():
    with pytest.raises(RefusalError):
        tightening.card(calculate(case("seal_triangular_hot")).resolved, "operating")


def test_a_sized_seal_lists_its_dimensions_and_the_rules_that_gave_them():
    outcome = calculate(duty(OCTAGONAL, gap=5))
    sizes = {(str(size.part), size.quantity.symbol): size[2:] for size in dimensions(outcome.resolved, outcome.result)}
    assert sizes["Seal", "h_{0}"] == (51, True)
    assert sizes["Seal", "h_{3}"] == (pytest.approx(31.1), True)
    assert sizes["Cover", "h_{заз}"] == (5, False)
    assert {"Studs", "Washers"} <= {part for part, _ in sizes}
    assert [number for number, _ in rules_cited(outcome.result)] == ["Z.1", "Z.2", "Z.3", "Z.7", "Z.9", "Z.11", "Z.12"]
    assert {formula.clause for formula in RULES.formulas} <= WORDING.keys()
