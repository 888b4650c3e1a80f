"""Files in which something beside a value changes its meaning, or only seems to."""

import io

import openpyxl
import pytest
from openpyxl.styles import Font

from calculations.engine.refusal import RefusalError
from projects.batch import lists, uploads
from tests.projects.batch.support import answers_to, csv_of, joints_of, said, workbook_of
from tests.tables.test_layouts import FLANGE, HEAD, PLAIN, START, outcome
from tests.tables.writers import Page, WithUnit, as_xlsx

pytestmark = pytest.mark.usefixtures("library")

BARE = [[*HEAD, "Давление"], [*START, 2]]
BLANK = [None] * 5


def answers(*rows, **options):
    return answers_to(as_xlsx([Page(list(rows))]), **options)


def restyled(rows, restyle):
    book, stream = openpyxl.load_workbook(io.BytesIO(as_xlsx([Page(rows)]))), io.BytesIO()
    restyle(book.active)
    book.save(stream)
    return answers_to(stream.getvalue()).joints


@pytest.mark.parametrize(
    ("prose", "expected"),
    [
        ("Цех 2. Давление указано в барах", 0.2),
        ("Температура в °C, расчётное давление в барах", 0.2),
        ("Единицы измерения: бар", 0.2),
        ("Цех 2 (давление испытаний в кгс/см2)", 2),
        ("Аппарат Е-1. Пробное давление указано в кгс/см2", 2),
        ("Примечание: манометры отградуированы в кгс/см2", "may or may not"),
        ("Гидроиспытание (давление в барах)", "may or may not"),
        ("Давление в барах только на манометрах", "may or may not"),
        ("Ведомость фланцев (раньше велась в кгс/см2)", "may or may not"),
    ],
)
def test_prose_gives_a_unit_only_to_the_column_that_it_is_about(prose, expected):
    for [found] in (outcome([prose], *BARE), outcome(*BARE, [prose])):
        assert expected in found if isinstance(expected, str) else found == expected
    if expected != 0.2:
        assert outcome([prose], *PLAIN) == outcome([prose], BARE[0], [*START, "1,6 МПа"]) == [1.6]


@pytest.mark.parametrize(
    ("prose", "heading"),
    [
        ("Нагрузки в тоннах", "Осевая сила"),
        ("Нагрузки на штуцеры, т", "Осевая сила"),
        ("Усилия даны в килоньютонах", "Осевая сила"),
        ("Loads in tonnes", "Axial force"),
        ("Нагрузки в кН", "Изгибающий момент"),
        ("Моменты в тонно-метрах", "Изгибающий момент"),
        ("Моменты в т·м", "Изгибающий момент"),
        ("Размеры в сантиметрах", "Прибавка на коррозию"),
        ("Давления в килограммах", "Пробное давление"),
        ("Температуры в градусах Кельвина", "Температура испытания"),
        ("Температуры в кельвинах", "Температура испытания"),
    ],
)
def test_a_unit_that_is_only_suggested_is_not_replaced_by_the_assumed_one(prose, heading):
    head, row = [*PLAIN[0], heading], [*PLAIN[1], 150]
    assert "may or may not" in outcome([prose], head, row)[0]
    assert "may or may not" in outcome(head, row, [prose])[0]
    assert "does not fit the column" in outcome([*BLANK, prose], head, row)[0]


@pytest.mark.parametrize(
    "prose", ["Штуцеры в К-101", "Проект 12, т. 2", "Расход в т/ч", "Фланцы в тоннеле", "Блок (к)"]
)
def test_a_word_that_only_resembles_a_unit_is_no_doubt(prose):
    assert outcome([prose], [*HEAD[:3], "Температура", "Давление", "Осевая сила"], [*PLAIN[1], 150]) == [1.6]


def test_a_single_letter_in_a_title_may_be_the_unit_of_temperature():
    assert "may or may not" in outcome(["Температуры в К"], [*HEAD[:3], "Температура", "Давление, МПа"], PLAIN[1])[0]


def test_a_suggested_unit_does_not_trouble_a_column_that_has_its_own():
    assert outcome(["Масса в тоннах"], [*PLAIN[0], "Осевая сила, кН"], [*PLAIN[1], 150]) == [1.6]


def test_the_row_that_gave_a_unit_is_named():
    assert "“Давление”, барах, was taken from row 3" in said(answers(*BARE, ["Давление в барах"]).line_list.notes)


