import json
import re

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from calculations.kinds import get_kind
from projects.models import Revision
from tests.browser.forms import expect_verdict, field, save
from tests.support import PASSWORD

pytestmark = pytest.mark.browser

PRESSURE = "[name='regimes.0.pressure']"
LIVE = "**/live/"


@pytest.fixture
def example_url(live_server):
    return f"{live_server.url}/calc/flange_joint/?example={next(iter(get_kind('flange_joint').examples))}"


@pytest.fixture
def page(log_in, engineer, example_url):
    page = log_in(engineer)
    page.goto(example_url)
    return page


def test_the_result_follows_the_typing_and_leaves_the_input_alone(page):
    expect_verdict(page, "pass")
    assert page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == [1366, 768]
    typed_into = page.query_selector(PRESSURE)
    page.fill(PRESSURE, "")
    expect_verdict(page, "invalid")
    page.keyboard.type("60 bar", delay=120)
    expect_verdict(page, "fail")
    expect(page.locator("[id='note_regimes.0.pressure']")).to_have_text("= 6 МПа")
    assert typed_into.evaluate("input => [input === document.activeElement, input.value]") == [True, "60 bar"]
    expect(page.locator(".drawing .is-failed").first).to_be_attached()

    field(page, "flanges.0.thickness").focus()
    expect(page.locator(".drawing .is-focused").first).to_have_attribute(
        "data-field", re.compile("flanges.0.thickness")
    )


def test_no_verdict_stands_beside_input_that_it_is_not_for(page):
    held = []
    page.route(LIVE, lambda route: held.append(route))
    with page.expect_request(LIVE):
        page.fill(PRESSURE, "1")
    expect(page.locator("[data-verdict]")).to_be_hidden()
    page.unroute(LIVE)

    page.route(LIVE, lambda route: route.abort())
    page.fill(PRESSURE, "9")
    expect(page.get_by_text("Сервер не вернул результат")).to_be_visible()
    expect(page.locator("[data-verdict]")).to_be_hidden()
    page.unroute(LIVE)
    page.get_by_role("button", name="Повторить").click()
    expect_verdict(page, "fail")


def test_typing_before_the_script_arrives_is_not_missed(page, example_url):
    held = []
    page.route("**/js/workbench.js*", lambda route: held.append(route))
    with page.expect_request("**/js/workbench.js*"):
        page.goto(example_url, wait_until="commit")
    page.fill(PRESSURE, "9")
    held[0].continue_()
    expect_verdict(page, "fail")


def test_a_joint_is_entered_from_the_keyboard_alone(page, live_server):
    def tab_to(selector):
        for _ in range(120):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    def pick(query, name):
        page.keyboard.press("Control+A")
        page.keyboard.type(query)
        expect(page.get_by_role("listbox").get_by_role("option").first).to_contain_text(name)
        page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")

    page.goto(f"{live_server.url}/calc/flange_joint/")
    tab_to("[name=catalogue-designation]")
    page.keyboard.type("1-1000-2,5-09Г2С\n")
    expect(field(page, "bolts.count")).to_have_value("52")
    for path, text in (("regimes.0.pressure", "1,9"), ("regimes.0.temperature", "300")):
        tab_to(f"[name='{path}']")
        page.keyboard.type(text)
    tab_to("[name='bolts.material']")
    pick("30xma", "30ХМА")
    expect(field(page, "bolts.material")).to_have_value("30ХМА")
    expect_verdict(page, "pass")

    tab_to("#derive")
    page.keyboard.press("Enter")
    expect(page.locator("#derivation h2")).to_be_focused()
    tab_to(".step .math a")
    target = page.evaluate("document.activeElement.hash")
    page.keyboard.press("Enter")
    expect(page.locator(target)).to_be_in_viewport()


