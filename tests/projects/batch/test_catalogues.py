"""One list mixes every catalogue and every code."""

import re

import pytest

from calculations.case.paths import value_at
from calculations.engine.refusal import RefusalError
from calculations.kinds import get_kind
from materials.models import AsmeFlange, PipeFlange
from projects.batch import lists
from projects.batch.columns import KIND
from tests.projects.batch.support import answers_to, csv_of, joints_of, said, sheet_rows, workbook_of

pytestmark = pytest.mark.usefixtures("library")

DUTY = {"Pressure, MPa": "1", "Temperature, °C": "100", "Bolt steel": "35Х"}
WELD_NECK = DUTY | {"Flange": "Фланец 100-40-11-1-B-Ст20-IV ГОСТ 33259-2015"}
FLAT = DUTY | {"Flange": "Фланец 100-16-01-1-B-Ст20-IV ГОСТ 33259-2015"}
RING = DUTY | {"Flange": "100-63-11-1-J-20 ГОСТ 33259"}
ASME = DUTY | {"Flange": '4" 300#', "Flange steel": "20", "Труба": "114,3×6"}


@pytest.mark.parametrize(
    ("cells", "sizes"),
    [
        (FLAT | {"Труба": "108х4"}, {"flanges.0.inner_diameter": 100, "flanges.1.shell_thickness": 4}),
        (ASME, {"flanges.0.inner_diameter": 102.3, "gasket.thickness": 4.5}),
        (ASME | {"Заглушка": "да"}, {"cover.thickness": 30.2, "cover.material": "20", "flanges.1": None}),
        (ASME | {"Flange": '4" 300# BL', "Толщина крышки": "40"}, {"cover.thickness": 40, "cover.rim_thickness": 40}),
        (
            WELD_NECK | {"Толщина крышки": '1 1/4"', "Материал крышки": "09Г2С"},
            {"cover.thickness": 31.75, "cover.material": "09Г2С"},
        ),
        (WELD_NECK | {"Gasket": "Паронит ПОН-Б 3 ГОСТ 481-80"}, {"gasket.thickness": 3}),
        (RING | {"ring_width": "11", "Gasket thickness": "16"}, {"gasket.outer_diameter": 156}),
    ],
)
def test_a_row_takes_its_sizes_from_its_catalogue_and_its_cells(cells, sizes):
    [joint] = joints_of(cells)
    assert (joint.verdict != "invalid", "Non-standard" in joint.designation) == (True, False), said(joint.faults)
    assert {path: value_at(joint.case, path) for path in sizes} == pytest.approx(sizes, abs=0.05)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (FLAT, "Pipe, outer diameter × wall: This flange takes its bore"),
        (FLAT | {"Труба": "219×6"}, "Pipe, outer diameter × wall: A pipe of 219 mm does not fit"),
        (WELD_NECK | {"Заглушка": "да"}, "Cover thickness: This catalogue has no blind flanges"),
        (WELD_NECK | {"Заглушка": "нет", "Толщина крышки": "20"}, "The row has no cover"),
        (RING, "Enter the ring's width"),
        (WELD_NECK | {"Code": "AD 2000"}, "Design code: Must be one of"),
    ],
)
def test_what_a_row_lacks_is_named_at_its_column(cells, words):
    [joint] = joints_of(cells)
    assert (joint.verdict, words in said(joint.faults)) == ("invalid", True), said(joint.faults)


def test_every_pipe_flange_is_calculated_or_names_its_missing_size():
    rows = [
        DUTY | {"Flange": f"{one.diameter:g}-{one.pn:g}-{one.type}-1-B-20 ГОСТ 33259", "Труба": f"{one.bore - 1}×2"}
        for one in PipeFlange.objects.all()
    ] + [
        ASME | {"Flange": f"NPS {one.nps:g} Class {one.pressure_class:g}", "Труба": "4"}
        for one in AsmeFlange.objects.all()
    ]
    joints = joints_of(*rows)
    assert [joint.designation for joint in joints if "Non-standard" in joint.designation] == []
    refusals = [(joint.designation, said(joint.faults)) for joint in joints if joint.verdict == "invalid"]
    assert len(refusals) < len(rows) / 10
    assert [refusal for refusal in refusals if not re.search("Enter the|for a thickness of", refusal[1])] == []


