import datetime
import io
import zipfile
from dataclasses import replace

import pytest
from django.core.management import CommandError, call_command
from django.utils import translation
from openpyxl import load_workbook

from calculations.engine.result import Check
from projects.batch import joints, template
from tests.projects.batch.support import answers_to, csv_of, sheet_rows, table, workbook_of, xlsx_of
from tests.support import zatvor

pytestmark = pytest.mark.usefixtures("library")

FORMULAS = [
    "=1+1",
    '=HYPERLINK("x","y")',
    "+A1",
    "-A1",
    "@SUM(A1)",
    "#REF!",
    "<b>&amp;</b>",
    "<r><t>a</t></r>",
    "{=A1}",
]


def run(tmp_path, content, *options):
    """The exit status and the path of the workbook."""
    (tmp_path / "list.csv").write_bytes(content)
    try:
        call_command("batch", tmp_path / "list.csv", "-o", tmp_path / "out.xlsx", "--lang", "en", *options)
    except SystemExit as stop:
        return stop.code, tmp_path / "out.xlsx"
    return 0, tmp_path / "out.xlsx"


def test_a_row_has_its_verdict_governing_check_utilisation_warnings_and_defaults():
    answers = answers_to(csv_of({"Flange steel": "16ГС"}, {"Pressure, MPa": "6"}, {"Bolt steel": "tin"}))
    warned, failed, invalid = sheet_rows(workbook_of(answers))
    assert [row["Verdict"] for row in (warned, failed, invalid)] == ["passes", "fails", "not calculated"]
    assert (failed["Row in the file"], failed["Pressure, MPa"]) == (3, 6)
    assert failed["Utilisation"] == pytest.approx(answers.joints[1].utilisation, abs=0.001)
    assert failed["Governing check"] == f"{answers.joints[1].governing}. {answers.joints[1].context}"
    assert "though the designation names" in warned["Warnings"]
    assert "Corrosion allowance: 0 mm" in warned["Taken for empty cells"]
    assert (invalid["Utilisation"], "“tin”" in invalid["Errors and failed checks"]) == (None, True)


def test_a_reservation_is_in_the_verdict_of_the_workbook_and_of_the_console(tmp_path, capsys):
    status, output = run(tmp_path, csv_of({"Pressure, MPa": "1", "Axial force, N": "12"}))
    [row] = sheet_rows(output.read_bytes())
    assert (status, row["Verdict"]) == (0, "passes with reservations")
    assert row["Reservations"] in row["Warnings"]
    printed = capsys.readouterr().out
    assert f"Row 2: passes with reservations. {row['Reservations']}" in printed
    assert "passes: 1, of them with reservations: 1, fails: 0" in printed


def test_the_russian_headings_of_release_1_0_0_stay():
    then = {
        "results": "Строка в файле;Заключение;Использование;Определяющая проверка;Ошибки и невыполненные условия;"
        "Предупреждения",
        "template": "Позиция;Обозначение фланца;Расчётное давление, МПа;Расчётная температура, °C;Сталь крепежа;"
        "Сталь фланцев;Материал прокладки;Толщина прокладки, мм;Теплоизоляция;Прибавка на коррозию, мм;Вид крепежа;"
        "Способ затяжки;Осевая сила, кН;Изгибающий момент, кН·м;Пробное давление, МПа;Вид испытания;"
        "Температура испытания, °C;Наружный диаметр прокладки, мм;Внутренний диаметр прокладки, мм;"
        "Поправочный коэффициент к допускаемому напряжению;Расчётный срок службы, ч;Толщина наплавки, мм;Примечание",
    }
    with translation.override("ru"):
        results, blank = workbook_of(answers_to(csv_of({}))), template.as_xlsx()
    assert list(sheet_rows(results)[0])[1:7] == then["results"].split(";")
    assert list(sheet_rows(blank)[0])[:23] == then["template"].split(";")


