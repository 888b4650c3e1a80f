import json
import re

import pytest
from django.db import OperationalError

from calculations.case.files import MAX_BYTES
from calculations.output import result_json
from calculations.services import calculate
from projects.models import Project
from tests.projects.api.conftest import messages
from tests.support import case, case_names, expected


@pytest.mark.parametrize("name", ["flange_coursework_99", case_names("seal")[0], "valve_general"])
def test_calculate_gives_the_expected_results(api, name):
    result, wanted = api.post("/calculate", case(name)).json(), expected(name)
    assert result["verdict"] == wanted["verdict"]
    assert {key: result["values"][key] for key in wanted["values"]} == pytest.approx(wanted["values"], rel=1e-4)
    for key, check in wanted["checks"].items():
        assert result["checks"][key] == pytest.approx(check, rel=1e-4)


def test_a_search_that_would_hold_the_server_is_refused(api):
    joint = case("flange_coursework_99")
    joint |= {"regimes": joint["regimes"] * 16, "common_preload": True}
    response = api.post("/calculate?max_pressure=true", joint)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, "regimes")


def test_the_greatest_pressure_is_added_on_request(api):
    joint = case("flange_coursework_99")
    assert "max_pressures" not in api.post("/calculate", joint).json()
    greatest = api.post("/calculate?max_pressure=true", joint).json()["values"]["regime1.max_pressure"]
    for pressure, verdict in ((greatest, "pass"), (greatest * 1.002, "fail")):
        joint["regimes"][0]["pressure"] = pressure
        assert api.post("/calculate", joint).json()["verdict"] == verdict


def test_the_answer_has_all_that_zatvor_calc_prints(api):
    joint = case("flange_flat")
    assert api.post("/calculate", joint).json() == result_json(calculate(joint).result)


def test_a_refused_case_names_its_fields_in_the_language_asked_for(api):
    joint = case("flange_flat")
    joint["bolts"]["count"] = "many"
    response = api.post("/calculate", joint)
    assert (response.status_code, response.json()["verdict"]) == (422, "invalid")
    assert messages(response) == {"bolts.count": "Enter a whole number."}
    del api.client.defaults["HTTP_ACCEPT_LANGUAGE"]
    assert re.search("[а-я]", messages(api.post("/calculate", joint))["bolts.count"])


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("", 422, "Not valid JSON"),
        ("[]", 422, "JSON object"),
        ('{"kind": []}', 422, "Must be one of"),
        ('{"a": 1, "a": 2}', 422, "given twice"),
        pytest.param('{"a":' * 50_000, 422, "nested deeper", id="deep"),
        pytest.param(" " * (MAX_BYTES + 1), 413, "larger than 1 MB", id="large"),
    ],
)
def test_a_malformed_body_gets_a_clear_refusal(api, body, status, words):
    response = api.post("/calculate", body)
    assert response.status_code == status
    assert words in " ".join(messages(response).values())


def test_every_example_calculates(api):
    examples = [
        f"/kinds/{kind['kind']}/examples/{name}" for kind in api.get("/kinds").json() for name in kind["examples"]
    ]
    assert examples
    assert {api.post("/calculate", api.get(path).json()).status_code for path in examples} == {200}
    assert api.get("/kinds/flange_joint/examples/..").status_code == 404


def test_a_project_is_created_found_changed_and_archived(api):
    created = api.post("/projects", {"name": "Колонна К-1", "customer": "НПЗ"})
    assert (created.status_code, created.json()["role"]) == (201, "owner")
    path = f"/projects/{created.json()['id']}"
    assert api.get("/projects", q="колонна").json()["items"] == [created.json()]
    changed = api.send("patch", path, {"number": "24-017", "archived": True}).json()
    assert (changed["number"], changed["customer"], changed["archived"]) == ("24-017", "НПЗ", True)
    assert [api.get("/projects", archived=archived).json()["count"] for archived in (False, True)] == [0, 1]
    assert "archive" in messages(api.send("patch", path, {"name": "K-2"}))[""]


def test_a_refused_change_changes_nothing(api, project):
    api.send("patch", f"/projects/{project.pk}", {"archived": True})
    assert api.send("patch", f"/projects/{project.pk}", {"archived": False, "name": "a\0b"}).status_code == 422
    assert Project.objects.get().archived
    assert messages(api.post("/projects", {"name": "K-2", "nmber": "1"})) == {"nmber": "Unknown field “nmber”."}


def test_members_are_added_and_removed_but_the_last_owner_stays(api, project, django_user_model):
    django_user_model.objects.create_user("checker")
    members = f"/projects/{project.pk}/members"
    added = api.send("put", f"{members}/checker", {"role": "viewer"}).json()
    assert added == {"username": "checker", "name": "checker", "role": "viewer"}
    assert api.send("put", f"{members}/nobody", {"role": "viewer"}).status_code == 404
    assert api.send("delete", f"{members}/engineer").status_code == 422
    assert api.send("delete", f"{members}/checker").status_code == 204
    assert [member["username"] for member in api.get(members).json()["items"]] == ["engineer"]


