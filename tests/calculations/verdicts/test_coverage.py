"""Every rule and reservation against every kind and code. Each cell is exercised by a joint, or excused with a reason.

The codes come from the registry and the reservations from the manual, so a new one of either has cells to fill.
"""

import json
import re
from functools import partial

import pytest

from calculations.case.paths import varied
from calculations.common.fitness import RULES
from calculations.kinds import all_kinds, get_kind
from calculations.services import assess, calculate
from tests.calculations.verdicts.joints import (
    ASME,
    EN,
    EN_1591,
    GOST,
    GOST_2017,
    IN_KGF,
    PTFE,
    RING,
    RUBBER,
    SPIRAL,
    TUBESHEET,
    UNKNOWN,
    broken,
    covered,
    edited,
    hydrotest,
    one,
    own,
    reserved,
    result_of,
    seal,
    standard,
    valve,
)
from tests.support import ROOT

_MANUAL = (ROOT / "docs" / "manual" / "en" / "verdicts.md").read_text(encoding="utf-8")
RESERVATIONS = re.findall(r'<a id="(\w+)">', _MANUAL.partition('<a id="reservations">')[2])
KEYS = [*RULES, *RESERVATIONS]
SEAL, VALVE = "high_pressure_seal", "valve_bolting"
# A kind with one method is a column of its own.
COLUMNS = [method.key if len(kind.methods) > 1 else kind.name for kind in all_kinds() for method in kind.methods]
GOSTS, TAYLOR_FORGE = (GOST, GOST_2017), (ASME, EN)
FATIGUE = {"assemblies": 10, "cycles": 20_000, "stress_concentration": 1.5, "confirmed": True}
FATIGUE |= {"flange": {"allowable_assemblies": 1000, "allowable_cycles": 100_000}}
THIN = {"both__shell_thickness": 6, "both__hub_thickness": 10}
HEAVY = {"bolts__count": 14, "both__thickness": 70, "gasket__thickness": 20}
CREEPING = {ASME: UNKNOWN | {"asme_allowable_stress": {"20": 138, "400": 100}}, EN: "C35E", EN_1591: "C35E"}


def stored(name, code=None, **changes):
    data = json.loads((ROOT / "tests" / "verdicts" / f"{name}.json").read_bytes())
    return edited(data, **changes) | ({"standard": code} if code else {})


def at_its_limit(data):
    """The joint at the greatest pressure at which it passes."""
    low, high = 0.01, 10
    for _ in range(11):
        middle = (low + high) / 2
        low, high = (middle, high) if result_of(edited(data, regimes__0__pressure=middle)).passed else (low, middle)
    return edited(data, regimes__0__pressure=low)


def doubted(data):
    """The resolved joint, as if an administrator had marked its gasket's record as doubtful."""
    return varied(calculate(data, record=False).resolved, {"gasket.material.provenance.status": "doubtful"})


