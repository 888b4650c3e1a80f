"""Model-written line lists, laid out as offices keep them. NAME.plain.csv holds the joints of NAME, written plainly."""

import json
from pathlib import Path

import pytest

from calculations.engine.refusal import RefusalError
from projects.batch.rows import tag_key
from tests.projects.batch.support import answers_to, said, workbook_of

pytestmark = pytest.mark.usefixtures("library")

FOLDER = Path(__file__).with_name("fixtures")
EXPECTED = json.loads((FOLDER / "expected.json").read_text())
# The files whose last row is refused, and why.
REFUSED = {
    "life_in_years.csv": "“20” may be hours or years. Name the unit. Cell F2.",
    "formulas_never_calculated.xlsx": "Bending moment: The formula has no saved value",
    "two_values_in_a_cell.xlsx": "“-1” and “300”. Leave one, or give each a row of its own. Sheet “Лист1”, cell F2.",
    "other_standard.csv": "ОСТ 26-429",
    "schedule_against_the_wall.csv": "4.57",
    "type_taken_for_a_steel.csv": "THRF",
    "bore_in_the_designation.csv": "319",
    "date_in_force.html": "Axial force: The spreadsheet has turned this cell into a date",
    "xls95_sheet_name.xls": "Sheet “Ведомость”, cell C3",
}


def answers(name):
    return answers_to((FOLDER / name).read_bytes())


def results(calculated):
    return [(tag_key(joint.title), joint.verdict, joint.utilisation, joint.reservations) for joint in calculated.joints]


@pytest.mark.parametrize("name", [name for name in EXPECTED if name not in (*REFUSED, "absolute_in_title.csv")])
def test_a_file_gives_the_results_of_its_plain_form_and_so_does_its_workbook(name):
    found, plain = answers(name), answers(f"{Path(name).stem}.plain.csv")
    assert not plain.counts["invalid"]
    assert results(found) == results(plain)
    assert results(answers_to(workbook_of(found))) == results(plain)


@pytest.mark.parametrize(("name", "cause"), REFUSED.items())
def test_an_ambiguous_row_is_refused_with_its_cause(name, cause):
    joint = answers(name).joints[-1]
    assert "refused" in EXPECTED.get(name, "refused")
    assert (joint.verdict, cause in said(joint.faults)) == ("invalid", True)


@pytest.mark.parametrize("name", ["html_table.xls", "formatted_to_last_row.xlsx"])
def test_other_files_of_the_same_two_joints(name):
    assert results(answers(name)) == results(answers("empty_fill.plain.csv"))


def test_absolute_pressure_in_a_title_stops_the_file():
    with pytest.raises(RefusalError, match="“абс” in row 1 may mean that this is no gauge pressure"):
        answers("absolute_in_title.csv")


def test_two_values_in_a_cell_are_two_regimes():
    duties = [
        [(one["pressure"], one["temperature"]) for one in j.case["regimes"]]
        for j in answers("fv_and_min_max.csv").joints
    ]
    assert duties == [[(1.6, 200), (-0.101325, 200)], [(1.6, -29), (1.6, 200)]]


def test_another_edition_is_calculated_and_says_so():
    for joint in answers("other_edition.csv").joints:
        assert joint.verdict != "invalid"
        assert said(joint.warnings).count("the table of another edition") == 1


@pytest.mark.parametrize(
    ("name", "titles", "notes"),
    [
        ("hidden_sheet.xlsx", ["Е-1"], ["The hidden sheet “Блок 200” was not calculated."]),
        (
            "hidden_and_struck_rows.xlsx",
            ["Е-1", "Е-2"],
            [
                "Sheet “Перечень”. Struck-out rows were not calculated: 4 (Е-3).",
                "Sheet “Перечень”. Hidden rows were calculated like the others: 3 (Е-2).",
            ],
        ),
    ],
)
def test_what_is_hidden_or_struck_out_is_named(name, titles, notes):
    found = answers(name)
    assert ([joint.title for joint in found.joints], list(map(str, found.line_list.notes))) == (titles, notes)


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_one_workbook_as_libreoffice_saves_it(extension):
    found = answers(f"libreoffice.{extension}")
    duties = {
        joint.title: (*joint.case["regimes"][0].values(), joint.case["flanges"][0].get("corrosion_allowance"))
        for joint in found.joints
        if joint.verdict != "invalid"
    }
    assert duties == {
        "Е-1": ("operating", 1.569064, 200, 12_345, 2),
        "Е-2": ("operating", 1.765197, -20, -30_000, 2),
        "Е-4": ("operating", 1.22583125, 150, 3),
        "V-1": ("operating", pytest.approx(1.034214), 200, None),
    }
    faults = [said(joint.faults) for joint in found.joints if joint.verdict == "invalid"]
    causes = ("into a date", "two values", "the error #", "percentage")
    assert [cause in fault for cause, fault in zip(causes, faults, strict=True)] == [True] * 4
    assert "Struck-out rows were not calculated: 9 (Е-3)" in said(found.line_list.notes)
    assert "10 (Е-4)" in said(found.line_list.notes)
    assert "“Архив” was not calculated" in said(found.line_list.notes)


def test_its_web_page_gives_exact_numbers_with_the_units_that_it_shows():
    first, second = answers("libreoffice.html").joints[:2]
    assert (first.case["regimes"][0]["axial_force"], first.case["regimes"][0]["pressure"]) == (12_345, 1.569064)
    assert results(answers("libreoffice.xlsx"))[1] == results(answers("libreoffice.html"))[1]
    assert second.verdict != "invalid"


def test_a_workbook_with_a_password_says_so():
    with pytest.raises(RefusalError, match="password"):
        answers_to(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))
