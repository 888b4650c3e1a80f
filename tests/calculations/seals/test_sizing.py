import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations import services
from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.seal.gost_26303_84 import rings
from calculations.seal.rd_26_01_168_88 import double_cone_formulas as double_cone
from tests.calculations.seals.branches import DOUBLE_CONE, FLAT, OCTAGONAL, PRINTED, SOFT_DOUBLE_CONE, TRIANGULAR, duty
from tests.calculations.seals.support import checks, failed, notes, proposed, refusal_of, reserved, result_of, said
from tests.support import case, case_names

STEELS = st.sampled_from(["10", "20", "25", "09Г2С", "22Х3М", "20Х3МВФ", "08Х13", "12Х18Н10Т"])
SEALS = st.one_of(
    st.fixed_dictionaries({"type": st.sampled_from(["double_cone", "triangular", "octagonal"]), "material": STEELS}),
    st.sampled_from([FLAT, {**FLAT, "metal": "aluminium"}, {**FLAT, "metal": "steel", "material": "10"}]),
)
DUTIES = st.builds(
    duty,
    SEALS,
    st.integers(200, 1200) | st.floats(200, 3200),
    st.floats(10.01, 40) | st.floats(10.01, 100),
    st.floats(-40, 200) | st.floats(-40, 420),
    insulated=st.booleans(),
    flange__material=st.sampled_from(["20Х2МА", "22Х3М", "20", "18Х2МФА"]),
    studs__material=st.sampled_from(["25Х1МФ КП590", "38ХН3МФА КП880", "30ХМА КП490", "12Х18Н10Т"]),
    studs__tightening=st.sampled_from(["uncontrolled", "uniform"]),
)


def seal_sizes(result):
    return {path.removeprefix("seal."): size for path, size in proposed(result).items() if path.startswith("seal.")}


def test_a_proposal_passes_when_fed_back_or_is_refused_at_a_field():
    outcomes = []

    @settings(max_examples=150)
    @given(DUTIES)
    def check(data):
        try:
            proposal = result_of(data)
        except RefusalError as error:
            outcomes.append("refused" if all(notice.field for notice in error.errors) else "unclear")
            return
        again = result_of(data, proposed(proposal))
        assert proposal.passed
        assert again.passed
        assert not proposed(again)
        assert reserved(again) <= reserved(proposal)
        assert not reserved(again) & {"ring_size", "cover_size", "implausible_value"}
        assert again.values["operating.stud_load"] == proposal.values["operating.stud_load"]
        outcomes.append("passed")

    check()
    assert set(outcomes) == {"passed", "refused"}
    assert outcomes.count("passed") > len(outcomes) / 3


SIZES = [
    *(f"seal.{name}" for name in ("inner_diameter", "thickness", "height", "cylinder_height", "width")),
    *(f"seal.{name}" for name in ("contact_diameter", "mean_diameter")),
    *(f"studs.{name}" for name in ("count", "diameter", "pitch", "shank_diameter", "engagement_length", "bore")),
    *("gap", "test_pressure", "cover.thickness", "washers.thickness", "washers.area", "washers.material"),
]


@settings(max_examples=150)
@given(
    st.sampled_from(case_names("seal_")),
    st.dictionaries(st.sampled_from(SIZES), st.none() | st.sampled_from([0, 0.05, 1, 3, 12, 90, 400, 20_000])),
)
def test_any_mix_of_missing_and_odd_sizes_gives_a_verdict_that_survives_feeding_back(name, changes):
    data = case(name)
    data = changed(data, {path: v for path, v in changes.items() if path[:5] != "seal." or path[5:] in data["seal"]})
    try:
        result = result_of(data)
    except RefusalError:
        return
    assert result_of(data, proposed(result)).verdict == result.verdict


def test_a_strong_double_cone_is_the_standard_ring():
    sizes = seal_sizes(result_of(duty(DOUBLE_CONE)))
    assert sizes == {"height": 70, "cylinder_height": 35, "thickness": 34, "inner_diameter": 756.3}