@pytest.mark.parametrize(
    ("upper", "lower"),
    [
        ([None, None], ["Рабочее давление, МПа", "Давление, МПа"]),
        (["Корпус", "Рубашка"], ["Давление, МПа", "Расчётное давление, МПа"]),
        (["Корпус", "Рубашка"], ["Рабочее давление, МПа", "Расчётное давление, МПа"]),
    ],
)
def test_rival_columns_are_a_fault(upper, lower):
    assert "Columns E and F may both be" in outcome([*BLANK[1:], *upper], HEAD + lower, [*START, 4, 0.3])[0]


@pytest.mark.parametrize("upper", ["Воздух", "Прокладка", "Испытательные"])
def test_another_temperature_does_not_displace_the_working_one(upper):
    head = [*HEAD[:3], "Рабочая температура, °C", "Давление, МПа", "Температура, °C"]
    [joint] = answers([*BLANK, upper], head, [*PLAIN[1], 20], skip_unknown=True).joints
    assert joint.case["regimes"][0]["temperature"] == 200


def test_an_upper_heading_makes_a_test_pneumatic_and_the_workbook_keeps_it():
    upper, head = [*BLANK, "Пневмоиспытание"], [*PLAIN[0], "Пробное давление, МПа"]
    first = answers(upper, head, [*PLAIN[1], 2], ["Е-2", *PLAIN[1][1:]])
    for found in (first, answers_to(workbook_of(first))):
        assert [joint.case["regimes"][-1]["kind"] for joint in found.joints] == ["pneumatic_test", "operating"]
    assert "is pneumatic" in outcome([*upper, "Прочее"], [*head, "Вид испытания"], [*PLAIN[1], 2, "гидро"])[0]


@pytest.mark.parametrize("multiplier", ["×10³", "10³", "x1000", "тыс.", "млн", "в тысячах"])
def test_a_multiplier_above_or_below_a_heading_is_refused(multiplier):
    head, extra, row = [*PLAIN[0], "Осевая сила, Н"], [*BLANK, multiplier], [*PLAIN[1], 3000]
    assert "multiplier" in outcome(extra, head, row)[0]
    assert "multiplier" in outcome(head, extra, row)[0]


@pytest.mark.parametrize("tag", ["div", "p", "h3"])
def test_the_end_of_an_html_block_parts_two_numbers(tag):
    rows = ([*PLAIN[0], "Осевая сила, кН"], [*PLAIN[1], f"<{tag}>-1</{tag}>300"])
    page = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    assert "two values" in said(answers_to(f"<html><table>{page}</table></html>".encode()).joints[0].faults)


@pytest.mark.parametrize("code", ['"-"0', "\\-0", '"−"0" °C"'])
def test_a_minus_that_only_the_format_shows_is_refused(code):
    [joint] = restyled(PLAIN, lambda sheet: setattr(sheet["D2"], "number_format", code))
    assert "shows another number" in said(joint.faults)


def test_a_ditto_mark_takes_nothing_from_a_struck_out_row():
    def strike(sheet):
        for cell in sheet[3]:
            cell.font = Font(strike=True)

    [last] = restyled([*PLAIN, [*START, 1], [*START, '"']], strike)
    assert "above this ditto mark is struck out" in said(last.faults)


@pytest.mark.parametrize("rest", [[], PLAIN])
def test_rows_continued_on_a_sheet_without_headings_stop_the_file(rest):
    with pytest.raises(RefusalError, match="Sheet “Sheet1”, row 1: These rows have no headings"):
        answers_to(as_xlsx([Page(PLAIN), Page([PLAIN[1], *rest])]), skip_unknown=True)


@pytest.mark.parametrize("row", [["Исполнительный клапан", None, "35Х"], ["Разработка", None, "35Х", 200, 4]])
def test_a_tag_is_no_signature(row):
    assert "required" in outcome(*PLAIN, row)[-1]


def test_a_lone_value_with_its_unit_is_no_section():
    assert "required" in outcome([*PLAIN[0], "Изгибающий момент, кН·м"], PLAIN[1], [*BLANK, "500 кНм"])[1]


def test_a_reference_sheet_is_left_out_on_request():
    content = as_xlsx([Page(PLAIN), Page([["Фланец", "Давление", "Температура"], [FLANGE, 2.5, 100]])])
    with pytest.raises(RefusalError, match="skipping unknown columns leaves it out"):
        answers_to(content)
    assert "under row 1 was not read" in said(answers_to(content, skip_unknown=True).line_list.notes)
    assert [uploads.has_doubts(lists.survey(content), skip_unknown=skip) for skip in (False, True)] == [True, False]