# Each takes the key of a flange code.
FLANGES = {
    "gasket_temperature": lambda code: own(0.2, 150, code, gasket=RUBBER),
    "steel_cold": lambda code: own(1, -100, code),
    "nut_room": lambda code: own(code=code, bolts__count=56),
    "bolt_pitch": lambda code: own(code=code, bolts__count=6),
    "slack_bolts": lambda code: stored("slack_bolts", code),
    "gasket_load": lambda code: own(code=code, studs="35Х", gasket__inner_diameter=660),
    "crown": lambda code: stored("crown_3_mm", code),
    "rating": lambda code: standard("25-6-11-1-B", 2, code=code),
    "bolting": lambda code: standard("100-40-11-1-B", 4, code=code, bolts__area=30),
    "wall": lambda code: own(
        2, code=code, both__shell_thickness=8, both__hub_thickness=16, both__corrosion_allowance=4.5
    ),
    "faces": lambda code: standard("100-40-11-1-E", 2, code=code, flanges__1=one("100-40-11-1-E", code=code)),
    "gasket_seat": lambda code: standard("100-40-11-1-E", 2, code=code, gasket__outer_diameter=158),
    "gasket_pressure_limit": lambda code: standard("50-40-11-1-B", 4, 20, code, gasket=RUBBER),
    "above_rating": lambda code: standard("25-6-11-1-B", 2, code=code, basis="calculation"),
    "rating_unconfirmed": lambda code: standard("50-16-11-1-B", 1.6, code=code),
    "narrow_window": lambda code: standard("100-40-11-1-B", 4, code=code, studs="35", bolts__area=100),
    "unlike_expansion": lambda code: own(0.5, 150, code, studs="12Х18Н10Т"),
    "not_as_designated": lambda code: standard("100-40-11-1-B", 1, code=code, bolts__diameter=16),
    "against_advice": lambda code: own(3, code=code, bolts__type="bolt"),
    "doubtful_test": lambda code: own(code=code, regimes__1=hydrotest(0.9)),
    "retighten_after_test": lambda code: stored("fails_when_tightened_once", code),
    "test_not_entered": lambda code: standard("100-40-11-1-B", 4, code=code, studs="35", bolts__area=90),
    "test_below_usual": lambda code: at_its_limit(stored("fails_its_proposed_test", code, regimes__1=hydrotest(0.25))),
    "test_unchecked": lambda code: covered(own(0.5, code=code, regimes__1=hydrotest(5.5))),
    "operation_not_entered": lambda code: own(code=code, regimes__0=hydrotest(1)),
    "one_side_pressure": lambda code: at_its_limit(stored("tubesheet", code)),
    "tubesheet_unchecked": lambda code: own(code=code, insert=TUBESHEET),
    "cover_unchecked": lambda code: (
        stored("spherical_cover", code) if code in GOSTS else covered(own(code=code), opening_diameter=100)
    ),
    "external_pressure": lambda code: own(-0.1, code=code),
    "corrosion_differs": lambda code: own(code=code, flanges__0__corrosion_allowance=2),
    "forging_factor": lambda code: at_its_limit(stored("austenitic_forging", code)),
    "cold_service": lambda code: own(1, -25, code),
    "cold_thermal_load": lambda code: at_its_limit(
        own(1, -65, code, steel="09Г2С", studs="12Х18Н10Т", gasket=RING, **HEAVY)
    ),
    "design_life": lambda code: own(
        0.3, 390, code, gasket=SPIRAL, studs=CREEPING.get(code, "35"), design_life_hours=2e5
    ),
    "implausible_value": lambda code: own(code=code, M=12),
    "entered_material": lambda code: own(code=code, steel=IN_KGF | {"name": "20"}),
    "entered_value": lambda code: at_its_limit(own(code=code, both__thickness=60, bolts__count=12, bolts__area=440)),
    "reading": lambda code: edited(
        get_kind("flange_joint").example("flange_loose"), standard=code, as_printed=["ring_rotation_limit"]
    ),
    "thickness_band": lambda code: at_its_limit(
        own(1, 200, code, both__thickness=38, **THIN)
        if code in (EN, EN_1591)
        else own(1, 350, code, steel="09Г2С", both__thickness=30)
    ),
    "doubtful_value": lambda code: doubted(own(code=code)),
    "edition_2017": lambda code: stored("bare_bolts_of_2017", code),
    "edition_unread": lambda code: own(code=code),
    "assumed_gasket": lambda code: own(code=code),
    "uncontrolled_tightening": lambda code: own(code=code, bolts__tightening="uncontrolled"),
    "derived_allowable": lambda code: own(code=code, steel="20"),
    "not_calculated": lambda code: own(code=code, regimes__0__cycles=5000),
    "outside_scope": lambda code: own(code=code, gasket__thickness=5),
    "fatigue_thin_end": lambda code: own(1.5, code=code, both__shell_thickness=7, both__hub_length=48, fatigue=FATIGUE),
    "simulated_leak": lambda code: own(1, 300, code, simulate=True, gasket=SPIRAL, bolts__preload=5.5e5),
    "simulated_stress": lambda code: own(1, 200, code, simulate=True, both__thickness=30, bolts__preload=3e6, **THIN),
}
SEALS = {
    "steel_cold": lambda: seal(temperature=-30, studs__material=IN_KGF | {"min_temperature": -20}),
    "bolt_pitch": lambda: seal(studs__count=4, studs__diameter=48, studs__shank_diameter=40, studs__pitch=5),
    "ring_size": lambda: stored("seal_ring_15_mm"),
    "cover_size": lambda: stored("seal_cover_30_mm"),
    "stud_test_stress": lambda: stored("seal_test_breaks_studs"),
    "stud_room": lambda: stored("seal_400_studs"),
    "thread_depth": lambda: seal(flange__thickness=100),
    "against_advice": lambda: seal(cover__material=IN_KGF | {"name": "Ст3"}),
    "doubtful_test": lambda: seal(test_pressure=25),
    "retighten_after_test": lambda: stored("seal_of_one_steel"),
    "cover_unchecked": lambda: seal(cover__material=IN_KGF | {"tensile_strength": None}),
    "cold_service": lambda: seal(temperature=-30),
    "implausible_value": lambda: seal(cover__material=IN_KGF),
    "entered_material": lambda: seal(cover__material=IN_KGF | {"name": "22Х3М"}),
    "reading": lambda: stored("seal_of_one_steel", as_printed=["seal_thermal_ring_term"]),
    "doubtful_value": lambda: seal("sizing", temperature=410, pressure=20),
    "outside_scope": lambda: seal(heating_rate=31),
    "thread_engagement": lambda: stored("seal_fine_thread"),
    "seal_compliance": lambda: stored("seal_absurd_compliance"),
}
VALVES = {
    "gasket_temperature": lambda: valve(gasket__material=PTFE),
    "steel_cold": lambda: valve(temperature=-100),
    "bolt_pitch": lambda: valve(bolts__count=4, bolts__diameter=12),
    "gasket_load": lambda: valve(gasket__width=2),
    "stud_room": lambda: valve(bolts__count=40),
    "gasket_pressure_limit": lambda: valve(pressure=7, temperature=20, gasket__material=RUBBER),
    "bolt_count": lambda: valve(bolts__count=3),
    "against_advice": lambda: valve(bolts__diameter=6),
    "doubtful_test": lambda: valve(test_pressure=6),
    "cold_service": lambda: valve(temperature=-30),
    "implausible_value": lambda: valve(gasket__width=4),
    "entered_material": lambda: valve(bolts__material=IN_KGF | {"name": "25Х1МФ КП590"}),
    "entered_value": lambda: valve(gasket__m=2),
    "doubtful_value": lambda: doubted(valve()),
    "outside_scope": lambda: valve(bolts__material="30ХМА КП490"),
    "thread_engagement": lambda: valve(bolts__pitch=0.5),
}

