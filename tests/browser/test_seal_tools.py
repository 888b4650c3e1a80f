import pytest
from django.urls import reverse
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_compared_seal_opens_as_a_passing_calculation(log_in, engineer, live_server):
    page = log_in(engineer)
    page.goto(live_server.url + reverse("calculations:seal_comparison"))
    for name, text in (("vessel_diameter", "1400"), ("pressure", "200 кгс/см2"), ("temperature", "150")):
        page.fill(f"[name={name}]", text)
    page.get_by_role("button", name="Подобрать и сравнить").click()
    expect(page.get_by_text("Неприменимо")).to_have_count(1)
    page.get_by_role("button", name="Открыть как расчёт").first.click()
    expect(page.locator("[name=vessel_diameter]")).to_have_value("1400")
    expect(page.locator("table.checks:not(.loads)")).to_contain_text("Прочность стержня шпильки")
    expect(page.locator("table.checks .is-over")).to_have_count(0)


def test_a_valve_is_finished_from_an_empty_form(log_in, engineer, live_server):
    page = log_in(engineer)
    page.goto(live_server.url + reverse("calculations:workbench", args=["valve_bolting"]))
    typed = {
        "pressure": "6,3",
        "test_pressure": "9,45",
        "temperature": "280",
        "yield_safety_factor": "2,3",
        "gasket.mean_diameter": "200",
        "gasket.width": "10",
        "gasket.relaxation_factor": "1,5",
        "bolts.count": "8",
        "bolts.diameter": "M24",
    }
    for name, text in typed.items():
        page.fill(f'[name="{name}"]', text)
    page.locator('[name="gasket.material"]').press_sequentially("парон")
    page.get_by_role("option", name="паронит").first.click()
    expect(page.locator("[data-verdict]").first).to_have_attribute("data-standing", "pass")
    for name, taken in (("gasket.m", "2,5"), ("gasket.seating_stress", "20"), ("bolts.pitch", "3")):
        expect(page.locator(f'[name="{name}"]')).to_have_attribute("placeholder", taken)


def test_the_load_table_prints_without_its_form(log_in, engineer, live_server):
    page = log_in(engineer)
    page.goto(live_server.url + reverse("calculations:valve_load_table"))
    page.select_option("[name=service]", "nuclear")
    page.get_by_role("button", name="Показать таблицу").click()
    page.emulate_media(media="print")
    expect(page.get_by_role("row", name="M20×2,5")).to_contain_text("66,43")
    expect(page.locator("[name=service]")).to_be_hidden()
