import json
import shutil

import pytest

from materials import lookup, reference, services
from materials.models import TABLES, Gasket, Steel
from materials.properties import CREEP_FREE_TEMPERATURE, LONG_LIFE_TABLE, long_life_allowables, values_of
from materials.validation import clashes, doubts, problems
from tests.materials.support import admin_url, allowable, edit_allowable, steel_20
from tests.support import case, case_names


@pytest.mark.parametrize("model", TABLES.values())
def test_every_shipped_record_passes_the_admins_validation(model, library):
    records = reference.shipped_records(model)
    assert records
    assert [(record.key, found) for record in records if (found := problems(record) + doubts(record))] == []
    assert list(clashes(records, [])) == []


def test_both_design_lives_agree_where_one_stands_in_for_the_other():
    for steel in reference.shipped_records(Steel):
        if LONG_LIFE_TABLE in steel.tables:
            usual, long = values_of(steel.tables["allowable_stress"]), values_of(steel.tables[LONG_LIFE_TABLE])
            assert all(long[t] == value for t, value in usual.items() if t <= CREEP_FREE_TEMPERATURE), steel.key
            assert (
                values_of(long_life_allowables(steel.tables["allowable_stress"], steel.tables[LONG_LIFE_TABLE])) == long
            )


@pytest.mark.parametrize("name", case_names("flange_"))
def test_bolt_steels_are_those_of_the_independent_cases(library, name):
    given = case(name)["bolts"]["material"]
    if isinstance(given, str):
        assert library.steel(given, "bolt").name == given
        return
    stored = library.steel(given["name"], "bolt")
    for table in ("bolt_allowable_stress", "elastic_modulus", "expansion"):
        assert {t: stored.at(table, float(t)).value for t in given[table]} == pytest.approx(given[table])


def test_figures_that_the_standards_lack_are_doubtful(library):
    body = library.steel("20", "seal_body")
    assert [body.at("yield_strength", t).status for t in (400, 410)] == ["from_standard", "doubtful"]
    assert body.at("yield_strength", 420).value == 110 - 20 * (140 - 110) / 100
    assert library.steel("38ХА", "bolt").at("elastic_modulus", 100) == (215_000, (100,), "doubtful")


@pytest.fixture
def release(library, tmp_path, monkeypatch):
    """Changes a table of the shipped data, as a later release would, and loads it."""
    monkeypatch.setattr(reference, "DATA", shutil.copytree(reference.DATA, tmp_path / "data"))

    def upgrade(table, change):
        path = reference.DATA / f"{table}.json"
        rows = json.loads(path.read_bytes())
        change(rows)
        path.write_text(json.dumps(rows))
        assert not reference.is_current()
        return reference.load()

    return upgrade


def correcting(value):
    def change(rows):
        row = next(row for row in rows if row["key"] == steel_20().key)
        row["tables"]["allowable_stress"]["values"]["200"] = value

    return change


def test_loading_again_changes_nothing(library):
    versions = Steel.history.count()
    assert (reference.load(), reference.is_current(), Steel.history.count()) == ([], True, versions)


def test_an_upgrade_corrects_an_untouched_record(release):
    assert release("steels", correcting(135)) == []
    assert allowable().value == 135
    assert steel_20().history.count() == 2


@pytest.mark.parametrize(("choice", "value"), [("take", 135), ("keep", 134)])
def test_an_upgrade_keeps_the_offices_edit_and_reports_the_conflict(release, editing, caplog, choice, value):
    edit_allowable(editing, "134")
    assert release("steels", correcting(135)) == [steel_20()]
    assert allowable().value == 134
    assert "other data for steels: 20" in caplog.text
    for address in ("/admin/materials/steel/", "/materials/"):
        assert "an upgrade corrects" in editing.get(address).text
    comparison = editing.get(admin_url(steel_20(), "shipped")).text
    assert "134 MPa (edited)" in comparison
    assert "135 MPa (cross-checked)" in comparison
    editing.post(admin_url(steel_20(), "shipped"), {choice: "1"})
    assert (allowable().value, steel_20().conflict, reference.load()) == (value, False, [])


def test_an_upgrade_of_other_records_leaves_an_edit_in_peace(release, editing):
    edit_allowable(editing, "134")
    assert release("gaskets", lambda rows: rows[0].update(m=0.6)) == []
    assert allowable().value == 134


def test_a_new_shipped_record_does_not_displace_the_offices_own(release):
    own = {"name": "слюда", "form": "metal", "m": 3, "seating_stress": 30, "source": "ТУ"}
    services.save([Gasket(**own)], None)
    [added] = release("gaskets", lambda rows: rows.append({**own, "key": "mica", "m": 4}))
    assert lookup.current().gasket("слюда", 2).m == 3
    with pytest.raises(services.ChangeError, match="already has this name"):
        services.take_shipped(added, None)


def test_a_withdrawn_record_is_archived(release):
    release("gaskets", lambda rows: rows.pop())
    assert Gasket.objects.get(key="ring-stainless").archived
