import json
import random

import lxml.html
import pytest
from django.urls import reverse

from calculations import services
from calculations.case.paths import changed
from calculations.kinds import KIND_NAMES, all_kinds, get_kind
from calculations.workbench import form_data
from tests.calculations.views.pages import Page
from tests.support import case, case_names

LIVE = reverse("calculations:live", args=["flange_joint"])
MARKUP = '"><script>alert(1)</script>{{ 7|add:7 }}'


@pytest.fixture
def example(signed_in):
    return Page.of(signed_in, case("flange_coursework_99"))


@pytest.mark.parametrize("name", case_names())
def test_every_case_passes_through_the_form_unchanged(signed_in, name):
    page = Page.of(signed_in, case(name))
    assert page.verdict == services.calculate(case(name)).result.verdict
    assert page.case_file() == case(name)


@pytest.mark.parametrize("kind", all_kinds(), ids=KIND_NAMES)
def test_frozen_values_and_hidden_fields_are_kept_whole(signed_in, kind):
    frozen = services.calculate(kind.example(next(iter(kind.examples)))).resolved.as_data()
    page = Page.of(signed_in, frozen).submit({})
    assert page.case_file() == frozen
    assert "20 °C: " in page.text_of("fields")


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_a_blank_form_marks_empty_fields_only_once_it_is_sent(signed_in, kind):
    page = Page(signed_in, signed_in.get(reverse("calculations:workbench", args=[kind])))
    assert (page.verdict, page.html.xpath("//@aria-invalid")) == ("invalid", [])
    assert "Fill in the remaining fields" in page.text_of("result")
    assert page.submit({"calculate": ""}).html.xpath("//@aria-invalid")


def test_a_new_joint_is_simulated_by_the_office_s_code_and_a_file_keeps_its_own(signed_in, monkeypatch):
    monkeypatch.setattr("materials.lookup.Library.starting_standard", lambda library, kind: "gost_34233_4")
    url = reverse("calculations:workbench", args=["flange_joint"])
    blank, example = (Page(signed_in, signed_in.get(url, query)) for query in ({}, {"example": "flange_flat"}))
    assert (blank.case_file()["standard"], blank.case_file()["simulate"]) == ("gost_34233_4", True)
    assert example.case_file()["simulate"] is True
    assert not {"standard", "simulate"} & set(Page.of(signed_in, case("flange_flat")).case_file())


def test_another_unit_is_converted_and_shown(example):
    page = example.submit({"regimes.0.pressure": "16 кгс/см2", "regimes.0.bending_moment": "12 кН·м"})
    assert page.text_of("note_regimes.0.pressure") == "= 1.569064 MPa"
    assert page.fields["regimes.0.pressure"] == "16 кгс/см2"
    regime = page.case_file()["regimes"][0]
    assert (regime["pressure"], regime["bending_moment"]) == (1.569064, 12_000_000)


def test_a_comma_that_could_group_thousands_is_pointed_out_in_english(example):
    assert "= 1.25 MPa" in example.submit({"regimes.0.pressure": "1,250"}).text_of("note_regimes.0.pressure")


@pytest.mark.parametrize(
    ("path", "text", "message"),
    [
        ("flanges.0.thickness", "thick", "is not a number"),
        ("flanges.0.thickness", "", "required"),
        ("flanges.0.thickness", "-5", "Must be at least"),
        ("regimes.0.axial_force", "5 bar", "cannot be converted to kN"),
        ("bolts.count", "52,5", "whole number"),
        ("bolts.tightening", "by eye", "Choose a value from the list"),
        ("bolts.material", "unobtainium", "unobtainium"),
        ("title", "a\0b", "control character"),
    ],
)
def test_bad_input_has_its_error_at_the_field_and_no_verdict(example, path, text, message):
    page = example.submit({path: text, "calculate": ""})
    assert message in page.text_of(f"note_{path}")
    assert page.verdict == "invalid"
    assert page.fields[path] == text or "\0" in text


def test_an_error_in_a_twin_is_shown_once_at_the_first_flange(example):
    page = example.submit({"flanges:mate": "same", "flanges.0.thickness": "-5"})
    assert page.html.xpath("//ul[@class='faults']//a/@href") == ["#id_flanges.0.thickness"]


def test_an_error_inside_an_inline_material_is_shown_at_its_picker(signed_in):
    faulty = changed(case("flange_tubesheet"), {"insert.material.elastic_modulus": {"20": 200}})
    assert "modulus of elasticity, 20 °C: Must be at least" in Page.of(signed_in, faulty).text_of(
        "note_insert.material"
    )


