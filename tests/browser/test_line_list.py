from pathlib import Path
from threading import Event

import pytest
from playwright.sync_api import expect

from projects.batch import runs
from projects.batch.lists import EXAMPLE
from projects.models import Project
from tests.projects.batch.support import sheet_rows
from tests.tables.libreoffice import FOLDER

pytestmark = pytest.mark.browser

EXTRA_ROWS = """Перегружен;1-1000-2,5-09Г2С ГОСТ 28759.3;60 бар;300;35Х;паронит;2;;;да;0
Опечатка;1-1000-2,5-09Г2С ГОСТ 28759.3;1,9;трист;35Х;паронит;2;;;да;0
"""


def test_a_list_is_uploaded_sorted_downloaded_opened_and_saved(log_in, engineer, monkeypatch):
    progress_seen, store = Event(), runs.store
    monkeypatch.setattr(runs, "store", lambda *arguments: progress_seen.wait(60) and store(*arguments))
    page = log_in(engineer)
    page.get_by_role("link", name="Ведомость").click()
    content = EXAMPLE.read_bytes() + EXTRA_ROWS.encode()
    page.set_input_files("[name=file]", {"name": "Установка 5.csv", "mimeType": "text/csv", "buffer": content})
    page.get_by_role("button", name="Рассчитать ведомость").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    progress_seen.set()

    rows = page.locator(".joints tbody tr")
    expect(rows).to_have_count(102)
    expect(page.locator("[data-verdict=pass]")).to_have_count(100)
    expect(page.locator("[data-verdict=invalid]")).to_contain_text("трист")
    page.locator("th.utilisation a").click()
    expect(rows.first).to_contain_text("Перегружен")
    with page.expect_download() as download:
        page.get_by_role("link", name="Скачать книгу").click()
    assert len(sheet_rows(Path(download.value.path()).read_bytes())) == 102

    rows.first.get_by_role("link").click()
    expect(page.locator('[name="regimes.0.pressure"]')).to_have_value("6")
    page.go_back()
    page.get_by_text("Сохранить соединения в проект").click()
    page.get_by_role("button", name="Сохранить", exact=True).click()
    page.wait_for_url("**/projects/*/")
    assert Project.objects.get(name="Установка 5").calculations.count() == 101


def test_pasted_rows_with_a_doubtful_column_are_settled_on_the_page_and_the_choice_is_remembered(log_in, engineer):
    rows = (
        "Поз.\tФланец\tСреда\tНапор\tТемпература расч., °C\tШпильки\tОсевая сила\n"
        "Е-1\t1-1000-2,5-09Г2С ГОСТ 28759.3\tпар\t16\t200\t35Х\t30\n"
        "Е-2\t100-40-11-1-B-Ст20-IV ГОСТ 33259-2015\tвода\t10\tминус 30\tто же\t\n"
        "Е-3\t1-600-1,6-20 ГОСТ 28759.3\tвода\t50\t150\tто же\t\n"
    )
    page = log_in(engineer)

    def paste():
        page.get_by_role("link", name="Ведомость").first.click()
        page.fill("[name=pasted]", rows)
        page.get_by_role("button", name="Рассчитать ведомость").click()

    paste()
    expect(page.locator(".is-doubtful")).to_have_count(2)
    page.locator("[data-column=D] .meaning select").select_option(label="Расчётное давление")
    page.locator("[data-column=D] .unit select").select_option("бар")
    expect(page.locator("[data-column=D] .sample").first).to_have_text("1,6 МПа")
    page.locator("[data-column=G] .unit select").select_option("кН")
    expect(page.locator("[data-column=G] .sample").first).to_have_text("30 кН")
    page.get_by_role("button", name="Рассчитать ведомость").click()
    expect(page.locator(".joints td.pressure")).to_have_text(["1,6", "1", "5"])
    paste()
    expect(page.locator(".joints td.pressure")).to_have_text(["1,6", "1", "5"])


def test_an_offices_own_list_gets_its_torques_and_is_saved_again_after_a_preview(log_in, engineer):
    page, content = log_in(engineer), (FOLDER / "own_headings.csv").read_bytes()

    def send(content):
        page.get_by_role("link", name="Ведомость").first.click()
        page.set_input_files("[name=file]", {"name": "АВТ.csv", "mimeType": "text/csv", "buffer": content})
        expect(page.locator("[name=lubricant]")).to_be_hidden()
        page.check("[name=tightening]")
        page.select_option("[name=lubricant]", index=1)
        page.get_by_role("button", name="Рассчитать ведомость").click()

    def save(**project):
        page.get_by_text("Сохранить соединения в проект").click()
        page.select_option("[name=project]", **project)
        page.get_by_role("button", name="Сохранить", exact=True).click()

    send(content)
    expect(page.locator("#sheet-0-last")).to_have_value("3")
    page.locator("[data-column=A] .meaning select").select_option(label="Позиция")
    expect(page.locator(".is-doubtful")).to_have_count(0)
    page.get_by_role("button", name="Рассчитать ведомость").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Скачать книгу").click()
    assert sheet_rows(Path(download.value.path()).read_bytes())[0]["Целевое усилие, кН"] > 0
    save(index=0)
    page.wait_for_url("**/projects/*/")

    send(content.replace(b"1.8;", b"6;").replace(b"-1;", b"-3;"))
    save(label="АВТ")
    expect(page.locator("#changed")).to_contain_text("1,8 МПа → 6 МПа")
    page.locator("#unlisted").get_by_label("Л-1").check()
    page.get_by_role("button", name="Сохранить", exact=True).click()
    page.wait_for_url("**/projects/*/")
    found = Project.objects.get().calculations.order_by("number").values_list("title", "version", "archived")
    assert list(found) == [("Л-1", 1, True), ("Л-2", 2, False), ("Л-3", 1, False)]
