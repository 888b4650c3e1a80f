"""What must hold for any joint."""

import copy

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.services import calculate
from tests.support import case, case_names

pytestmark = pytest.mark.usefixtures("library")

LENGTHS = ("diameter", "thickness", "length", "radius", "allowance", "offset")


@st.composite
def joints(draw):
    """The cases' joints under other duties."""
    data = case(draw(st.sampled_from(case_names("flange"))))
    regime = {
        "kind": draw(st.sampled_from(["operating", "hydraulic_test", "pneumatic_test"])),
        "pressure": draw(st.integers(-1, 60)) / 10,
        "temperature": draw(st.integers(-40, 350)),
        "axial_force": draw(st.sampled_from([0, -3e4, 2e5])),
        "bending_moment": draw(st.sampled_from([0, -1e7, 4e7])),
    }
    return {**data, "regimes": [regime, data["regimes"][-1]], "insulated": draw(st.booleans())}


def run(data, record=False):
    return calculate(data, record=record).result


def figures(result):
    return {check.key: (check.value, check.limit, check.required) for check in result.checks}


def alike(first, second):
    return first.keys() == second.keys() and all(first[key] == pytest.approx(second[key], rel=1e-9) for key in first)


@given(joints())
def test_swapping_the_flanges_changes_nothing(data):
    assume(len(data["flanges"]) == 2)
    swapped = figures(run({**data, "flanges": data["flanges"][::-1]}))
    renamed = {
        key.replace("flange1", "#").replace("flange2", "flange1").replace("#", "flange2"): v
        for key, v in swapped.items()
    }
    assert alike(figures(run(data)), renamed)


def scaled(part, factor):
    if isinstance(part, list):
        return [scaled(item, factor) for item in part]
    if not isinstance(part, dict):
        return part
    powers = {"axial_force": 2, "area": 2, "bending_moment": 3}
    return {
        name: value * factor ** powers.get(name, 1)
        if isinstance(value, int | float) and (name in powers or name.endswith(LENGTHS))
        else scaled(value, factor)
        for name, value in part.items()
    }


def stresses(result):
    return {check.key: check.value for check in result.checks if not check.rule and check.place != "cover"}


@given(joints(), st.sampled_from([0.25, 0.5]))
def test_scaling_all_lengths_changes_no_stress(data, factor):
    outcome = calculate(data, record=False)
    # Formula (5) and the steels' thickness bands have absolute sizes.
    assume(outcome.result.values["gasket.width"] <= 15 or "ring" in data["title"])
    frozen = outcome.resolved.as_data()
    frozen["bolts"]["area"] = frozen["bolts"].pop("tabulated_area")["value"]
    small = run(scaled(frozen, factor))
    assert alike(stresses(small), stresses(outcome.result))


@given(joints(), st.floats(0.1, 3))
def test_more_corrosion_raises_hub_stresses_and_leaves_the_loads(data, more):
    before = run(data).values
    allowance = data["flanges"][0].get("corrosion_allowance", 0) + more
    after = run(changed(data, {"flanges.0.corrosion_allowance": allowance})).values
    for key, value in before.items():
        if "flange1.hub_stress" in key:
            assert abs(after[key]) > abs(value)
        elif "bolt_load" in key or "compliance" in key:
            assert after[key] == value


@given(joints())
def test_the_sign_of_the_moment_does_not_matter(data):
    mirrored = changed(data, {"regimes.0.bending_moment": -data["regimes"][0]["bending_moment"]})
    assert figures(run(mirrored)) == figures(run(data))


@given(joints())
def test_a_common_preload_is_the_greatest_and_relieves_no_bolt(data):
    separate, common = run(data), run({**data, "common_preload": True})
    loads = [value for key, value in separate.values.items() if key.endswith("bolt_load_assembly")]
    assert {value for key, value in common.values.items() if key.endswith("bolt_load_assembly")} == {max(loads)}
    assert all(
        new.value >= old.value
        for new, old in zip(common.checks, separate.checks, strict=True)
        if new.place == "bolts" and not new.rule
    )


@given(joints())
def test_recording_and_freezing_change_no_result(data):
    outcome = calculate(data)
    assert figures(outcome.result) == figures(run(data)) == figures(run(outcome.resolved.as_data()))
    assert outcome.result.values == run(data).values


def number_paths(part, path=""):
    for name, value in part.items() if isinstance(part, dict) else enumerate(part):
        if isinstance(value, dict | list):
            yield from number_paths(value, f"{path}{name}.")
        elif type(value) in (int, float):
            yield f"{path}{name}"


@given(joints(), st.data())
def test_any_numbers_give_a_finite_result_or_a_refusal_at_a_field(data, more):
    for _ in range(10):
        numbers = st.one_of(st.floats(), st.floats(0.05, 3000), st.integers(-5, 2000))
        odd = more.draw(st.dictionaries(st.sampled_from(list(number_paths(data))), numbers, max_size=2))
        try:
            result = run(changed(copy.deepcopy(data), odd), record=True)
        except RefusalError as error:
            unplaced = [notice for notice in error.errors if not notice.field]
        else:
            unplaced = [value for value in result.values.values() if not abs(value) < 1e30]
        assert not unplaced
