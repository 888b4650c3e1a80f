import datetime
import gc
from collections import Counter

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from calculations.engine.refusal import RefusalError
from calculations.services import calculate
from config.lib.tabular import write_csv
from projects.batch import lists, template
from projects.batch.column import spellings
from projects.batch.columns import COLUMNS, IN_TEMPLATE
from projects.batch.result_headings import RESULT_HEADINGS
from tests.projects.batch.support import (
    JOINT,
    answers_to,
    csv_of,
    joints_of,
    said,
    sheet_rows,
    table,
    workbook_of,
    xlsx_of,
)
from tests.support import expected

pytestmark = pytest.mark.usefixtures("library")


def refusal_of(content):
    with pytest.raises(RefusalError) as refused:
        answers_to(content)
    return str(refused.value)


def test_all_100_coursework_variants_pass_and_the_last_is_the_worked_one():
    joints = answers_to(lists.EXAMPLE.read_bytes()).joints
    assert [joint.title for joint in joints] == [f"Вариант {number:02}" for number in range(100)]
    assert {joint.verdict for joint in joints} == {"pass"}
    assert [joint.title for joint in joints if joint.warnings or joint.reservations] == []
    checks = expected("flange_coursework_99")["checks"].values()
    assert joints[99].utilisation == pytest.approx(max(check["value"] / check["limit"] for check in checks), rel=1e-4)


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("write", [template.as_csv, template.as_xlsx])
def test_the_template_calculates_as_it_is(language, write):
    with translation.override(language):
        content = write()
    answers = answers_to(content)
    assert (list(answers.line_list.headings), answers.line_list.notes) == (IN_TEMPLATE, [])
    assert [joint.verdict for joint in answers.joints] == ["pass", "pass"]
    assert answers.joints[1].case["regimes"] == [
        {"kind": "operating", "pressure": 1, "temperature": 150, "axial_force": 1e4, "bending_moment": 5e6},
        {"kind": "hydraulic_test", "pressure": 1.45, "temperature": 20},
    ]


def test_no_spelling_means_two_columns():
    names = [spellings(column.title, f"{column.key},{column.aliases}") for column in COLUMNS]
    counts = Counter(name for group in [*names, *map(spellings, RESULT_HEADINGS.values())] for name in group)
    assert max(counts.values()) == 1


def test_headings_are_read_in_either_language_case_and_order():
    content = "Ведомость\n\n№;ТЕМПЕРАТУРА;bolt_material;расчетное давление (МПа);ФЛАНЕЦ;Изоляция\n"
    content += f"1;300;35X;1,9;{JOINT['Flange']};Да\n"
    [joint], [usual] = answers_to(content.encode("cp1251")).joints, joints_of({})
    assert (joint.line, joint.utilisation) == (4, usual.utilisation)


@pytest.mark.parametrize(
    "headings",
    [
        "Фланец;Ррасч, МПа;Трасч, °С;Шпильки;Р пр, МПа",
        "Фланец;Давление;Расчётная температура стенки;Болты;Давление гидроиспытания",
        "Flange;Design P (MPa);Design T (°C);Studs;Hydrotest pressure",
    ],
)
def test_the_headings_that_an_engineer_would_guess_are_known(headings):
    [joint] = answers_to(f"{headings}\n{JOINT['Flange']};1,5;300;35Х;2,5\n".encode()).joints
    assert [(one["pressure"], one["temperature"]) for one in joint.case["regimes"]] == [(1.5, 300), (2.5, 20)]
    assert joint.case["bolts"]["material"] == "35Х"


@pytest.mark.parametrize(
    ("heading", "cell", "megapascals"),
    [
        ("Давление, кгс/см2", "16", 1.569064),
        ("Pressure (bar)", "19", 1.9),
        ("p [kPa]", "1 900", 1.9),
        ("Pressure bar", "1,5 МПа", 1.5),
        ("Pressure", "16 кгс/см²", 1.569064),
        ("Pressure", "−0,1", -0.1),
    ],
)
def test_a_unit_may_be_in_the_heading_or_the_cell(heading, cell, megapascals):
    [joint] = joints_of({heading: cell}, without=["Pressure, MPa"])
    assert joint.case["regimes"][0]["pressure"] == pytest.approx(megapascals)