@pytest.mark.parametrize("cells", [{"hub_length": "10"}, {"Flange steel": "09Г2С"}])
def test_a_changed_flange_is_not_called_standard(cells):
    [joint] = joints_of(WELD_NECK | {"Tag": ""} | cells)
    assert joint.case["title"] == joint.designation == f"Non-standard flange, based on {WELD_NECK['Flange']}"


def test_each_row_has_its_own_code():
    methods = get_kind(KIND).methods
    for spell in (lambda method: method.key, lambda method: method.title.into("ru")):
        joints = joints_of(*(WELD_NECK | {"Нормы": spell(method)} for method in methods))
        assert [joint.case["standard"] for joint in joints] == [one.key for one in methods]


def test_a_short_name_means_the_code_that_it_always_has():
    joints = joints_of(*(WELD_NECK | {"Нормы": name} for name in ("ГОСТ", "EN", "ГОСТ 34233.4")))
    assert [joint.case["standard"] for joint in joints] == ["gost_r_52857_4", "en_13445_3", "gost_34233_4"]


def test_a_row_says_on_what_its_verdict_rests_and_its_own_basis_goes_before_that_of_the_list():
    content = csv_of(WELD_NECK, WELD_NECK | {"basis": "по номиналу"})
    assert [joint.basis for joint in answers_to(content).joints] == ["rating", "rating"]
    answers = answers_to(content, settings={"basis": "calculation"})
    rows = sheet_rows(workbook_of(answers))
    assert [row["The verdict rests on"].partition(".")[0] for row in rows] == ["calculation", "rating"]
    assert [row["basis"] for row in rows] == ["calculation", "по номиналу"]


def test_a_list_starts_with_the_code_of_the_office(monkeypatch):
    monkeypatch.setattr(lists, "starting_standard", lambda kind, library: "gost_34233_4")
    answers = answers_to(csv_of({}, {"Code": "ГОСТ Р 52857.4"}))
    assert [joint.case["standard"] for joint in answers.joints] == ["gost_34233_4", "gost_r_52857_4"]
    assert "34233.4" in said(answers.line_list.notes)
    assert answers_to(csv_of({}), settings={"standard": "en_13445_3"}).joints[0].case["standard"] == "en_13445_3"


@pytest.mark.parametrize(
    ("parts", "whole"),
    [
        ({"Ду": "100", "Ру, МПа": "4", "Тип": "11", "Исп.": "B", "ГОСТ": "33259"}, "100-40-11-1-B ГОСТ 33259"),
        ({"DN": "DN100", "PN": "Ру40", "Исп.": "2", "ГОСТ": "12821-80"}, "2-100-40 ГОСТ 12821-80"),
        ({"Ду, мм": "1000", "Ру, кгс/см2": "25", "Исп.": "1", "ГОСТ": "28759.3"}, "1-1000-2,5 ГОСТ 28759.3"),
        ({"Size": "4", "Rating": "300", "Type": "WN", "Facing": "RF", "Sch": "40"}, '4" 300# SCH 40'),
        ({"DN": "100", "Class": "300#", "Schedule": "XS"}, '4" 300# SCH 80'),
        (
            {"DN": "100", "PN": "40", "Type": "11", "Face": "B1", "Flange standard": "EN 1092-1"},
            "EN 1092-1/11/B1/DN 100/PN 40",
        ),
    ],
)
def test_a_designation_may_be_given_in_parts(parts, whole):
    steel = DUTY | {"Flange steel": "20", "Труба": "114,3×4" if "EN" in whole else ""}
    [found], [plain] = joints_of(steel | parts, without=["Flange"]), joints_of(steel | {"Flange": whole})
    assert found.verdict != "invalid", said(found.faults)
    assert (found.utilisation, found.case["flanges"][0]["shell_thickness"]) == (
        plain.utilisation,
        plain.case["flanges"][0]["shell_thickness"],
    )


def test_a_part_that_the_catalogue_lacks_is_refused_and_one_beside_a_whole_designation_is_unknown():
    [joint] = joints_of(ASME | {"Size": "4", "Rating": "300", "Type": "SO"}, without=["Flange"])
    assert "“SO”" in said(joint.faults)
    with pytest.raises(RefusalError, match=r"Unknown column.*“Тип”"):
        joints_of({"Тип": "теплообменник"})


def test_a_column_of_schedules_must_agree_with_the_wall():
    agreeing, contrary = joints_of(*(ASME | {"Труба": "6.02", "SCH": schedule} for schedule in ("40", "10S")))
    assert (agreeing.verdict != "invalid", contrary.verdict, "3.05" in said(contrary.faults)) == (True, "invalid", True)
