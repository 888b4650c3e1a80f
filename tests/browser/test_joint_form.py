"""Flange joints entered into an empty form, as a new user would."""

import pytest
from playwright.sync_api import expect

from projects.models import Revision
from tests.browser.forms import enter, expect_standing, expect_verdict, field, pick_flange, save

pytestmark = pytest.mark.browser


@pytest.fixture
def page(log_in, engineer, live_server):
    page = log_in(engineer)
    page.goto(f"{live_server.url}/calc/flange_joint/")
    return page


def enter_vessel_joint(page):
    enter(page, {"regimes.0.pressure": "1", "regimes.0.temperature": "150"})
    pick_flange(page, "Ду500 1,6 МПа", "28759.3")
    enter(page, {"flanges.0.material": "20", "bolts.material": "35Х"})
    # The second side is offered the steel of the first.
    page.get_by_role("button", name="Принять", exact=True).click()


def expect_the_essentials_in_view(page):
    for part in (".regimes", "[data-verdict]"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    expect(page.locator(".drawing svg")).to_be_in_viewport(ratio=0.95)


def test_a_manhole_with_a_waiver(page):
    field(page, "flanges:mate").select_option("cover")
    enter_vessel_joint(page)
    expect(field(page, "cover.material")).to_have_value("20")
    page.get_by_role("button", name="+ Испытание").click()
    # Steel 20 over 20 mm has 147 MPa at 20 °C and 139 MPa at 150 °C: 1.25 · 147/139 = 1.322.
    expect(page.get_by_label("Пробное давление")).to_have_value("1,33")
    enter(page, {"cover.opening_diameter": "100"})
    expect(page.locator(".drawing [data-field='cover.opening_diameter']")).to_be_attached()
    expect_standing(page, "pass")

    enter(page, {"cover.thickness": "6"})
    expect_standing(page, "fail")
    expect(page.locator(".drawing .is-failed[data-place=cover]").first).to_be_attached()
    enter(page, {"cover.thickness": "40", "regimes.0.temperature": "-45"})
    reason = field(page, "waivers:steel_cold")
    reason.press("Enter")
    expect(page.locator("#reason-error")).to_be_visible()
    expect(reason).to_be_focused()
    reason.fill("KCU при −50 °C")
    page.reload()
    expect(reason).to_have_value("KCU при −50 °C")
    reason.press("Enter")
    expect_standing(page, "reserved")

    page.get_by_role("link", name="Изменить", exact=True).click()
    page.keyboard.press("End")
    page.keyboard.type(", протокол 7")
    expect(page.locator("[data-reservation=steel_cold]")).to_contain_text("протокол 7")
    page.reload()
    expect_standing(page, "reserved")
    save(page, "Люк")
    assert Revision.objects.get().content.entered["waivers"] == {"steel_cold": "KCU при −50 °C, протокол 7"}

    page.click("#edit")
    page.locator("#rule-steel_cold").get_by_role("button").click()
    expect_standing(page, "fail")


def test_a_fatigue_check_and_its_revision(page):
    enter_vessel_joint(page)
    expect_verdict(page, "pass")
    expect_the_essentials_in_view(page)

    page.click("[name=add][value=fatigue]")
    expect(page.locator(".faults li")).to_have_count(4)
    expect(field(page, "fatigue.flange.A")).to_have_attribute("placeholder", "60 000")
    enter(page, {"fatigue.assemblies": "20", "fatigue.cycles": "1000", "fatigue.fillet_radius": "5"})
    field(page, "fatigue.confirmed").check()
    expect_verdict(page, "pass")
    expect(page.locator(".checks a[href*=fatigue]").first).to_be_visible()

    save(page, "Циклы")
    expect_the_essentials_in_view(page)


def test_a_size_is_tied_to_the_drawing_from_the_start(page):
    field(page, "flanges.0.hub_length").focus()
    expect(page.locator("[id='hint_flanges.0.hub_length'] .explanation")).to_be_visible()
    expect(page.locator(".drawing .is-focused")).to_have_attribute("data-field", "flanges.0.hub_length")
    page.locator(".drawing [data-field='bolts.circle_diameter'] text").click()
    expect(field(page, "bolts.circle_diameter")).to_be_focused()


def test_a_search_typed_while_the_form_is_redrawn_is_not_lost(page):
    held = []
    page.route("**/live/", lambda route: held.append(route), times=1)
    with page.expect_request("**/live/"):
        field(page, "flanges:mate").select_option("cover")
    field(page, "catalogue-designation").fill("Ду100 Ру40")
    expect(field(page, "cover.thickness")).to_be_attached()
    expect(field(page, "catalogue-designation")).to_have_value("Ду100 Ру40")
    expect(page.get_by_role("listbox")).to_contain_text("100-40-11")