def test_revisions_are_saved_guarded_and_restored(api, project):
    joint = case("flange_coursework_99")
    first = api.post(f"/projects/{project.pk}/calculations", {"case": joint, "comment": "first"}).json()
    assert (first["number"], first["case"], first["verdict"]) == (1, joint, "pass")
    assert first["result"]["checks"] == api.post("/calculate", first["resolved_case"]).json()["checks"]
    path = f"/calculations/{first['calculation_id']}"

    joint["regimes"][0]["pressure"] = 6
    assert messages(api.post(f"{path}/revisions", {"case": joint})) == {"version": "This field is required."}
    assert api.post(f"{path}/revisions", {"case": joint, "version": 1}).json()["verdict"] == "fail"
    stale = api.post(f"{path}/revisions", {"case": joint, "version": 1})
    assert (stale.status_code, stale.json()["version"]) == (409, 2)

    assert api.post(f"{path}/revisions/1/restore", {"version": 2}).status_code == 201
    assert api.post(f"{path}/revisions/2/recalculate", {"version": 3}).status_code == 201
    listed = api.get(f"{path}/revisions", offset=1).json()
    assert (listed["count"], [item["verdict"] for item in listed["items"]]) == (4, ["fail", "pass", "fail"])
    assert api.get(f"{path}/revisions/1").json() == first
    assert (first["basis"], first["result"]["basis"]) == ("calculation", "calculation")
    moved = api.post(f"{path}/revisions/4/change-code", {"standard": "gost_34233_4", "version": 4}).json()
    assert (moved["number"], moved["origin"], moved["case"]["standard"]) == (5, "converted", "gost_34233_4")

    assert api.send("patch", path, {"document_number": "К1.00 РР"}).json()["designation"] == "К1.00 РР"
    [calculation] = api.get(f"/projects/{project.pk}/calculations").json()["items"]
    assert (calculation["version"], calculation["latest"]["verdict"]) == (5, "fail")


def test_reference_data_comes_in_the_inline_form_of_a_case(api):
    joint = case("flange_coursework_99")
    by_name = api.post("/calculate", joint).json()
    joint["bolts"]["material"] = api.get("/materials/steel", name="35Х", role="bolt").json()
    joint["gasket"]["material"] = api.get("/materials/gasket", name="паронит", thickness=2).json()
    assert api.post("/calculate", joint).json()["checks"] == by_name["checks"]
    assert any("35Х" in name for name in api.get("/materials/steels", role="bolt").json())
    assert api.get("/materials/gaskets").json()
    flange = api.get("/materials/flange", designation="1-1000-2,5 ГОСТ 28759.3").json()
    assert (flange["outer_diameter"], flange["bolt_count"]) == (1175, 52)
    assert flange in api.get("/materials/flanges", diameter=1000, execution=1).json()["items"]


@pytest.mark.parametrize(
    ("path", "query", "status", "field"),
    [
        ("/materials/steel", {"name": "unobtainium"}, 404, ""),
        ("/materials/steel", {"name": "20", "role": "lid"}, 422, "role"),
        ("/materials/gasket", {"name": "паронит", "thickness": "nan"}, 422, "thickness"),
        ("/materials/flange", {}, 422, "designation"),
        ("/projects", {"limit": 1001}, 422, "limit"),
        ("/projects", {"offset": 10**30}, 422, "offset"),
        (f"/projects/{10**30}", {}, 404, ""),
        ("/nothing", {}, 404, ""),
        ("/calculate", {}, 405, ""),
    ],
)
def test_a_wrong_address_or_parameter_is_answered_in_json(api, path, query, status, field):
    response = api.get(path, **query)
    assert (response.status_code, list(messages(response))) == (status, [field])


def test_a_database_fault_is_answered_in_json(api, monkeypatch):
    def fail(*args, **kwargs):
        raise OperationalError("database or disk is full")

    monkeypatch.setattr(Project, "save", fail)
    response = api.post("/projects", {"name": "K-2"})
    assert response.status_code == 503
    assert "Try again later" in messages(response)[""]


def test_the_openapi_document_is_public_and_whole(client, db):
    spec = client.get("/api/v1/openapi.json", headers={"Accept-Language": "en"}).json()
    referred = set(re.findall(r'"#/components/schemas/([^"]+)"', json.dumps(spec)))
    assert {"Case", "FlangeCase", "Refusal"} <= referred <= set(spec["components"]["schemas"])
    operations = [operation for path in spec["paths"].values() for operation in path.values()]
    assert all(operation["security"] for operation in operations)
    assert len({operation["operationId"] for operation in operations}) == len(operations)
    assert spec["paths"]["/api/v1/calculate"]["post"]["summary"] == "Calculate a case without saving it"


@pytest.mark.parametrize("odd", ["\0", "\ud800", "", "x" * 5000, 10**400, 1e999, None, [], {"kind": {}}], ids=range(9))
def test_no_odd_value_in_any_field_is_a_server_error(api, project, odd):
    saved = api.post(f"/projects/{project.pk}/calculations", {"case": case("valve_general")}).json()
    calculation = f"/calculations/{saved['calculation_id']}"
    for method, path, body in (
        ("post", "/projects", {"name": "K-2", "number": "1", "customer": "plant"}),
        ("put", f"/projects/{project.pk}/members/engineer", {"role": "owner"}),
        ("patch", calculation, {"document_number": "1", "archived": False}),
        ("post", f"{calculation}/revisions", {"case": case("valve_general"), "version": 1, "comment": ""}),
        ("post", f"{calculation}/revisions/1/sign", {"step": "developed", "password": "wrong"}),
    ):
        for field in body:
            assert api.send(method, path, json.dumps({**body, field: odd})).status_code < 500, (path, field)
    for path, field in (("/projects", "q"), ("/materials/steel", "name"), ("/materials/flange", "designation")):
        assert api.get(path, **{field: str(odd).encode(errors="surrogatepass")}).status_code < 500, path
