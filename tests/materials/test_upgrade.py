"""An office edits its tables in release 1.0.0, and then upgrades or restores its backup."""

import gzip
import json
import sqlite3
import zipfile
from contextlib import closing

import pytest
from django.contrib.auth.models import Group

from materials import lookup
from materials.models import TABLES, Gasket, Steel
from materials.reference import EDITORS
from projects.models import RecordUse
from tests.fixtures.make import FOLDER
from tests.installations import Installation, new_installation

RELEASE = FOLDER / "1.0.0"


def edit_as_an_office(rows):
    """`rows` maps a table to its rows, each a dict by column."""
    steels = {row["key"]: row for row in rows["materials_steel"]}
    steels["vessel:Ст3:0-20"]["aliases"] = "наша тройка"
    for number, steel_class in enumerate(("carbon", "cr_mo_v", "austenitic", ""), 1000):
        own = {"id": number, "key": f"own{number}", "name": f"своя {steel_class}", "steel_class": steel_class}
        rows["materials_steel"].append(steels["vessel:Ст3:0-20"] | own | {"aliases": "", "shipped": None})
    next(row for row in rows["materials_gasket"] if row["key"] == "rubber-soft").update(m=0.75, status="edited")
    steels["vessel:20:0-160"]["aliases"] = "наша двадцатка"
    paronite = next(row for row in rows["materials_gasket"] if row["key"] == "paronite")
    own = {"id": 1000, "key": "own", "name": "своя", "name_en": "", "aliases": "", "shipped": None}
    rows["materials_gasket"].append(paronite | own)


def state():
    """Runs in the upgraded installation."""
    library = lookup.current()
    rubber = library.gasket("резина мягкая", 2)
    names = ("наша тройка", "своя carbon", "своя cr_mo_v", "своя austenitic", "своя", "08Х22Н6Т")
    return {
        "coldest": [library.steel(name, "vessel", thickness=10).min_temperature for name in names],
        "rubber": [rubber.m, rubber.min_temperature, rubber.max_temperature],
        "pressures": [one.max_pressure_smooth for one in (rubber, library.gasket("своя", 2))],
        "added": [rubber.annex_g.match, library.rating(library.flange('4" 300#'), "наша двадцатка").line.group],
        "pipe flange": library.flange("100-40-11-1-B").outer_diameter,
        "editable": Group.objects.get(name=EDITORS).permissions.filter(codename__startswith="change_").count(),
        "conflicts": [str(one) for model in TABLES.values() for one in model.objects.filter(conflict=True)],
        "outdated": [library.is_outdated(*use) for use in RecordUse.objects.values_list("table", "key", "digest")],
        "history": [
            list(Steel.history.filter(key="vessel:Ст3:0-20").values_list("min_temperature", flat=True)),
            list(Gasket.history.filter(key="paronite").values_list("max_temperature", flat=True)),
        ],
    }


def check(installation):
    found = installation.call(__name__, "state")
    assert found["coldest"] == [-40, -40, -70, None, None, -40]
    assert found["rubber"] == [0.75, -30, 80]
    assert (found["pipe flange"], found["editable"]) == (230, len(TABLES))
    assert (found["pressures"], found["added"]) == ([2.5, 6.3], ["same", "1.1"])
    assert found["conflicts"] == []
    assert set(found["outdated"]) == {False}
    assert list(map(set, found["history"])) == [{-40}, {450}]


def test_the_database_keeps_its_edits_and_gets_the_limits(tmp_path):
    path = tmp_path / "zatvor.sqlite3"
    path.write_bytes(gzip.decompress((RELEASE / "zatvor.sqlite3.gz").read_bytes()))
    for name, key in json.loads((RELEASE / "facts.json").read_bytes())["keys"].items():
        (tmp_path / name).write_text(key)
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.row_factory = sqlite3.Row
        tables = ("materials_steel", "materials_gasket")
        rows = {table: list(map(dict, database.execute(f"SELECT * FROM {table}"))) for table in tables}
        edit_as_an_office(rows)
        for table, edited in rows.items():
            database.executemany(f"REPLACE INTO {table} VALUES (:{', :'.join(edited[0])})", edited)
    check(Installation(tmp_path))


def test_so_does_a_restored_backup(tmp_path):
    with zipfile.ZipFile(RELEASE / "backup.zip") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    columns = json.loads(members["manifest.json"])["tables"]
    rows = {
        table: [
            dict(zip(columns[table], json.loads(line), strict=True))
            for line in members[f"tables/{table}.jsonl"].splitlines()
        ]
        for table in ("materials_steel", "materials_gasket")
    }
    edit_as_an_office(rows)
    for table, edited in rows.items():
        members[f"tables/{table}.jsonl"] = "".join(json.dumps(list(row.values())) + "\n" for row in edited)
    with zipfile.ZipFile(tmp_path / "backup.zip", "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    with new_installation(tmp_path / "office") as installation:
        installation.output_of("restore", tmp_path / "backup.zip")
        check(installation)


@pytest.mark.parametrize(
    ("model", "key", "limit", "value"),
    [
        (Steel, "vessel:Ст3:0-20", "min_temperature", -20),
        (Steel, "vessel:Ст3:0-20", "min_temperature", None),
        (Gasket, "paronite", "max_temperature", 300),
        (Gasket, "ring-stainless", "min_temperature", 0),
    ],
)
def test_an_edited_limit_makes_calculations_out_of_date(db, model, key, limit, value):
    record = model.objects.get(key=key)
    before = record.digest()
    setattr(record, limit, value)
    record.save()
    assert lookup.current().is_outdated(model.table, key, before)