def test_changing_types_parts_and_language_loses_nothing(page):
    field(page, "flanges.0.hub_length").fill("4,6 см")
    field(page, "flanges.0.type").focus()
    field(page, "flanges.0.type").select_option("flat")
    expect(field(page, "flanges.0.hub_length")).to_have_count(0)
    expect(field(page, "flanges.0.type")).to_be_focused()
    page.click("[name=add][value='regimes.1']")
    expect(field(page, "regimes.1.name")).to_be_focused()
    page.keyboard.type("Испытание")
    page.get_by_role("button", name="English").click()
    expect(page.get_by_text("No result yet")).to_be_visible()
    expect(field(page, "regimes.1.name")).to_have_value("Испытание")
    field(page, "flanges.0.type").select_option("weld_neck")
    expect(field(page, "flanges.0.hub_length")).to_have_value("4,6 см")
    page.click("[name=remove][value='regimes.1']")
    expect_verdict(page, "pass")


def test_a_check_leads_into_the_derivation_which_then_follows_the_input(page):
    expect(page.locator(".step")).to_have_count(0)
    page.locator("[data-verdict] p a").click()
    expect(page.locator(".step.is-check:target")).to_be_in_viewport()
    page.fill(PRESSURE, "1,234")
    expect(page.locator("#derivation")).to_contain_text("p = 1,234")


def test_it_all_works_without_scripts(log_in, engineer, example_url):
    page = log_in(engineer, java_script_enabled=False)
    page.goto(example_url)
    page.fill(PRESSURE, "6")
    page.press(PRESSURE, "Enter")
    expect_verdict(page, "fail")
    expect(page.locator(".step .frac").first).to_be_attached()
    page.click("[name=add][value=insert]")
    expect(field(page, "insert.thickness")).to_be_visible()
    with page.expect_download() as download:
        page.click("[name=download]")
    assert json.loads(download.value.path().read_bytes())["regimes"][0]["pressure"] == 6


def test_a_draft_survives_a_reload_and_can_be_discarded(page):
    page.click("[name=add][value=insert]")
    field(page, "insert.thickness").fill("8 см")
    field(page, "insulated").uncheck()
    page.reload()
    expect(field(page, "insert.thickness")).to_have_value("8 см")
    expect(field(page, "insulated")).not_to_be_checked()
    with page.expect_navigation():
        page.get_by_role("button", name="Отбросить", exact=True).click()
    expect(field(page, "insulated")).to_be_checked()
    expect(page.locator("[data-draft-notice]")).to_be_hidden()


def test_a_draft_is_only_offered_to_a_page_opened_anew(page, example_url):
    page.fill(PRESSURE, "7")
    other = page.context.new_page()
    other.goto(example_url)
    expect(other.locator(PRESSURE)).to_have_value("1,9")
    other.get_by_role("button", name="Восстановить").click()
    expect_verdict(other, "fail")
    expect(other.locator(PRESSURE)).to_have_value("7")


def log_in_again(page, engineer):
    page.fill("[name=username]", engineer.username)
    page.fill("[name=password]", PASSWORD)
    page.press("[name=password]", "Enter")


def test_a_draft_survives_an_expired_login(page, engineer):
    Session.objects.all().delete()
    page.fill(PRESSURE, "7")
    page.get_by_role("link", name="Войти снова").click()
    log_in_again(page, engineer)
    expect_verdict(page, "fail")
    expect(page.locator(PRESSURE)).to_have_value("7")


def test_a_save_that_meets_an_expired_login_loses_nothing(page, engineer):
    page.fill(PRESSURE, "2,2")
    page.fill("[name=save-project_name]", "Колонна")
    expect_verdict(page, "pass")
    Session.objects.all().delete()
    page.click("[name=save-action]")
    log_in_again(page, engineer)
    expect(page.locator(PRESSURE)).to_have_value("2,2")
    page.click("[name=save-action]")
    expect(page.locator("#sign")).to_be_visible()
    assert Revision.objects.get().content.entered["regimes"][0]["pressure"] == 2.2