def test_units_may_have_a_row_of_their_own():
    units = dict.fromkeys(JOINT, "") | {"Axial force": "кН", "Pressure, MPa": "МПа"}
    [joint] = joints_of(units, {"Axial force": "12"})
    assert joint.case["regimes"][0]["axial_force"] == 12_000
    for wrong, words in (
        ({"Axial force": "stone"}, "Unknown column or unit"),
        ({"Axial force": "mm"}, "does not fit the column"),
        ({"Pressure, MPa": "bar"}, "Two units are given"),
    ):
        assert words in refusal_of(csv_of(units | wrong, {}))


def test_a_heading_without_a_unit_and_an_unread_sheet_are_noted():
    notes = said(answers_to(xlsx_of(table({"Bending moment": 12}), "Unit 2")).line_list.notes)
    assert "Bending moment — N·mm" in notes
    assert "Unit 2" in notes


@pytest.mark.parametrize(
    ("heading", "words"),
    [
        ("Corosion allowance", "Did you mean “Corrosion allowance, mm”"),
        ("Bending moment, furlongs", "Did you mean “Bending moment, kN·m”"),
        ("Axial force, 100 kN", "Unknown column or unit"),
        ("Fluid", "Unknown column “Fluid”"),
    ],
)
def test_an_unknown_column_is_refused_unless_skipped_and_then_named(heading, words):
    content = csv_of({heading: "3"})
    assert words in refusal_of(content)
    assert heading in said(answers_to(content, skip_unknown=True).line_list.notes)


def test_faults_of_the_whole_file_are_named():
    assert "Bolt steel" in refusal_of(csv_of({}, without=["Bolt steel"]))
    assert "both" in refusal_of(csv_of({"Давление, бар": "19"}))
    assert "no joints" in refusal_of(",".join(f'"{heading}"' for heading in JOINT).encode())


def test_the_limit_is_20000_rows():
    heading, row = csv_of({}).splitlines(keepends=True)
    assert "more than 20" in refusal_of(heading + row * 20_001)
    assert len(lists.read_list(heading + row * 20_000, "list.csv").rows) == 20_000


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"Pressure, MPa": "high"}, "Design pressure: “high” is not a number"),
        ({"Pressure, MPa": "nan"}, "Design pressure: “nan”"),
        ({"Pressure, MPa": "19 mm"}, "cannot be converted"),
        ({"Pressure, MPa": ""}, "Design pressure: This field is required"),
        (
            {"Pressure, MPa": datetime.date(2026, 9, 1)},
            "Design pressure: The spreadsheet has turned this cell into a date",
        ),
        ({"Temperature, °C": 900}, "09Г2С"),
        ({"Flange": "1-1001-2,5-20 ГОСТ 28759.3"}, "Flange designation: The catalogue has no flange"),
        ({"Flange": ""}, "Flange designation: This field is required"),
        ({"Flange": "1-1000-2,5 ГОСТ 28759.3"}, "Flange steel: Name the steel"),
        ({"Bolt steel": "tin"}, "Bolt steel: There is no “tin”"),
        ({"Insulated": "partly"}, "Must be one of: yes; no"),
        ({"Corrosion": "=1+1"}, "Corrosion allowance: The formula has no saved value"),
        ({"Corrosion": -1}, "Corrosion allowance: Must be at least 0"),
        ({"Tag": "x" * 301}, "Joint tag: At most 300"),
    ],
)
def test_a_bad_row_gets_its_own_message_and_stops_no_other(cells, words):
    answers = answers_to(xlsx_of(table({}, cells, {})))
    assert [joint.verdict for joint in answers.joints] == ["pass", "invalid", "pass"]
    assert said(answers.joints[1].faults).count(words) == 1
    again = answers_to(workbook_of(answers))
    assert [joint.verdict for joint in again.joints] == ["pass", "invalid", "pass"]


