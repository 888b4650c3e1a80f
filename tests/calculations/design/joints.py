"""Joints for the property tests, and the recalculation that every answer is held to."""

import json

from hypothesis import Phase, assume, settings
from hypothesis import strategies as st

from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.flange import catalogue
from calculations.kinds import get_kind
from calculations.services import calculate
from tests.support import ROOT, case, case_names


def briefly(examples):
    """Settings for a property of a whole search. Shrinking a failure would take minutes."""
    return settings(max_examples=examples, phases=[Phase.generate])


def example(name, kind="flange_joint", **changes):
    """A shipped example, whose materials are given by name. `__` in a keyword stands for a dot."""
    return changed(get_kind(kind).example(name), {path.replace("__", "."): value for path, value in changes.items()})


def verdict_case(name):
    return json.loads((ROOT / "tests" / "verdicts" / f"{name}.json").read_text(encoding="utf-8"))


def pipe_joint(designation, pressure, studs="35Х", **options):
    duty = {"kind": "operating", "pressure": pressure, "temperature": 150}
    data = {"format": 1, "kind": "flange_joint", "insulated": True, "regimes": [duty], "flanges": [{"material": "20"}]}
    bolts = {"type": "stud", "material": studs, "tightening": "torque"}
    return catalogue.fill_whole({**data, "bolts": bolts}, designation, **options)


def keys_of(reservations):
    return {reservation.key for reservation in reservations}


def in_service(data):
    """The case without its tests."""
    return changed(data, {"regimes": [regime for regime in data["regimes"] if regime["kind"] == "operating"]})


def outcome_of(data):
    return calculate(data, record=False)


def recalculated(data, changes):
    return outcome_of(changed(data, changes)).result


def passes(data, changes, prefix=""):
    try:
        return not any(check.key.startswith(prefix) for check in recalculated(data, changes).failures)
    except RefusalError:
        return False


def valid_outcome(data):
    try:
        return outcome_of(data)
    except RefusalError:
        assume(False)


@st.composite
def flange_joints(draw, overload=(0.3, 2.5)):
    """Every type of joint of the default code, under a duty that it was not made for."""
    named = st.sampled_from(list(get_kind("flange_joint").methods[0].examples)).map(example)
    data = draw(named | st.sampled_from(case_names("flange_")).map(case))
    factor = draw(st.floats(*overload))
    changes = {f"regimes.{n}.pressure": round(factor * one["pressure"], 3) for n, one in enumerate(data["regimes"])}
    changes["regimes.0.temperature"] = draw(st.integers(20, 350))
    changes["common_preload"] = draw(st.sampled_from([False, False, True]))
    if draw(st.booleans()):
        changes["regimes.0.axial_force"] = draw(st.integers(-200, 100)) * 1e3
        changes["regimes.0.bending_moment"] = draw(st.integers(0, 20)) * 1e6
    return changed(data, changes)
