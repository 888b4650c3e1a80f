"""What the form of a flange joint fills in, or offers to."""

import pytest

from calculations.case.paths import changed
from calculations.kinds import get_kind
from tests.calculations.views.pages import Page


@pytest.fixture
def joint(signed_in):
    """09Г2С at 300 °C in the band over 32 mm: [σ] is 183 MPa cold and 134 MPa hot, so 1.25·1.9·183/134 = 3.243."""
    return Page.of(signed_in, get_kind("flange_joint").example("flange_standard"))


def label(page, path):
    return page.html.xpath("string(//label[@for=$id]/span)", id=f"id_{path}")


def test_the_duty_comes_first_in_the_form_and_in_the_result(joint):
    assert joint.html.xpath("//*[@id='fields']/fieldset/@id")[0] == "id_regimes.0"
    assert "p = 1.9 MPa t = 300 °C ✓" in joint.text_of("result")


def test_an_added_test_has_the_usual_pressure_under_its_own_name(joint):
    page = joint.submit({"add": "regimes.1:test"})
    assert page.case_file()["regimes"][1] == {"kind": "hydraulic_test", "pressure": 3.25, "temperature": 20}
    assert [label(page, f"regimes.{n}.pressure") for n in (0, 1)] == ["Design pressure", "Test pressure"]


def test_a_regime_that_is_made_a_test_is_filled_in_once_and_only_where_empty(joint):
    page = joint.submit({"add": "regimes.1"}).submit({"regimes.1.kind": "pneumatic_test", "regimes.1.temperature": "5"})
    assert [page.fields[f"regimes.1.{name}"] for name in ("pressure", "temperature")] == ["3.25", "5"]
    cleared = page.submit({"regimes.1.pressure": ""})
    assert cleared.fields["regimes.1.pressure"] == ""
    assert cleared.form.inputs["regimes.1.pressure"].get("placeholder") == "3.25"


def test_a_test_pressure_that_the_duty_has_overtaken_gets_the_new_proposal(joint):
    page = joint.submit({"add": "regimes.1:test"})
    assert page.text_of("note_regimes.1.pressure") == ""
    assert page.submit({"regimes.0.pressure": "2.1"}).text_of("note_regimes.1.pressure") == "Proposed: 3.59"


def test_a_test_added_to_an_unfinished_joint_is_offered_its_pressure_later(joint):
    page = joint.submit({"bolts.count": "", "add": "regimes.1:test"}).submit({"bolts.count": "52"})
    adopted = page.submit({"apply": page.html.get_element_by_id("adopt").get("value")})
    assert adopted.fields["regimes.1.pressure"] == "3.25"


def test_a_new_cover_takes_its_steel_and_sizes_from_its_flange(joint):
    flat = joint.submit({"flanges:mate": "cover"})
    sizes = {"material": "09Г2С", "outer_diameter": 1175, "thickness": 57}
    assert flat.case_file()["cover"] == {"type": "flat", **sizes, "rim_thickness": 57}
    spherical = flat.submit({"cover.thickness": "60", "cover.type": "spherical"}).case_file()["cover"]
    assert spherical == {"type": "spherical", **sizes, "thickness": 60, "inner_diameter": 1000, "shell_thickness": 18}


def test_the_cover_of_a_loose_flange_matches_its_ring(signed_in):
    loose = get_kind("flange_joint").example("flange_loose")
    cover = Page.of(signed_in, loose).submit({"flanges:mate": "cover"}).case_file()["cover"]
    assert cover["outer_diameter"] == loose["flanges"][0]["ring"]["outer_diameter"]


def test_an_opened_file_is_not_filled_in(signed_in):
    unfinished = changed(get_kind("flange_joint").example("flange_cover"), {"regimes.1.pressure": None})
    assert Page.of(signed_in, unfinished).submit({}).case_file() == unfinished


def test_fatigue_shows_its_constants_and_everything_that_it_lacks_at_once(joint):
    page = joint.submit({"add": "fatigue"})
    asked = {link.removeprefix("#id_fatigue.") for link in page.html.xpath("//ul[@class='faults']//a/@href")}
    assert asked == {"assemblies", "cycles", "stress_concentration", "confirmed"}
    assert page.html.xpath("//*[@id='id_fatigue']//input/@name")[-1] == "fatigue.confirmed"

    # r/S1 = 6.6/33 = 0.2; 09Г2С is a low-alloy steel.
    page = page.submit({"fatigue.fillet_radius": "6.6"})
    shown = {
        name: page.form.inputs[f"fatigue.{name}"].get("placeholder") for name in ("flange.A", "stress_concentration")
    }
    assert shown == {"flange.A": "45 000", "stress_concentration": "2.24"}
    done = page.submit({"fatigue.assemblies": "10", "fatigue.cycles": "100", "fatigue.confirmed": "on"})
    assert done.verdict == "pass"
    assert "A" not in done.case_file()["fatigue"]["flange"]
