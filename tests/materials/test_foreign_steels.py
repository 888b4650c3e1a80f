"""The steels of ASME and EN, names as people write them, and what the program adds to a record's tables."""

import pytest

from materials.inline import BeyondTableError
from materials.lookup import NotFoundError

NAMES = {
    ("SA-105", "vessel"): ["A105", "a-105", "ASTM A105N", "ASME SA105", "A105M", "А105", "ASTM A105/A105M"],
    ("SA-516 70", "vessel"): ["A516-70", "SA-516 Gr.70", "ASTM A516 Grade 70"],
    ("SA-182 F316L", "vessel"): ["F316L", "A182 F316L", "ASTM A182 Gr. F316L", "A182-316L"],
    ("SA-182 F11 cl.2", "vessel"): ["F11", "A182 F11 Class 2", "F11 CL2"],
    ("SA-240 304", "vessel"): ["A240 TP304", "SA-240 Type 304"],
    ("1.4404", "vessel"): ["1,4404", "X2CrNiMo17-12-2", "EN 1.4404"],
    ("P245GH", "vessel"): ["p245gh", "1.0352", "P245GH+N", "P245GH EN 10222-2"],
    ("SA-193 B7", "bolt"): [
        "B7",
        "ASTM A193 Gr. B7",
        "A193-B7",
        "A193-B7/A194-2H",
        "B7/2H",
        "A193 B7 / A194 Gr. 2H",
        "ASTM A193/A193M GrB7",
    ],
    ("SA-193 B7M", "bolt"): ["B7M", "A193 B7M"],
    ("SA-193 B8 cl.2", "bolt"): ["B8 Class 2", "A193 B8 CL.2"],
}


@pytest.mark.parametrize(("name", "role"), NAMES)
def test_names(library, name, role):
    assert {typed: library.known_name(typed, role) for typed in NAMES[name, role]} == dict.fromkeys(
        NAMES[name, role], name
    )


@pytest.mark.parametrize("typed", ["A182", "A516 60", "F11 cl.1", "70", "A106", "F321", "1.4401"])
def test_a_like_name_is_not_taken(library, typed):
    assert library.fitting_names(typed, "vessel") == []


def test_a_name_that_fits_several_records_is_asked_about(library):
    with pytest.raises(NotFoundError, match="several records: SA-182 F316L; SA-240 316L"):
        library.steel("AISI 316L", "vessel")
    with pytest.raises(NotFoundError, match=r"several records: SA-193 B8 cl\.1; SA-193 B8 cl\.2"):
        library.steel("B8", "bolt")
    with pytest.raises(NotFoundError, match="several records: spiral-wound, stainless strip; spiral-wound, carbon"):
        library.gasket("СНП", 4.5)


@pytest.mark.parametrize(
    ("name", "role", "size", "table", "temperature", "value"),
    [
        ("SA-105", "vessel", 30, "asme_allowable_stress", 200, 138),
        ("SA-193 B7", "bolt", 70, "asme_allowable_stress", 20, 159),
        ("P265GH", "vessel", 30, "en_allowable_stress", 20, 255 / 1.5),
        ("P245GH", "vessel", 30, "en_allowable_stress", 300, 145 / 1.5),
        ("1.4404", "vessel", 30, "en_allowable_stress", 20, 225 / 1.5),
        ("42CrMo4", "bolt", 20, "en_allowable_stress", 20, 860 / 4),
    ],
)
def test_allowable_stresses(library, name, role, size, table, temperature, value):
    assert library.steel(name, role, thickness=size).at(table, temperature).value == pytest.approx(value, abs=0.1)


@pytest.mark.parametrize(
    ("name", "role", "table", "coldest", "hottest"),
    [
        ("SA-105", "vessel", "asme_allowable_stress", -29, 538),
        ("SA-320 L7", "bolt", "yield_strength", -101, 427),
        ("16Mo3", "vessel", "en_allowable_stress", -29, 400),
        ("1.4571", "vessel", "en_allowable_stress", None, 500),
    ],
)
def test_limits_of_temperature(library, name, role, table, coldest, hottest):
    steel = library.steel(name, role)
    with pytest.raises(BeyondTableError) as beyond:
        steel.at(table, hottest + 1)
    assert (steel.min_temperature, beyond.value.limit) == (coldest, hottest)


def test_a_table_is_continued_by_the_steels_group_and_says_so(library):
    steel = library.steel("12Х18Н10Т", "vessel")
    found = steel.at("expansion", 650)
    # Austenitic steels have 18.4 at 500 °C and 19.0 at 650 °C.
    assert found.value / steel.expansion[500] == pytest.approx(19.0 / 18.4, rel=1e-3)
    assert (found.status, steel.at("expansion", 500).status != "continued") == ("continued", True)
    assert "from 500 °C in proportion to ASME II-D" in str(steel.provenance["expansion"].sources_at([650])[0])


def test_english_names(library):
    materials = library.steel("09Г2С", "vessel"), library.steel("A105", "vessel"), library.gasket("паронит", 2)
    assert [material.titles["en"] for material in materials] == ["09G2S (09Г2С)", "SA-105", "paronite"]


def test_lubricants(library):
    assert [one.nut_factor for one in library.lubricants()] == [0.2, 0.16, 0.12]
    assert library.lubricant("MoS₂").nut_factor == 0.12
    with pytest.raises(NotFoundError, match="The table has: oil"):
        library.lubricant("butter")