def test_a_soft_double_cone_is_sized_by_formula_14():
    result = result_of(duty(SOFT_DOUBLE_CONE))
    assert result.values["seal.least_thickness"] == pytest.approx(51.77872)
    assert seal_sizes(result)["thickness"] == 52
    # 720.3 · 200 / (2.2 · 200 000)
    assert result.values["stop.clearance"] == pytest.approx(0.327409, rel=1e-5)
    assert seal_sizes(result_of(duty(SOFT_DOUBLE_CONE, **PRINTED)))["thickness"] == 148


@pytest.mark.parametrize("row", rings.DOUBLE_CONE)
def test_formula_14_as_read_matches_the_table_and_never_undercuts_it(row):
    D, h_1, h_2, b = row
    # An aluminium liner, and a steel with a yield strength of 300 MPa.
    ring = double_cone.least_mean_diameter(D, h_1, h_2, 30), h_1, h_2, 70, 300
    assert double_cone.thickness(*ring) == pytest.approx(b, rel=0.09)
    assert 1.9 <= round(double_cone.printed_thickness(*ring) / b, 1) <= 3.3
    assert seal_sizes(result_of(duty({**DOUBLE_CONE, "material": "09Г2С"}, D, 11)))["thickness"] >= b


def test_the_tables_are_as_amended():
    assert seal_sizes(result_of(duty(DOUBLE_CONE, 1200)))["cylinder_height"] == 52
    assert seal_sizes(result_of(duty(TRIANGULAR, 200)))["contact_diameter"] == 226


def test_a_diameter_between_rows_takes_the_greater_ring():
    assert seal_sizes(result_of(duty(TRIANGULAR, 700))) == {
        "contact_diameter": 737,
        "height": 24,
        "inner_diameter": 701,
    }


def test_an_octagonal_ring_and_its_groove():
    result = result_of(duty(OCTAGONAL))
    # (37) gives 971.8, (39) 50.3 and (41) 37.03.
    assert seal_sizes(result) == {"cylinder_height": 8, "mean_diameter": 972, "height": 51, "thickness": 38}
    groove = {key.removeprefix("groove."): value for key, value in result.values.items() if key.startswith("groove.")}
    assert groove == pytest.approx(
        {"cone_depth": 27.1, "depth": 31.1, "inner_diameter": 952.2524, "outer_diameter": 991.7476, "ligament": 40.0464}
    )


def test_an_octagonal_ring_grows_until_its_preload_holds():
    # (39) gives 48.998 mm, whose reaction falls short of (48).
    data = duty(OCTAGONAL, pressure=30, seal__mean_diameter=1005.7)
    result = result_of(data)
    assert seal_sizes(result)["height"] == 50
    lower = result_of(data, {**proposed(result), "seal.height": 49})
    assert "operating.preload" in [check.key for check in lower.failures]


def test_a_soft_flange_moves_the_octagonal_ring_outwards():
    values = result_of(duty(OCTAGONAL, flange__material="20")).values
    assert 0 <= (values["groove.inner_diameter"] - 800) / 2 - values["groove.ligament"] < 2


def test_a_hot_flat_gasket_is_widened_only_as_far_as_it_must_be():
    data = duty(FLAT, temperature=190, test_pressure=40, cover__thickness=30)
    result = result_of(data)
    width = seal_sizes(result)["width"]
    assert width > checks(result)["seal.width"].value + 1
    narrower = result_of(data, {**proposed(result), "seal.width": width - 1})
    assert set(failed(narrower)) - set(failed(result)) == {"seal.contact_stress"}


def test_the_smallest_thread_that_passes_is_proposed():
    # The reference case needs a shank of 89.48 mm: M90 allows 84.4, M100 allows 94.4.
    left_out = dict.fromkeys(("studs.diameter", "studs.pitch", "studs.shank_diameter", "studs.engagement_length"))
    assert proposed(result_of("seal_double_cone_cold", left_out)) == {
        "studs.diameter": 100,
        "studs.pitch": 6,
        "studs.shank_diameter": 94.3,
        "studs.engagement_length": 125,
    }


