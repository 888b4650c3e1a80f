"""Joints that earlier releases judged wrongly or refused, with the outcomes that they must have."""

import json

import pytest

from calculations.output import result_json
from calculations.services import calculate
from tests.calculations.verdicts.joints import broken, reserved
from tests.support import ROOT

FOLDER = ROOT / "tests" / "verdicts"
EXPECTED = json.loads((FOLDER / "expected.json").read_bytes())
# The rule or the reservation that must stop each joint of `unfit`.
FAULTS = {
    "allowable_stress_1380": "implausible_value",
    "asme_neck_under_5_mn": "wall",
    "asme_test_at_40_mpa": "rating",
    "asme_wall_1_mm": "wall",
    "class_300_at_7_mpa": "rating",
    "en_thin_pipe_at_8_mpa": "wall",
    "flat_flange_at_400": "against_advice",
    "gasket_off_the_raised_face": "gasket_seat",
    "headed_bolts_at_10_mpa": "against_advice",
    "paronite_4_mm_wide": "implausible_value",
    "paronite_on_a_smooth_face_at_12_mpa": "gasket_pressure_limit",
    "pn_16_against_pn_25": "faces",
    "pn_6_at_2.5_mpa": "rating",
    "ring_misses_its_groove": "gasket_seat",
    "ring_on_a_smooth_face": "faces",
    "rubber_at_10_mpa": "gasket_pressure_limit",
    "seal_flange_10_mm": "thread_depth",
    "seal_gasket_of_foil": "implausible_value",
    "st3_at_5.5_mpa": "against_advice",
    "test_below_design": "doubtful_test",
    "three_studs_in_four_holes": "not_as_designated",
    "tongue_to_tongue": "faces",
    "valve_on_80_m6": "against_advice",
    "valve_on_two_studs": "bolt_count",
    "water_at_minus_20": "doubtful_test",
}


def each_of(folder):
    return pytest.mark.parametrize("path", sorted((FOLDER / folder).glob("*.json")), ids=lambda path: path.stem)


def result_of(path):
    return calculate(json.loads(path.read_bytes())).result


@pytest.mark.parametrize("name", EXPECTED)
def test_a_joint_gets_its_outcome(library, name):
    got = result_json(result_of(FOLDER / f"{name}.json"))
    want = EXPECTED[name]
    assert got["verdict"] == want["verdict"]
    if "check" in want:
        failed = [key for key, c in got["checks"].items() if c.get("required", True) and c["value"] > c["limit"]]
        assert any(want["check"] in key for key in failed), failed
    keys = {reservation["key"] for reservation in got["reservations"]}
    assert keys >= set(want.get("reservations", ()))
    if want.get("reservations") == []:
        assert (got["reservations"], got["warnings"]) == ([], [])
    assert all(reservation["message"] in got["warnings"] for reservation in got["reservations"])


@each_of("unfit")
def test_an_unfit_joint_is_stopped_for_its_fault(library, path):
    result = result_of(path)
    assert FAULTS[path.stem] in broken(result) | reserved(result)


@each_of("sound")
def test_a_standard_flange_within_its_rating_is_green(library, path):
    result = result_of(path)
    assert (result.passed, result.basis, result.reservations) == (True, "rating", ())


@each_of("refused")
def test_an_ordinary_joint_is_calculated(library, path):
    assert any(check.required and not check.rule for check in result_of(path).checks)
