"""Distort sound seals and valves, one size or temperature at a time, and look at whatever stays green.

The conditions here are plain ones of their own, with looser limits than the rules and none of the method's code.
"""

import math
import random

import pytest

from calculations.case.paths import changed, value_at
from calculations.engine.refusal import RefusalError
from calculations.kinds import get_kind
from calculations.services import calculate
from tests.calculations.seals.branches import FLAT, OCTAGONAL, SOFT_DOUBLE_CONE, TRIANGULAR, duty
from tests.calculations.seals.support import proposed

SEALS, VALVES = get_kind("high_pressure_seal"), get_kind("valve_bolting")
DUTIES = {
    "soft_double_cone": duty(SOFT_DOUBLE_CONE, 1200, 32, 320),
    "triangular": duty(TRIANGULAR, 400, 64, 250),
    "octagonal": duty(OCTAGONAL, 600, 20, 320, proof_pressure=36),
    "flat": duty(FLAT, 300, 16, 90),
}
DISTORTIONS_OF_EACH_NUMBER = 6


def is_green(result):
    return result.passed and not result.reservations


def numbers(data):
    for name, value in data.items():
        if isinstance(value, dict):
            yield from (f"{name}.{path}" for path in numbers(value))
        elif isinstance(value, int | float) and not isinstance(value, bool) and name != "format":
            yield name


def survivors(sound):
    """Yield each distorted case that is still green, resolved, with its result and the change."""
    generator = random.Random(26168)
    for path in numbers(sound):
        for _ in range(DISTORTIONS_OF_EACH_NUMBER):
            value = value_at(sound, path) * 10 ** generator.uniform(-1, 1)
            change = {path: round(value, None if path.endswith("count") else 2)}
            try:
                outcome = calculate(changed(sound, change), record=False)
            except RefusalError:
                continue
            if is_green(outcome.result):
                yield outcome.resolved, outcome.result, change


def with_all_sizes(data):
    result = calculate(data, record=False).result
    assert is_green(result)
    return changed(data, proposed(result))


def yield_strength(part, temperature):
    return part.material.at("yield_strength", temperature).value


def seal_faults(case, result):
    D, P, seal, studs = case.vessel_diameter, case.pressure, case.seal, case.studs
    sealed = result.values["seal.diameter"]
    area = studs.count * math.pi * studs.shank_diameter**2 / 4
    highest = max(case.test_pressure, case.proof_pressure or 0)
    conditions = {
        "the duty is that of a high-pressure seal": 200 <= D <= 3200 and 10 < P <= 100 and case.temperature <= 420,
        "the seal lies just outside the bore": D <= sealed < 2 * D,
        "the studs hold the pressure": math.pi / 4 * sealed**2 * P / area
        < yield_strength(studs, case.temperature) / 1.5,
        "the studs survive the tests": math.pi / 4 * sealed**2 * highest / area < yield_strength(studs, 20),
        "the shank fits its thread": studs.shank_diameter < studs.diameter,
        "the thread is neither fine nor coarse": 3 <= studs.diameter / studs.pitch <= 34,
        "the studs are screwed in": 1 <= studs.engagement_length / studs.diameter < 5,
        "the nuts fit near the seal": 2 * studs.diameter * studs.count < 2 * math.pi * (sealed + 2 * studs.diameter),
        "the studs are close enough": math.pi * sealed / studs.count < 12 * studs.diameter,
        "the cover does not yield": case.cover.thickness
        > 0.4 * sealed * math.sqrt(highest / yield_strength(case.cover, 20)),
        "the washers are not foil": case.washers.thickness >= studs.diameter / 25,
        "the washers bear the load": case.washers.area > 0.7 * studs.diameter**2,
        "the studs are tightened": result.values["operating.preload"] > 0,
    }
    if seal.type == "flat":
        conditions["a flat gasket is not hot"] = case.temperature <= 200
        conditions["the gasket is flat"] = seal.height <= max(2 * seal.width, 8)
        conditions["the faces are not crushed"] = sealed * P / 4 / seal.width < yield_strength(case.flange, 20)
    else:
        conditions["the ring reaches its seats"] = case.gap < seal.height
        conditions["the ring is no wire"] = seal.height > D / 50
    if seal.type == "triangular":
        conditions["the ring has a body"] = 0.2 < (seal.contact_diameter - seal.inner_diameter) / seal.height < 5
    elif seal.type != "flat":
        conditions["the ring has a body"] = seal.thickness > D / 60
        conditions["the ring has cones"] = seal.cylinder_height < 0.8 * seal.height
    return [name for name, holds in conditions.items() if not holds]


def valve_faults(case, result):
    gasket, bolts = case.gasket, case.bolts
    pitch = bolts.pitch or result.values["proposed.bolts.pitch"]
    force = math.pi / 4 * gasket.mean_diameter**2 * max(case.pressure, case.test_pressure)
    area = bolts.count * math.pi * (bolts.diameter - 1.23 * pitch) ** 2 / 4
    outer = gasket.mean_diameter + gasket.width
    conditions = {
        "the bolts hold the pressure": force / area < yield_strength(bolts, case.temperature) / 1.5,
        "the gasket is not crushed": force / (math.pi * gasket.mean_diameter * gasket.width) < 400,
        "the gasket has a bore": gasket.width < gasket.mean_diameter,
        "the nuts fit near the gasket": 2 * bolts.diameter * bolts.count < 2 * math.pi * (outer + 2 * bolts.diameter),
        "the bolts are close enough": math.pi * outer / bolts.count < 12 * bolts.diameter,
        "the thread is not a hairline": pitch > bolts.diameter / 40,
        "the bolts do not creep": case.temperature <= 450,
        "the gasket gains no load by itself": gasket.relaxation_factor >= 1,
    }
    return [name for name, holds in conditions.items() if not holds]


@pytest.mark.parametrize("name", [*SEALS.examples, *DUTIES])
def test_a_distorted_seal_that_stays_green_is_still_a_sound_seal(name):
    found = list(survivors(with_all_sizes(DUTIES.get(name) or SEALS.example(name))))
    assert len(found) > 10
    assert [(change, faults) for case, result, change in found if (faults := seal_faults(case, result))] == []


@pytest.mark.parametrize("name", VALVES.examples)
def test_a_distorted_valve_that_stays_green_is_still_a_sound_valve(name):
    found = list(survivors(VALVES.example(name)))
    assert len(found) > 5
    assert [(change, faults) for case, result, change in found if (faults := valve_faults(case, result))] == []
