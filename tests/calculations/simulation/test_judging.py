"""What the simulation adds to a result, and what it leaves alone."""

import json
import subprocess
import sys

import pytest

from calculations.case.paths import changed
from calculations.design.tightening import card_of
from calculations.engine.storage import dump_result
from calculations.flange.catalogue import fill
from calculations.flange.kind import KIND
from calculations.flange.simulation import contact
from calculations.services import calculate, run
from tests import database, support
from tests.calculations.simulation.support import EXPECTED, joint, reserved, simulated
from tests.calculations.verdicts.joints import EN_1591, EN_FLANGE, PARONITE, standard

pytestmark = pytest.mark.django_db

LEAST, TIGHTENED = "simulation.least_load", "simulation.assembly.bolt_load"
BY_CARD = {"bolts.preload": None}
SPIRAL = {"gasket.material": "спирально-навитая, нержавеющая лента", "gasket.thickness": 4.5}
STIFFENING = {
    "seating_stress": 10,
    "m": 1.3,
    "greatest_stress": {20: 100},
    "modulus": {20: 1},
    "modulus_slope": {20: 26},
}
GRAPHITE = {"name": "x", "form": "metal", "m": 2, "seating_stress": 30, "annex_g": STIFFENING}


def has_simulation(result):
    return any(key.startswith("simulation.") for key in result.values)


@pytest.mark.parametrize("method", KIND.methods, ids=lambda method: method.key)
def test_every_code_is_simulated_and_keeps_its_checks(method):
    data = changed(KIND.example("flange_standard"), {"standard": method.key, "regimes.0.temperature": 150})
    plain, with_it = (calculate(data | {"simulate": flag}, record=False).result for flag in (False, True))
    assert not has_simulation(plain)
    assert with_it.values[LEAST] > 0
    assert with_it.checks == plain.checks
    assert "creep, yielding, friction" in str(with_it.notes[-1])


def test_a_search_does_not_simulate():
    assert not has_simulation(run(calculate(joint("weld_neck")).resolved))


@pytest.mark.parametrize("changes", [{}, SPIRAL, {"gasket.material": GRAPHITE}])
def test_the_least_load_leaves_just_the_sealing_force_whatever_is_simulated(changes):
    """The last gasket stiffens with its load."""
    outcome = calculate(joint("weld_neck", changes), record=False)
    least, sealing = outcome.result.values[LEAST], outcome.result.details.regimes[1].sealing_force
    at_least = simulated("weld_neck", changes | {"bolts.preload": least}).values
    assert at_least[LEAST] == least
    assert at_least["simulation.regime1.gasket_load"] == pytest.approx(sealing, rel=1e-3)


def test_under_vacuum_the_least_load_is_the_seating_force():
    values = simulated("weld_neck", {"regimes.0.pressure": -0.1, "regimes.0.temperature": 20}).values
    assert values[LEAST] == values["gasket.seating_force"]


def test_an_open_joint_carries_the_thrust_on_its_bolts():
    values = simulated("flat_cover", {"bolts.preload": 3e5}).values
    assert values["simulation.regime1.bolt_load"] == pytest.approx(1.25 * 3.14159 * 750**2 / 4, rel=1e-4)
    assert [values[f"simulation.regime1.{name}"] for name in ("gasket_load", "gasket_peak", "closed_share")] == [0] * 3


def test_bolts_that_grow_slack_carry_nothing():
    hot_bolts = {
        "regimes.0.part_temperatures": {"flange1": 20, "flange2": 20, "bolts": 400},
        "regimes.0.pressure": -0.1,
    }
    values = simulated("weld_neck", hot_bolts | {"bolts.preload": 5e5}).values
    assert values["simulation.regime1.bolt_load"] == 0
    assert values["simulation.regime1.gasket_load"] == pytest.approx(
        0.1 * 3.14159 * values["gasket.diameter"] ** 2 / 4, rel=1e-3
    )


def test_a_specified_load_that_the_code_accepts_may_leak_and_its_variant_does_not():
    result = simulated("flat_cover", {"bolts.preload": 8.5e5})
    assert result.passed
    leak = reserved(result)["simulated_leak"]
    assert (leak.field, leak.variant) == ("bolts.preload", {"bolts.preload": pytest.approx(880_580, rel=0.01)})
    assert not reserved(simulated("flat_cover", leak.variant))


def catalogue_joint(row, temperature):
    blank = changed(KIND.blank, {"flanges": [{"material": "09Г2С"}], "bolts.material": "35Х", "simulate": True})
    regime = {"kind": "operating", "pressure": 0.8 * row.nominal_pressure, "temperature": temperature}
    return fill(blank | {"regimes": [regime]}, row.designation)


def test_a_joint_leaks_if_its_checks_allow_less_than_it_needs(library):
    data = catalogue_joint(library.flange("Фланец 1-3200-0,6 ГОСТ 28759.2-2022"), 300)
    result = calculate(data, record=False).result
    assert result.passed
    assert "its checks allow only" in str(reserved(result)["simulated_leak"].message)
    assert not calculate(changed(data, {"bolts.preload": result.values[LEAST]}), record=False).result.passed


