"""Lists as LibreOffice saves them in each of its formats, sent through the pages. `libreoffice.py` makes them."""

import json

import pytest

from tests.projects.batch.support import sheet_rows
from tests.projects.batch.test_columns_page import choose, upload
from tests.tables.libreoffice import FILTERS, FOLDER

pytestmark = pytest.mark.parametrize("extension", FILTERS)


def regimes(page):
    rows = page.context["run"].rows.order_by("line")
    return {row.title: row.verdict != "invalid" and json.loads(row.case_json)["regimes"][0] for row in rows}


def test_a_list_with_no_known_heading_is_mapped_and_keeps_its_own_columns(signed_in, extension):
    page = upload(signed_in, (FOLDER / f"own_headings.{extension}").read_bytes())
    suggested = [column["key"] for column in page.context["tables"][0]["columns"]]
    assert suggested == ["skip", "flange", "pressure", "temperature", "bolt_material", "skip"]
    page = choose(signed_in, page, {"Шифр": ("title", "")})
    assert {tag: (one["pressure"], one["temperature"]) for tag, one in regimes(page).items()} == {
        "Л-1": (1.6, 200),
        "Л-2": (1.8, 150),
    }
    assert str(sheet_rows(bytes(page.context["run"].workbook))[0]["Осмотр"]).startswith("2026-05-12")


def test_a_format_gives_the_unit_of_its_own_section_and_no_scaled_number_is_misread(signed_in, extension):
    page = upload(signed_in, (FOLDER / f"number_formats.{extension}").read_bytes())
    found = {tag: one and (one["pressure"], one["axial_force"]) for tag, one in regimes(page).items()}
    assert (found.pop("Е-1"), found.pop("Е-2")) == ((1.6, 900), (1.2, 0))
    # A text file has only what was shown.
    shown = {"Е-3": (1, 1250), "Е-4": (1, 500), "Е-5": (1, 1600)}
    assert found == (shown if extension == "csv" else dict.fromkeys(shown, False))
