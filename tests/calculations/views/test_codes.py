"""The form of a flange joint under each of its codes."""

import pytest
from django.urls import reverse

from calculations.kinds import all_kinds, get_kind
from tests.calculations.views.pages import Page

FLANGE = get_kind("flange_joint")


@pytest.fixture
def joint(signed_in):
    return Page.of(signed_in, FLANGE.example("flange_flat"))


def symbol(page, path):
    """As the form and as the drawing give it."""
    in_form = page.html.xpath("string(//label[@for=$id]/span[@class='math'])", id=f"id_{path}")
    return in_form, page.html.xpath("string(//*[@data-field=$path]//text)", path=path).split()[0]


@pytest.mark.parametrize("kind", all_kinds(), ids=lambda kind: kind.name)
def test_every_example_is_listed_and_passes_through_the_form(signed_in, kind):
    index = signed_in.get(reverse("calculations:index")).text
    for name in kind.examples:
        assert f"?example={name}" in index
        page = Page.of(signed_in, kind.example(name))
        assert (page.verdict, page.case_file()) == ("pass", kind.example(name)), name


def test_the_form_and_the_drawing_take_the_symbols_of_the_code(joint):
    asme = joint.submit({"standard": "asme_viii_1"})
    assert "ASME" in asme.text_of("code-name")
    assert [symbol(page, "flanges.0.thickness") for page in (joint, asme)] == [("h", "h"), ("t", "t")]
    assert symbol(asme, "bolts.circle_diameter") == ("C", "C")


def test_a_code_shows_only_the_fields_that_it_reads(joint):
    of_gost, of_asme = {"common_preload", "bolts.preload"}, {"flanges.0.treat_as", "bolt_spacing_correction"}
    asme = joint.submit({"standard": "asme_viii_1"})
    shown = [set(page.form.inputs.keys()) & (of_gost | of_asme) for page in (joint, asme)]
    assert shown == [of_gost, of_asme]
    assert not asme.html.xpath("//*[@id='add_fatigue']")


def test_a_value_that_the_code_does_not_use_is_kept_and_says_so(joint):
    asme = joint.submit({"bolts.preload": "900 kN", "standard": "asme_viii_1"})
    assert "does not use this" in asme.text_of("hint_bolts.preload")
    back = asme.submit({"standard": "gost_r_52857_4"})
    assert back.case_file() == FLANGE.example("flange_flat") | {"bolts": {**joint.case_file()["bolts"], "preload": 9e5}}


def test_a_joint_is_typed_in_american_units(joint):
    typed = {"pressure": "150 psi", "temperature": "392 °F", "axial_force": "1000 lbf", "bending_moment": "100 lbf·ft"}
    case = joint.submit(
        {f"regimes.0.{name}": text for name, text in typed.items()} | {"bolts.diameter": '3/4"'}
    ).case_file()
    assert [case["regimes"][0][name] for name in typed] == pytest.approx([1.034214, 200, 4448.222, 135_581.8])
    assert case["bolts"]["diameter"] == 19.05
