"""One list mixes every catalogue and every code."""

import re

import pytest

from calculations.case.paths import value_at
from calculations.kinds import get_kind
from materials.models import AsmeFlange, PipeFlange
from projects.batch.columns import KIND
from tests.projects.batch.support import joints_of, said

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
    assert (joint.verdict != "invalid", joint.is_standard) == (True, True), said(joint.faults)
    assert {path: value_at(joint.case, path) for path in sizes} == pytest.approx(sizes, abs=0.05)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (FLAT, "Pipe, outer diameter × wall: This flange takes its bore"),
        (FLAT | {"Труба": "219×6"}, "Pipe, outer diameter × wall: A pipe of 219 mm does not fit"),
        (WELD_NECK | {"Заглушка": "да"}, "Cover thickness: This catalogue has no blind flanges"),
        (WELD_NECK | {"Заглушка": "нет", "Толщина крышки": "20"}, "The row has no cover"),
        (RING, "Enter the ring's width"),
        (WELD_NECK | {"Code": "ГОСТ 34233.4"}, "Design code: Must be one of"),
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
    assert [joint.designation for joint in joints if not joint.is_standard] == []
    refusals = [(joint.designation, said(joint.faults)) for joint in joints if joint.verdict == "invalid"]
    assert len(refusals) < len(rows) / 10
    assert [refusal for refusal in refusals if not re.search("Enter the|for a thickness of", refusal[1])] == []


@pytest.mark.parametrize("cells", [{"hub_length": "10"}, {"Flange steel": "09Г2С"}])
def test_a_changed_flange_is_not_called_standard(cells):
    [joint] = joints_of(WELD_NECK | {"Tag": ""} | cells)
    assert joint.case["title"] == joint.designation == f"Non-standard flange, based on {WELD_NECK['Flange']}"


def test_a_pipe_flange_that_fails_says_that_its_own_standard_rates_it_otherwise():
    sound, failing = joints_of(WELD_NECK, WELD_NECK | {"Pressure, MPa": "9"})
    assert ["rates it in another way" in said(joint.warnings) for joint in (sound, failing)] == [False, True]


def test_each_row_has_its_own_code():
    methods = get_kind(KIND).methods
    for spell in (lambda method: method.key, lambda method: method.title.into("ru").split()[0]):
        joints = joints_of(*(WELD_NECK | {"Нормы": spell(method)} for method in methods))
        assert [joint.case["standard"] for joint in joints if joint.verdict != "invalid"] == [
            one.key for one in methods
        ]
