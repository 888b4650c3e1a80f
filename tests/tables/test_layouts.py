"""Headings, units and rows that are easy to misread."""

import pytest

from calculations.engine.refusal import RefusalError
from config.lib.tabular.headings import Level, read_heading
from projects.batch import lists
from tests.projects.batch.support import answers_to, said
from tests.tables.writers import Page, WithUnit, as_csv, as_xlsx

pytestmark = pytest.mark.usefixtures("library")

FLANGE = "1-1000-2,5-20 ГОСТ 28759.3"
HEAD = ["Позиция", "Фланец", "Шпильки", "Температура, °C"]
START = ["Е-1", FLANGE, "35Х", 200]
PLAIN = [[*HEAD, "Давление, МПа"], [*START, 1.6]]


def outcome(*rows, merged=None, write=as_xlsx):
    """The pressure of each operating regime, or the joint's faults; or the faults of the file."""
    try:
        joints = answers_to(write([Page(list(rows), merged or {})])).joints
    except RefusalError as error:
        return [str(error)]
    return [found for one in joints for found in ([said(one.faults)] if one.verdict == "invalid" else _pressures(one))]


def _pressures(joint):
    return [regime["pressure"] for regime in joint.case["regimes"] if regime["kind"] == "operating"]


@pytest.mark.parametrize(
    ("levels", "key", "unit"),
    [
        ("Давление расчётное Ррасч, МПа (изб.)", "pressure", "МПа"),
        ("Расчетное давление P, кгс/см2", "pressure", "кгс/см2"),
        ("Design pressure, bar(g)", "pressure", "bar"),
        ("Pressure in psig", "vague_pressure", "psig"),
        ("Давление|Рраб|бар", "working_pressure", "бар"),
        ("Рабочие параметры|Температура, 0С", "working_temperature", "0С"),
        ("Гидроиспытание|Давление, МПа", "test_pressure", "МПа"),
        ("Испытание|Температура, °F", "test_temperature", "°F"),
        ("Осевая сила N, кН", "axial_force", "кН"),
        ("Осевая сила, Н (кгс)", "axial_force", "Н"),
        ("Изгибающий момент М, кН·м", "bending_moment", "кН·м"),
        ("Нагрузки, кН и кН·м|Изгибающий момент", "bending_moment", "кН·м"),
        ("Нагрузки (силы в кН, моменты в тс·м)|Осевая сила", "axial_force", "кН"),
        ("Труба, мм", "pipe", "мм"),
        ("Прокладка|Материал", "gasket_material", ""),
        ("Прокладка|Толщина, in", "gasket_thickness", "in"),
        ("Крепёж|Материал", "bolt_material", ""),
        ("Расчётный срок службы, лет", "design_life_hours", "лет"),
        ("Условное|давление", None, ""),
        ("Давление условное Ру, МПа", "bare_flange_pn", "МПа"),
        ("Давление, МПа (абс.)", "vague_pressure", "МПа абс."),
        ("Давление, ата", "vague_pressure", "ата"),
        ("Температура|минимальная", None, ""),
        ("Температура окружающей среды", None, ""),
        ("Гайки|Материал", None, ""),
        ("Испытание|Осевая сила, кН", None, ""),
        ("Прокладка, мм", None, ""),
        ("Корректировка", None, ""),
    ],
)
def test_what_a_heading_means(levels, key, unit):
    heading = read_heading(lists.schema(), 0, [Level(text) for text in levels.split("|")])
    assert (heading.field and heading.field.key, heading.unit, heading.fault) == (key, unit, "")


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        (["Давление, кПа"], ["1,250.5"], 1.2505),
        (["Давление, кПа"], ["1.250,5"], 1.2505),
        (["Давление, МПа"], ["1,250 кПа"], "fraction or thousands"),
        (["Давление, МПа (кгс/см2)"], ["1,6\n(16)"], 1.6),
        (["Давление, МПа (кгс/см2)"], ["1,6 (25)"], "two values"),
        (["Давление, МПа"], ["1,6 (1,6)"], "two values"),
        (["Давление, МПа"], ["1,6/2,5/4"], "not a number"),
        (["Давление, кПа"], ["1   600"], "two values"),
        (["Давление, МПа"], [WithUnit(16, "бар")], "Two units are given, МПа and бар"),
        (["Давление, МПа", "Ед. изм."], [16, "бар"], "Two units are given, МПа and бар"),
        (["Давление", "Ед. изм."], [16, "бар"], 1.6),
        (["Давление", "Примечание", "Ед. изм. давления"], [16, "", "бар"], 1.6),
        (["Давление", "Ед. изм."], [16, "торр"], "fits no column"),
        (["Давление, МПа", "Ед. изм."], [1.6, "шт."], 1.6),
        (["Давление, МПа", "Расчётное давление, МПа"], [1, 1.6], 1.6),
        (["Рабочее давление, МПа", "Расчётное давление, МПа"], [1, None], "required"),
        (["Давление, МПа"], ["то же"], "no value above"),
    ],
)
def test_a_pressure_is_read_or_refused(headings, cells, expected):
    [found] = outcome(HEAD + headings, START + cells)
    assert expected in found if isinstance(expected, str) else found == expected