def test_few_passing_catalogue_joints_get_a_reservation(library):
    results = [calculate(catalogue_joint(row, 150), record=False).result for row in library.flanges()[::3]]
    passing = [result for result in results if result.passed]
    assert len(passing) > 50
    assert all(map(has_simulation, passing))
    assert sum(bool(reserved(result)) for result in passing) <= len(passing) / 20


def test_a_collar_is_stressed_more_than_its_formula_allows_for():
    idle = {"regimes.0.pressure": 0.05, "regimes.0.temperature": 20, "regimes.0.bending_moment": 0}
    idle |= {"flanges.0.thickness": 35, "flanges.0.shell_thickness": 10}
    idle |= {"flanges.1.thickness": 35, "flanges.1.shell_thickness": 10}
    result = simulated("loose", idle | {"bolts.preload": 6.5e5})
    assert result.passed
    assert "stresses the shell at the hub" in str(reserved(result)["simulated_stress"].message)
    assert not reserved(simulated("loose", idle | {"bolts.preload": 5.5e5}))


@pytest.mark.parametrize("name", KIND.examples)
def test_every_example_can_be_simulated(name):
    assert has_simulation(calculate(KIND.example(name) | {"simulate": True}, record=False).result)


def test_a_gost_card_starts_at_the_least_load_and_its_target_is_simulated():
    outcome = calculate(joint("flat_cover", BY_CARD), record=False)
    card = card_of(outcome.resolved.model_copy(update={"simulate": False}), "all")
    assert outcome.result.values["bolts.needed_preload"] < 0.95 * card.least.total
    assert card.least.total == pytest.approx(EXPECTED["flat_cover"][LEAST], rel=0.01)
    assert outcome.result.values[TIGHTENED] == pytest.approx(card.target.total, rel=1e-5)


def test_the_window_sets_the_load_under_en():
    values = simulated("en_ring_gasket").values
    assert values[TIGHTENED] == pytest.approx(values["window.target_load"], rel=1e-5)


def test_a_failing_joint_is_simulated_at_the_load_that_its_code_needs():
    result = simulated("weld_neck", BY_CARD | {"regimes.0.pressure": 9})
    assert not result.passed
    assert result.values[TIGHTENED] == pytest.approx(result.values["bolts.needed_preload"], rel=1e-5)


@pytest.mark.parametrize(
    ("name", "changes", "reason"),
    [
        ("flange_spherical_cover", {}, "no spherical cover"),
        ("weld_neck", {"gasket.material": {"name": "x", "form": "metal", "m": 3, "seating_stress": 60}}, "no modulus"),
        ("weld_neck", {"bolts.count": 92}, "cannot be meshed"),
        ("straight_hub", {"flanges.0.corrosion_allowance": 9.999}, "cannot be meshed"),
    ],
)
def test_a_joint_that_cannot_be_simulated_keeps_its_verdict_and_says_why(name, changes, reason):
    result = simulated(name, changes, record=True)
    assert result.checks == simulated(name, changes | {"simulate": False}, record=True).checks
    assert not has_simulation(result)
    assert not result.exhibits
    assert reason in str(result.not_checked[-1])


def test_a_contact_that_does_not_settle_is_reported(monkeypatch):
    def endless(*_arguments, **_options):
        raise RuntimeError("Maximum number of iterations reached.")

    monkeypatch.setattr(contact, "nnls", endless)
    result = simulated("weld_neck")
    assert result.passed
    assert "did not settle" in str(result.not_checked[-1])


def test_the_command_simulates_flange_joints_and_passes_over_other_kinds(tmp_path):
    files = [support.CASES / f"{name}.json" for name in ("flange_weld_neck", "valve_general")]
    flange, valve = map(
        json.loads, support.zatvor(tmp_path, "calc", "--json", "--simulate", *files).stdout.splitlines()
    )
    assert flange["values"][LEAST] > 0
    assert valve["verdict"] != "invalid"


def test_only_solving_loads_numpy(tmp_path):
    script = """
import json, sys, django
django.setup()
import config.urls
from calculations.engine.storage import load_result
from calculations.exhibits import exhibits_of
from calculations.services import calculate
case, stored = json.load(sys.stdin)
calculate(case)
assert exhibits_of(load_result(stored))
print(*{"scipy", "skfem", "numpy"} & set(sys.modules))
"""
    database.provide(tmp_path)
    given = json.dumps([joint("weld_neck", {"simulate": False}), dump_result(simulated("loose", record=True))])
    variables = support.environment(tmp_path, DJANGO_SETTINGS_MODULE="config.settings")
    done = subprocess.run([sys.executable, "-c", script], input=given, env=variables, capture_output=True, text=True)
    assert (done.stderr, done.stdout.strip()) == ("", "")


def test_a_rated_joint_is_seated_as_its_window_says():
    """By annex G, EN 1591-1 would seat this gasket with more than the window's greatest load."""
    data = standard(EN_FLANGE.format(50, 40), 2.6, 150, EN_1591, gasket=PARONITE, pipe="60.3x2.9", simulate=True)
    result = calculate(data).result
    assert result.basis == "rating"
    assert result.values[LEAST] < result.values["window.greatest_load"] < result.values["gasket.seating_force"]
    assert reserved(result) == {}
