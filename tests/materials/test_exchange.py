import io
import re
from pathlib import Path

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from materials import lookup, services
from materials.exchange.exporting import export
from materials.exchange.importing import apply_import, plan_import
from materials.models import TABLES, Flange, Gasket, Steel
from materials.properties import values_of
from tests.materials.support import allowable, edit_allowable, fields, steel_20

HEADER = "name;role;size_up_to;property;temperature;value;status;source\n"
FILES = Path(__file__).parent / "files"
LOWERED = HEADER + "20;vessel;160;allowable_stress;200;134,5;cross_checked;\n"
RISING = LOWERED.replace("134,5", "140")
NEW = HEADER + "Х1;vessel;;allowable_stress;200;100;from_standard;ТУ 1\nX1;vessel;;expansion;100;11,6;;ТУ 1\n"


def load(model, content):
    plan = plan_import(model, content.encode() if isinstance(content, str) else content)
    assert not plan.errors
    apply_import(model, [change.write for change in plan.changes], None)
    return plan


def upload(client, text):
    return client.post("/admin/materials/steel/import/", {"file": SimpleUploadedFile("s.csv", text.encode("cp1251"))})


@pytest.mark.parametrize(("extension", "language"), [("csv", "ru"), ("csv", "en"), ("xlsx", "ru")])
@pytest.mark.parametrize("model", TABLES.values())
def test_importing_an_export_changes_nothing(library, model, extension, language):
    with translation.override(language):
        content = export(model, extension)
    plan = plan_import(model, content)
    assert (plan.errors, plan.notes, plan.changes, plan.unchanged) == ([], [], [], model.objects.count())


@pytest.mark.parametrize("model", [Steel, Gasket, Flange])
def test_an_export_rebuilds_the_table_as_russian_excel_saves_it(library, model):
    with translation.override("ru"):
        content = export(model, "csv").decode("utf-8-sig")
    model.objects.all().delete()
    load(model, ("Справочник;;\r\n\r\n" + content.replace(";;", ";—;")).encode("cp1251"))
    with translation.override("ru"):
        rebuilt = export(model, "csv").decode("utf-8-sig")
    for trusted in ("сверено", "один источник", "из стандарта"):
        content = content.replace(f";{trusted};", ";изменено;")
    content = re.sub('"status"": ""[a-z_]+', '"status"": ""edited', content)
    assert rebuilt == content


def test_a_header_that_lost_its_superscript_in_windows_1251_is_still_read(library):
    content = "Диаметр резьбы, мм;Площадь сечения по резьбе, мм²\n20;220\n".encode("cp1251", "replace")
    assert load(TABLES["threads"], content).notes == []
    assert TABLES["threads"].objects.get(diameter=20).area == 220


def test_a_changed_value_is_edited_whatever_the_file_claims(library):
    [change] = load(Steel, LOWERED).changes
    assert change.differences() == [("Allowable stress, 200 °C", "136 MPa (cross-checked)", "134.5 MPa (edited)")]
    assert allowable() == (134.5, (200,), "edited")
    assert load(Steel, LOWERED).changes == []


def test_a_point_without_a_value_is_removed(library):
    load(Steel, LOWERED.replace("134,5", "—"))
    assert allowable().temperatures == (150, 250)


@pytest.mark.parametrize("expansion", ["11,6", "1,16E-05", "11,6·10^-6"])
def test_a_new_steel(library, expansion):
    load(Steel, NEW.replace("11,6", expansion))
    assert allowable("x1") == (100, (200,), "edited")
    assert lookup.current().steel("Х1", "vessel").expansion == {100: 11.6e-6}


def test_a_column_that_the_file_lacks_is_left_alone(library):
    plan = load(Gasket, "НАЗВАНИЕ;давление обжатия;цвет\nПАРОНИТ;21;серый\n")
    gasket = lookup.current().gasket("паронит", 2)
    assert (gasket.name, gasket.seating_stress, gasket.m, gasket.provenance.status) == ("паронит", 21, 2.5, "edited")
    assert "цвет" in plan.notes[0]