def test_the_least_count_for_a_given_thread_is_proposed():
    # 12 · (89.476² − 12²) / (132² − 12²) = 5.5 studs.
    assert proposed(result_of("seal_double_cone_cold", {"studs.count": None})) == {"studs.count": 8}


@pytest.mark.parametrize("seal", [OCTAGONAL, FLAT])
def test_proposed_studs_need_no_retightening_after_the_test(seal):
    result = result_of(duty(seal, 600, 20, test_pressure=38))
    assert result.values["test.preload"] > 1.2 * result.values["operating.stud_load"]
    assert checks(result)["studs.shank_after_test"].holds
    assert not reserved(result)


def test_proposed_studs_are_not_overstressed_in_a_proof_test():
    usual, proved = (result_of(duty(DOUBLE_CONE, proof_pressure=pressure)) for pressure in (None, 62))
    assert checks(proved)["studs.shank"].utilisation < checks(usual)["studs.shank"].utilisation
    assert checks(proved)["proof.stud_stress"].holds
    assert not reserved(proved)


def test_a_proposed_cover_is_thickened_for_a_weak_steel():
    result = result_of(duty(DOUBLE_CONE, cover__material="20"))
    # The first estimate is 0.045 · 800 · √32 = 203.6 mm.
    assert 210 < result.values["cover.needed_thickness"] <= proposed(result)["cover.thickness"]
    thinner = result_of(
        duty(DOUBLE_CONE, cover__material="20"), {"cover.thickness": proposed(result)["cover.thickness"] - 10}
    )
    assert reserved(thinner) == {"cover_size"}


def test_a_cover_that_outgrows_its_thickness_band_takes_the_next():
    data = duty(
        OCTAGONAL, 1600, 50, cover__material="22Х3М", studs__material="38ХН3МФА КП880", studs__tightening="uniform"
    )
    outcome = services.calculate(data)
    thickness = proposed(outcome.result)["cover.thickness"]
    # The first estimate is 510 mm, and the first band ends at 550 mm.
    assert thickness > 550
    assert (
        outcome.resolved.cover.material
        == services.calculate(changed(data, {"cover.thickness": thickness})).resolved.cover.material
    )


def test_proposed_studs_stay_within_their_steels_diameters():
    assert proposed(result_of(duty(DOUBLE_CONE, 200, studs__material="30ХМА КП490")))["studs.diameter"] > 100


@pytest.mark.parametrize(
    ("data", "field", "words"),
    [
        (duty(TRIANGULAR, 1400), "seal.contact_diameter", "up to 1200"),
        (duty(DOUBLE_CONE, 3200, 100), "studs.material", "No studs"),
        (duty(DOUBLE_CONE, 3200, 32, cover__material="22Х3М"), "cover.material", "about 820 mm"),
        (duty(OCTAGONAL, temperature=350, insulated=False), "seal.material", "2.3.7"),
        (
            duty({**FLAT, "metal": "steel", "material": "10"}, 200, 100, 400, flange__material="20", test_pressure=700),
            "seal.metal",
            "No width",
        ),
        (
            duty({**OCTAGONAL, "material": {"name": "soft", "yield_strength": {"20": 100}}}, pressure=90),
            "seal.material",
            "(37)",
        ),
    ],
)
def test_a_duty_that_no_size_suits_is_refused_with_the_reason(data, field, words):
    found_field, message = refusal_of(data)
    assert found_field == field
    assert words in message


def test_an_entered_ring_that_fails_gets_a_verdict_with_proposed_studs():
    result = result_of("seal_triangular_hot", {"studs.count": None})
    assert [check.key for check in result.failures] == ["seal.thermal_load"]


def test_sizing_beyond_the_rds_own_rules_is_said():
    assert "2.3.19" in notes(result_of(duty(OCTAGONAL, 300)))
    assert "OST 26-01-86-88" in said(result_of(duty({**OCTAGONAL, "material": "08Х13"})).reservations)


def test_a_resolved_case_sizes_itself_without_the_database(django_assert_num_queries):
    outcome = services.calculate(duty(FLAT))
    stored = services.parse(outcome.resolved.as_data())
    with django_assert_num_queries(0):
        assert services.run(stored).values == outcome.result.values
