"""Reservations, their variants, and waivers of the program's own rules."""

import json

import lxml.html
import pytest
from django.template import Context, Template

from calculations import services
from calculations.case.paths import changed
from calculations.engine.result import Reservation
from calculations.engine.text import FixedText
from calculations.engine.verdict import Judgement
from calculations.kinds import get_kind
from tests.calculations.views.pages import Page
from tests.support import ROOT

REASON = 'Impact tested at −60 °C, <b>report "7"</b>'


def example(**changes):
    data = get_kind("flange_joint").example("flange_standard")
    return changed(data, {path.replace("__", "."): value for path, value in changes.items()})


def too_cold(**changes):
    steel = {"flanges__0__material": "20", "flanges__1__material": "20"}
    return example(**steel, title="Cold", regimes__0__temperature=-60, regimes__0__pressure=1, **changes)


def untested():
    return json.loads((ROOT / "tests" / "verdicts" / "fails_its_proposed_test.json").read_text(encoding="utf-8"))


def standing(page):
    return page.html.xpath("//*[@data-verdict]/@data-standing")[0]


def test_a_broken_rule_stands_apart_from_the_checks_and_has_no_utilisation(signed_in):
    page = Page.of(signed_in, too_cold())
    assert standing(page) == "fail"
    assert not page.html.xpath("//*[@data-verdict]//*[@class='figure']")
    assert not page.html.xpath("//table//a[starts-with(@href, '#check-fitness.')]")
    [rules] = page.html.find_class("rules")
    assert "Lowest temperature of the steel" in page.text_of("rule-steel_cold")
    assert "the program's own rules" in rules.text_content()


@pytest.mark.parametrize(
    ("changes", "stands"),
    [
        ({"regimes.0.temperature": "-55", "title": "Another"}, True),
        ({"regimes.0.temperature": "-61"}, False),
        ({"flanges.0.material": "20К"}, False),
    ],
)
def test_a_waiver_is_asked_for_again_when_its_breach_grows_or_its_material_changes(signed_in, changes, stands):
    page = Page.of(signed_in, too_cold(waivers={"steel_cold": REASON})).submit(changes)
    assert (standing(page), "waivers" in page.case_file()) == ("reserved" if stands else "fail", stands)
    if not stands:
        assert page.fields["waivers:steel_cold"] == REASON
        assert standing(page.submit({"waive": "steel_cold"}).submit({"title": "Later"})) == "reserved"


def test_a_waiver_is_given_edited_and_withdrawn(signed_in):
    waived = Page.of(signed_in, too_cold()).submit({"waivers:steel_cold": REASON, "waive": "steel_cold"})
    assert standing(waived) == "reserved"
    assert REASON in waived.html.xpath("string(//*[@data-verdict]//*[@data-reservation='steel_cold'])")
    assert waived.case_file() == too_cold(waivers={"steel_cold": REASON})

    edited = waived.submit({"waivers.steel_cold": "Heated in service"})
    assert edited.case_file()["waivers"] == {"steel_cold": "Heated in service"}

    withdrawn = edited.submit({"remove": "waivers.steel_cold"})
    assert (standing(withdrawn), withdrawn.case_file()) == ("fail", too_cold())
    assert withdrawn.fields["waivers:steel_cold"] == "Heated in service"


@pytest.mark.parametrize(
    ("reason", "message"), [("", "Give the reason"), (" - ", "Give the reason"), ("x" * 301, "At most 300")]
)
def test_a_bad_reason_has_its_error_where_it_was_typed(signed_in, reason, message):
    refused = Page.of(signed_in, too_cold()).submit({"waivers:steel_cold": reason, "waive": "steel_cold"})
    assert message in refused.text_of("reason-error")
    assert (refused.fields["waivers:steel_cold"], refused.case_file()) == (reason, too_cold())

    edited = Page.of(signed_in, too_cold(waivers={"steel_cold": REASON})).submit({"waivers.steel_cold": reason})
    assert message in edited.text_of("note_waivers.steel_cold")
    assert edited.verdict == "invalid"


def test_a_reason_outlasts_a_moment_without_a_result(signed_in):
    broken = Page.of(signed_in, too_cold()).submit({"waivers:steel_cold": REASON, "bolts.count": ""})
    assert broken.submit({"bolts.count": "52"}).fields["waivers:steel_cold"] == REASON


def test_a_file_with_an_unknown_waiver_opens_and_can_be_mended(signed_in):
    page = Page.of(signed_in, example(waivers={"no.such": "why not"}))
    assert "Unknown rule" in page.text_of("note_waivers")
    assert page.submit({"remove": "waivers.no.such"}).case_file() == example()


def test_a_variant_opens_with_one_click_and_the_inputs_come_back(signed_in):
    page = Page.of(signed_in, untested())
    assert standing(page) == "reserved"
    [changes] = page.html.xpath("//*[@data-reservation='test_not_entered']/button/@value")
    variant = page.submit({"variant": changes})
    assert variant.verdict == "fail"
    assert variant.case_file()["regimes"][1]["kind"] == "hydraulic_test"

    back = variant.submit({"title": "Typed since"}).submit({"close-variant": "undo"})
    assert back.case_file() == untested() | {"title": "Typed since"}
    kept = variant.submit({"close-variant": "keep"})
    assert kept.case_file() == variant.case_file()
    assert not back.html.find_class("variant-notice") + kept.html.find_class("variant-notice")


def test_a_stored_reservation_opens_its_variant_from_the_entered_case(signed_in):
    outcome = services.calculate(untested())
    context = {"result": outcome.result, "case": outcome.resolved.as_data(), "entered": untested(), "csrf_token": "t"}
    html = lxml.html.fromstring(
        Template("{% load results %}{% result_view result case entered %}").render(Context(context))
    )
    [button] = html.xpath("//*[@data-reservation='test_not_entered']//button")
    form = html.get_element_by_id(button.get("form"))
    posted = {"case": form.fields["case"], button.get("name"): button.get("value")}
    assert Page(signed_in, signed_in.post(form.action, posted, follow=True)).verdict == "fail"
    assert signed_in.post(form.action, posted | {"variant": '{"regimes.9.x": 1}'}).status_code == 400


@pytest.mark.parametrize(
    ("subject", "words"),
    [
        ("pass", "✓ Passes · 0.500"),
        ("fail", "✗ Fails · 0.500"),
        (Judgement("reserved", (Reservation("key", FixedText(REASON)),)), "⚠ Passes with reservations · 0.500"),
    ],
)
def test_a_badge_words_any_verdict_and_keeps_markup_as_text(subject, words):
    badge = Template("{% load verdicts %}{% verdict_badge subject 0.5 %}").render(Context({"subject": subject}))
    html = lxml.html.fromstring(badge)
    assert (html.text_content(), html.get("title")) == (words, REASON if "⚠" in words else "")


def test_the_form_and_the_result_link_to_their_sections_of_the_manual(signed_in):
    page = Page.of(signed_in, too_cold()).submit({"flanges:mate": "cover"})
    links = {link.partition("/help/")[2] for link in page.html.xpath("//a[contains(@class, 'help-link')]/@href")}
    assert {"flanges/", "covers/", "verdicts/#failures", "verdicts/#steel_cold", "verdicts/#cold_service"} <= links