def test_the_workbook_has_reservations_after_all_that_release_1_0_0_had():
    content = workbook_of(answers_to(csv_of({})))
    joints, summary = (list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(content)))
    assert (joints[0][7], *joints[0][12:14]) == ("Flange", "Taken for empty cells", "Reservations")
    assert [row[0] for row in summary[3:6]] == ["Passes", "Fails", "Not calculated"]
    assert summary[-1][0] == "Passes with reservations"


@pytest.mark.parametrize("words", ["Крышка", "Фланец с крышкой"])
def test_a_cover_is_not_taken_for_a_flange(words):
    assert "do not fit the flange" in said(joints_of({"Flange": f"{words} {FLANGE}"})[0].faults)


@pytest.mark.parametrize(
    ("heading", "cell", "gauge"),
    [
        ("Давление, МПа (абс.)", 0.02, -0.081325),
        ("Design pressure, bar a", 0.2, -0.081325),
        ("Design pressure, kPa(a)", 20, -0.081325),
        ("Давление, МПа (кгс/см2) абс.", "0,02 (0,2)", -0.081325),
        ("Давление, ата", 2, 0.094808),
        ("Давление, МПа", "100 psia", 0.588151),
        ("Давление", WithUnit(2, "bara"), 0.098675),
        ("Давление", "2 бара", "cannot be converted"),
        ("Design pressure, kg/cm2 g", 16, 1.569064),
        ("Design pressure (a), MPa", 0.02, "no gauge pressure"),
        ("Давление, МПа (вакуум)", 0.08, "lacks the columns"),
    ],
)
def test_an_absolute_pressure_is_converted_to_gauge(heading, cell, gauge):
    [found] = outcome([*HEAD, heading], [*START, cell])
    assert gauge in found if isinstance(gauge, str) else found == pytest.approx(gauge, abs=1e-6)


@pytest.mark.parametrize("heading", ["Давление", "Давление, МПа"])
@pytest.mark.parametrize(
    "prose",
    [
        ["Давление в МПа (абс.)"],
        ["Давление в МПа абс"],
        ["Все давления абсолютные"],
        ["Pressures are absolute"],
        ["Вакуум, МПа"],
        ["Указано остаточное давление"],
        ["Разрежение в МПа"],
        [*BLANK[1:], "абс."],
        [*BLANK[1:], "вакуум"],
        [*BLANK[1:], "МПа вак."],
    ],
)
def test_no_word_on_the_zero_of_a_pressure_is_dropped(heading, prose):
    head, row = [*HEAD, heading], [*START, 0.02]
    for [found] in (outcome(prose, head, row), outcome(head, prose, row), outcome(head, row, prose)):
        assert isinstance(found, str)


@pytest.mark.parametrize(
    ("prose", "heading", "pressure"),
    [
        ("Фланцы вакуумной колонны", "Давление, МПа", 1),
        ("Vacuum unit", "Давление, МПа", 1),
        ("Абсолютная отметка 120 м", "Давление, МПа", 1),
        ("Отрицательное давление — вакуум", "Давление, МПа", -0.1),
        ("Давление в МПа (изб.)", "Давление", 1),
        ("Барометрическое давление 0,1 МПа абс.", "Давление, МПа (изб.)", 1),
    ],
)
def test_a_gauge_pressure_is_not_doubted_for_a_passing_word(prose, heading, pressure):
    assert outcome([prose], [*HEAD, heading], [*START, pressure]) == [pressure]


def test_an_unknown_word_beside_or_in_place_of_a_unit_is_refused():
    assert "may or may not" in outcome(["Давление в МПа (десятые доли)"], *BARE)[0]
    for rows in (([*BLANK[1:], "MPa odd"], *BARE), (*BARE, [*BLANK[1:], "MPa odd"])):
        assert "“MPa odd” does not fit" in outcome(*rows)[0]
    assert "“торр” does not fit" in outcome(BARE[0], [*BLANK[1:], "торр"], BARE[1])[0]


def test_words_beside_the_table_are_a_note_but_a_number_or_a_slipped_name_is_not():
    assert "taken for notes: F" in said(answers(PLAIN[0], [*PLAIN[1], "уточнить"]).line_list.notes)
    assert "right of the last header" in outcome(PLAIN[0], [*PLAIN[1], 3])[0]
    assert "right of the last header" in outcome([*PLAIN[0], "Прокладка"], [*PLAIN[1], None, "фторопласт"])[0]
