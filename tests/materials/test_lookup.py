import math

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from config.lib.numbers import parse_number
from materials import lookup, services
from materials.designation import EXAMPLE
from materials.inline import BeyondTableError
from materials.lookup import NotFoundError
from materials.models import Steel
from materials.models.named import ROLES
from tests.materials.support import allowable, steel_20


@pytest.mark.parametrize(
    ("role", "name", "spellings"),
    [
        ("vessel", "12Х18Н10Т", ["12X18H10T", "12х18н10т", "12x18h10t", " Сталь 12Х18Н10Т ", "12Kh18N10T"]),
        (
            "vessel",
            "20",
            ["сталь 20", "Ст20", "ст. 20", "Cт 20", "steel 20", "Сталь 20 ГОСТ 1050-2013", "20 по ТУ 14-1-3987"],
        ),
        ("vessel", "Ст3", ["ст3", "СтЗ", "Ст 3", "St3", "сталь Ст3сп", "сталь 3", "Ст.3", "ВСт3пс4 ГОСТ 380-2005"]),
        ("vessel", "09Г2С", ["09г2c", "О9Г2С", "09G2S", "поковка 09Г2С", "09Г2С-12", "09Г2С-14 (ГОСТ 19281)"]),
        ("seal_ring", "22Х3М", ["22ХЗМ"]),
        ("seal_ring", "медь", ["Copper"]),
        ("stud", "25Х1МФ КП590", ["25x1мф кп 590", "25Х1МФ-КП590"]),
        ("stud", "35Х КП590", ["35X"]),
        ("stud", "14Х17Н2", ["14X17H2"]),
    ],
)
def test_spellings(library, role, name, spellings):
    assert {library.steel(spelling, role).name for spelling in spellings} == {name}


@pytest.mark.parametrize(
    ("name", "role", "message"),
    [
        ("25Х1МФ", "stud", "25Х1МФ КП490; 25Х1МФ КП590; 25Х1МФ КП640; 25Х1МФ КП670"),
        ("09Г2С", "bolt", "among the materials for bolts"),
        ("12Х18Н1Т", "vessel", "Similar names: .*12Х18Н10Т"),
        ("35?", "bolt", "There is no"),
        ("сталь", "vessel", "There is no"),
    ],
)
def test_a_name_is_never_guessed(library, name, role, message):
    with pytest.raises(NotFoundError, match=message):
        library.steel(name, role)


def test_whatever_a_picker_offers_resolves(library):
    for role in ROLES:
        assert [library.steel(name, role).name for name in library.names(role)] == library.names(role)
    assert [library.gasket(option.name, 2).name for option in library.options("gasket")] == library.names("gasket")


def test_one_grade_has_its_own_figures_in_each_role(library):
    roles = ("seal_ring", "seal_body")
    assert [library.steel("20", role).at("yield_strength", 20).value for role in roles] == [200, 170]


def test_thickness_chooses_the_band(library):
    bands = [library.steel("09Г2С", "vessel", thickness=thickness) for thickness in (32, 32.1, None)]
    assert [band.allowable_stress[20] for band in bands] == [196, 183, 183]
    assert bands[1].provenance["allowable_stress"].source.endswith("свыше 32 мм")
    with pytest.raises(NotFoundError, match="up to 160 mm"):
        library.steel("20", "vessel", thickness=161)
    assert library.steel("25Х1МФ КП590", "stud", thickness=250).diameter_up_to == 200


def test_design_life_chooses_the_allowables(library):
    def at(name, hours, temperature):
        return library.steel(name, "vessel", design_life_hours=hours).at("allowable_stress", temperature).value

    assert [at("Ст3", hours, 400) for hours in (50_000, 100_000, 100_001, 200_000)] == [85, 85, 68, 68]
    with pytest.raises(NotFoundError, match="200,000 hours"):
        at("Ст3", 200_001, 20)
    assert at("03Х18Н11", 200_000, 300) == at("03Х18Н11", 100_000, 300)
    with pytest.raises(BeyondTableError):
        at("03Х18Н11", 200_000, 450)


