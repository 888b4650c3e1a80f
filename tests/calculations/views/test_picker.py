"""The picker of catalogue flanges."""

import lxml.html
import pytest
from django.urls import reverse

from tests.calculations.views.pages import Page

QUERY = "catalogue-designation"
WELD_NECK = "Фланец 100-40-11-1-B-Ст20 ГОСТ 33259-2015"
FLAT = "100-16-01-1-B-Ст20 ГОСТ 33259-2015"


@pytest.fixture
def blank(signed_in):
    return Page(signed_in, signed_in.get(reverse("calculations:workbench", args=["flange_joint"])))


def offered(client, query):
    html = lxml.html.fromstring(
        f"<ul>{client.get(reverse('calculations:picker'), {'role': 'flange', 'q': query}).text}</ul>"
    )
    return html.xpath("//@data-name"), html.xpath("string(//li[@class='is-question'])")


@pytest.mark.parametrize(
    ("query", "standard"),
    [("Ду500 Ру16", "33259"), ("DN100 PN40", "33259"), ("1000 1,6 МПа", "28759"), ('4" 300#', "B16.5")],
)
def test_one_list_covers_every_catalogue(signed_in, query, standard):
    names, question = offered(signed_in, query)
    assert any(standard in name for name in names)
    assert not question


def test_a_pressure_that_could_be_in_either_unit_is_asked_about(signed_in, blank):
    assert "kgf/cm² or in MPa" in offered(signed_in, "Ду500 Ру2,5")[1]
    page = blank.submit({QUERY: "Ду500 Ру2,5", "fill": ""})
    assert "kgf/cm² or in MPa" in page.text_of("choose-flange")
    assert page.fields["bolts.count"] == ""


def test_a_loose_query_offers_its_flanges_as_buttons(blank):
    page = blank.submit({QUERY: "Ду100 Ру40", "fill": ""})
    name = next(name for name in page.html.xpath("//*[@class='choices']/button/@value") if "-11-" in name)
    filled = page.submit({"fill": name})
    assert [filled.fields[path] for path in ("bolts.count", "bolts.circle_diameter", QUERY)] == ["8", "190", ""]


def test_a_flat_flange_asks_for_its_pipe_at_that_field(blank):
    page = blank.submit({QUERY: FLAT, "fill": ""})
    assert "Enter the pipe" in page.text_of("note_pipe")
    assert page.html.xpath("//ul[@class='faults']//a/@href")[0] == "#id_pipe"
    assert "no longer" not in page.text_of(f"note_{QUERY}")

    wrong = page.submit({"pipe": "219×6", "fit": ""})
    assert ("does not fit" in wrong.text_of("note_pipe"), wrong.fields["pipe"]) == (True, "219×6")

    fitted = wrong.submit({"pipe": "108х4", "fit": ""})
    assert [fitted.fields[f"flanges.0.{name}"] for name in ("inner_diameter", "shell_thickness")] == ["100", "4"]
    assert (fitted.text_of("note_pipe"), fitted.fields["pipe"]) == ("", "108×4")


def test_a_ring_joint_asks_for_the_width_and_height_of_its_ring(blank):
    page = blank.submit({QUERY: "100-63-11-1-J ГОСТ 33259-2015", "fill": ""})
    assert "ring's height" in page.text_of("note_gasket.thickness")
    assert "not a number" in page.submit({"ring_width": "wide", "fit": ""}).text_of("note_ring_width")
    gasket = page.submit({"ring_width": "11", "fit": ""}).case_file()["gasket"]
    assert (gasket["outer_diameter"], gasket["inner_diameter"]) == (145 + 11, 145 - 11)


def test_a_changed_flange_is_not_called_standard_until_it_is_changed_back(blank):
    page = blank.submit({QUERY: WELD_NECK, "fill": ""})
    title, thickness = page.fields["title"], page.fields["flanges.0.thickness"]
    assert "33259" in title
    assert "33259" in page.text_of(f"note_{QUERY}")

    changed = page.submit({"flanges.0.thickness": "30"})
    assert "no longer standard" in changed.text_of(f"note_{QUERY}")
    assert "33259" not in changed.text_of(f"note_{QUERY}") + changed.fields["title"] + changed.case_file()["title"]
    assert changed.submit({"flanges.0.thickness": thickness}).fields["title"] == title


def test_another_kind_of_gasket_is_offered_its_own_sizes(blank):
    typed = {"regimes.0.pressure": "1", "regimes.0.temperature": "20", "bolts.material": "35"}
    page = blank.submit({QUERY: WELD_NECK, "fill": "", **typed})
    assert page.text_of("note_gasket.outer_diameter") == ""
    # D4 of DN 100, PN 40.
    assert page.submit({"gasket.material": "алюминий"}).text_of("note_gasket.outer_diameter") == "Proposed: 149"


def test_a_cover_takes_the_sizes_of_each_flange_that_is_picked(blank):
    page = blank.submit({"flanges:mate": "cover"}).submit({QUERY: WELD_NECK, "fill": ""})
    page = page.submit({QUERY: "1-500-1,6-09Г2С ГОСТ 28759.3", "fill": ""})
    case = page.case_file()
    names = ("material", "outer_diameter", "thickness")
    assert [case["cover"][name] for name in names] == [case["flanges"][0][name] for name in names]
