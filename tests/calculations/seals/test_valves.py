import pytest

from calculations.engine.refusal import RefusalError
from calculations.valve.st_ckba_004_2003.allowable import Basis
from calculations.valve.st_ckba_004_2003.table import load_table
from tests.calculations.seals.branches import CREEPING
from tests.calculations.seals.support import checks, failed, notes, refusal_of, reserved, result_of

PARONITE = {"gasket.material": "паронит", "gasket.m": None, "gasket.seating_stress": None}


def allowable(changes):
    return result_of("valve_nuclear", changes).values["bolts.allowable_stress"]


def test_a_thin_shank_limits_the_bolt_and_a_thick_one_does_not():
    thin = result_of("valve_nuclear", {"bolts.shank_diameter": 9})
    assert thin.verdict == "fail"
    assert thin.values["bolts.allowable_load"] == pytest.approx(63.61725 * 256)
    thick = result_of("valve_nuclear", {"bolts.shank_diameter": 20})
    assert checks(thick)["bolts.shank"].limit == pytest.approx(16.93283)


def test_creep_counts_above_the_temperature_of_its_class():
    assert allowable(CREEPING) == pytest.approx(120)
    assert allowable({**CREEPING, "creep_limited": False}) == pytest.approx(372 / 3)
    assert allowable({**CREEPING, "bolts.material.steel_class": "cr_mo_v"}) == pytest.approx(433.8 / 2)


def test_an_inline_steel_takes_the_class_of_its_grade():
    assert allowable({"temperature": 450}) == 216
    assert "R_mt" in refusal_of("valve_nuclear", {"temperature": 351, "bolts.material.name": "unknown"})[1]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"yield_safety_factor": None}, "yield_safety_factor"),
        ({"temperature": 351, "bolts.material": "35Х КП590"}, "bolts.material"),
        ({**CREEPING, "bolts.material.creep_strength": None}, "bolts.material"),
        ({"gasket.width": 200}, "gasket.width"),
        ({"gasket.relaxation_factor": None}, "gasket.relaxation_factor"),
        ({"bolts.pitch": 12}, "bolts.pitch"),
        ({"bolts.pitch": None, "bolts.diameter": 25}, "bolts.pitch"),
        ({"gasket.m": None}, "gasket.m"),
        ({"gasket.material": "cheese"}, "gasket.material"),
    ],
)
def test_incomplete_or_impossible_input_is_refused(changes, field):
    assert refusal_of("valve_general", changes)[0] == field


def test_all_errors_come_at_once():
    changes = {
        "pressure": None,
        "yield_safety_factor": None,
        "gasket.width": 300,
        "gasket.seating_stress": None,
        "bolts.pitch": 12,
        "bolts.material": "cheese",
    }
    with pytest.raises(RefusalError) as raised:
        result_of("valve_general", changes)
    assert {error.field for error in raised.value.errors} == changes.keys()


def test_a_picked_gasket_gives_its_factors():
    result = result_of("valve_general", PARONITE)
    # π · 200 · 10 · 20
    assert result.values["gasket.seating_force"] == pytest.approx(125663.7)
    assert result.values["bolts.design_load"] == pytest.approx(445320.8)
    assert result.passed
    assert not reserved(result)


@pytest.mark.parametrize(("diameter", "pitch"), [(14, 2), (24, 3), (33, 3.5), (90, 6)])
def test_the_pitch_is_coarse_unless_it_is_given(diameter, pitch):
    result = result_of("valve_general", {"bolts.diameter": diameter, "bolts.pitch": None})
    assert checks(result)["bolts.shank"].limit == pytest.approx(diameter - 1.226869 * pitch)
    assert "coarse" in notes(result)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({**PARONITE, "gasket.material": "фторопласт"}, "gasket_temperature"),
        ({**PARONITE, "gasket.width": 3}, "gasket_load"),
        ({**PARONITE, "gasket.material": "алюминий", "gasket.width": 1}, "gasket_load"),
        ({"temperature": -80, "bolts.material": "25Х1МФ КП590"}, "steel_cold.bolts"),
        ({"bolts.count": 32}, "stud_room"),
        (
            {"bolts.count": 2, "bolts.diameter": 30, "pressure": 1, "test_pressure": 1.5, "gasket.width": 5},
            "bolt_pitch",
        ),
    ],
)
def test_a_valve_obeys_the_rules(changes, key):
    assert f"fitness.{key}" in failed(result_of("valve_general", changes))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"gasket.relaxation_factor": 0.5}, "implausible_value"),
        ({"yield_safety_factor": 1.1}, "implausible_value"),
        ({**PARONITE, "gasket.m": 1}, "entered_value"),
        ({"gasket.m": 0.25}, "implausible_value"),
        ({"bolts.pitch": 0.3}, "thread_engagement"),
        ({"gasket.width": 1}, "gasket_load"),
        ({"temperature": -30}, "cold_service"),
        ({"bolts.count": 26}, "stud_room"),
    ],
)
def test_a_valve_passes_with_a_reservation(changes, key):
    result = result_of("valve_general", changes)
    assert result.passed
    assert reserved(result) == {key}


def test_nuclear_service_ignores_an_entered_factor_and_says_so():
    result = result_of("valve_nuclear", {"yield_safety_factor": 1.2})
    assert result.values["bolts.allowable_stress"] == 256
    assert "not used" in notes(result)
    assert "3.1.2" in str(result.not_checked[0])


def test_the_table_stops_where_creep_data_would_be_needed(library):
    table = load_table(Basis(library.steel("30ХМА КП590", "stud"), "nuclear", None, False), library.threads())
    assert [column.temperature for column in table.columns] == [20, 50, 100, 150, 200, 250, 300, 350]
    assert [column.temperature for column in table.columns if column.doubtful] == [250]
    assert "R_mt" in str(table.cut_short)
    assert table.rows[-1].diameter == 100
    # π/4 · 16.93283² · 590/2
    assert next(row for row in table.rows if row.diameter == 20).loads[0] == pytest.approx(66431.0, rel=1e-5)