def test_an_advanced_field_is_folded_until_it_has_a_value(example):
    assert example.is_folded("bolts.grip_length")
    assert not example.submit({"bolts.grip_length": "120"}).is_folded("bolts.grip_length")


def test_a_cleared_checkbox_stays_cleared(example):
    assert example.submit({"insulated": None}).case_file()["insulated"] is False


def test_switching_type_and_language_loses_nothing(example):
    flat = example.submit({"flanges.0.type": "flat", "flanges.0.hub_length": "4,5 см"})
    assert "flanges.0.hub_length" not in flat.fields
    russian = flat.submit({"language": "ru", "bolts.count": "пятьдесят"})
    assert russian.html.get("lang") == "ru"
    back = russian.submit({"flanges.0.type": "weld_neck"})
    assert (back.fields["flanges.0.hub_length"], back.fields["bolts.count"]) == ("4,5 см", "пятьдесят")
    assert back.html.get("lang") == "ru"


def test_buttons_add_remove_and_apply(example):
    page = example.submit({"add": "regimes.1"})
    page = page.submit({"regimes.1.kind": "hydraulic_test", "regimes.1.pressure": "3", "regimes.1.temperature": "20"})
    page = page.submit({"remove": "regimes.0"}).submit({"apply": '{"flanges.1.thickness": 60}'})
    regimes = [{"kind": "hydraulic_test", "pressure": 3, "temperature": 20}]
    assert page.case_file() == changed(case("flange_coursework_99"), {"regimes": regimes, "flanges.1.thickness": 60})


def test_a_change_that_cannot_be_applied_says_so(example):
    page = example.submit({"apply": '{"regimes.9.pressure": 1}'})
    assert "does not fit" in page.text_of("result")
    assert page.case_file() == case("flange_coursework_99")


def test_a_reading_is_switched_by_its_checkbox(signed_in):
    loose = get_kind("flange_joint").example("flange_loose")
    page = Page.of(signed_in, loose).submit({"as_printed.ring_rotation_limit": "on"})
    assert page.case_file()["as_printed"] == ["ring_rotation_limit"]
    assert page.verdict == "fail"
    assert "Clause 9.2" in page.html.xpath("string(//*[@data-verdict]//*[@data-reservation='reading'])")
    assert page.submit({"as_printed.ring_rotation_limit": None}).case_file() == loose


def test_a_designation_fills_in_flanges_bolts_and_gasket(signed_in):
    blank = Page(signed_in, signed_in.get(reverse("calculations:workbench", args=["flange_joint"])))
    typed = {"regimes.0.pressure": "19 bar", "catalogue-designation": "Фланец 1-1000-2,5-09Г2С ГОСТ 28759.3-90"}
    fields = blank.submit({**typed, "fill": ""}).fields
    filled = ("flanges.0.outer_diameter", "flanges.1.material", "bolts.count", "regimes.0.pressure")
    assert [fields[path] for path in filled] == ["1175", "09Г2С", "52", "19 bar"]
    assert fields["gasket.outer_diameter"]


def test_a_title_that_names_the_flange_follows_it_and_any_other_stays(example):
    first = example.submit({"title": "", "catalogue-designation": "1-800-2,5", "fill": ""})
    second = first.submit({"catalogue-designation": "1-600-2,5", "fill": ""})
    assert second.fields["title"] == "Фланец 1-600-2,5 ГОСТ 28759.3-90"
    assert first.submit({"title": "Люк", "catalogue-designation": "1-600-2,5", "fill": ""}).fields["title"] == "Люк"


def test_an_unknown_designation_changes_nothing(example):
    page = example.submit({"catalogue-designation": "1-1001-2,5", "fill": ""})
    assert "1001" in page.text_of("note_catalogue-designation")
    assert page.fields["catalogue-designation"] == "1-1001-2,5"
    assert page.case_file() == case("flange_coursework_99")


def test_proposed_sizes_are_placeholders_until_adopted(signed_in):
    page = Page.of(signed_in, changed(case("seal_double_cone_cold"), {"seal.height": None, "test_pressure": None}))
    proposed = page.form.inputs["seal.height"].get("placeholder")
    assert "height" not in page.case_file()["seal"]
    adopted = page.submit({"apply": page.html.get_element_by_id("adopt").get("value")})
    assert adopted.case_file()["seal"]["height"] == pytest.approx(float(proposed), rel=1e-4)
    assert not adopted.html.xpath("//*[@id='adopt']")
    assert "test_pressure" not in adopted.case_file()


