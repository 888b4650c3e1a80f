"""Designations and queries as people write them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.flange.catalogue import fill
from calculations.flange.catalogue_remarks import edition_remark
from materials.designation import parse_designation
from materials.flange_search import search_flanges
from materials.lookup import NotFoundError

FULL = "Фланец 100-40-11-1-B-Ст20-IV ГОСТ 33259-2015"
SPELLINGS = {
    FULL: [
        "Фланец воротниковый 100-40-11-1-В-Ст.20-IV ГОСТ 33259-2015",
        "фланец стальной приварной встык 100 - 40 - 11 - b - ст 20 - iv гост 33259",
        "«100—40—11—1—B—Сталь 20—гр. IV ГОСТ 33259-15»",
        "ГОСТ 33259-2015 Фланец 100-40-11-1-B-20-IV",
        "Фланец DN100 PN40 тип 11 исп. B ст.20 IV по ГОСТ 33259-2015",
        "Flange 100-40-11-1-B-St20-IV GOST 33259",
        "100-40-11-1-B-Ст20-IV",
    ],
    "Фланец 50-16-01-1-E-09Г2С ГОСТ 33259-2015": [
        "Фланец плоский 050-16-01-1-Е-09Г2С ГОСТ33259",
        "50-16-1-1-E-09г2с ГОСТ 19281-2014 ГОСТ 33259",
        "Фланец 50-16-01-E ГОСТ 33259-2015, сталь 09Г2С",
    ],
    "Фланец 80-63-11-1-D ГОСТ 33259-2015": ["80-64-11-1-Д ГОСТ 33259"],
    "Фланец 80-63-11-1-F-12Х18Н10Т-III ГОСТ 33259-2015": ["80-63-11-1-Ф-12X18H10T-III"],
    "Фланец 2-32-40 ГОСТ 12821-80": ["Фланец 2-032-40 ГОСТ 12821-80", "2-32-40 ГОСТ 12821-80*", "2-32-40 гост 12821"],
    "Фланец 1-50-10 Ст20 ГОСТ 12820-80": ["Фланец плоский 1-50-10 ст.20 ГОСТ 12820-80", "1-050-10-20 ГОСТ 12820"],
    "Фланец 1-1000-2,5-20 ГОСТ 28759.3-90": [
        "Фланец 1-1000-2,5, ст. 20 ГОСТ 28759.3-90",
        "Фланец 1-1000-2,5 ГОСТ 28759.3-90 сталь 20",
        "Фланец 1-1000-2,5-20 ТУ 14-1-3987 ГОСТ 28759.3",
        "Фланец аппаратный 1-1000-2,5-Ст20 ГОСТ 28759.3-1990",
    ],
    "NPS 4 Class 300 WN RF ASME B16.5": [
        '4" 300#',
        "4″-300# WNRF",
        "Flange 4'' CL300 RF Sch 40 ANSI B16.5",
        "Фланец воротниковый 4 дюйма класс 300 ASME B16.5",
        "DN100 Class 300",
        '4" 300# WN RF STD BORE',
        "ASME B16.5 4 in 300 lb weld neck",
        "4-300 ASME B16.5",
    ],
    "NPS 1-1/2 Class 1500 WN RF 09Г2С ASME B16.5": ['1 1/2" 1500# 09Г2С', '1½" CL 1500 09г2с', 'NPS 1,5" #1500 09Г2С'],
    "NPS 4 Class 600 WN RTJ ASME B16.5": [
        '4" 600# R.T.J.',
        '4" 600# WNRTJ',
        "4in CL600 W.N. ring joint",
        '4" 600# R37',
    ],
    "NPS 4 Class 600 BL RTJ SA-105 ASME B16.5": ['4" 600# BLRTJ A105', 'Blind, 4", CL600, RJ, ASTM A105N'],
    "NPS 2 Class 150 WN RF SA-182 F316L ASME B16.5": [
        '2" 150# WN R.F. SCH 40S ASTM A182 Gr. F316L',
        '2" x 150# F316L S/40',
    ],
    "NPS 2 Class 150 WN RF A350 LF2 ASME B16.5": ['2" 150# A350 LF2 60.3x3.91'],
    "EN 1092-1/11/B1/DN 100/PN 40": [
        "DN100 PN40 EN 1092-1",
        "DN 100 PN 40 11 B1 EN 1092-1",
        "Flange DIN EN 1092-1 type 11B1 DN100 PN40 114,3x3,6",
        "Фланец воротниковый Ду100 Ру40 тип 11 EN1092-1",
    ],
    "EN 1092-1/11/B2/DN 200/PN 16/13CrMo4-5": [
        "EN 1092-1/11/B2/DN200/PN16/9/13CrMo4-5",
        "EN 1092-1 11 B2 DN200 PN16 1.7335",
    ],
    "EN 1092-1/11/B1/DN 50/PN 16/1.4404": [
        "EN 1092-1 DN50 PN16 X2CrNiMo17-12-2",
        "EN 1092-1, DN50, PN16, s=2,9, 1.4404",
    ],
    "EN 1092-1/11/B1/DN 50/PN 16/11CrMo9-10": ["EN 1092-1 DN50 PN16 11CrMo9-10"],
    "Фланец 300-25-11-1-B-Ст20-IV ГОСТ 33259-2015": ["Фланец 300-25-11-1-B-Ст20-IV-dв 303 ГОСТ 33259-2015"],
    "NPS 3/4 Class 150 BL RF ASME B16.5": ['3/4" 150# blind', 'Заглушка ¾" 150# ASME B16.5', '0.75" 150# BLRF'],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(library, name):
    for text in (name, *SPELLINGS[name]):
        assert library.flange(text).named == name, text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("100-40-11-2-B ГОСТ 33259", "row 1 only"),
        ("100-16-02-1-B ГОСТ 33259", "not type 02"),
        ("100-63-11-1-K ГОСТ 33259", "no face K"),
        ("100-16-11-1 ГОСТ 33259", "the face"),
        ("100-1,6-11-1-B ГОСТ 33259", "PN 16 is 1.6 MPa"),
        ("1-100-1,6 ГОСТ 12820-80", "PN 16 is 1.6 MPa"),
        ("100-40-01-1-B ГОСТ 33259", "only for: 6; 10; 16; 25"),
        ("6-100-63 ГОСТ 12821-80", "no execution 6"),
        ("1-500-16 ГОСТ 28759.3", "for 16 MPa"),
        ("1-100-16", "For a pipe flange, name its standard"),
        ("Фланец плоский 100-16-11-1-B ГОСТ 33259", "do not fit"),
        ("Фланец 1-600-4,0 ОСТ 26-429-79", "no catalogue of ОСТ 26-429-79"),
        ("Фланец 1-100-16 ГОСТ 12822-80", "no catalogue of GOST 12822"),
        ("Фланец 1-600-6,3 ГОСТ 28759.4-90", "no catalogue of GOST 28759.4"),
        ("DN100 PN16 EN 1092-2", "no catalogue of EN 1092"),
        ("DN100 PN63 EN 1092-1", "only for: 10; 16; 25; 40"),
        ("EN 1092-1/01/B1/DN100/PN16", "not “01”"),
        ("EN 1092-1/11/E/DN100/PN16", "not “E”"),
        ("EN 1092-1 DN100 PN16 blind", "“blind” in the designation"),
        ("Фланец 300-25-11-1-B-Ст20-IV-dв 319 ГОСТ 33259-2015", "“dв 319”, but the catalogue's is 303"),
        ("Фланец чугунный 100-16-11-1-B ГОСТ 33259", "“чугунный” in the designation"),
        ("Фланец 100-16-11-1-B-Ст20 оцинкованный ГОСТ 33259", "“оцинкованный” in the designation"),
        ("Фланец 1-1000-2,5-20 ТУ 14-1-3987 свободный ГОСТ 28759.3", "“свободный” in the designation"),
        ("Фланец 100-40-11-1-B-Ст20-IV-К ГОСТ 33259", "“IV К” in the designation"),
        ('4" 300# RFSW', "not “RFSW”"),
        ('4" 300# THRF A105', "not “THRF”"),
        ('4" 300# S.O. R.F.', "not “SO”"),
        ('4" 300# WN RF orifice A105', "“orifice” in the designation"),
        ('4" 300# WN RF 600', "“600” in the designation"),
        ('4" 300# RTJ R39', "ring “R39”"),
        ('30" 300# ASME B16.47', "no catalogue of B16.47"),
        ('4" 300# SO', "not “SO”"),
        ('4" 600# RF RTJ', "“RF” contradicts “RTJ”"),
        ('2" 400#', "only in: 150; 300; 600"),
        ('7" 300#', "no flange of NPS 7"),
        ('DN80 4" 300#', "not DN 80"),
    ],
)
def test_what_the_catalogues_lack_is_refused(library, text, message):
    with pytest.raises(NotFoundError, match=message):
        library.flange(text)


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("1-600-1,6 ГОСТ 28759.2-90", "another edition, ГОСТ 28759.2-2022"),
        ("1-600-1,6 ГОСТ 28759.3-2022", "cites ГОСТ 28759.3-2022"),
        ("2-32-40 ГОСТ 12821-80", "type 11, face F of ГОСТ 33259-2015"),
        ('4" 300# ASME B16.5-2017', "may be of another edition"),
        (FULL, "None"),
    ],
)
def test_another_edition_says_so_and_so_does_its_mate(library, text, remark):
    assert remark in str(edition_remark(library.mate(library.flange(text))))


def names(query):
    return [option.name.removeprefix("Фланец ") for option in search_flanges(query).options]


@pytest.mark.parametrize(
    ("queries", "first"),
    [
        (("Ду100 Ру40", "DN100 PN40", "ду 100, ру 4 МПа", "100 40", "Dy100 40 кгс/см²", "100-40-11"), "100-40-11-1-B"),
        (("Ду500 Ру16", "фланец DN 500 PN 16 трубопроводный"), "500-16-11-1-B"),
        (("Ду50 Ру16 плоский шип-паз", "DN50 PN16 тип 01 исп. C", "50-16-01 C"), "50-16-01-1-C"),
        (("Ду50 Ру16 ГОСТ 12820",), "1-50-16 ГОСТ 12820"),
        (("Ду80 Ру64 ст.20",), "80-63-11-1-B-Ст20"),
        (("1000 2,5", "1-1000-2,5", "Ду1000 2,5 МПа аппаратный"), "1-1000-2,5"),
        (("DN100 PN40 EN", "EN 1092-1 100 40"), "EN 1092-1/11/B1/DN 100/PN 40"),
        (('4" RTJ 600#', "DN100 600 rtj"), "NPS 4 Class 600 WN RTJ"),
        (('4" 300#', "DN100 300", "NPS 4 class 300"), "NPS 4 Class 300 WN"),
    ],
)
def test_a_query_finds_its_flange_first(library, queries, first):
    for query in queries:
        assert names(query)[0].startswith(first), query


def pressures(library, query):
    found = search_flanges(query, limit=1000)
    return {library.flange(option.name).nominal_pressure for option in found.options}, bool(found.question)


@pytest.mark.parametrize(
    ("query", "megapascals", "asks"),
    [
        ("Ду500 Ру16", {1.6}, False),
        ("Ду100 Ру16", {1.6}, False),
        ("1,6 МПа", {1.6}, False),
        ("Ду100 16 МПа", {16}, False),
        ("Ду500 Ру1,6", {1.6}, False),
        ("Ду500 Ру 2,5", {2.5}, True),
        ("100 16", {1.6, 16}, True),
        ("Ду500 2,5 кгс/см2", set(), False),
        ("паронит", set(), False),
        ("09Г2С", set(), False),
    ],
)
def test_kilograms_are_never_taken_for_megapascals(library, query, megapascals, asks):
    assert pressures(library, query) == (megapascals, asks)


def test_one_query_reaches_both_kinds_of_flange(library):
    assert {library.flange(option.name).catalogue for option in search_flanges("Ду500 Ру16").options} == {
        "33259",
        "28759.2",
        "28759.3",
        "1092-1",
    }
    assert "row 1 only" in search_flanges("Фланец 100-40-11-2-B ГОСТ 33259").question


@settings(max_examples=300)
@given(
    st.sampled_from([text for texts in SPELLINGS.values() for text in texts]),
    st.integers(0, 50),
    st.integers(0, 5),
    st.text(max_size=3) | st.text('01248,./-"# ФB', max_size=4),
)
def test_whatever_a_damaged_query_offers_can_be_taken(library, text, start, removed, inserted):
    for option in search_flanges(text[:start] + inserted + text[start + removed :], limit=3).options:
        flange = library.flange(option.name)
        assert option.name.startswith(flange.named)
        assert library.mate(flange).outer_diameter == flange.outer_diameter


@pytest.mark.parametrize("query", ['4" 300# A105 SCH 80', '4" 300# 114.3x6.02', "DN100 PN40 EN 1092-1 114.3x3.6"])
def test_an_offered_flange_keeps_the_pipe_that_was_typed(library, query):
    [option] = search_flanges(query).options
    assert parse_designation(option.name).pipe == parse_designation(query).pipe != ""


@pytest.mark.parametrize("text", ["100-16-01-1-B-Ст20-IV 108x4", "Фланец 100-16-01-1-B-Ст20-IV ГОСТ 33259-2015, 108×4"])
def test_a_flat_flange_of_gost_33259_may_name_its_pipe(library, text):
    assert fill({}, text, library)["flanges"][0].items() >= {"material": "20", "inner_diameter": 100}.items()


def test_wn_before_the_figures_of_a_flat_flange_is_refused():
    with pytest.raises(ValueError, match="WN"):
        parse_designation("WN 100-16-01-1-B ГОСТ 33259-2015")
