"""The form shows and takes kN and kN·m, and everything else keeps N and N·mm."""

import json

import pytest
from django.urls import reverse
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from calculations.case.paths import changed
from calculations.flange.views import SelectionForm
from calculations.forms.editor import Editor
from calculations.forms.entries import Entries
from calculations.kinds import get_kind
from calculations.workbench import form_data
from tests.calculations.views.pages import Page
from tests.support import case

FORCE, MOMENT, PRELOAD = "regimes.0.axial_force", "regimes.0.bending_moment", "bolts.preload"
WORKBENCH = reverse("calculations:workbench", args=["flange_joint"])
LOADED = changed(case("flange_coursework_99"), {FORCE: 300_000, MOMENT: 12_500_000, PRELOAD: 2_400_000})


def loads(data):
    return data["regimes"][0]["axial_force"], data["regimes"][0]["bending_moment"], data["bolts"]["preload"]


@pytest.fixture
def page(signed_in):
    return Page.of(signed_in, LOADED)


def test_the_form_shows_kilonewtons(page):
    assert [page.fields[path] for path in (FORCE, MOMENT, PRELOAD)] == ["300", "12.5", "2400"]
    units = [page.form.inputs[path].getparent().xpath("string(*[@class='unit'])") for path in (FORCE, MOMENT, PRELOAD)]
    assert units == ["kN", "kN·m", "kN"]


@pytest.mark.parametrize(
    ("text", "newtons", "note"),
    [
        ("1,1", 1100, ""),
        ("−0.007", -7, ""),
        ("300 N", 300, "= 0.3 kN"),
        ("12 кН", 12_000, ""),
        ("1 тс", 9806.65, "= 9.80665 kN"),
    ],
)
def test_a_typed_force_is_in_kilonewtons_unless_it_names_a_unit(page, text, newtons, note):
    typed = page.submit({FORCE: text})
    assert (loads(typed.case_file())[0], typed.text_of(f"note_{FORCE}"), typed.fields[FORCE]) == (newtons, note, text)


def test_limits_are_in_the_field_s_unit(page):
    refused = page.submit({FORCE: "2e7", MOMENT: "1e308"})
    assert refused.text_of(f"note_{FORCE}") == "Must be at most 10 000 000 kN."
    assert "too large" in refused.text_of(f"note_{MOMENT}")


def test_programs_that_post_the_form_keep_newtons(signed_in):
    fields = form_data(LOADED)
    assert [fields[path] for path in (FORCE, MOMENT, PRELOAD)] == ["300 000", "12 500 000", "2 400 000"]
    posted = Page(signed_in, signed_in.post(WORKBENCH, fields | {FORCE: "300", MOMENT: "12 кН·м"}))
    assert (posted.fields[FORCE], loads(posted.case_file())) == ("0.3", (300, 12_000_000, 2_400_000))


def test_a_removed_regime_of_an_old_form_comes_back_with_its_force(signed_in):
    kept = json.dumps({"regimes.1.kind": "operating", "regimes.1.axial_force": "5000"})
    posted = Page(signed_in, signed_in.post(WORKBENCH, form_data(LOADED) | {"kept": kept}))
    assert posted.submit({"add": "regimes.1"}).case_file()["regimes"][1]["axial_force"] == 5000


def test_an_applied_change_is_in_newtons(page):
    applied = page.submit({"apply": json.dumps({PRELOAD: 2_500_000, FORCE: "700"})})
    assert (applied.fields[PRELOAD], loads(applied.case_file())) == ("2500", (700, 12_500_000, 2_500_000))


@given(st.floats(-1e10, 1e10), st.floats(-1e13, 1e13), st.sampled_from(["ru", "en"]))
def test_every_digit_survives_the_form(force, moment, language):
    kind, data = get_kind("flange_joint"), changed(LOADED, {FORCE: force, MOMENT: moment})
    with translation.override(language):
        assert Editor.of(kind, data).data == data
        assert Editor(kind, Entries.posted(kind.model, form_data(data))).data == data


@pytest.mark.parametrize("query", [{"axial_force": "300", "units": "kN"}, {"axial_force": "300000"}])
def test_selection_takes_kilonewtons_and_its_old_addresses_keep_newtons(library, query):
    form = SelectionForm(query, library)
    form.is_valid()
    assert (form["axial_force"].value(), form.cleaned_data["axial_force"]) == ("300", 300_000)
