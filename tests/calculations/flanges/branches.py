"""Flange cases that, with those in tests/cases, reach every formula of the standard."""

from calculations.case.paths import changed
from calculations.services import calculate
from tests.support import case

CURVE = {"A": 45_000, "B": 100}
FATIGUE = {
    "assemblies": 100,
    "cycles": 5000,
    "stress_concentration": 2,
    "thread_concentration": 5,
    "confirmed": True,
    **dict.fromkeys(("flange", "ring", "bolts"), CURVE),
}


def joint(name="coursework_99", **changes):
    """A case of tests/cases with changes; `__` in a name stands for a dot."""
    return changed(case(f"flange_{name}"), {path.replace("__", "."): value for path, value in changes.items()})


def result_of(name="coursework_99", **changes):
    return calculate(joint(name, **changes)).result


def checks_of(result):
    return {check.key: check for check in result.checks}


RISING_BOLT_STEEL = {
    "name": "rising",
    "bolt_allowable_stress": {"20": 200, "400": 260},
    "elastic_modulus": {"20": 210_000, "400": 190_000},
    "expansion": {"20": 12e-6, "400": 12e-6},
}
CASES = [
    *(joint(name, fatigue=FATIGUE) for name in ("external_loads", "straight_hub", "flat", "loose")),
    joint("weld_neck", common_preload=True, bolts__material=RISING_BOLT_STEEL, regimes__0__temperature=200),
    joint(flanges__0__protection="cladding", flanges__0__cladding_thickness=5, bolts__preload=3e6),
    joint(gasket__material="резина мягкая", regimes__0__temperature=60),
    joint(
        fatigue={"assemblies": 100, "cycles": 5000, "fillet_radius": 5, "confirmed": True}, bolts__material="12Х18Н10Т"
    ),
    joint("flat_cover", regimes__0__pressure=0, fatigue={**FATIGUE, "ring": None}),
    joint(
        fatigue=FATIGUE,
        **{f"flanges__{n}__shell_thickness": 10 for n in (0, 1)},
        **{f"flanges__{n}__hub_length": 60 for n in (0, 1)},
    ),
    joint("external_loads", standard="gost_34233_4"),
    joint("cover_in_vacuum", cover__groove_width=12, cover__groove_depth=5),
    joint("flat", flanges__0__thickness=80, flanges__1__thickness=80),
]