def test_gaskets(library):
    assert library.gasket("Паронит", 2).seating_stress == 20
    assert library.gasket("паронит для проникающих сред", 2).seating_stress == 35
    assert library.gasket("Паронит ПОН-Б", 2) == library.gasket("пмб", 2) == library.gasket("паронит", 2)
    assert library.gasket("мягкая резина", 2).compression_factor == 0.04
    graphite = "графит без обтюратора"
    assert [library.gasket(graphite, h).allowable_pressure for h in (1.5, 2, 2.5, 3)] == [120, 120, 110, 100]
    with pytest.raises(NotFoundError, match="3 mm"):
        library.gasket(graphite, 4)
    with pytest.raises(NotFoundError, match=r"резина до 65.*резина свыше 65"):
        library.gasket("резина", 2)


def test_gaskets_as_on_drawings(library):
    assert library.gasket("Фторопласт Ф-4 ГОСТ 10007-80", 3).name == "фторопласт-4"
    assert library.gasket("Паронит ПОН-Б 2 ГОСТ 481-80", 2).name == "паронит"
    with pytest.raises(NotFoundError, match="thickness of 3 mm, but 2 mm"):
        library.gasket("Паронит ПОН-Б 3,0 ГОСТ 481-80", 2)


def test_gasket_factors_of_asme(library):
    rubber = library.gasket("rubber, under 75 Shore A", 3)
    assert (rubber.m, rubber.seating_stress, rubber.allowable_pressure, rubber.max_temperature) == (0.5, 0, None, 80)
    assert [len(library.gasket_names(asme=asme)) for asme in (False, True)] == [20, 41]


def test_a_grade_has_one_record_however_it_is_written(library):
    assert [library.known_name(name, "vessel") for name in ("Ст.20 ГОСТ 1050", "Ст3", "Ст30")] == ["20", "Ст3", None]
    assert library.known_name("35Х", "stud") is None
    with pytest.raises(services.ChangeError, match="already has this name"):
        services.save([Steel(**steel_20().content() | {"name": "Сталь 20", "aliases": ""})], None)


def test_a_namesake_is_the_nearest_band_and_never_a_guess(library):
    assert library.namesake("Ст20", "vessel", thickness=500) == library.steel("20", "vessel")
    assert [library.namesake(name, "stud") for name in ("25Х1МФ", "unknown")] == [None, None]
    assert library.gasket_namesake("графит без обтюратора", 5).allowable_pressure == 100


def test_a_bolt_steel_takes_the_strengths_of_its_weakest_studs(library):
    bolt = library.steel("25Х1МФ", "bolt")
    assert bolt.yield_strength[20] == 490
    assert bolt.provenance["tensile_strength"].source.endswith("25Х1МФ КП490")
    assert library.steel("38ХА", "bolt").yield_strength is None


def test_inch_studs(library):
    # The root areas of the usual tables, in square inches.
    areas = [library.bolt_area(25.4 * size).value / 25.4**2 for size in (0.5, 0.75, 1, 2)]
    assert areas == pytest.approx([0.126, 0.302, 0.551, 2.652], abs=0.0005)
    assert library.bolt_diameters(like=15.88)[:2] == [12.7, 15.875]
    assert 12.7 not in library.bolt_diameters()


def test_fasteners(library):
    assert (library.bolt_area(20).value, library.bolt_area(20, necked=True).value) == (225, 201)
    assert {(24, 3), (68, 6), (100, 6)} <= set(library.threads())
    assert [figure.value for figure in library.washer(36)] == [6, pytest.approx(math.pi / 4 * (66**2 - 37**2))]
    with pytest.raises(NotFoundError, match="no M72"):
        library.bolt_area(72)


@pytest.mark.parametrize(
    "text",
    [
        EXAMPLE,
        "Фланец 1—1000—2,5—09Г2С ГОСТ 28759.3—90",
        "фланец 1 - 1000 - 2.5 - 09г2c гост28759.3",
        "«1-1000-2,50-09G2S GOST 28759.3-2022»",
        "1-1000-2,5 09Г2С",
    ],
)
def test_a_designation_gives_the_flange_of_the_coursework(library, text):
    flange = library.flange(text)
    assert (flange.designation, flange.mass) == (EXAMPLE, 147.2)
    assert (flange.gasket_outer_diameter, flange.gasket_inner_diameter) == (1079, 1050)
    assert (flange.thickness, flange.shell_thickness, flange.hub_thickness, flange.hub_length) == (57, 18, 33, 45)


