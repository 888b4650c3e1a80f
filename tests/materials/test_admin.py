from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse

from materials import lookup, usage
from materials.models import TABLES, AsmeFlange, Flange, Gasket, InchStud, PipeFlange, Steel
from tests.materials.support import admin_url, allowable, edit_allowable, fields, set_cell, steel_20


@pytest.fixture
def in_use(monkeypatch):
    class Everything:
        def calculations(self, table, key, digest, user, page=1):
            return usage.Uses([usage.Use("<b>Heater</b>", "/heater/", True)], 1, 1)

        def is_used(self, table, key):
            return True

    monkeypatch.setattr(usage, "_providers", [Everything()])


def clone(client, record, **changes):
    address = reverse(f"admin:materials_{record._meta.model_name}_add") + f"?clone={record.pk}"
    return client.post(address, fields(client.get(address)) | changes)


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("model", TABLES.values())
def test_saving_an_untouched_form_changes_nothing(editing, model, language):
    editing.cookies["django_language"] = language
    assert editing.get(reverse(f"admin:materials_{model._meta.model_name}_changelist")).status_code == 200
    records = list(model.objects.all())
    for record in (records[0], next((one for one in records if "doubtful" in one.statuses()), records[-1])):
        assert editing.post(admin_url(record), fields(editing.get(admin_url(record)))).status_code == 302
        assert record.history.count() == 1


def test_only_the_edited_point_changes_its_status(editing):
    edit_allowable(editing, "134,5")
    assert allowable() == (134.5, (200,), "edited")
    assert allowable(temperature=100).status == "cross_checked"
    assert lookup.current().steel("20", "vessel", design_life_hours=200_000).allowable_stress[200] == 134.5
    edit_allowable(editing, "134,5?")
    assert allowable().status == "doubtful"
    edit_allowable(editing, "136")
    assert steel_20().content() == steel_20().shipped


@pytest.mark.parametrize(
    ("column", "text", "message"),
    [
        ("allowable_stress", "-136", "must be from 1 to 1000 MPa"),
        ("allowable_stress", "nan", "is not a number"),
        ("allowable_stress", "300", "is above “yield strength”"),
        ("temperature", "100,0", "A temperature is repeated"),
        ("temperature", "", "Enter the temperature"),
        ("temperature", "-300", "The temperature must be from"),
        ("yield_strength", "600", "is above “tensile strength”"),
        ("elastic_modulus", "181", "Check the sign and the unit"),
        ("elastic_modulus", "1,81e11", "Check the sign and the unit"),
        ("expansion", "126", "Check the sign and the unit"),
        ("creep_strength", "100", "Creep limit needs a source"),
    ],
)
def test_nonsense_is_refused_and_kept_in_the_form(editing, column, text, message):
    address = admin_url(steel_20())
    sent = set_cell(fields(editing.get(address)), 200, column, text)
    response = editing.post(address, sent)
    assert message in response.text
    assert 'aria-invalid="true"' in response.text
    assert fields(response)[f"grid-{column}"] == sent[f"grid-{column}"]
    assert steel_20().history.count() == 1


@pytest.mark.parametrize(
    ("model", "key", "field", "text"),
    [
        (Gasket, "paronite", "modulus", "0,02"),
        (Gasket, "paronite", "compression_factor", ""),
        (Gasket, "paronite", "seating_stress", "-20"),
        (Gasket, "paronite", "name", "Фторопласт"),
        (Gasket, "graphite", "thickness_up_to", "2"),
        (Flange, "28759.3:400:1", "D2", "530"),
        (Flange, "28759.3:400:1", "D7", ""),
        (Flange, "28759.3:400:1", "bolt_count", "80"),
        (Flange, "28759.3:400:1", "mass_2", "-1"),
        (Flange, "28759.3:400:1", "mass_13", "10"),
        (Gasket, "paronite", "max_temperature", "-60"),
        (PipeFlange, "33259:11:100:40", "H1", "45"),
        (PipeFlange, "33259:11:100:40", "hub_diameter", ""),
        (PipeFlange, "33259:11:100:40", "pn", "1001"),
        (AsmeFlange, "B16.5:4:300", "stud_size", "1"),
        (AsmeFlange, "B16.5:4:300", "circle_diameter", "250"),
        (InchStud, "0.5in", "threads_per_inch", "2"),
    ],
)
def test_other_records_are_refused_at_the_field(editing, model, key, field, text):
    address = admin_url(model.objects.get(key=key))
    response = editing.post(address, fields(editing.get(address)) | {field: text})
    assert list(response.context["adminform"].form.errors) == [field]


def test_an_edited_pipe_flange_is_used_and_says_that_it_was_edited(editing):
    address = admin_url(PipeFlange.objects.get(key="33259:11:600:63"))
    editing.post(address, fields(editing.get(address)) | {"H1": "20"})
    flange = lookup.current().flange("600-63-11-1-B")
    assert (flange.hub_length, flange.provenance.status) == (185 - 76 - 20, "edited")


def test_a_rising_allowable_needs_consent_to_that_very_value(editing):
    asked = edit_allowable(editing, "140")
    assert "rises from 139 MPa at 150 °C to 140 MPa at 200 °C" in asked.text
    consent = asked.context["adminform"].form.consent()
    edit_allowable(editing, "141", consent=consent)
    assert allowable().value == 136
    edit_allowable(editing, "140", consent=consent)
    assert allowable().value == 140
    assert edit_allowable(editing, "140", aliases="C22").status_code == 302


