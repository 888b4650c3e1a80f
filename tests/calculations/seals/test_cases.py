import pytest

from calculations.kinds import get_kind
from calculations.services import calculate
from tests.support import case, case_names, expected

KINDS = get_kind("high_pressure_seal"), get_kind("valve_bolting")


@pytest.mark.parametrize("record", [False, True])
@pytest.mark.parametrize("name", case_names("seal_") + case_names("valve_"))
def test_a_reference_case_matches(name, record):
    result, wanted = calculate(case(name), record=record).result, expected(name)
    assert result.verdict == wanted["verdict"]
    assert {key: result.values[key] for key in wanted["values"]} == pytest.approx(wanted["values"], rel=1e-6)
    checks = {check.key: check for check in result.checks if check.required and not check.rule}
    assert checks.keys() == wanted["checks"].keys()
    for key, pair in wanted["checks"].items():
        assert {"value": checks[key].value, "limit": checks[key].limit} == pytest.approx(pair, rel=1e-6)


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind in KINDS for name in kind.examples])
def test_an_example_passes_without_a_reservation_or_a_warning(kind, name):
    result = calculate(kind.example(name)).result
    assert result.passed
    assert [str(item.message) for item in (*result.reservations, *result.warnings)] == []