@pytest.mark.parametrize(
    ("row", "error"),
    [
        ("20;vessel;160;allowable_stress;250;abc;;", "Row 3, column F “value”: “abc” is not a number"),
        ("20;vessel;160;allowable_stress;250;-1;;", "Row 3, column F “value”: Allowable stress must be from"),
        ("20;vessel;160;allowable_stress;200;130;;", "Row 3, column E “temperature”: This repeats row 2"),
        ("20;vessel;160;elastic_modulus;200;181;;", "Row 3, column F “value”: Modulus of elasticity must be"),
        ("20;vessel;160;tensile_strength;200;150;;", "Row 3, column F “value”: Yield strength at"),
        ("20;pipes;160;allowable_stress;250;130;;", "Row 3, column B “role”: “pipes” is not one of"),
        (";vessel;160;allowable_stress;250;130;;", "Row 3, column A “name”: The cell must not be empty"),
        ("20?;vessel;160;allowable_stress;250;130;;ТУ", "Row 3, column A “name”: A name needs"),
        ("20;vessel;100;allowable_stress;250;130;;ТУ", "Row 3, column A “name”: The record “20 "),
        ("Х1;vessel;;allowable_stress;250;130;;", "Row 3, column H “source”: Allowable stress needs a source"),
    ],
)
def test_an_error_names_its_row_and_column_and_stops_the_whole_file(library, row, error):
    plan = plan_import(Steel, (LOWERED + row).encode())
    assert plan.errors[0].startswith(error)
    assert plan.changes == []


def test_a_wrong_unit_is_refused(library):
    content = "name;role;size_up_to;property;temperature;value;unit\n20;vessel;160;allowable_stress;200;13,6;"
    assert plan_import(Steel, f"{content}1/°C".encode()).errors == [
        "Row 2, column F “value”: “1/°C” cannot be converted to MPa."
    ]
    assert plan_import(Steel, f"{content}stone".encode()).errors == ["Row 2: The unit “stone” fits no column."]


@pytest.mark.parametrize(
    ("table", "heading"), [("asme_allowable_stress", "value, ksi"), ("en_allowable_stress", "value (ksi)")]
)
def test_the_allowables_of_other_codes_come_in_their_own_units(library, table, heading):
    load(Steel, f"name;role;property;temperature, °F;{heading};source\nSA-350 LF2;vessel;{table};212;20;Our copy\n")
    assert getattr(lookup.current().steel("SA-350 LF2", "vessel"), table) == {100: pytest.approx(137.895, abs=1e-3)}
    assert ",100,137.895145863,MPa,edited,Our copy" in export(Steel, "csv").decode()


def office_file(name):
    return (Path(__file__).parents[1] / "tables" / "fixtures" / name).read_bytes()


def test_a_grade_as_on_a_drawing_never_becomes_a_second_record(library):
    plan = plan_import(Steel, office_file("steels_second_steel_20.csv"))
    assert (plan.changes, plan.notes) == ([], ["“Сталь 20” is read as “20”."])
    assert "The record “20 " in plan.errors[0]
    [change] = load(Steel, LOWERED.replace("\n20;", "\nСт20 ГОСТ 1050-2013;")).changes
    assert (change.record.name, allowable().value) == ("20", 134.5)
    [change] = load(Steel, NEW.replace("X1;", "Сталь Х1 ГОСТ 1;")).changes
    assert set(change.record.tables) == {"allowable_stress", "expansion"}


@pytest.mark.parametrize(
    ("name", "grade", "points"),
    [
        ("steels_ditto.csv", "20ЮЧ", {20: 147, 200: 136}),
        ("steels_unit_column.csv", "20ЮЧ", {20: 144.158}),
        ("steels_merged_value.xlsx", "20", {200: 130, 250: 130}),
        ("steels_x000D.xlsx", "20", {200: 134}),
    ],
)
def test_tables_of_steels_as_offices_keep_them(library, name, grade, points):
    [change] = plan_import(Steel, office_file(name)).changes
    values = values_of(change.record.tables["allowable_stress"])
    assert (change.record.name, change.before is None) == (grade, grade != "20")
    assert {at: values[at] for at in points} == pytest.approx(points, abs=1e-3)
    assert all(difference.after for difference in change.differences())


def test_a_failure_half_way_writes_nothing(library):
    writes = [change.write for change in plan_import(Steel, (NEW + LOWERED).encode()).changes]
    writes[1].content["name"] = None
    with pytest.raises(TypeError):
        apply_import(Steel, writes, None)
    assert not Steel.objects.filter(name="Х1").exists()


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_a_formula_in_a_name_is_exported_as_text(editing, extension):
    services.save([Gasket(name="=SUM(A1)", form="metal", m=3, seating_stress=30, source="@ТУ")], None)
    content = editing.get(f"/admin/materials/gasket/export.{extension}").content
    if extension == "csv":
        assert content.splitlines()[-1].startswith(b"'=SUM(A1),")
    else:
        assert "f" not in {cell.data_type for row in openpyxl.load_workbook(io.BytesIO(content)).active for cell in row}
    assert load(Gasket, content).changes == []