def switch_language(page):
    page.get_by_role("button", name="English").click()


def have_a_save_refused(page):
    page.fill("[name='bolts.count']", "")
    page.click("[name=save-action]")


@pytest.mark.parametrize("post_the_form", [switch_language, have_a_save_refused])
def test_what_is_typed_after_a_post_survives_a_reload_and_an_expired_login(page, engineer, example_url, post_the_form):
    page.fill(PRESSURE, "2,2")
    with page.expect_navigation():
        post_the_form(page)
    expect(page).to_have_url(example_url)
    field(page, "regimes.0.axial_force").fill("30")
    page.reload()
    expect(page.locator(PRESSURE)).to_have_value("2,2")
    expect(field(page, "regimes.0.axial_force")).to_have_value("30")

    with page.expect_navigation():
        page.click("[name=language]")
    Session.objects.all().delete()
    field(page, "regimes.0.temperature").fill("123")
    page.reload()
    log_in_again(page, engineer)
    expect(field(page, "regimes.0.temperature")).to_have_value("123")
    expect(field(page, "regimes.0.axial_force")).to_have_value("30")


def test_a_draft_of_an_earlier_release_keeps_its_newtons(page):
    field(page, "regimes.0.axial_force").fill("300 000")
    expect(page.locator("[data-verdict]")).to_be_visible()
    page.evaluate("""() => {
        for (const [key, text] of Object.entries(sessionStorage)) {
            if (!key.startsWith("draft ")) continue;
            const draft = JSON.parse(text);
            delete draft.fields.units;
            sessionStorage.setItem(key, JSON.stringify(draft));
        }
    }""")
    for _ in range(2):
        page.reload()
        expect(field(page, "regimes.0.axial_force")).to_have_value("300")
        expect(page.locator(".regimes")).to_contain_text("300\N{NO-BREAK SPACE}кН")


def test_a_link_leads_into_another_part_of_a_long_derivation(page, monkeypatch):
    monkeypatch.setattr("calculations.templatetags.results.MOST_LINES", 60)
    monkeypatch.setattr("calculations.templatetags.results.LINES_IN_A_PART", 60)
    for is_saved in (False, True):
        if is_saved:
            save(page, "Колонна")
        page.locator("[data-verdict] p a").click()
        expect(page.locator(".step.is-check:target")).to_be_in_viewport()
        page.locator(".parts").get_by_text("1", exact=True).click()
        expect(page.locator(".parts [aria-current]")).to_have_text("1")


def test_a_phone_needs_no_sideways_scrolling(page, live_server, example_url):
    page.set_viewport_size({"width": 390, "height": 800})
    for url in (example_url, *(f"{live_server.url}{path}" for path in ("/calc/", "/help/flanges/"))):
        page.goto(url)
        assert page.evaluate("document.documentElement.scrollWidth") == 390, url
        expect(page.locator("h1")).to_be_in_viewport()
    page.goto(example_url)
    page.get_by_role("link", name="Результат ↓").click()
    expect(page.locator("[data-verdict]")).to_be_in_viewport()


def test_a_draft_of_an_overtaken_revision_meets_the_conflict(page, log_in, engineer):
    page.fill("[name=save-project_name]", "Колонна")
    page.keyboard.press("Enter")
    page.click("#edit")
    page.fill(PRESSURE, "2,2")
    elsewhere = log_in(engineer)
    elsewhere.goto(page.url)
    elsewhere.fill(PRESSURE, "1,5")
    elsewhere.click("[name=save-action][value=save]")
    expect(elsewhere.locator("#sign")).to_be_visible()
    page.reload()
    expect(page.locator(PRESSURE)).to_have_value("2,2")
    page.click("[name=save-action][value=save]")
    expect(page.locator("[data-conflict]")).to_be_visible()
    expect(page.locator(PRESSURE)).to_have_value("2,2")
