import html
import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from django.urls import reverse

from calculations.services import calculate
from calculations.views.design.answers import questions_of
from calculations.workbench import form_data
from tests.calculations.design.joints import example, pipe_joint, verdict_case
from tests.support import ROOT, case

SELECTION = reverse("calculations:selection")
DUTY = {"diameter": "1000", "pressure": "16 bar", "temperature": "200", "steel": "20", "with_test": "on"}
OVERLOADED = {"regimes__0__pressure": 2.7}


def ask(client, question, data):
    return client.post(reverse("calculations:answer", args=[data["kind"], question]), form_data(data))


def press(client, data, **button):
    """As a browser without JavaScript does."""
    return client.post(reverse("calculations:workbench", args=[data["kind"]]), {**form_data(data), **button})


def card(client, data):
    return client.post(reverse("calculations:tightening", args=[data["kind"]]), form_data(data), follow=True)


def button_values(response, name):
    return [html.unescape(value) for value in re.findall(f'name="{name}" value="([^"]*)"', response.text)]


@pytest.mark.parametrize("question", ["suggestions", "lightest"])
def test_an_answer_is_applied_without_javascript(signed_in, question):
    data = example("flange_standard", **OVERLOADED)
    page = press(signed_in, data, question=question)
    assert 'data-verdict="fail"' in page.text
    changes = button_values(page, "apply")
    assert changes
    for change in changes:
        applied = press(signed_in, data, apply=change)
        assert 'data-verdict="pass"' in applied.text


@pytest.mark.parametrize(
    ("kind", "name"),
    [("flange_joint", "flange_tubesheet"), ("high_pressure_seal", "seal_sizing"), ("valve_bolting", "valve_general")],
)
def test_htmx_gets_the_greatest_pressure_alone(signed_in, kind, name):
    part = ask(signed_in, "pressure", example(name, kind)).text
    assert "Greatest allowable pressure" in part
    assert "data-duty" in part
    assert "<html" not in part


def test_invalid_input_gets_no_answer_and_is_kept(signed_in):
    data = example("flange_standard", regimes__0__pressure=777)
    assert "Correct the inputs first." in ask(signed_in, "pressure", data).text
    assert 'value="777"' in press(signed_in, data, question="pressure").text
    page = card(signed_in, data).text
    assert "Correct the inputs first." in page
    assert "save-action" not in page


def test_questions_that_a_kind_does_not_have_are_not_found(signed_in):
    valve = example("valve_general", "valve_bolting")
    statuses = [ask(signed_in, "lightest", valve), ask(signed_in, "why", valve), card(signed_in, valve)]
    statuses += [ask(signed_in, question, valve) for question in ("loads", "codes", "cures")]
    assert [response.status_code for response in statuses] == [404] * 6


def test_a_card_can_be_reloaded_for_another_stage_and_keeps_markup_as_text(signed_in):
    page = card(signed_in, example("flange_cover", title="<b>E-101</b>"))
    assert "No one tightening load" in page.text
    assert "separate cards" in page.text
    staged = signed_in.get(f"{page.redirect_chain[-1][0]}&stage=operating")
    assert "=\xa00.12" in staged.text
    oiled = signed_in.get(f"{page.redirect_chain[-1][0]}&stage=operating&lubricant=dry&us_units=on&piston_area=3")
    assert "lbf·ft, dry" in oiled.text
    assert "=\xa00.12" not in oiled.text
    assert "area is from 100" in oiled.text
    assert "&lt;b&gt;E-101" in staged.text
    assert "<b>E-101" not in staged.text


def test_a_card_shows_the_reservations_inside_its_verdict(signed_in):
    page = card(signed_in, verdict_case("cold_steel_waived"))
    verdict = re.search(r'<div class="card-verdict is-reserved">.*?</div>', page.text, re.DOTALL)[0]
    assert html.escape(verdict_case("cold_steel_waived")["waivers"]["steel_cold"]) in verdict


def test_the_greatest_loads_come_with_their_chart(signed_in):
    part = ask(signed_in, "loads", example("flange_standard")).text
    assert "Bending moment, kN·m" in part
    assert "data-duty" in part
    assert "{message}" not in part


def test_a_compared_code_can_be_taken_and_a_refusal_has_its_column(signed_in):
    data = example("flange_standard")
    _edition, asme, *_others = button_values(ask(signed_in, "codes", data), "apply")
    assert press(signed_in, data, apply=asme).context["outcome"].entered.standard == "asme_viii_1"
    assert ask(signed_in, "codes", example("flange_loose")).text.count('class="refused"') >= 2


def test_a_pass_with_reservations_is_offered_changes_that_turn_it_green(signed_in):
    data = verdict_case("fails_when_tightened_once")
    assert "suggestions" in button_values(press(signed_in, data), "question")
    [first, *_] = button_values(ask(signed_in, "suggestions", data), "apply")
    assert 'data-verdict="pass" data-standing="pass"' in press(signed_in, data, apply=first).text


