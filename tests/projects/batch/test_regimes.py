"""Several rows of one tag, two values in a cell, and the loads of a pipe-stress program."""

import pytest

from calculations.engine.refusal import RefusalError
from calculations.services import calculate
from tests.projects.batch.support import JOINT, answers_to, csv_of, joints_of, said, sheet_rows, workbook_of

pytestmark = pytest.mark.usefixtures("library")

LOADS = {"FX, kN": "-30", "FY, kN": "7", "FZ, kN": "12", "MX, kN·m": "5", "MY, kN·m": "-3", "MZ, kN·m": "4"}


def duties(joint, *names):
    return [
        tuple(regime.get(name) for name in names or ("pressure", "temperature")) for regime in joint.case["regimes"]
    ]


def test_rows_of_one_tag_are_one_joint_wherever_they_stand_and_however_it_is_spelled():
    blank = dict.fromkeys(JOINT, "")
    joint, other = joints_of(
        {"Test pressure": "3"},
        {},
        blank | {"Tag": "е – 1", "Pressure, MPa": "0.5", "Temperature, °C": "20", "Corrosion": "2", "Load case": "W+T"},
        {"Tag": "E-1", "Bolt steel": "35X", "Test pressure": "3"},
        blank | {"Tag": "E-1", "Test pressure": "2", "Kind of test": "pneumatic"},
    )
    assert duties(joint, "kind", "pressure", "name") == [
        ("operating", 1.9, None),
        ("operating", 0.5, "W+T"),
        ("hydraulic_test", 3, None),
        ("pneumatic_test", 2, None),
    ]
    assert ([row.line for row in joint.rows], other.title) == ([2, 4, 5, 6], "E-2")
    assert joint.case["flanges"][0]["corrosion_allowance"] == 2
    assert joint.utilisation == calculate(joint.case).result.governing.utilisation


@pytest.mark.parametrize(("pressure", "verdict"), [("6", "fails"), ("high", "not calculated"), ("", "not calculated")])
def test_no_row_of_a_joint_passes_unless_all_do(pressure, verdict):
    answers = answers_to(csv_of({}, {}, {"Tag": "E-1", "Pressure, MPa": pressure}))
    content = workbook_of(answers)
    rows = [(row["Tag"], row["Row in the file"], row["Verdict"]) for row in sheet_rows(content)]
    assert rows == [("E-1", 2, verdict), ("E-2", 3, "passes"), ("E-1", 4, verdict)]
    assert [one.case for one in answers_to(content).joints] == [one.case for one in answers.joints]


def test_rows_that_describe_different_joints_stay_apart_and_say_so():
    first, second = joints_of({}, {"Tag": "E-1", "Flange": "1-1000-1,6-09Г2С ГОСТ 28759.3"})
    assert "Row 3 has the same tag but differs in “Flange designation”" in said(first.warnings)
    assert "Row 2 has the same tag" in said(second.warnings)
    assert len(joints_of({"Tag": ""}, {"Tag": ""}, {"Tag": "1-11"}, {"Tag": "11-1"})) == 4


@pytest.mark.parametrize(
    ("pressure", "temperature", "expected"),
    [
        ("FV", "20", [(-0.101325, 20)]),
        ("16 kgf/cm2/F.V.", "20", [(1.569064, 20), (-0.101325, 20)]),
        ("-1/16 bar", "20", [(-0.1, 20), (1.6, 20)]),
        ("1", "от минус 40 до 200", [(1, -40), (1, 200)]),
        ("1", "-4…392 °F", [(1, -20), (1, 200)]),
        ("1/FV", "-29/200", [(1, -29), (1, 200), (-0.101325, -29), (-0.101325, 200)]),
    ],
)
def test_a_cell_may_hold_two_duties(pressure, temperature, expected):
    [joint] = joints_of({"Pressure, MPa": pressure, "Temperature, °C": temperature})
    assert (duties(joint), joint.verdict != "invalid") == (expected, True)


@pytest.mark.parametrize(
    ("axis", "force", "moment"),
    [("X", 30e3, 5e6), ("+X", -30e3, 5e6), ("-Y", -7e3, 41**0.5 * 1e6), ("Z", 12e3, 34**0.5 * 1e6)],
)
def test_pipe_loads_are_resolved_along_the_named_axis(axis, force, moment):
    answers = answers_to(csv_of(LOADS), settings={"pipe_axis": axis})
    again = answers_to(workbook_of(answers))
    for found in (answers, again):
        assert duties(found.joints[0], "axial_force", "bending_moment") == [pytest.approx((force, moment))]
        assert "Shear forces and torsion" in said(found.not_checked)


def test_pipe_loads_are_never_dropped_or_guessed():
    with pytest.raises(RefusalError, match="Name the axis"):
        joints_of(LOADS)
    own, none, twice = joints_of(LOADS | {"Axis": "x"}, LOADS, LOADS | {"Axis": "X", "Axial force, kN": "1"})
    assert (own.verdict != "invalid", none.verdict, twice.verdict) == (True, "invalid", "invalid")
    assert "Axis of the pipe: Must be one of" in said(none.faults)
    assert "twice" in said(twice.faults)
