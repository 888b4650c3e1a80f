import io
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.forms import enter, expect_standing, field, save, sign
from tests.projects.reports.support import pages

pytestmark = pytest.mark.browser

PRESSURE = "[name='regimes.0.pressure']"


@pytest.fixture
def open_example(log_in, engineer, live_server):
    def opened(name, kind="flange_joint", **options):
        page = log_in(engineer, **options)
        page.goto(f"{live_server.url}/calc/{kind}/?example={name}")
        return page

    return opened


@pytest.mark.parametrize("javascript", [True, False])
def test_a_failing_joint_is_fixed_by_a_suggestion(open_example, javascript):
    page = open_example("flange_standard", java_script_enabled=javascript)
    thickness = page.locator("[name='flanges.1.thickness']")
    before = int(thickness.input_value())
    page.fill(PRESSURE, "2,7")
    page.press(PRESSURE, "Enter")
    expect(page.locator("[data-verdict=fail]")).to_be_visible()

    page.get_by_role("button", name="Что изменить?").click()
    page.get_by_role("button", name="Тарелка толще").first.click()
    expect(page.locator("[data-verdict=pass]")).to_be_visible()
    assert int(thickness.input_value()) > before
    expect(page.locator(PRESSURE)).to_have_value("2,7")


def test_from_selecting_a_manhole_to_a_signed_report_with_its_reservation(log_in, engineer, live_server):
    page = log_in(engineer)
    page.goto(f"{live_server.url}/calc/selection/")
    enter(page, {"diameter": "500", "pressure": "1,6", "temperature": "150", "steel": "20"})
    page.get_by_label("С плоской крышкой").check()
    page.get_by_role("button", name="Подобрать").click()
    derived = page.locator("[data-cover] b").first.inner_text()
    page.get_by_role("button", name="Открыть").first.click()
    expect_standing(page, "pass")
    expect(field(page, "cover.thickness")).to_have_value(derived)
    expect(page.locator(".checks [data-check-place=cover]").first).to_be_visible()

    enter(page, {"cover.thickness": "20"})
    expect_standing(page, "fail")
    page.get_by_role("button", name="Что изменить?").click()
    page.get_by_role("button", name="Крышка толще").first.click()
    expect_standing(page, "pass")
    # Selection stiffens a leaking cover in coarser steps.
    assert 20 < int(field(page, "cover.thickness").input_value()) <= int(derived)

    enter(page, {"regimes.0.temperature": "-45"})
    expect_standing(page, "fail")
    field(page, "waivers:steel_cold").fill("ударная вязкость подтверждена")
    field(page, "waivers:steel_cold").press("Enter")
    expect_standing(page, "reserved")

    save(page, "Люк")
    title_page = " ".join(pages(sign(page))[0].split())
    assert "с оговорками" in title_page.lower()
    assert "ударная вязкость подтверждена" in title_page


def test_the_cures_of_a_pipe_flange_appear_while_typing(log_in, engineer, live_server):
    page = log_in(engineer)
    duty = {"diameter": 100, "pressure": 1, "temperature": 150, "steel": 20, "face": "any"}
    query = urlencode({**duty, "flange": "Фланец 100-16-11-1-B ГОСТ 33259-2015"})
    page.goto(f"{live_server.url}/calc/selection/?{query}")
    page.get_by_role("button", name="Открыть").first.click()
    page.fill(PRESSURE, "4")
    page.locator("[data-answer=cures]").get_by_role("button", name="Следующий фланец").first.click()
    expect(page.locator("[data-verdict=pass]")).to_be_visible()


def test_an_answer_does_not_outlive_its_input(open_example):
    page = open_example("flange_standard")
    page.get_by_role("button", name="Наибольшее давление").click()
    expect(page.locator(".envelope [data-duty]")).to_be_visible()
    page.fill("[name='regimes.0.temperature']", "150")
    expect(page.locator(".design-answer")).to_have_count(0)


def test_an_expired_login_is_not_shown_as_an_answer(open_example):
    page = open_example("flange_standard")
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Наибольшее давление").click()
    expect(page.locator("[data-unanswered]")).to_be_visible()
    expect(page.locator("[name=password]")).to_have_count(0)


@pytest.mark.parametrize(
    ("kind", "name"), [("flange_joint", "flange_tubesheet"), ("high_pressure_seal", "seal_sizing")]
)
def test_the_tightening_card_prints_on_one_page(open_example, kind, name):
    page = open_example(name, kind)
    page.fill("[name=title]", "Очень длинное название аппарата " * 9)
    with page.expect_popup() as popup:
        page.get_by_role("button", name="Карта затяжки").click()
    expect(popup.value.locator(".window")).to_be_visible()
    [sheet] = PdfReader(io.BytesIO(popup.value.pdf(prefer_css_page_size=True))).pages
    assert "Затяжку выполнил" in sheet.extract_text()


def test_no_column_of_the_comparison_of_codes_runs_into_the_next(open_example):
    page = open_example("flange_standard")
    page.get_by_role("button", name="Сравнить нормы").click()
    expect(page.locator(".codes .is-reserved").first).to_be_visible()
    overflowing = "cells => cells.filter(cell => cell.scrollWidth > cell.clientWidth).map(cell => cell.innerText)"
    assert page.locator(".codes td").evaluate_all(overflowing) == []
