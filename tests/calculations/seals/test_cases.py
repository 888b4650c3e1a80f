import pytest

from calculations.engine.verdict import judgement
from calculations.kinds import get_kind
from calculations.services import calculate
from tests.calculations.seals.support import proposed, result_of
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


def test_the_manuals_example_of_a_seal():
    example = KINDS[0].example("seal_sizing")
    sizes = proposed(result_of(example))
    named = ("seal.height", "seal.thickness", "cover.thickness", "studs.count", "studs.diameter", "test_pressure")
    assert [sizes[name] for name in named] == [100, 47, 310, 16, 120, 45.08]
    thinner = [judgement(result_of(example, {"cover.thickness": size})).standing for size in (220, 150)]
    assert thinner == ["reserved", "fail"]


def test_the_manuals_example_of_a_valve():
    example = KINDS[1].example("valve_general")
    assert proposed(result_of(example)) == {"gasket.m": 2.5, "gasket.seating_stress": 20, "bolts.pitch": 3}
    assert not result_of(example, {"bolts.diameter": 20}).passed
