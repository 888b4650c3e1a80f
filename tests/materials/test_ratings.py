"""Ratings as reference data: their look-up, their editing, and their place in a resolved case."""

import pytest

from calculations.case.paths import changed, value_at
from calculations.services import calculate
from materials import lookup
from materials.exchange.importing import plan_import
from materials.models import Rating
from tests.materials.support import admin_url, fields
from tests.materials.test_exchange import load
from tests.materials.test_filling import filled

CLASS_300, PN_40, EN_PN_40 = '4" 300#', "100-40-11-1-B", "DN100 PN40 EN 1092-1"


def rating(designation, steel):
    library = lookup.current()
    return library.rating(library.flange(designation), steel)


@pytest.mark.parametrize(
    ("designation", "steel", "temperature", "groups", "pressure"),
    [
        (CLASS_300, "A105", 20, ["1.1"], 5.1),
        ('4" 150#', "F316L", 38, ["2.3"], 1.58),
        (PN_40, "20", 275, ["carbon"], 3.2),
        (PN_40, "SA-105", 20, ["carbon"], 4),
        (PN_40, "12Х18Н10Т", 455, ["carbon", "11E0"], 1.4),
        (EN_PN_40, "P250GH", 450, ["3E0"], 1.3),
    ],
)
def test_a_flange_takes_the_lines_of_its_steel(library, designation, steel, temperature, groups, pressure):
    lines = rating(designation, steel).lines
    assert [line.group for line in lines] == groups
    assert min(line.at(temperature).value for line in lines) == pytest.approx(pressure)


@pytest.mark.parametrize(
    ("designation", "steel", "reason", "greatest"),
    [
        (CLASS_300, "15ХМ", "no_group", 5.17),
        (PN_40, "08Х22Н6Т", "no_group", 4),
        (PN_40, "no such steel", "no_group", 4),
        ("DN600 PN40 EN 1092-1", "P250GH", "thick_plate", 4),
        ("1-1000-2,5", "20", "vessel_flange", 2.5),
    ],
)
def test_without_a_line_the_greatest_rating_remains(library, designation, steel, reason, greatest):
    found = rating(designation, steel)
    assert (found.lines, found.unrated, found.greatest) == ([], reason, greatest)


def test_only_an_unlisted_steel_borrows_its_group(library):
    assert [rating(CLASS_300, steel).borrowed_group for steel in ("20", "09Г2С", "SA-105")] == [True, True, False]


@pytest.mark.parametrize(
    ("change", "status", "at_250"),
    [({}, "remembered", 3.4), ({"confirmed": "on"}, "confirmed", 3.4), ({"line": "200\t1\n300 0,5"}, "edited", 3)],
)
def test_an_editor_confirms_or_replaces_the_gost_line(editing, change, status, at_250):
    before, address = rating(PN_40, "20").line, admin_url(Rating.objects.get(standard="33259"))
    assert editing.post(address, fields(editing.get(address)) | change).status_code == 302
    line = rating(PN_40, "20").line
    assert (line.provenance.status, line.is_confirmed, line.at(250).value) == (status, bool(change), at_250)
    assert lookup.current().is_outdated(**vars(before.record)) == bool(change)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("200; 40", "Check the unit"),
        ("200", "not a temperature and a value"),
        ("20 1\n20 0.9", "repeated"),
        ("", "required"),
    ],
)
def test_a_bad_line_is_refused_at_its_field(editing, line, message):
    address = admin_url(Rating.objects.get(standard="33259"))
    form = editing.post(address, fields(editing.get(address)) | {"line": line}).context["adminform"].form
    assert message in form.errors["line"][0]


def test_a_line_is_imported_by_its_points(library):
    header = "standard;group;pressure class;temperature;value, bar;source\n"
    load(Rating, f"{header}ASME B16.5;1.1;300;38;50,9;\nASME B16.5;1.1;300;538;;\n")
    line = rating(CLASS_300, "A105").line
    assert (line.pressures[38], 538 in line.pressures, line.provenance.status) == (5.09, False, "edited")
    assert "needs a class" in plan_import(Rating, f"{header}ASME B16.5;1.2;;38;50;Ours\n".encode()).errors[0]


@pytest.mark.parametrize("digest", [None, "imported", "0123456789abcdef"])
@pytest.mark.parametrize(
    ("part", "forged"),
    [("rating.line", {"pressures": {"500": 40}}), ("catalogue", {"pressure_class": 2500, "seat": {}})],
)
def test_a_case_file_cannot_bring_its_own_rating_or_row(library, part, forged, digest):
    honest = calculate(filled(CLASS_300, pipe="6")).resolved.as_data()
    changes = {f"flanges.0.{part}.{name}": value for name, value in forged.items()}
    changes |= {"flanges.0.rating.greatest": 99} | ({f"flanges.0.{part}.record.digest": digest} if digest else {})
    assert calculate(changed(honest, changes)).resolved.as_data()["flanges"] == honest["flanges"]


def test_a_row_stored_without_its_seat_gets_it(library):
    stored = calculate(filled("100-40-11-1-D")).resolved.as_data()
    stored = changed(stored, {"flanges.0.catalogue.seat": None, "flanges.0.rating": None})
    resolved = calculate(stored).resolved.as_data()
    assert value_at(resolved, "flanges.0.catalogue.seat") == {"outer_diameter": 150, "inner_diameter": 128}
    assert value_at(resolved, "flanges.0.rating.line.group") == "carbon"


@pytest.mark.parametrize(
    ("name", "stress", "match"), [("20", 147, "known"), ("20", 100, "weaker"), ("Ours", 147, "unknown")]
)
def test_an_inline_steel_is_held_against_its_namesake(library, name, stress, match):
    tables = {"elastic_modulus": {"200": 190_000}, "expansion": {"200": 1.2e-5}}
    steel = {
        "name": name,
        "allowable_stress": {"20": stress, "100": stress - 5},
        "namesake": {"match": "known"},
    } | tables
    flange = calculate(changed(filled(PN_40), {"flanges.0.material": steel})).resolved.flanges[0]
    assert (flange.material.namesake.match, bool(flange.rating.lines)) == (match, name == "20")
