"""Greatest loads, codes and catalogues through the API."""

import json

import pytest

from calculations.case.paths import changed
from tests.projects.api.conftest import messages
from tests.projects.support import joint
from tests.support import case

PIPE_FLANGE = "Фланец 100-40-11-1-B-Ст20-IV ГОСТ 33259-2015"
DUTY = {
    "regimes": [{"kind": "operating", "pressure": 1, "temperature": 100}],
    "insulated": True,
    "bolts": {"type": "stud", "material": "35", "tightening": "uncontrolled"},
}


def test_the_greatest_loads_and_their_chart_are_added_on_request(api):
    assert "max_loads" not in api.post("/calculate", joint()).json()
    found = api.post("/calculate?max_loads=true&chart=true", joint()).json()["max_loads"]["regime1"]
    assert found["svg"].lstrip().startswith("<svg")

    def verdict(**loads):
        return api.post("/calculate", joint(**{f"regimes.0.{name}": value for name, value in loads.items()})).json()[
            "verdict"
        ]

    for name in ("bending_moment", "axial_force"):
        assert [verdict(**{name: found[name]["value"] * factor}) for factor in (1, 1.02)] == ["pass", "fail"]
    point = found["points"][len(found["points"]) // 2]
    assert verdict(axial_force=point["axial_force"], bending_moment=point["bending_moment"]) == "pass"


def test_a_search_leads_to_a_pipe_flange_that_is_filled_in_and_calculated(api):
    [first, *_rest] = api.get("/materials/flanges/search", q="Ду100 Ру40 воротниковый").json()["items"]
    assert "ГОСТ 33259" in first["designation"]
    assert api.get("/materials/flanges/search", q="Ду500 Ру16").json()["items"]
    row = api.get("/materials/flange", designation=PIPE_FLANGE).json()
    assert (row["circle_diameter"], row["bolt_count"], row["nominal_pressure"]) == (190, 8, 4)
    filled = api.post("/materials/flange/fill", {"case": DUTY, "designation": PIPE_FLANGE}).json()
    assert (filled["bolts"]["circle_diameter"], filled["bolts"]["material"]) == (190, "35")
    assert api.post("/calculate", filled).json()["values"]["flange1.standard"] == 1
    overloaded = api.post("/calculate", changed(filled, {"regimes.0.pressure": 9})).json()
    assert (overloaded["verdict"], "100-63" in overloaded["notes"][-1] or "100-100" in overloaded["notes"][-1]) == (
        "fail",
        True,
    )


def test_a_flange_that_takes_its_bore_from_the_pipe_asks_for_the_pipe(api):
    body = {"case": DUTY, "designation": "Фланец 100-16-01-1-B-Ст20-IV ГОСТ 33259-2015"}
    assert list(messages(api.post("/materials/flange/fill", body))) == ["pipe"]
    assert api.post("/materials/flange/fill", {**body, "pipe": "108×4"}).json()["flanges"][0]["inner_diameter"] == 100


def test_the_list_of_flanges_has_pipe_flanges_only_on_request(api):
    def standards(**query):
        return {
            row.get("pipe_standard") for row in api.get("/materials/flanges", diameter=500, **query).json()["items"]
        }

    assert (standards(), standards(catalogue="33259")) == ({None}, {"33259"})
    assert standards(catalogue="all") == {None, "33259", "B16.5", "1092-1"}


@pytest.mark.parametrize("odd", ["\0", 10**400, None, [], [[]], {"a": []}], ids=range(6))
def test_no_odd_value_in_a_partial_case_is_a_server_error(api, odd):
    whole = joint(cover={"type": "flat", "thickness": 30})
    parts = ("flanges", "flanges.0", "flanges.0.material", "flanges.0.designation", "flanges.0.inner_diameter")
    for path in (*parts, "kind", "gasket.material", "gasket.thickness", "bolts", "cover", "cover.thickness"):
        for designation in (PIPE_FLANGE, '4" 300#'):
            body = json.dumps({"case": changed(whole, {path: odd}), "designation": designation})
            assert api.post("/materials/flange/fill", body).status_code < 500, path


def test_a_kind_with_one_code_has_nothing_to_compare(api):
    assert "only one code" in messages(api.post("/compare-codes", case("valve_general")))["kind"]


def test_each_code_is_described_and_compared(api):
    [codes] = [kind["codes"] for kind in api.get("/kinds").json() if kind["kind"] == "flange_joint"]
    keys = [code["standard"] for code in codes]
    assert {"asme_viii_1", "en_13445_3"} < set(keys)
    schemas = api.get("/openapi.json").json()["components"]["schemas"]
    described = schemas[schemas["Case"]["oneOf"][0]["$ref"].rpartition("/")[2]]["properties"]["standard"]
    assert described["enum"] == keys

    columns = api.post("/compare-codes", joint()).json()
    assert [column["standard"] for column in columns] == keys
    for column in columns:
        alone = api.post("/calculate?max_pressure=true", joint(standard=column["standard"])).json()
        assert column["verdict"] == alone["verdict"]
        if column["verdict"] != "invalid":
            assert column["result"] == alone
            assert min(column["bolt_load"], column["utilisation"]) > 0


def test_a_code_that_refuses_a_joint_does_so_in_its_own_column(api):
    example = api.get("/kinds/flange_joint/examples/asme_weld_neck").json()
    columns = {column["standard"]: column for column in api.post("/compare-codes", example).json()}
    assert (columns["asme_viii_1"]["verdict"], columns["en_13445_3"]["verdict"]) == ("pass", "invalid")
    assert "material" in columns["en_13445_3"]["errors"][0]["field"]
