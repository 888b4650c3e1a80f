"""A review by three people, and documents made in the background."""

import pytest
from playwright.sync_api import expect

from calculations.services import calculate
from projects.services import projects, revisions
from tests.projects.reports.support import pages, pdfsig
from tests.projects.support import HIGH, joint, person, weaken_steel
from tests.support import PASSWORD

pytestmark = pytest.mark.browser

PRESSURE = '[name="regimes.0.pressure"]'


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def sign(page, button):
    page.fill("#sign [name=password]", PASSWORD)
    press(page, button)


def valid_signatures(pdf, folder):
    return pdfsig(pdf, folder).count("Signature is Valid")


@pytest.fixture
def revision(live_server, engineer):
    project = projects.create_project(engineer, name="Теплообменник", number="Т-101")
    return revisions.create_calculation(engineer, project, calculate(joint()))


def test_three_accounts_take_a_draft_to_approval(live_server, log_in, engineer, revision, tmp_path):
    developer = log_in(engineer)
    colleagues = [person("checker"), person("approver")]
    developer.get_by_role("link", name="Теплообменник").click()
    developer.get_by_role("link", name="Настройки и участники").click()
    for colleague in colleagues:
        developer.select_option("#new-member [name=user]", label=colleague.username)
        press(developer, "Добавить")
        expect(developer.locator(".member span", has_text=colleague.username).first).to_be_visible()
    developer.goto(live_server.url + revision.get_absolute_url())
    with developer.expect_download():
        sign(developer, "Подписать и скачать PDF")

    checker = log_in(colleagues[0])
    checker.click("#awaiting a")
    checker.get_by_text("Вернуть с замечанием").click()
    checker.fill("#return textarea", "Давление по заданию 1,2 МПа")
    press(checker, "Вернуть")
    expect(checker.locator("#remark")).to_be_visible()

    developer.reload()
    expect(developer.locator("#remark")).to_contain_text("Давление по заданию")
    developer.click("#edit")
    developer.fill(PRESSURE, "1,2")
    press(developer, "Сохранить")
    with developer.expect_download() as first:
        sign(developer, "Подписать и скачать PDF")

    approver = log_in(colleagues[1])
    for page, button, status in (
        (checker, "Подписать как проверяющий", "checked"),
        (approver, "Утвердить и подписать", "approved"),
    ):
        page.goto(live_server.url)
        page.click("#awaiting a")
        sign(page, button)
        expect(page.locator(f".page-head .is-{status}")).to_be_visible()
    with approver.expect_download() as last:
        approver.click("#signed-pdf")
    pdf = last.value.path().read_bytes()
    assert pdf.startswith(first.value.path().read_bytes())
    assert valid_signatures(pdf, tmp_path) == 3


def test_the_project_as_one_document_downloads_after_its_progress_page(live_server, log_in, engineer, revision):
    project = revision.calculation.project
    revisions.create_calculation(engineer, project, calculate(joint(HIGH, title="Люк-лаз")))
    page = log_in(engineer)
    page.goto(live_server.url + project.get_absolute_url())
    with page.expect_download() as download:
        page.click('[name=document][value="summary.pdf"]')
        expect(page.locator(".job progress")).to_be_visible()
    assert download.value.suggested_filename == "Т-101_РР_сводка_черновик.pdf"
    text = " ".join(pages(download.value.path().read_bytes()))
    assert revision.title in text
    assert "Люк-лаз" in text


def test_a_list_turns_red_by_itself_after_a_steel_is_weakened(live_server, log_in, engineer, revision):
    page = log_in(engineer)
    weaken_steel(factor=0.2)
    page.goto(f"{live_server.url}{revision.calculation.project.get_absolute_url()}?show=failing")
    expect(page.locator("#calculations [data-today=fail]")).to_contain_text("Теперь не проходит")
    expect(page.locator(".recheck-progress")).to_have_count(0)
    page.get_by_role("link", name=revision.title).click()
    page.get_by_role("link", name="Задать обозначение").click()
    expect(page.locator("#document-number")).to_be_focused()
    press(page, "Пересчитать в новую редакцию")
    expect(page.locator("#pair [data-standing=fail]")).to_be_visible()