def test_where_no_change_helps_the_link_to_selection_carries_the_duty(signed_in):
    data = example("flange_cover", regimes__0__pressure=25.5, regimes__0__bending_moment=2.5e7)
    address = html.unescape(re.search(f'href="({SELECTION}[^"]*)"', ask(signed_in, "suggestions", data).text)[1])
    duty = {"diameter": "900", "pressure": "25.5", "temperature": "365", "steel": "15ХМ", "bending_moment": "25000000"}
    assert dict(parse_qsl(urlsplit(address).query)).items() >= duty.items()
    wanted = signed_in.get(address).context["wanted"]
    assert (wanted.with_cover, wanted.corrosion_allowance, wanted.tightening) == (True, 1.5, "torque")


def test_a_failing_pipe_flange_shows_its_cures_unasked(signed_in):
    page = press(signed_in, pipe_joint("Фланец 100-40-11-1-B ГОСТ 33259-2015", 6.0)).text
    assert "its own standard" in page
    assert "100-63-11" in page


def test_a_card_that_is_no_longer_held_says_so(signed_in):
    page = signed_in.get(reverse("calculations:tightening", args=["flange_joint"]), {"opened": "0"}, follow=True)
    assert "no longer held" in page.text


def test_selection_says_when_the_first_flange_without_reservations_is_far_heavier(signed_in):
    # With such an allowance the calculation decides, not the rating.
    worn = {"corrosion_allowance": "3.3"}
    page = signed_in.get(SELECTION, {**DUTY, "diameter": "100", "pressure": "1", "face": "any"} | worn)
    assert "outside_scope" in [one.key for one in page.context["lighter"].reservations]
    assert "Much lighter flanges" in page.text


def test_a_flange_rated_below_the_duty_is_not_the_first_choice(signed_in):
    page = signed_in.get(SELECTION, {**DUTY, "diameter": "500", "pressure": "1", "temperature": "150", "face": "any"})
    first, *others = (candidate.flange.nominal_pressure for candidate, *_ in page.context["passing"])
    assert min(others) < 1 <= first


def test_a_selected_joint_opens_as_a_calculation_that_passes(signed_in):
    page = signed_in.get(SELECTION, DUTY)
    assert "These do not pass" in page.text
    opened = signed_in.post(reverse("calculations:open"), {"case": button_values(page, "case")[0]}, follow=True)
    assert 'data-verdict="pass"' in opened.text


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("diameter", "1020"),
        ("pressure", "much"),
        ("pressure", "900"),
        ("temperature", "900"),
        ("steel", "unobtainium"),
        ("corrosion_allowance", "-1"),
        ("corrosion_allowance", "100"),
        ("axial_force", "1e30"),
        ("test_pressure", "900"),
        ("test_pressure", "0"),
        ("test_pressure", "-2"),
        ("gasket", "cork"),
        ("catalogue", "DIN"),
    ],
)
def test_a_bad_duty_is_explained_at_its_field(signed_in, field, typed):
    page = signed_in.get(SELECTION, {**DUTY, field: typed})
    assert len(page.context["form"].errors[field]) == 1
    assert not button_values(page, "case")


@pytest.mark.parametrize("language", ["ru", "en"])
def test_every_answer_has_its_section_in_the_manual(library, language):
    page = (ROOT / "docs" / "manual" / language / "design.md").read_text(encoding="utf-8")
    assert {*questions_of(calculate(case("flange_weld_neck"))), "selection", "card"} <= set(
        re.findall(r'<a id="(\w+)">', page)
    )


def test_strangers_are_sent_to_log_in(client, engineer):
    data = example("flange_standard")
    responses = [client.get(SELECTION), ask(client, "pressure", data)]
    assert all("/accounts/login/" in response.url for response in responses)
    assert "/accounts/login/" in card(client, data).redirect_chain[0][0]


def with_regimes(count, **changes):
    data = example("flange_standard", **OVERLOADED, **changes)
    return {**data, "regimes": [{**data["regimes"][0], "temperature": 300 - n} for n in range(count)]}


@pytest.mark.parametrize(
    ("question", "changes"), [("suggestions", {}), ("lightest", {}), ("pressure", {"common_preload": True})]
)
def test_a_search_that_would_hold_the_server_is_refused(signed_in, question, changes):
    data = with_regimes(16, **changes)
    assert "up to 15 regimes" in ask(signed_in, question, data).text
    assert "up to 15 regimes" in press(signed_in, data, question=question).text


def test_independent_regimes_get_their_greatest_pressures_in_any_number(signed_in):
    assert len(ask(signed_in, "pressure", with_regimes(16)).context["greatest"]) == 16