def test_the_workbook_keeps_the_offices_own_columns_and_can_be_sent_again():
    own = {
        "№": 7,
        "Среда": "пар",
        "Осмотр": datetime.datetime(2026, 5, 12),
        "Масса, кг": 80.5,
        "Рабочее давление, МПа": 1,
    }
    rows = table({"Design pressure, MPa": 1.9} | own, without=["Pressure, MPa"])
    content = workbook_of(answers_to(xlsx_of(rows), skip_unknown=True))
    [row] = sheet_rows(content)
    assert dict(list(row.items())[-len(own) :]) == own
    assert sheet_rows(workbook_of(answers_to(content))) == [row]


def test_a_utilisation_just_over_one_does_not_show_as_one(monkeypatch):
    monkeypatch.setattr(Check, "utilisation", 1.0004)
    assert sheet_rows(workbook_of(answers_to(csv_of({}))))[0]["Utilisation"] == 1.001


def test_workers_give_the_same_workbook_in_the_same_order(monkeypatch, real_workers):
    rows = [{"Pressure, MPa": str(n % 7 or "?"), "Tag": f"E-{n % 25}"} for n in range(30)]
    answers = answers_to(csv_of(*rows))
    alone = sheet_rows(workbook_of(answers))
    monkeypatch.setattr(joints, "PIECE", 2)
    assert sheet_rows(workbook_of(answers)) == alone
    assert [row["Row in the file"] for row in alone] == list(range(2, 32))


def test_formulas_and_markup_stay_text_in_every_cell():
    rows = [dict.fromkeys(("Tag", "Flange", "Pressure, MPa", "Notes", "=Extra"), text) for text in FORMULAS]
    answers = answers_to(csv_of(*rows).replace(b"Tag", b"=Tag"), skip_unknown=True)
    content = workbook_of(replace(answers, line_list=replace(answers.line_list, name="=A1.csv")))
    assert [(row["=Tag"], row["Notes"]) for row in sheet_rows(content)] == [(text, text) for text in FORMULAS]
    book = load_workbook(io.BytesIO(content))
    assert not {cell.data_type for sheet in book for row in sheet for cell in row} & {"f", "e"}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


def test_the_command_calculates_the_example_on_a_fresh_installation(tmp_path):
    done = zatvor(tmp_path / "data", "batch", "--example", "-o", tmp_path / "итог.xlsx")
    assert done.returncode == 0, done.stderr
    assert [row["Заключение"] for row in sheet_rows((tmp_path / "итог.xlsx").read_bytes())] == ["проходит"] * 100


@pytest.mark.parametrize(("cells", "status"), [({}, 0), ({"Pressure, MPa": "6"}, 1), ({"Pressure, MPa": "?"}, 2)])
def test_the_exit_status_is_that_of_the_worst_row(tmp_path, capsys, cells, status):
    code, output = run(tmp_path, csv_of({}, cells))
    assert (code, len(sheet_rows(output.read_bytes()))) == (status, 2)
    assert ("Row 3:" in capsys.readouterr().out) == bool(status)


def test_a_refused_file_writes_nothing(tmp_path):
    with pytest.raises(CommandError, match="--skip-unknown") as refused:
        run(tmp_path, csv_of({"Fluid": "steam"}))
    assert (refused.value.returncode, (tmp_path / "out.xlsx").exists()) == (2, False)
    assert run(tmp_path, csv_of({"Fluid": "steam"}), "--skip-unknown")[0] == 0


def test_the_command_neither_overwrites_the_list_nor_hides_a_bad_path(tmp_path):
    path = tmp_path / "list.xlsx"
    call_command("batch", "--template", "-o", path)
    for source, output, words in (
        (path, path, "overwrite"),
        (tmp_path / "absent.csv", path, "absent.csv"),
        (path, tmp_path / "absent" / "out.xlsx", "out.xlsx"),
        (path, tmp_path / "out.csv", "must end in .xlsx"),
    ):
        with pytest.raises(CommandError, match=words):
            call_command("batch", source, "-o", output, "--lang", "en")
