import lxml.html
import pytest
from django.template import Context, Template

from calculations import services
from calculations.case.paths import changed
from calculations.engine.storage import dump_result, load_result
from config.lib.numbers import parse_number
from tests.support import case

VIEW = Template("{% load results %}{% result_view result case %}")


def view(data, stored=False):
    result = services.calculate(data).result
    shown = load_result(dump_result(result)) if stored else result
    return result, lxml.html.fromstring(VIEW.render(Context({"result": shown, "case": data})))


@pytest.mark.parametrize("name", ["flange_tubesheet", "flange_loose", "seal_double_cone_hot", "valve_general"])
def test_every_symbol_leads_to_its_step_and_every_check_has_a_bar(library, name):
    result, html = view(case(name))
    ids = html.xpath("//@id")
    assert len(ids) == len(set(ids))
    assert {link[1:] for link in html.xpath("//a[not(@target)]/@href")} <= set(ids)
    by_id = dict(zip(ids, html.xpath("//*[@id]"), strict=True))
    for step in result.steps:
        links = by_id[f"step-{step.id}"].xpath(".//a/@href")
        assert set(links) == {f"#step-{argument.step}" for argument in step.arguments}
    for check in result.checks:
        assert bool(by_id[f"check-{check.key}"].xpath(".//progress")) != bool(check.rule)


def test_a_stored_result_reads_as_the_fresh_one(library):
    fresh, stored = (view(case("flange_loose"), stored)[1].text_content() for stored in (False, True))
    assert fresh == stored


def test_the_summary_hides_no_failure_and_opens_with_the_governing_check(library):
    result, html = view(changed(case("flange_coursework_99"), {"regimes.0.pressure": 6}))
    assert html.xpath("//@data-verdict") == ["fail"]
    assert html.xpath("//*[@data-verdict]/p/a/@href")[0] == f"#check-{result.governing.key}"
    listed = [link.rpartition(".")[2] for link in html.xpath("//tr[@class='is-over']//a/@href")]
    assert set(listed) == {check.key.rpartition(".")[2] for check in result.failures if not check.rule}
    assert "flange1.hub" in html.xpath("//*[contains(@class, 'is-failed')]/@data-place")


@pytest.mark.parametrize("stored", [False, True])
@pytest.mark.parametrize(
    ("name", "title", "key"),
    [
        ("seal_double_cone_hot", "Tightening load for operation", "operating.preload"),
        ("valve_general", "Allowable load of one bolt or stud", "bolts.allowable_load"),
    ],
)
def test_the_loads_stand_beside_the_checks_and_lead_to_their_formulas(library, name, title, key, stored):
    result, html = view(case(name), stored)
    [row] = html.xpath("//table[contains(@class, 'loads')]//tr[.//a = $title]", title=title)
    assert parse_number(row.findtext(".//b")) == pytest.approx(result.values[key] / 1000, rel=1e-4)
    step = result.steps[int(row.find(".//a").get("href").removeprefix("#step-"))]
    assert (step.kind, step.value) == ("formula", result.values[key])


def test_a_long_derivation_unfolds_only_the_worst_failures(library):
    data = changed(case("flange_weld_neck"), {"regimes.0.pressure": 6, "regimes.0.axial_force": 1000})
    result, html = view({**data, "regimes": data["regimes"][:1] * 8})
    unfolded = html.xpath("//details[@open]")
    assert 0 < len(unfolded) <= 12
    assert all(section.find_class("is-fail") for section in unfolded)
    assert html.get_element_by_id(f"check-{result.governing.key}").getparent() in unfolded
