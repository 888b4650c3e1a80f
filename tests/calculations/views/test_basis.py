"""A result on a page says on what it rests, and shows its exhibits."""

from dataclasses import replace

import lxml.html
import pytest
from django.template import Context, Template

from calculations import services
from calculations.engine.text import FixedText
from calculations.exhibits import Exhibit, Picture, Table
from tests.support import case

MARKUP = FixedText("<script>alert(1)</script>")


@pytest.fixture
def outcome(library):
    return services.calculate(case("flange_coursework_99"))


def shown(outcome, **changes):
    context = {"result": replace(outcome.result, **changes), "case": outcome.resolved.as_data()}
    return lxml.html.fromstring(Template("{% load results %}{% result_view result case %}").render(Context(context)))


def test_a_calculated_verdict_names_its_code(outcome):
    page = shown(outcome, grounds=())
    assert "rests on the calculation by GOST" in page.xpath("string(//*[@data-basis='calculation'])")
    assert not page.xpath("//*[@id='reference-checks']")


def test_a_rated_joint_has_the_code_s_checks_apart_and_none_in_red(outcome):
    rating, *others = (check for check in outcome.result.checks if not check.rule)
    exceeded = [check._replace(required=False, value=2 * check.limit) for check in others]
    page = shown(outcome, basis="rating", grounds=(FixedText("By the rating."),), checks=(rating, *exceeded))
    assert page.xpath("normalize-space(//*[@data-verdict='pass']//*[@data-basis='rating'])") == "By the rating."
    assert set(page.xpath("//details[@id='reference-checks'][not(@open)]//tr/@class")) == {"is-excused"}
    assert len(page.xpath("//tr[@data-check-place][not(ancestor::details)]")) == 1


def test_an_exhibit_s_picture_is_drawn_and_its_words_stay_text(outcome, monkeypatch):
    items = [MARKUP, Picture(MARKUP, "<svg><circle r='1'/></svg>"), Table(MARKUP, [MARKUP], [[str(MARKUP)]])]
    monkeypatch.setattr("calculations.templatetags.results.exhibits_of", lambda result: [Exhibit(MARKUP, items)])
    [exhibit] = shown(outcome).find_class("exhibit")
    assert exhibit.xpath("figure/svg/circle")
    assert exhibit.text_content().count(str(MARKUP)) == 6
