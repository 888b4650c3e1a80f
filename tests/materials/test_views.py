import re

import pytest

from materials import services
from materials.models import TABLES, Flange, Steel
from tests.materials.support import steel_20


def titles(client, **query):
    return [row["title"] for row in client.get("/materials/", query).context["listing"]["rows"]]


@pytest.mark.parametrize("typed", ["12X18H10T", "12х18н10т", "12Х18Н10Т", "сталь 12Х18Н10Т"])
def test_search_treats_spellings_alike(signed_in, typed):
    assert titles(signed_in, q=typed) == ["12Х18Н10Т"] * 4


def test_search(signed_in):
    assert titles(signed_in, q="09", role="vessel")[:3] == ["09Г2", "09Г2С", "09Г2С"]
    assert titles(signed_in, q="20", role="vessel")[:2] == ["20", "20К"]
    assert titles(signed_in, q="ПАРОН", table="steels") == ["paronite", "paronite for penetrating media"]
    assert titles(signed_in, q="m24", table="threads") == ["M24"]
    assert titles(signed_in, q="DN1000 2,5") == titles(signed_in, q="1-1000-2,5-20") == ["1000-2.5 GOST 28759.3"]
    assert titles(signed_in, q="<script>", table="none", role="none") == []


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("225", "<output>134</output>"),
        ("212,5", "<output>135</output>"),
        ("-40", "first value, at 20 °C"),
        ("900", "No value: the table ends at 475 °C"),
        ("hot", "is not a number"),
        ("-1e300", "absolute zero"),
    ],
)
def test_the_value_at_any_temperature(signed_in, typed, shown):
    assert shown in signed_in.get(steel_20().get_absolute_url(), {"t": typed}).text


def test_plots_have_no_decimal_commas_in_russian(signed_in):
    signed_in.cookies["django_language"] = "ru"
    page = signed_in.get(steel_20().get_absolute_url(), {"t": "212,5"}).text
    assert page.count("<polyline") == 6
    assert not re.search(r' (c?[xy]|d)="[^"]*,', page)
    assert "ГОСТ 34233.1-2017, приложение А" in page


def test_every_kind_of_record_has_a_page(signed_in):
    odd = [*Steel.objects.filter(steel_class="non_ferrous"), Flange.objects.filter(standard="28759.2").first()]
    for record in (*odd, *(model.objects.first() for model in TABLES.values())):
        page = signed_in.get(record.get_absolute_url(), {"t": "100"}).text
        assert "data-status" in page
        assert "Edit the record" not in page
    assert signed_in.get("/materials/users/1/").status_code == 404


def test_an_archived_record_is_not_found_but_keeps_its_page(signed_in):
    services.set_archived(steel_20(), True, None)
    assert "20" not in titles(signed_in, role="vessel")
    assert "The record is archived" in signed_in.get(steel_20().get_absolute_url()).text