def test_a_working_value_is_taken_only_for_want_of_a_design_one_and_says_so():
    answers = answers_to(as_csv([Page([[*HEAD, "Рабочее давление, МПа"], [*START, 1]])]))
    assert "these working values were taken for them: Рабочее давление, МПа" in said(answers.line_list.notes)


def test_a_unit_in_a_title_or_a_footnote_counts_and_must_agree():
    table = [[*HEAD, "Давление"], [*START, 16]]
    assert outcome(["Ведомость (давление в барах)"], *table) == outcome(*table, ["Примечание: давление, бар"]) == [1.6]
    assert outcome(["Joints at unit 5, up to 100 bar"], *PLAIN) == [1.6]
    assert "row 2, column E “Давление, МПа”: Two units" in outcome(["Ведомость (давление в барах)"], *PLAIN)[0]


def test_a_row_of_units_holds_for_the_rows_under_it_wherever_it_stands():
    bar, kilopascals = ([None, None, None, "°C", unit] for unit in ("бар", "кПа"))
    assert outcome([*HEAD, "Давление"], [1, 2, 3, 4, 5], bar, [*START, 16], kilopascals, [*START, 900]) == [1.6, 0.9]
    assert "Two units" in outcome(*PLAIN, bar, [*START, 16])[0]


@pytest.mark.parametrize("unit", ["кН", "сотни кгс"])
def test_an_upper_heading_with_no_unit_for_its_column_is_refused(unit):
    rows = [*[None] * 5, f"Нагрузки, {unit}"], [*PLAIN[0], "Осевая сила", "Изгибающий момент"], [*PLAIN[1], 1, 2]
    assert "does not fit" in outcome(*rows, merged={(0, 5): (1, 2)})[0]


def test_upper_headings_reach_their_columns_without_merged_cells():
    assert outcome(
        [*HEAD, "Давление, бар", ""], [*[""] * 4, "рабочее", "расчётное"], [*START, 10, 16], write=as_csv
    ) == [1.6]


def test_columns_merged_in_pairs_are_one_but_a_value_serves_no_other_quantity():
    assert outcome([*HEAD, "Давление, МПа", None], [*START, 1.6, None], merged={(0, 4): (1, 2), (1, 4): (1, 2)}) == [
        1.6
    ]
    assert "several values" in outcome([*HEAD, "Давление, МПа", None], [*START, 1, 1.6], merged={(0, 4): (1, 2)})[0]
    assert "merged with one under another" in outcome(PLAIN[0], [*START, None], merged={(1, 3): (1, 2)})[0]


def test_tables_side_by_side_are_read_one_after_the_other():
    assert outcome([*PLAIN[0], None, *HEAD, "Давление, бар"], [*PLAIN[1], None, *START, 10], [*START, 2]) == [1.6, 2, 1]


@pytest.mark.parametrize(
    "row", [["Е-2"], [None, FLANGE], ["Корпус", None, None, None, 1.6], ["Всего", FLANGE], [None, None, "35Х", "нет"]]
)
def test_an_unfinished_row_is_no_section(row):
    assert "required" in outcome(*PLAIN, row)[1]


@pytest.mark.parametrize(
    "row", [["Фланцы"], ["2. Теплообменники блока"], ["Всего", 12], ["Разработал", "Иванов", "01.06"]]
)
def test_sections_totals_and_signatures_are_skipped_and_named(row):
    answers = answers_to(as_xlsx([Page([PLAIN[0], row, PLAIN[1]])]))
    assert len(answers.joints) == 1
    assert f"skipped as sections, totals or remarks: 2 ({row[0]})" in said(answers.line_list.notes)


def test_a_table_that_is_nearly_a_list_stops_the_file_and_any_other_is_named():
    nearly, other = Page([[*HEAD, "Нагрузка"], [*START, 5]]), Page([["Позиция", "Примечание"], ["Е-1", "сепаратор"]])
    with pytest.raises(RefusalError, match=r"Sheet “Sheet1”\. The header in row 1 lacks the columns “Design pressure”"):
        answers_to(as_xlsx([Page(PLAIN), nearly]))
    assert "The table under row 1 was not read" in said(answers_to(as_xlsx([Page(PLAIN), other])).line_list.notes)


def test_a_lone_ditto_mark_in_pasted_rows_opens_no_quotation():
    text = "\t".join(PLAIN[0]) + f'\nЕ-1\t{FLANGE}\t35Х\t200\t1\nЕ-2\t{FLANGE}\t"\t200\t1\n'
    assert [joint.case["bolts"]["material"] for joint in answers_to(text.encode()).joints] == ["35Х", "35Х"]
