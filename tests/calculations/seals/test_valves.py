import pytest

from calculations.methods.st_ckba_004_2003.allowable import Basis
from calculations.methods.st_ckba_004_2003.table import load_table
from tests.calculations.seals.branches import CREEPING
from tests.calculations.seals.support import checks, refusal_of, result_of, said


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


def test_an_inline_steel_takes_the_class_of_its_grade(library):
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
    ],
)
def test_incomplete_or_impossible_input_is_refused(library, changes, field):
    assert refusal_of("valve_general", changes)[0] == field


def test_nuclear_service_ignores_an_entered_factor_and_says_so():
    result = result_of("valve_nuclear", {"yield_safety_factor": 1.2})
    assert result.values["bolts.allowable_stress"] == 256
    assert "not used" in said(result.warnings)
    assert "3.1.2" in str(result.not_checked[0])


def test_the_table_stops_where_creep_data_would_be_needed(library):
    table = load_table(Basis(library.steel("30ХМА КП590", "stud"), "nuclear", None, False), library.threads())
    assert [column.temperature for column in table.columns] == [20, 50, 100, 150, 200, 250, 300, 350]
    assert [column.temperature for column in table.columns if column.doubtful] == [250]
    assert "R_mt" in str(table.cut_short)
    assert table.rows[-1].diameter == 100
    # π/4 · 16.93283² · 590/2
    assert next(row for row in table.rows if row.diameter == 20).loads[0] == pytest.approx(66431.0, rel=1e-5)