def test_a_row_with_shifted_cells_is_not_calculated():
    content = b"flange,pressure,temperature,bolt steel\n" + "1-1000-2.5-20 ГОСТ 28759.3,1,9,300,35Х\n".encode()
    [joint] = answers_to(content).joints
    assert (joint.verdict, len(joint.faults)) == ("invalid", 1)
    assert "more cells than the header" in said(joint.faults)


def test_a_failing_joint_names_its_failed_checks():
    [joint] = joints_of({"Pressure, MPa": "6"})
    assert (joint.verdict, joint.utilisation > 1) == ("fail", True)
    assert any(str(joint.governing).startswith(str(fault)) for fault in joint.faults)


def test_every_default_is_stated_and_is_the_one_that_was_calculated():
    [bare] = joints_of({"test_pressure": "3"}, without=["Insulated"])
    given = {column.key: str(column.default) for column in COLUMNS if column.default is not None}
    [spelled_out] = joints_of({"test_pressure": "3", **given}, without=["Insulated"])
    assert calculate(bare.case).result.values == calculate(spelled_out.case).result.values
    assert len(bare.defaults) - len(spelled_out.defaults) == len(given.keys() - {"simulate"})
    for words in ("Thermal insulation: no", "Corrosion allowance: 0 mm", "Gasket thickness: 2 mm", "hydraulic"):
        assert words in said(column.stated_default for column in bare.defaults)
    assert "Test pressure: no test is checked" in said(column.stated_default for column in joints_of({})[0].defaults)


def test_the_gasket_of_an_empty_cell_follows_the_designation():
    usual, ptfe = joints_of({}, {"Flange": "3-1000-2,5Ф-09Г2С ГОСТ 28759.3"})
    assert "паронит" in usual.case["gasket"]["material"].lower()
    assert "фторопласт" in ptfe.case["gasket"]["material"].lower()


def test_a_steel_that_contradicts_the_designation_is_used_with_a_warning():
    same, other = joints_of({"Flange steel": "сталь 09г2с"}, {"Flange steel": "20"})
    assert "though the designation" not in said(same.warnings)
    assert "Calculated for 20, though the designation names 09Г2С" in said(other.warnings)
    assert [flange["material"] for flange in other.case["flanges"]] == ["20", "20"]


def test_rows_of_one_flange_do_not_leak_into_each_other():
    changed = {"Corrosion": "3", "Gasket": "фторопласт", "Test pressure": "3", "Design life": "200000"}
    first, _second, third = joints_of({}, changed, {})
    assert first.case == third.case | {"title": "E-1"} == joints_of({})[0].case


CELLS = st.text(max_size=12) | st.floats().map(repr) | st.sampled_from(["0", "1e308 kN", "1e-300", "-1", "20"])


@given(st.dictionaries(st.sampled_from([column.key for column in COLUMNS]), CELLS, min_size=1, max_size=3))
def test_any_cells_give_a_verdict_or_a_message(cells):
    row = {"flange": JOINT["Flange"], "pressure": "1", "temperature": "20", "bolt_material": "35Х", **cells}
    try:
        answers = answers_to(write_csv([list(row), list(row.values())]))
    except RefusalError as error:
        assert str(error)  # noqa: PT017
    else:
        [joint] = answers.joints
        assert bool(joint.faults) == (joint.verdict != "pass")
        assert workbook_of(answers)


def test_a_row_leaves_nothing_to_the_garbage_collector():
    [joint] = joints_of({})
    gc.collect()
    calculate(joint.case, record=False)
    # A cycle through its sheet would leave about two hundred objects.
    assert gc.collect() < 50


def test_a_simulated_list_says_from_which_load_each_joint_stays_tight():
    answers = answers_to(csv_of({}, {"simulate": "no"}), settings={"simulate": "true"})
    simulated, plain = (row["Tight from, kN"] for row in sheet_rows(workbook_of(answers)))
    least = calculate(answers.joints[0].case, record=False).result.values["simulation.least_load"]
    assert (simulated, plain) == (pytest.approx(least / 1000, abs=0.1), None)