def test_a_live_update_carries_neither_the_form_nor_the_derivation(example, django_assert_max_num_queries):
    example.client.defaults["HTTP_HX_REQUEST"] = "true"
    with django_assert_max_num_queries(4):
        html = lxml.html.fromstring(example.post({"regimes.0.pressure": "9"}, LIVE).text)
    assert html.xpath("//@data-verdict") == ["fail"]
    assert not html.xpath("//*[@id='fields' or starts-with(@id, 'step-')]")
    assert 'name="flanges.0.thickness"' in example.post({"redraw": "1"}, LIVE).text


def test_form_data_posts_a_case(signed_in):
    assert 'data-verdict="pass"' in signed_in.post(LIVE, form_data(case("flange_coursework_99"))).text


def test_typed_markup_stays_text(example):
    typed = dict.fromkeys(("title", "regimes.0.name"), MARKUP)
    faulty = dict.fromkeys(("bolts.count", "bolts.material", "bolts.type", "catalogue-designation"), MARKUP)
    for page in (example.submit({**typed, "calculate": ""}), example.submit({**typed, **faulty, "fill": ""})):
        assert "<script>alert" not in page.response.text
        assert page.fields["title"] == MARKUP
    named = example.post({"title": '../a"\r\nb: Фланец', "download": ""})["Content-Disposition"]
    assert named == "attachment; filename*=utf-8''a-b-%D1%84%D0%BB%D0%B0%D0%BD%D0%B5%D1%86.json"


@pytest.mark.parametrize("page", ["https://example.com/", "//example.com/", "javascript:alert(1)"])
def test_the_form_never_posts_to_another_site(example, page):
    assert example.submit({"page": page}).form.action == example.form.action


@pytest.mark.parametrize("kept", ["{", "[]", '{"title": 1}', json.dumps({"bolts.material:json": "[" * 5000})])
def test_damaged_kept_entries_are_a_bad_request(example, kept):
    assert example.post({"kept": kept}, LIVE).status_code == 400


def test_an_absurd_number_of_regimes_is_refused(example):
    assert "Too many items" in example.post({"regimes:count": "9999"}, LIVE).text


@pytest.mark.parametrize("name", ["flange_tubesheet", "flange_loose", "seal_flat_hot", "valve_general"])
def test_any_mistyping_and_any_button_gets_an_answer(signed_in, name):
    chance, fields = random.Random(name), form_data(case(name))
    paths = [path for path in fields if not path.endswith(":json")]
    texts = ["", "0", "1", "-1", "1e300", "1e-300", "0,05", "19999", "x", "flat", "cover", "\0", "٣"]
    values = [None, 5, "x", [], [5], {}, {"name": 5}, True, 1e400, "\ud800"]
    for _ in range(60):
        parts = chance.choice(paths).partition(":")[0].split(".")
        path = ".".join(parts[: chance.randint(1, len(parts))])
        change = json.dumps({path: chance.choice(values)})
        buttons = {
            "add": path,
            "remove": path,
            "waive": path,
            "apply": change,
            "variant": change,
            "fill": "",
            "fit": "",
        }
        button = chance.choice(
            [{}, {"add": "fatigue"}, {"add": "regimes.2:test"}, *({k: v} for k, v in buttons.items())]
        )
        typed = {path: chance.choice(texts) for path in chance.sample(paths, 2)}
        posted = {**fields, **typed, **button, "catalogue-designation": chance.choice(["1-800-2,5", '4" 300#'])}
        assert "data-verdict" in signed_in.post(reverse("calculations:live", args=[fields["kind"]]), posted).text


def test_each_type_of_seal_keeps_its_own_sizes(signed_in):
    entered = get_kind("high_pressure_seal").example("seal_double_cone")
    triangular = Page.of(signed_in, entered).submit({"seal.type": "triangular"})
    assert triangular.case_file()["seal"] == {"type": "triangular", "material": entered["seal"]["material"]}
    flat = triangular.submit({"seal.height": "25"}).submit({"seal.type": "flat"}).submit({"seal.metal": "copper"})
    assert flat.case_file()["seal"] == {"type": "flat", "metal": "copper"}
    back = flat.submit({"seal.type": "double_cone"})
    assert back.case_file() == entered
    assert back.submit({"seal.type": "triangular"}).fields["seal.height"] == "25"


def test_inputs_about_a_loose_ring_come_with_a_loose_flange(signed_in):
    about_rings = {"regimes.0.part_temperatures.ring", "as_printed.ring_rotation_limit"}
    page = Page.of(signed_in, case("flange_tubesheet"))
    assert not about_rings & set(page.form.inputs.keys())
    assert about_rings <= set(page.submit({"flanges.0.type": "loose"}).form.inputs.keys())
