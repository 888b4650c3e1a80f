"""What an editor is told about a steel's gaps, and the allowable stress that can be derived."""

import pytest

from materials import lookup
from materials.derivation import derived_table
from materials.exchange.importing import plan_import
from materials.models import Gasket, Steel
from tests.materials.support import fields

ADD = "/admin/materials/steel/add/"
STRENGTHS = {
    "grid-temperature": ["20", "200", "400"],
    "grid-yield_strength": ["300", "220", "180"],
    "grid-tensile_strength": ["460", "440", "400"],
    "source-yield_strength": "ТУ 1",
    "source-tensile_strength": "ТУ 1",
}
NEW = {"name": "Х1", "role": "vessel", "steel_class": "carbon", **STRENGTHS}


def send(client, address, changes):
    return client.post(address, fields(client.get(address)) | changes, follow=True)


def test_a_new_steel_is_told_all_that_it_lacks_and_what_it_is_fit_for(editing):
    moduli = {"grid-elastic_modulus": ["199000", "181000"], "source-elastic_modulus": "ТУ 1"}
    page = send(editing, ADD, NEW | moduli).text
    assert "GOST R 52857.4: not possible without: allowable stress; coefficient of linear expansion." in page
    assert "ASME VIII-1: up to 200 °C; to go higher, add: modulus of elasticity." in page
    assert "EN 13445-3: up to 350 °C" in page


def test_all_errors_come_at_once(editing):
    page = send(editing, ADD, NEW | {"name": "", "grid-expansion": ["x"], "source-yield_strength": ""})
    for words in ("This field is required", "“x” is not a number", "Yield strength needs a source"):
        assert words in page.text


def test_the_allowable_stress_is_derived_on_request_and_cannot_outlive_its_strengths(editing):
    send(editing, ADD, NEW | {"derive": "on"})
    steel = Steel.objects.get(name="Х1")
    # 460/2.4 = 191.7, 220/1.5 = 146.7, and at 350 °C 190/1.5 = 126.7.
    assert steel.tables["allowable_stress"]["points"] == [
        [20, 191.5, "derived"],
        [200, 146.5, "derived"],
        [350, 126.5, "derived"],
    ]
    assert lookup.current().steel("Х1", "vessel").provenance["allowable_stress"].status == "derived"
    address, weaker = f"/admin/materials/steel/{steel.pk}/change/", {"grid-yield_strength": ["300", "210", "", "180"]}
    assert "strengths do not give it" in send(editing, address, weaker).text
    plan = plan_import(Steel, "name;role;property;temperature;value\nХ1;vessel;yield_strength;200;210".encode())
    assert "strengths do not give it" in plan.errors[0]
    send(editing, address, weaker | {"derive": "on"})
    assert Steel.objects.get(name="Х1").tables["allowable_stress"]["points"][1] == [200, 140, "derived"]


def test_an_entered_allowable_stress_is_never_replaced(editing):
    send(editing, ADD, NEW | {"derive": "on", "grid-allowable_stress": ["150"], "source-allowable_stress": "ТУ 1"})
    assert Steel.objects.get(name="Х1").tables["allowable_stress"]["points"] == [[20, 150, "edited"]]


@pytest.mark.parametrize(
    ("steel_class", "R_e", "allowable"), [("carbon", 460, 200), ("low_alloy", 560, 200), ("austenitic", 380, 200)]
)
def test_bolts_take_the_margins_of_formula_g1(steel_class, R_e, allowable):
    tables = {
        "yield_strength": {"points": [[20, R_e, "edited"]]},
        "tensile_strength": {"points": [[20, 700, "edited"]]},
    }
    assert derived_table(Steel(role="bolt", steel_class=steel_class, tables=tables))["points"] == [
        [20, allowable, "derived"]
    ]


@pytest.mark.parametrize(
    ("key", "usable"),
    [
        ("paronite", [True, True, True, False]),
        ("asme-vegetable-fibre", [False, True, False, False]),
        ("en-rubber", [False, False, True, False]),
    ],
)
def test_a_gaskets_page_says_which_codes_it_is_ready_for(signed_in, key, usable):
    page = signed_in.get(Gasket.objects.get(key=key).get_absolute_url())
    assert [line.is_usable for line in page.context["readiness"]] == usable


def test_saving_a_gasket_that_gost_cannot_use_says_so(editing):
    form = {"name": "O-ring", "form": "soft", "m": "0", "seating_stress": "0", "source": "Ours"}
    messages = editing.post("/admin/materials/gasket/add/", form, follow=True).context["messages"]
    warning = next(str(message) for message in messages if message.level_tag == "warning")
    assert "GOST 34233.4: not possible without: allowable pressure" in warning
