from xml.etree.ElementTree import fromstring

import pytest
from django.utils import translation
from hypothesis import given

from calculations.case.paths import changed
from calculations.design.chart import loads_svg
from calculations.design.loads import load_limits, with_load_limits
from tests.calculations.design.joints import (
    briefly,
    example,
    flange_joints,
    in_service,
    outcome_of,
    passes,
    valid_outcome,
)
from tests.support import case

pytestmark = pytest.mark.usefixtures("library")


def limits_of(data):
    return load_limits(outcome_of(data).resolved)


def loaded(force, moment):
    return {"regimes.0.axial_force": float(force), "regimes.0.bending_moment": float(moment)}


@briefly(6)
@given(flange_joints(overload=(0.3, 0.9)).map(in_service))
def test_every_plotted_point_passes_and_a_thousandth_more_fails(data):
    limits = load_limits(valid_outcome(data).resolved)[0]
    for force, moment, _reservations in limits.points:
        assert passes(data, loaded(force, moment))
        assert not passes(data, loaded(force, 1.001 * moment) if moment else loaded(1.001 * force, 0))
    F, M = limits.entered_force, limits.entered_moment
    for found, loads in [
        (limits.moment, lambda value: loaded(F, value)),
        (limits.tension, lambda value: loaded(value, M)),
        (limits.compression, lambda value: loaded(-value, M)),
    ]:
        if found.value is None:
            assert not passes(data, loads(0))
        else:
            assert passes(data, loads(found.value))
            assert not passes(data, loads(1.001 * found.value))


def test_with_a_ring_gasket_the_force_and_the_moment_act_as_one_load():
    # Both stiffness factors are 1, so (17) takes F + 4·M/Dсп, and the bolts limit that sum.
    data = in_service(
        changed(case("flange_ring_gasket"), {"bolts.count": 12, "regimes.0.pressure": 1.0, **loaded(0, 0)})
    )
    [limits] = limits_of(data)
    mean_diameter = (data["gasket"]["outer_diameter"] + data["gasket"]["inner_diameter"]) / 2
    assert limits.moment.check.place == limits.tension.check.place == "bolts"
    assert 4 * limits.moment.value / mean_diameter == pytest.approx(limits.tension.value, rel=2e-4)


def test_a_joint_that_fails_unloaded_has_no_chart_and_says_why():
    [limits] = limits_of(example("flange_standard", regimes__0__pressure=9))
    assert (limits.points, limits.moment.value, limits.passed) == ((), None, False)
    assert "Fails even without this load" in str(limits.moment.limit)
    assert with_load_limits({"values": {}}, [limits])["values"]["regime1.max_bending_moment"] == 0


@pytest.mark.parametrize(("force", "passed"), [(-3e5, True), (0, True), (9e6, False)])
def test_the_chart_marks_the_entered_loads(force, passed):
    [limits] = limits_of(changed(example("flange_standard", regimes__0__pressure=1), loaded(force, -2e6)))
    with translation.override("ru"):
        chart = fromstring(loads_svg(limits))
    assert limits.passed == passed
    assert limits.points[0].force <= min(force, 0)
    assert len(chart.findall("*[@data-duty]")) == 1
    assert all(0 <= float(node.get("cx")) <= 640 for node in chart if "cx" in node.attrib)


def test_a_valve_has_no_external_loads():
    assert limits_of(case("valve_general")) == []