def test_executions(library):
    flanges = [library.flange(f"{number}-400-2,5-Ф-20") for number in range(1, 13)]
    assert [library.mate(flange).execution for flange in flanges] == [2, 1, 4, 3, 6, 5, 8, 7, 10, 9, 12, 11]
    assert [flange.thickness for flange in flanges] == [37, 34] * 6
    assert [flange.protection for flange in flanges] == [None] * 4 + ["lining"] * 4 + ["cladding"] * 4
    assert [flange.mass for flange in flanges] == [30.3, 30.3, 31.2, 29.3, 39.6, 41, 40.6, 39.8, 33.3, 35.6, 39.6, 39.6]
    assert library.mate(flanges[0]).designation == "Фланец 2-400-2,5-Ф-20 ГОСТ 28759.3-90"
    assert flanges[0].gasket_outer_diameter == 456


def test_flat_flanges_and_those_for_pipes(library):
    flat = library.flange("1-400-0,6 ГОСТ 28759.2")
    assert (flat.type, flat.shell_thickness, flat.hub_length, library.mate(flat)) == ("flat", 6, None, flat)
    assert library.flange("Фланец 1—720—2,5—12X18H10T ГОСТ 28759.3—90").inner_diameter == 696


def test_every_flange_is_found_by_its_own_designation(library):
    assert all(library.flange(flange.designation) == flange for flange in library.flanges(execution=2))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1-1000-1,6-20", "Name the standard"),
        ("13-1000-2,5-20", "from 1 to 12"),
        ("1-1000-25-20", "only for: .*2.5"),
        ("1-1001-2,5-20", "no flange of diameter 1001"),
        ("1-1000-2,5-20 ГОСТ 33260-2015", "no catalogue of GOST 33260"),
        ("Фланец 1000", "as in"),
    ],
)
def test_a_bad_designation_says_what_is_wrong(library, text, message):
    with pytest.raises(NotFoundError, match=message):
        library.flange(text)


@settings(max_examples=400)
@given(st.integers(0, 40), st.integers(0, 5), st.text(max_size=4) | st.text("0129,.-— Ф", max_size=6))
def test_fuzzed_designations_give_a_flange_or_a_clear_error(library, start, removed, inserted):
    try:
        flange = library.flange(EXAMPLE[:start] + inserted + EXAMPLE[start + removed :])
    except NotFoundError as error:
        assert str(error).endswith(".")  # noqa: PT017
    else:
        assert library.mate(library.mate(flange)) == flange


@settings(max_examples=400)
@given(st.text(max_size=8) | st.text("0129,. e-+·^⁻⁵", max_size=12))
def test_fuzzed_numbers_give_a_finite_number_or_a_clear_error(text):
    try:
        assert math.isfinite(parse_number(text))
    except ValueError as error:
        assert str(error).startswith("“")  # noqa: PT017


def test_a_repeated_question_makes_no_query_but_the_one_for_the_version(library, django_assert_num_queries):
    allowable()
    with django_assert_num_queries(1):
        assert allowable().value == 136


def test_an_edit_is_seen_and_outdates_only_its_own_record(library):
    old, other = library.steel("20", "vessel").record, library.steel("20К", "vessel").record
    steel = steel_20()
    steel.aliases = "C22"
    steel.save()
    assert not lookup.current().is_outdated(**dict(old))
    steel.tables["allowable_stress"]["points"][0][1] = 146
    steel.save()
    assert allowable("C22", 20).value == 146
    assert [lookup.current().is_outdated(**dict(used)) for used in (old, other)] == [True, False]


def test_an_edit_that_is_rolled_back_is_not_remembered(library):
    Steel.objects.first().save()
    early = lookup.current()
    with transaction.atomic():
        steel_20().delete()
        assert "20" not in early.names("vessel")
        transaction.set_rollback(True)
    assert allowable().value == 136
