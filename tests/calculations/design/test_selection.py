import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.engine.refusal import RefusalError
from calculations.flange.design.selection import Wanted, select
from calculations.services import calculate
from tests.calculations.design.joints import (
    briefly,
    keys_of,
    outcome_of,
    passes,
)

DUTY = Wanted(1000, 1.6, 200, "20")

duties = st.builds(
    Wanted,
    diameter=st.sampled_from([50, 200, 400, 600, 1000, 1600, 3000]),
    pressure=st.integers(-1, 45).map(lambda tenths: tenths / 10),
    temperature=st.integers(20, 420),
    steel=st.sampled_from(["20", "09Г2С", "15ХМ", "12Х18Н10Т"]),
    axial_force=st.sampled_from([0, 5e4, -5e4]),
    bending_moment=st.sampled_from([0, 2e7]),
    corrosion_allowance=st.sampled_from([0, 2]),
    insulated=st.booleans(),
    with_test=st.booleans(),
    tightening=st.sampled_from(["uncontrolled", "torque"]),
    face=st.sampled_from(["male_female", "tongue_groove", "smooth", "any"]),
    common_preload=st.booleans(),
    with_cover=st.booleans(),
)


@briefly(8)
@given(duties)
def test_everything_selected_passes_when_opened_and_reservations_come_last(library, wanted):
    candidates = select(wanted, library, most=2)
    order = [(bool(one.reservations), one.mass) for one in candidates]
    assert order == sorted(order)
    for candidate in candidates:
        assert candidate.combinations or candidate.obstacle
        for combination in candidate.combinations:
            result = outcome_of(json.loads(json.dumps(combination.case))).result
            assert result.passed
            assert result.reservations == combination.reservations
            assert result.governing.utilisation == combination.governing.utilisation


@pytest.mark.parametrize("wanted", [DUTY, Wanted(400, 0.5, 300, "12Х18Н10Т", 0, 1e7), Wanted(1600, 2.8, 20, "09Г2С")])
@pytest.mark.parametrize("gasket", ["паронит", "спирально-навитая, нержавеющая лента"])
def test_skipping_hopeless_steels_loses_none_that_pass(library, wanted, gasket):
    def found(**named):
        candidates = select(replace(wanted, gasket=gasket, catalogue="28759.3", **named), library)
        return {(one.flange.designation, row.bolt_steel) for one in candidates for row in one.combinations}

    steels = [
        name for name in library.names("bolt") if name != "Д16" and library.steel(name, "bolt").bolt_allowable_stress
    ]
    assert found() == set().union(*(found(bolt_steel=steel) for steel in steels))


def passing(wanted, library, **options):
    return [candidate for candidate in select(wanted, library, **options) if candidate.combinations]


def test_the_first_choice_can_be_tightened_once_and_lighter_ones_say_that_they_cannot(library):
    first, *others = passing(Wanted(500, 1.6, 150, "09Г2С", face="any"), library, most=1)
    assert passes(first.combinations[0].case, {"common_preload": True})
    lighter = [one for one in others if one.mass < first.mass]
    assert any("retighten_after_test" in keys_of(one.reservations) for one in lighter)


def test_tightening_once_keeps_only_joints_that_bear_it(library):
    for candidate in passing(replace(DUTY, common_preload=True), library, most=2):
        assert all(one.case["common_preload"] and passes(one.case, {}) for one in candidate.combinations)


def test_a_manhole_gets_the_thinnest_cover_that_holds(library):
    data = passing(Wanted(500, 1.6, 150, "09Г2С", with_cover=True), library, most=1)[0].combinations[0].case
    result, once = outcome_of(data).result, {"common_preload": True}
    assert len(data["flanges"]) == 1
    assert not result.reservations
    assert any(check.key.endswith("cover.thickness") for check in result.checks)
    for name in ("thickness", "rim_thickness"):
        assert not passes(data, {**once, f"cover.{name}": data["cover"][name] - 1})


def test_a_rule_rejects_every_flange_by_name(library):
    candidates = select(replace(DUTY, temperature=-60), library)
    assert all("Lowest temperature of the steel" in str(one.obstacle) for one in candidates if not one.refused)


def test_a_named_gasket_that_cannot_stand_the_heat_is_rejected_for_that(library):
    candidates = select(replace(DUTY, gasket="резина мягкая"), library)
    assert all("Temperature limit of the gasket" in str(one.obstacle) for one in candidates if not one.refused)


def test_pipe_flanges_of_every_catalogue_are_selected_once_the_pipe_is_known(library):
    wanted = Wanted(100, 1.0, 100, "20", face="smooth")
    assert {(one.flange.catalogue, one.flange.type) for one in passing(wanted, library, most=1)} == {
        ("33259", "weld_neck")
    }
    found = passing(replace(wanted, pipe="114.3×6"), library, most=1)
    assert {(one.flange.catalogue, one.flange.type) for one in found} >= {("33259", "flat"), ("B16.5", "weld_neck")}


def test_the_test_regime_has_the_proposed_pressure_unless_one_is_given(library):
    # 1.25·1.6·147/136 for steel 20 up to 20 mm; 1.25·1.6·140/130 above.
    assert {one.test_pressure for one in passing(DUTY, library, most=1)} <= {2.16, 2.17}
    chosen = next(one for one in select(replace(DUTY, test_pressure=3), library) if one.combinations)
    assert chosen.combinations[0].case["regimes"][1] == {"kind": "hydraulic_test", "pressure": 3, "temperature": 20}
    assert passes(chosen.combinations[0].case, {})


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"diameter": 1020}, "diameter", "1000; 1100"),
        ({"steel": "unobtainium"}, "flanges.0.material", "unobtainium"),
        ({"diameter": 100, "pipe": "530×8"}, "pipe", "does not fit"),
        ({"temperature": 900}, "regimes.0.temperature", "ends at"),
    ],
)
def test_a_duty_that_no_flange_can_be_calculated_for_is_refused(library, changes, field, words):
    with pytest.raises(RefusalError) as refused:
        select(replace(DUTY, **changes), library)
    assert refused.value.errors[0].field == field
    assert words in str(refused.value)


def test_a_simulated_selection_stiffens_a_cover_that_is_strong_but_leaks(library):
    wanted = Wanted(500, 1.6, 150, "20", with_cover=True, face="any", flange="Фланец 1-500-1,6 ГОСТ 28759.2-2022")
    [[plain], [tight]] = (select(replace(wanted, simulate=flag), library, most=1)[0].combinations for flag in (0, 1))
    assert "simulated_leak" in {one.key for one in calculate(plain.case | {"simulate": True}).result.reservations}
    assert tight.case["cover"]["thickness"] > plain.case["cover"]["thickness"]
    assert tight.reservations == calculate(tight.case).result.reservations == ()