FLANGE_CODES = tuple(column for column in COLUMNS if column not in (SEAL, VALVE))
# The reason, the columns that it excuses, and the keys.
EXCUSES = [
    ("only a seal has this part", (*FLANGE_CODES, VALVE), "ring_size cover_size thread_depth seal_compliance"),
    ("the tests are among the load cases that the bolts are checked for", (*FLANGE_CODES, VALVE), "stud_test_stress"),
    ("the bolt circle is entered, and `nut_room` checks it", FLANGE_CODES, "stud_room"),
    ("a flange's bolts pass through it into nuts", FLANGE_CODES, "thread_engagement"),
    ("the rule is a valve's; `bolt_pitch` and the code's own checks stand in", (*FLANGE_CODES, SEAL), "bolt_count"),
    ("the stud circle is not entered, but made with room for the nuts", (SEAL, VALVE), "nut_room"),
    (
        "it has no catalogue, designation or entered face",
        (SEAL, VALVE),
        "rating above_rating rating_unconfirmed faces gasket_seat not_as_designated",
    ),
    (
        "it has no shell, crown, tubesheet, corrosion allowance or forged hub",
        (SEAL, VALVE),
        "wall crown tubesheet_unchecked one_side_pressure corrosion_differs forging_factor thickness_band",
    ),
    (
        "its one service and its test are always both calculated, and its pressure is positive",
        (SEAL, VALVE),
        "test_not_entered test_below_usual test_unchecked operation_not_entered external_pressure",
    ),
    ("its standard prescribes the tightening load", (SEAL, VALVE), "bolting narrow_window slack_bolts"),
    (
        "its one method reads every field, and has no life, fatigue, simulation or derived stress",
        (SEAL, VALVE),
        "not_calculated design_life fatigue_thin_end simulated_leak simulated_stress derived_allowable",
    ),
    ("the thermal load is checked, or is listed as not checked", (SEAL, VALVE), "unlike_expansion cold_thermal_load"),
    (
        "a seal is of metal, whose temperature and contact stress the RD limits",
        (SEAL,),
        "gasket_temperature gasket_load gasket_pressure_limit",
    ),
    ("its entered sizes are doubted by `implausible_value` and `seal_compliance`", (SEAL,), "entered_value"),
    (
        "it has no cover, one design load and no switchable reading",
        (VALVE,),
        "cover_unchecked retighten_after_test reading",
    ),
    ("it is about the edition of 2007", (GOST_2017, *TAYLOR_FORGE, EN_1591, SEAL, VALVE), "edition_2017"),
    ("it is about the edition of 2017", (GOST, *TAYLOR_FORGE, EN_1591, SEAL, VALVE), "edition_unread"),
    ("it is about EN 1591-1", (*GOSTS, *TAYLOR_FORGE, SEAL, VALVE), "assumed_gasket uncontrolled_tightening"),
    ("the allowable stresses are the code's own tables", GOSTS, "derived_allowable"),
    ("the code counts the thermal load", (*GOSTS, EN_1591), "unlike_expansion"),
    ("the code finds no bolt load that could go slack", TAYLOR_FORGE, "slack_bolts"),
    ("the method itself checks the gasket and the force left on it", (EN_1591,), "slack_bolts gasket_load"),
    ("the code refuses a spherical cover", (*TAYLOR_FORGE, EN_1591), "crown"),
    ("the code refuses a spherical cover, and checks any flat one", (EN_1591,), "cover_unchecked"),
    ("the code refuses a tubesheet", (EN_1591,), "tubesheet_unchecked one_side_pressure"),
    ("the code calculates tests", (*GOSTS, EN_1591), "test_unchecked"),
    ("both sides take the greater pressure", TAYLOR_FORGE, "one_side_pressure"),
    ("the code refuses a case without service", TAYLOR_FORGE, "operation_not_entered"),
    ("one tightening serves every regime and test", (*TAYLOR_FORGE, EN_1591), "retighten_after_test"),
    (
        "it is about a factor, a clause or a reading of GOST",
        (*TAYLOR_FORGE, EN_1591),
        "forging_factor cold_thermal_load fatigue_thin_end reading test_below_usual",
    ),
]
EXCUSED = {(key, column) for _, columns, keys in EXCUSES for key in keys.split() for column in columns}


def joint_of(key, column):
    """Return the function that makes the joint of a cell, or None."""
    if column in (SEAL, VALVE):
        return (SEALS if column == SEAL else VALVES).get(key)
    return None if key not in FLANGES or (key, column) in EXCUSED else partial(FLANGES[key], column)


def test_each_cell_is_either_exercised_or_excused():
    cells = {(key, column) for key in KEYS for column in COLUMNS}
    exercised = {cell for cell in cells if joint_of(*cell)}
    assert (cells - exercised - EXCUSED, exercised & EXCUSED, EXCUSED - cells) == (set(), set(), set())


@pytest.mark.parametrize(("key", "column"), [(k, column) for k in KEYS for column in COLUMNS if joint_of(k, column)])
def test_a_rule_or_reservation_stops_its_joint(library, key, column):
    joint = joint_of(key, column)()
    result = result_of(joint) if isinstance(joint, dict) else assess(joint)
    assert key in (broken(result) if key in RULES else reserved(result))