def test_the_admin_previews_and_then_applies(editing, editor):
    preview = upload(editing, LOWERED)
    assert "134.5 MPa (edited)" in preview.text
    assert allowable().value == 136
    editing.post("/admin/materials/steel/import/", fields(preview))
    assert allowable().value == 134.5
    assert steel_20().history.latest().history_user == editor


def test_a_removed_point_is_previewed_however_many_records_come_first(editing, monkeypatch):
    monkeypatch.setattr("materials.admin.exchange.MAX_PREVIEWED", 1)
    assert "136 MPa (cross-checked)" in upload(editing, NEW + LOWERED.replace("134,5", "")).text


def test_a_stale_altered_or_unconfirmed_preview_is_not_applied(editing):
    address, sent = "/admin/materials/steel/import/", fields(upload(editing, RISING))
    assert "were not confirmed" in editing.post(address, sent).text
    assert "no longer valid" in editing.post("/admin/materials/gasket/import/", sent).text
    edit_allowable(editing, "135")
    assert "has changed since the preview" in editing.post(address, sent | {"consent": "yes"}).text
    assert allowable().value == 135


def test_the_command(library, tmp_path, capsys):
    def run(*arguments):
        try:
            call_command("materials", *map(str, arguments), "--lang", "en")
        except SystemExit as stop:
            return stop.code
        return 0

    exported, rising = tmp_path / "gaskets.XLSX", tmp_path / "rising.csv"
    assert (run("export", "gaskets", exported), run("import", "gaskets", exported)) == (0, 0)
    assert f"New records: 0. Changed: 0. Unchanged: {Gasket.objects.count()}." in capsys.readouterr().out
    assert run("export", "gaskets", tmp_path / "g.pdf") == run("import", "steels", rising) == 2
    assert run("import", "steels", exported) == 2
    rising.write_text(RISING, encoding="utf-8")
    assert (run("import", "steels", rising), run("import", "steels", rising, "--dry-run")) == (2, 0)
    assert allowable().value == 136
    assert run("import", "steels", rising, "--accept-warnings") == 0
    assert allowable().value == 140


CELLS = st.sampled_from(
    ["", "0", "-1", "1,5", "1e308", "1e-320", "да", "vessel", "soft", "28759.2", "x" * 400]
) | st.text(max_size=4)


@pytest.mark.parametrize("model", TABLES.values())
def test_fuzzed_cells_give_a_sound_record_or_a_located_error(library, model):
    header, row = [line.split(";") for line in russian_lines(model)[:2]]

    @settings(max_examples=25)
    @given(st.dictionaries(st.integers(0, len(row) - 1), CELLS, min_size=1, max_size=3))
    def check(replaced):
        cells = [replaced.get(index, cell) for index, cell in enumerate(row)]
        plan = plan_import(model, f"{';'.join(header)}\n{';'.join(cells)}\n".encode())
        assert all(error.startswith("Row") for error in plan.errors), plan.errors
        assert all(change.differences() and change.record.reference() for change in plan.changes)

    check()


def russian_lines(model):
    with translation.override("ru"):
        return [line for line in export(model, "csv").decode("utf-8-sig").splitlines() if '"' not in line]


def test_a_table_with_a_column_for_each_property(library):
    plan = load(Steel, (FILES / "steel_by_columns.xlsx").read_bytes())
    steel = lookup.current().steel("20ЮЧ", "vessel")
    tables = steel.allowable_stress, steel.yield_strength, steel.tensile_strength, steel.elastic_modulus
    assert tables == ({20: 147, 100: 142}, {20: 220, 100: 213}, {20: 410, 100: 380}, {20: 199_000, 100: 191_000})
    assert ["flanges and vessel parts" in plan.notes[0], "office's table" in plan.notes[1]] == [True, True]
    errors = plan_import(Steel, "Grade;t, °C;Re, MPa;E, MPa\nOurs;20;220;199\n".encode()).errors
    assert errors[0].startswith("Row 2, column D “E, MPa”: Modulus of elasticity must be from")


def test_one_imported_point_alone_takes_its_source(library, editing):
    load(Steel, (FILES / "steel_one_point.xlsx").read_bytes())
    assert plan_import(Steel, export(Steel, "csv")).changes == []
    edit_allowable(editing, "135")
    steel = lookup.current().steel("20", "vessel", thickness=20)
    assert steel.at("allowable_stress", 250) == (130, (250,), "edited")
    sources = steel.provenance["allowable_stress"].sources_at
    assert [(one.source, one.source_en) for one in sources([250])] == [("Письмо 3", "")]
    assert [one.source_en for one in sources([100, 300])] == ["GOST 34233.1-2017, annex А, up to 160 mm"]