@pytest.mark.parametrize("stamp", [{}, {"stamp": []}])
def test_a_second_tab_does_not_overwrite_the_first_unawares(editing, stamp):
    address = admin_url(steel_20())
    second = set_cell(fields(editing.get(address)), 200, "allowable_stress", "133")
    edit_allowable(editing, "134")
    refused = editing.post(address, second | stamp)
    assert "Someone changed this record" in refused.text
    assert allowable().value == 134
    editing.post(address, fields(refused))
    assert allowable().value == 133


def test_a_clone_is_the_offices_own_record(editing):
    assert "already has this name" in clone(editing, steel_20(), name="2О").text
    clone(editing, steel_20(), name="20 ТУ")
    assert allowable("20 ТУ") == (136, (200,), "edited")
    clone(editing, Flange.objects.get(key="28759.3:400:1"), nominal_pressure="0,8")
    assert lookup.current().flange("3-400-0,8").mass == 26.3


def test_history_shows_who_before_and_after_and_reverts(editing):
    edit_allowable(editing, "134", reason="<i>certificate</i>")
    for address in (admin_url(steel_20(), "history"), reverse("admin:materials_steel_journal")):
        page = editing.get(address).text
        assert all(
            text in page for text in ("<span>editor<", "&lt;i&gt;certificate", "136 MPa (cross", "134 MPa (edited)")
        )
    revert = reverse("admin:materials_steel_revert", args=[steel_20().history.earliest().history_id])
    assert "136 MPa" in editing.get(revert).text
    assert allowable().value == 134
    editing.post(revert)
    assert (allowable(), steel_20().history.count()) == ((136, (200,), "cross_checked"), 3)


def test_an_unused_record_is_deleted_and_can_be_brought_back(editing):
    clone(editing, steel_20(), name="20 ТУ")
    editing.post(admin_url(Steel.objects.get(name="20 ТУ"), "delete"), {"post": "yes"})
    assert not Steel.objects.filter(name="20 ТУ").exists()
    assert "The record was deleted" in editing.get(reverse("admin:materials_steel_journal")).text
    editing.post(reverse("admin:materials_steel_revert", args=[Steel.history.latest().history_id]))
    assert allowable("20 ТУ").value == 136


def test_a_record_in_use_is_archived_not_deleted(editing, in_use):
    clone(editing, steel_20(), name="20 ТУ")
    own = Steel.objects.get(name="20 ТУ")
    assert "archived and never deleted" in editing.get(admin_url(own, "delete")).text
    editing.post("/admin/materials/steel/", {"action": "delete_selected", "_selected_action": own.pk, "post": "yes"})
    editing.post(admin_url(own, "delete"), {"post": "yes"})
    assert Steel.objects.get(pk=own.pk).archived
    assert "20 ТУ" not in lookup.current().names("vessel")
    editing.post("/admin/materials/steel/", {"action": "restore", "_selected_action": own.pk})
    assert "20 ТУ" in lookup.current().names("vessel")


def test_restoring_cannot_make_a_name_ambiguous(editing):
    shipped = steel_20()
    editing.post(admin_url(shipped, "archive"))
    clone(editing, shipped, name="20")
    assert "already has this name" in editing.post(admin_url(shipped, "archive"), {"restore": "1"}, follow=True).text
    assert Steel.objects.get(pk=shipped.pk).archived


def test_an_edit_leads_to_the_calculations_that_used_the_old_values(editing, in_use):
    assert '<a href="/heater/">&lt;b&gt;Heater' in editing.get(edit_allowable(editing, "134").url).text


def test_the_admin_searches_as_the_browser_does(editing):
    found = editing.get("/admin/materials/steel/", {"q": "12x18h10t"}).context["cl"].result_list
    assert [steel.name for steel in found] == ["12Х18Н10Т"] * 4


@pytest.mark.parametrize(("staff", "status"), [(False, 302), (True, 403)])
def test_only_editors_get_in(signed_in, engineer, staff, status):
    engineer.is_staff = staff
    engineer.save()
    steel = steel_20()
    pages = ["", "add/", "import/", "export.csv", "history/", "usage/", f"history/{steel.history.get().pk}/revert/"]
    pages += [f"{steel.pk}/{page}/" for page in ("change", "delete", "history", "archive", "shipped")]
    for send in (signed_in.get, signed_in.post):
        assert {send(f"/admin/materials/steel/{page}").status_code for page in pages} == {status}
    assert steel.history.count() == 1


def test_an_editor_has_nothing_else_in_the_admin(editing):
    assert [app["app_label"] for app in editing.get("/admin/").context["app_list"]] == ["materials"]


@pytest.mark.django_db(transaction=True)
def test_of_simultaneous_edits_one_wins_and_the_rest_are_told(editing):
    address = admin_url(steel_20())
    opened = editing.get(address)

    def save(value):
        client = Client()
        client.cookies.update(editing.cookies)
        try:
            return client.post(address, set_cell(fields(opened), 200, "allowable_stress", value)).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor() as pool:
        assert sorted(pool.map(save, ["133", "134", "135"])) == [200, 200, 302]
    assert steel_20().history.count() == 2


def test_a_group_that_no_rating_has_is_questioned(editing):
    asked = edit_allowable(editing, "136", asme_group="1.7")
    assert "No pressure rating has the group “1.7”" in asked.text
    assert steel_20().asme_group == "1.1"
    assert edit_allowable(editing, "136", asme_group="1,9").status_code == 302
