"""The page on which a user settles a file's doubtful columns."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from projects.batch.models import Layout, Run, Upload
from tests.projects.batch.support import JOINT, csv_of
from tests.tables.test_office_files import FOLDER
from tests.tables.writers import Page, as_xlsx

ODD = csv_of({"Нагрузка": "19", "Среда": "пар"}, without=["Pressure, MPa"])


def upload(client, content):
    return client.post("/line-lists/", {"file": SimpleUploadedFile("list.csv", content)}, follow=True)


def shown(page):
    return {
        column["heading"] or column["letter"]: column for table in page.context["tables"] for column in table["columns"]
    }


def choose(client, page, choices, button="calculate", **more):
    """Send the form as it is shown, with these meanings and units by heading."""
    fields = {button: ""}
    for number, sheet in enumerate(page.context["sheets"]):
        fields |= {f"sheet-{number}-{end}": sheet[end] for end in ("first", "last")}
    for table in page.context["tables"]:
        for column in table["columns"]:
            key, unit = choices.get(column["heading"] or column["letter"], (column["key"], column["unit"]))
            fields |= {column["name"]: key, f"{column['name']}-unit": unit}
    return client.post(page.request["PATH_INFO"], fields | more, follow=True)


def pressures(page):
    return [row.pressure for row in page.context["run"].rows.order_by("line")]


def test_a_file_with_nothing_doubtful_is_calculated_at_once_and_shows_how_it_was_read(signed_in):
    page = upload(signed_in, csv_of({"Pressure, bar": "19"}, without=["Pressure, MPa"]))
    assert pressures(page) == [1.9]
    assert "<td>Design pressure</td><td>bar</td>" in page.text
    assert "1.9 MPa" in page.text


def test_an_unknown_column_is_named_by_the_user_and_remembered(signed_in, client, django_user_model):
    page = upload(signed_in, ODD)
    assert "Design pressure" in page.text.partition("Show which columns hold:")[2][:100]
    page = choose(signed_in, page, {"Нагрузка": ("pressure", "")})
    assert "names no unit" in str(shown(page)["Нагрузка"]["doubt"])
    page = choose(signed_in, page, {"Нагрузка": ("pressure", "bar")}, button="")
    assert (str(shown(page)["Нагрузка"]["samples"][0]["text"]), Run.objects.count()) == ("1.9 MPa", 0)
    assert pressures(choose(signed_in, page, {})) == [1.9]
    again = upload(signed_in, ODD.replace(b"19", b"12"))
    assert pressures(again) == [1.2]
    assert "read as you chose: Нагрузка — Design pressure, bar" in again.text
    assert "count for nothing: Среда" in again.text
    client.force_login(django_user_model.objects.create_user("other"), "django.contrib.auth.backends.ModelBackend")
    assert client.get(page.request["PATH_INFO"]).status_code == 404
    assert "tables" in upload(client, ODD).context


@pytest.mark.parametrize(
    ("cells", "choice"),
    [
        ({"Corosion": "2"}, ("corrosion_allowance", "mm")),
        ({"Axial force": "300"}, ("axial_force", "kN")),
        ({"Axial force, mm": "300"}, ("axial_force", "kN")),
        ({"Design life": "20"}, ("design_life_hours", "years")),
        ({"Давление, бар": "19"}, ("skip", "")),
    ],
)
def test_a_mere_click_settles_no_doubt(signed_in, cells, choice):
    page = choose(signed_in, upload(signed_in, csv_of(cells)), {})
    assert "still need your choice" in page.text
    assert choose(signed_in, page, dict.fromkeys(cells, choice)).context["run"].counts["invalid"] == 0


def test_a_calculated_file_can_be_read_anew(signed_in):
    run = upload(signed_in, csv_of({"Pressure": "19"}, without=["Pressure, MPa"])).context["run"]
    page = signed_in.get(run.upload.get_absolute_url())
    assert pressures(choose(signed_in, page, {"Pressure": ("pressure", "bar")})) == [1.9]
    for run in Run.objects.all():
        assert Upload.objects.exists()
        signed_in.post(f"{run.get_absolute_url()}delete/")
    assert not Upload.objects.exists()


def test_a_sheet_that_is_not_wanted_is_left_out_by_skipping_its_columns(signed_in):
    other = Page([["Фланец", "Давление", "Температура"], [JOINT["Flange"], 1, 20]])
    page = upload(signed_in, as_xlsx([Page([list(JOINT), list(JOINT.values())]), other]))
    page = choose(signed_in, page, dict.fromkeys(other.rows[0], ("skip", "")), button="")
    assert pressures(choose(signed_in, page, {})) == [1.9]


def test_rows_of_several_sheets_each_open_their_own_calculation(signed_in):
    pages = [Page([list(JOINT), list((JOINT | {"Tag": tag}).values())]) for tag in "AB"]
    rows = upload(signed_in, as_xlsx(pages)).context["run"].rows.order_by("line")
    assert [row.place for row in rows] == ["Sheet: 2", "Sheet1: 2"]
    assert [signed_in.get(row.get_absolute_url()).context["result"].title for row in rows] == ["A", "B"]


def test_rows_are_pasted_with_or_without_their_headings(signed_in):
    heading, row = "\t".join(JOINT), "\t".join(JOINT.values())
    assert pressures(signed_in.post("/line-lists/", {"pasted": f"{heading}\r\n{row}"}, follow=True)) == [1.9]
    page = signed_in.post("/line-lists/", {"pasted": row}, follow=True)
    meanings = {"B": ("flange", ""), "C": ("pressure", "MPa"), "D": ("temperature", "°C"), "E": ("bolt_material", "")}
    assert pressures(choose(signed_in, page, meanings)) == [1.9]
    assert not Layout.objects.exists()
    refused = signed_in.post("/line-lists/", {"pasted": "nothing like a table"})
    assert "No header" in str(refused.context["form"].errors["pasted"])
    assert "nothing like a table" in refused.text


def test_markup_in_a_heading_or_a_cell_stays_text(signed_in):
    page = upload(signed_in, csv_of({"<img src=x>": "<img src=x>", "Tag": "<img src=x>"}))
    assert ("&lt;img src=x&gt;" in page.text, "<img src=x" in page.text) == (True, False)


@pytest.mark.parametrize("name", ["map_merged_header", "map_title_block", "map_second_sheet"])
def test_a_table_with_none_of_our_headings_is_found_and_its_columns_are_suggested(signed_in, name):
    page = upload(signed_in, (FOLDER / f"{name}.xlsx").read_bytes())
    suggested = {
        column["heading"].rpartition(" / ")[2]: (column["key"], column["unit"])
        for column in page.context["tables"][0]["columns"]
    }
    assert (suggested["Рр, МПа"], suggested["Тр, °С"]) == (("pressure", "МПа"), ("temperature", "°С"))
    assert pressures(choose(signed_in, page, {})) == [1.6, 1.8]
    assert pressures(upload(signed_in, (FOLDER / f"{name}.xlsx").read_bytes())) == [1.6, 1.8]


def test_the_user_chooses_the_sheet_and_the_rows_of_the_headings(signed_in):
    heads, row = ["а", "б", "в", "г", "д"], ["Л-1", JOINT["Flange"], 1.5, 100, "35Х"]
    content = as_xlsx([Page([heads, [*row[:2], 9, *row[3:]]]), Page([["Образец", *row[1:]], [], heads, row])])
    places = {"sheet-0-first": "skip", "sheet-1-first": "3"}
    page = choose(signed_in, upload(signed_in, content), {}, button="", **places)
    assert [(table["sheet"], table["line"]) for table in page.context["tables"]] == [("Sheet1", 3)]
    page = choose(signed_in, page, {"в": ("pressure", "MPa"), "г": ("temperature", "°C"), "д": ("bolt_material", "")})
    assert (pressures(page), "“Sheet” was left out" in page.text) == ([1.5], True)
    assert pressures(upload(signed_in, content)) == [1.5]


def test_columns_of_loads_and_sizes_are_not_dropped_by_a_mere_click(signed_in):
    page = upload(signed_in, csv_of({"Нагрузка от трубы, кН": "300", "Запас": "2 мм", "Масса, кг": "80"}))
    assert [column["key"] for column in shown(page).values()][-3:] == ["", "", "skip"]


@pytest.mark.parametrize(("choices", "more"), [({"Fz, кН": ("axial_force", "кН")}, {}), ({}, {"axis": "Z"})])
def test_a_force_along_an_axis_waits_for_that_axis_or_another_meaning(signed_in, choices, more):
    page = choose(signed_in, upload(signed_in, (FOLDER / "map_loads.xlsx").read_bytes()), {})
    assert "still need your choice" in page.text
    row = choose(signed_in, page, choices, **more).context["run"].rows.get()
    case = json.loads(row.case_json)
    loads = case["regimes"][0]["axial_force"], case["regimes"][0]["bending_moment"]
    assert (row.verdict, *loads, case["flanges"][0]["corrosion_allowance"]) == ("fail", 3e5, 1e8, 4)
