"""Project pages in a browser: double clicks, an expired login, hints, and a phone's width."""

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from calculations.services import calculate
from config.manual.search import search
from projects.models import Project, Remark, Signature, Step
from projects.services import projects, review, revisions
from tests.projects.conftest import renders  # noqa: F401
from tests.projects.support import HIGH, joint, person, save, weaken_steel
from tests.support import PASSWORD

pytestmark = [pytest.mark.browser, pytest.mark.usefixtures("renders")]

# The second click comes while the first request is on its way, and the browser drops that one's answer.
DOUBLE_CLICK = "button => { button.click(); setTimeout(() => button.click(), 20); }"
WITHOUT_HINT = """() => [...document.querySelectorAll("main :is(input, select, textarea)")]
  .filter((field) => field.type !== "hidden" && !field.hidden && field.name !== "accept")
  .filter((field) => !field.title && !document.getElementById(field.getAttribute("aria-describedby"))?.textContent)
  .map((field) => field.name)"""
# Words that are broken across lines, as in a column too narrow for them.
BROKEN_WORDS = """() => {
  const broken = [], texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) for (const word of texts.currentNode.data.matchAll(/\\p{L}{3,20}/gu)) {
    const range = new Range();
    range.setStart(texts.currentNode, word.index);
    range.setEnd(texts.currentNode, word.index + word[0].length);
    if (new Set([...range.getClientRects()].map((box) => box.top)).size > 1) broken.push(word[0]);
  }
  return broken;
}"""


@pytest.fixture
def revision(live_server, engineer):
    project = projects.create_project(engineer, name="Теплообменник кожухотрубчатый", number="Т-101", customer="Химмаш")
    return revisions.create_calculation(engineer, project, calculate(joint()))


def test_a_double_click_creates_saves_and_signs_once(live_server, log_in, engineer, revision):
    page = log_in(engineer)
    page.goto(f"{live_server.url}/projects/new/")
    page.fill("[name=name]", "Колонна")
    page.get_by_role("button", name="Создать проект").evaluate(DOUBLE_CLICK)
    expect(page.locator("h1")).to_have_text("Колонна")

    page.goto(live_server.url + reverse("projects:edit", args=[revision.calculation_id]))
    page.fill('[name="regimes.0.pressure"]', "1,2")
    page.locator("[name=save-action][value=save]").evaluate(DOUBLE_CLICK)
    expect(page.locator(".alert-success")).to_have_text("Сохранено как редакция 2.")

    page.fill("#sign [name=password]", PASSWORD)
    page.locator("#sign button").evaluate(DOUBLE_CLICK)
    expect(page.locator(".page-head .is-developed")).to_be_visible()
    assert (Project.objects.count(), revision.calculation.revisions.count(), Signature.objects.count()) == (2, 2, 1)


def test_a_remark_typed_after_the_login_expired_is_kept(live_server, log_in, engineer, revision):
    review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
    page = log_in(person("checker", revision.calculation.project))
    page.goto(live_server.url + revision.get_absolute_url())
    Session.objects.all().delete()
    page.get_by_text("Вернуть с замечанием").click()
    page.fill("#return textarea", "Учтите коррозию")
    page.click("#return button")
    for password in ("wrong", PASSWORD):
        page.fill("[name=username]", "checker")
        page.fill("[name=password]", password)
        with page.expect_navigation():
            page.press("[name=password]", "Enter")
    expect(page.locator("#return .alert")).to_contain_text("ещё не отправлено")
    with page.expect_navigation():
        page.click("[name=language][value=en]")
    expect(page.locator("#return textarea")).to_have_value("Учтите коррозию")
    page.click("#return button")
    expect(page.locator("#remark")).to_be_visible()
    assert Remark.objects.get().text == "Учтите коррозию"

    page.click("#tools summary")
    page.fill("#document-number", " АБВГ.001 ")
    page.press("#document-number", "Enter")
    expect(page.locator(".alert-success")).to_be_visible()
    expect(page.get_by_text("has not been sent")).to_have_count(0)


def test_pages_fit_a_phone_and_their_fields_have_hints(live_server, log_in, engineer, revision):
    calculation, project = revision.calculation, revision.calculation.project
    checker = person("checker", project)
    person("newcomer")
    review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
    save(engineer, calculation, joint(HIGH), comment="Давление повышено по письму заказчика")
    other = revisions.create_calculation(engineer, project, calculate(joint(**{"flanges.0.corrosion_allowance": 1})))
    review.sign_revision(checker, other, Step.DEVELOPED, language="ru")
    weaken_steel(factor=0.2)
    page = log_in(engineer)
    page.set_viewport_size({"width": 390, "height": 800})
    paths = ["/", "/?q=фланец", "/projects/new/", "/projects/import/", "/verify/", "/accounts/", "/accounts/password/"]
    paths += ["/api/tokens/", other.get_absolute_url(), revision.get_absolute_url()]
    paths += [reverse(f"projects:{name}", args=[project.pk]) for name in ("detail", "settings", "import_report")]
    paths += [reverse(f"projects:{name}", args=[calculation.pk]) for name in ("calculation", "history", "compare")]
    faults, labels = {}, set()
    for path in paths:
        page.goto(live_server.url + path)
        expect(page.locator("[data-today=pending]")).to_have_count(0)
        overflow = page.evaluate("document.documentElement.scrollWidth - innerWidth")
        faults[path] = (max(overflow, 0), page.evaluate(BROKEN_WORDS), page.evaluate(WITHOUT_HINT))
        labels |= set(page.locator("main label:not(.caution-to-accept)").all_text_contents())
    assert [label for label in labels if not search(label, "ru")] == []
    assert {path: found for path, found in faults.items() if any(found)} == {}
