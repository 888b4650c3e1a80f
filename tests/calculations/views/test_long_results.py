"""The largest legal case still gets pages that a browser can take."""

import lxml.html
from django.template import RequestContext, Template
from django.urls import reverse

from calculations import services
from calculations.flange.case import MAX_REGIMES
from calculations.workbench import form_data
from tests.support import case

MOST_BYTES = 2_000_000
RESULT_VIEW = Template("{% load results %}{% result_view result case case %}")


def stored_page(rf, result, data, anchor=""):
    request = rf.get("/", {"derivation": anchor})
    return RESULT_VIEW.render(RequestContext(request, {"result": result, "case": data}))


def test_fifty_regimes_with_fatigue_and_the_simulation_fit_a_page(signed_in):
    data = case("flange_fatigue_loose") | {"simulate": True}
    loaded = data["regimes"][0] | {"name": "я" * 200, "bending_moment": 1e6, "part_temperatures": {"bolts": 100}}
    data["regimes"] = [
        loaded | {"axial_force": 1000 + n, "pressure": loaded["pressure"] * (1 + n / 100)} for n in range(MAX_REGIMES)
    ]
    signed_in.cookies["django_language"] = "ru"
    url = reverse("calculations:workbench", args=[data["kind"]])
    page = signed_in.post(url, form_data(data) | {"derivation": "step-15000"})
    assert len(page.content) < MOST_BYTES
    assert 'id="step-15000"' in page.text


def test_the_parts_hold_every_step_and_check_once(rf, library, monkeypatch):
    monkeypatch.setattr("calculations.templatetags.results.MOST_LINES", 200)
    monkeypatch.setattr("calculations.templatetags.results.LINES_IN_A_PART", 200)
    outcome = services.calculate(case("flange_loose"))
    result, data = outcome.result, outcome.resolved.as_data()
    first = lxml.html.fromstring(stored_page(rf, result, data))
    anchors = [link.partition("=")[2].partition("#")[0] for link in first.xpath("//nav[@class='parts']/a/@href")]
    parts = [first, *(lxml.html.fromstring(stored_page(rf, result, data, anchor)) for anchor in anchors)]
    shown = [anchor for part in parts for anchor in part.xpath("//details/div/@id")]
    assert len(parts) > 2
    wanted = [*(f"step-{step.id}" for step in result.steps), *(f"check-{check.key}" for check in result.checks)]
    assert sorted(shown) == sorted(wanted)
