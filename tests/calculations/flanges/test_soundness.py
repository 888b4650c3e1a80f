"""Sound joints pass quietly, and distorted ones pass without a reservation only if they are still sound."""

import math
import random

import pytest

from calculations.case.paths import changed, value_at
from calculations.engine.refusal import RefusalError
from calculations.engine.verdict import judgement
from calculations.flange.catalogue import fill
from calculations.kinds import get_kind
from calculations.services import calculate
from tests.calculations.flanges.test_reservations import verdict_case


@pytest.mark.parametrize("designated", [True, False])
def test_catalogue_joints_at_half_their_rating_are_quiet(library, designated):
    """A row whose sizes are doubtful says so whenever it is named, so here it is typed in."""
    sound = []
    for row in (row for row in library.flanges() if row.type == "weld_neck"):
        service = {"kind": "operating", "pressure": row.nominal_pressure / 2, "temperature": 150}
        test = {"kind": "hydraulic_test", "pressure": 0.75 * row.nominal_pressure, "temperature": 20}
        blank = changed(get_kind("flange_joint").blank, {"flanges": [{"material": "09Г2С"}], "bolts.material": "35Х"})
        alone = fill(blank | {"regimes": [service]}, row.designation)
        if not designated or row.provenance.status == "doubtful":
            alone = changed(alone, {f"flanges.{n}.designation": None for n in (0, 1)})
        tested = calculate(alone | {"regimes": [service, test]}, record=False).result
        if max(check.utilisation for check in tested.checks if check.required and not check.rule) < 0.85:
            sound.append((calculate(alone, record=False).result, tested))
    assert len(sound) > 60
    for results in zip(*sound, strict=True):
        assert all(result.passed for result in results)
        assert sum(bool(result.reservations or result.warnings) for result in results) <= len(sound) / 20


def sizes(data, path=""):
    for name, value in enumerate(data) if isinstance(data, list) else data.items():
        if isinstance(value, dict | list):
            yield from sizes(value, f"{path}{name}.")
        elif type(value) in (int, float) and name != "format" and value:
            yield f"{path}{name}"


def distorted(rng, count):
    kind = get_kind("flange_joint")
    joints = [verdict_case("sound_joint", regimes__0__pressure=1.2), verdict_case("sound_manhole")]
    joints += [kind.example(name) for name in ("flange_flat", "flange_loose")]
    for _ in range(count):
        data = rng.choice(joints)
        path = rng.choice(list(sizes(data)))
        value = value_at(data, path) * 10 ** rng.uniform(-1, 1)
        if path.endswith("temperature") and rng.random() < 0.5:
            value = -value
        yield path, changed(data, {path: round(value) if path.endswith(("count", "bolts.diameter")) else value})


def plain_faults(data):
    """What a fitter or a checker would see at once. Written apart from the program's rules, and a little looser."""
    bolts, gasket = data["bolts"], data["gasket"]
    d, circle = bolts["diameter"], bolts["circle_diameter"]
    p = max(regime["pressure"] for regime in data["regimes"])
    temperatures = [regime["temperature"] for regime in data["regimes"]]
    width = (gasket["outer_diameter"] - gasket["inner_diameter"]) / 2
    conditions = {
        "the nuts can be turned": 1.8 * d < math.pi * circle / bolts["count"] < 13 * d,
        "the bolts hold the pressure": p * gasket["inner_diameter"] ** 2 / (bolts["count"] * d**2) < 300,
        "paronite stands the heat and the cold": min(temperatures) >= -50 and max(temperatures) <= 450,
        "the steel needs no proof for the cold": min(temperatures) >= -20,
        "the gasket can be cut and laid": width >= 2 and 0.4 <= gasket["thickness"] <= 10,
    }
    for n, flange in enumerate(data["flanges"]):
        plate, bore = flange.get("ring", flange), flange["inner_diameter"]
        wall = flange["shell_thickness"] - flange.get("corrosion_allowance", 0)
        conditions |= {
            f"flange {n} holds the hoop stress": p * bore / (2 * wall) < 300,
            f"flange {n} leaves room": bore + 2 * flange.get("hub_thickness", wall) + 1.6 * d < circle,
            f"flange {n} carries its nuts": circle + 1.4 * d < plate["outer_diameter"],
            f"flange {n} is neither foil nor block": 0.5 * d < plate["thickness"] < 15 * d,
            f"flange {n} ends near its bolts": plate["outer_diameter"] < 1.5 * circle,
            f"the gasket lies on flange {n}": bore <= gasket["inner_diameter"] < gasket["outer_diameter"] < circle - d,
        }
    if cover := data.get("cover"):
        conditions["the cover holds"] = 0.3 * p * (gasket["inner_diameter"] / cover["thickness"]) ** 2 < 400
        conditions["the cover's rim is no foil"] = cover["rim_thickness"] > 0.5 * d
    return [name for name, holds in conditions.items() if not holds]


@pytest.mark.parametrize("seed", range(3))
def test_a_distorted_joint_passes_without_a_reservation_only_if_it_is_plainly_sound(library, seed):
    survivors = 0
    for path, data in distorted(random.Random(seed), 400):
        try:
            result = calculate(data, record=False).result
        except RefusalError:
            continue
        if judgement(result).standing == "pass":
            survivors += 1
            assert plain_faults(data) == [], (path, value_at(data, path))
    assert survivors > 40
