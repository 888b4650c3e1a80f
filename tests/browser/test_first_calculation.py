"""A new user's whole path, on a real server with an empty installation."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.forms import enter, expect_verdict, field, pick_flange, save, sign
from tests.installations import new_installation
from tests.projects.reports.support import pages, pdfsig
from tests.support import PASSWORD

pytestmark = pytest.mark.browser

PRESSURE = "[name='regimes.0.pressure']"


@pytest.fixture
def server(tmp_path):
    with new_installation(tmp_path / "data") as installation, installation.serve() as running:
        yield running


def new_calculation(server, new_page):
    """Make the first account, and open the list of calculations."""
    page = new_page()
    page.goto(re.search(r"one-time link:\s+(\S+)", server.output)[1])
    account = {"username": "engineer", "last_name": "Инженер", "password1": PASSWORD, "password2": PASSWORD}
    for name, text in account.items():
        page.fill(f"[name={name}]", text)
    with page.expect_navigation():
        page.press("[name=password2]", "Enter")

    page.locator("header").get_by_role("link", name="Новый расчёт").click()
    return page


def test_from_the_first_account_to_a_signed_report(server, new_page, tmp_path):
    page = new_calculation(server, new_page)
    page.locator("a[href$='example=flange_standard']").click()
    example = page.url
    expect(page.locator(PRESSURE)).to_have_value("1,9")
    expect(page.locator("[data-verdict=pass]")).to_be_visible()
    page.fill(PRESSURE, "4")
    expect(page.locator("[data-verdict=fail]")).to_be_visible()
    page.fill(PRESSURE, "2,15")
    expect(page.locator("[data-verdict=pass]")).to_be_visible()

    # (11): 0.785 · 1064.5² · 2.15 = 1 912 491 N, printed to five digits.
    page.get_by_role("button", name="Показать ход расчёта").click()
    pressure_force = page.locator(".step:visible").filter(has_text=re.compile(r"=\s1\s912\s500\sН")).first
    expect(pressure_force).to_contain_text("0,785·1064,52·2,15")
    pressure_force.get_by_role("link", name="p", exact=True).click()
    expect(page.locator(".step:target")).to_contain_text("p = 2,15 МПа")

    save(page, "Теплообменник")
    pdf = sign(page)
    assert "Signature is Valid" in pdfsig(pdf, tmp_path)
    assert "2,15" in " ".join(pages(pdf))

    # What has been saved is no longer a draft.
    page.goto(example)
    expect(page.locator(PRESSURE)).to_have_value("1,9")
    expect(page.locator("[data-draft-notice]")).to_be_hidden()


def test_from_a_pipe_flange_as_people_name_it_to_a_signed_report(server, new_page, tmp_path):
    page = new_calculation(server, new_page)
    page.get_by_role("link", name="Пустая форма").first.click()
    pick_flange(page, "Ду100 Ру25", "-01-")
    expect(field(page, "pipe")).to_be_focused()
    page.keyboard.type("108×4")
    page.keyboard.press("Tab")
    expect(field(page, "flanges.0.inner_diameter")).to_have_value("100")

    pick_flange(page, "Ду100 Ру40", "-11-", "-B")
    expect(field(page, "pipe")).to_have_count(0)
    duty = {"regimes.0.pressure": "25 кгс/см2", "regimes.0.temperature": "150"}
    enter(page, {**duty, "flanges.0.material": "20", "bolts.material": "35"})
    expect_verdict(page, "pass")
    thickness = field(page, "flanges.0.thickness").input_value()
    enter(page, {"flanges.0.thickness": "30"})
    expect(field(page, "title")).to_have_value(re.compile("нестандартный"))
    enter(page, {"flanges.0.thickness": thickness})
    expect(field(page, "title")).to_have_value(re.compile("100-40-11"))

    save(page, "Штуцеры")
    pdf = sign(page)
    assert "Signature is Valid" in pdfsig(pdf, tmp_path)
    assert "33259" in pages(pdf)[0]
