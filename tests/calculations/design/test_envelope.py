from itertools import pairwise
from xml.etree.ElementTree import fromstring

import pytest
from django.utils import translation

from calculations.case.paths import changed
from calculations.design.chart import envelope_svg
from calculations.design.envelope import envelopes
from calculations.design.pressure import greatest_pressures
from tests.calculations.design.joints import example, outcome_of, passes
from tests.support import case, case_names

pytestmark = pytest.mark.usefixtures("library")


def envelopes_of(data):
    return envelopes(outcome_of(data).resolved)


@pytest.mark.parametrize("name", ["flange_weld_neck", "flange_austenitic_on_alloy_studs", "flange_external_loads"])
def test_points_are_tight_and_the_line_between_them_overstates_little(name):
    data = case(name)
    [envelope] = envelopes_of(data)

    def holds(temperature, pressure):
        return passes(data, {"regimes": [{**data["regimes"][0], "temperature": temperature, "pressure": pressure}]})

    points = [point for point in envelope.points if point.greatest]
    assert all(holds(p.temperature, p.greatest) and not holds(p.temperature, 1.001 * p.greatest) for p in points)
    for left, right in pairwise(points):
        slope = (right.greatest - left.greatest) / (right.temperature - left.temperature)
        degrees = range(int(left.temperature), int(right.temperature), 3)
        assert all(holds(t, 0.98 * (left.greatest + slope * (t - left.temperature))) for t in degrees)


def test_the_line_passes_through_the_greatest_pressure_and_ends_with_the_tables():
    resolved = outcome_of(case("flange_weld_neck")).resolved
    [envelope] = envelopes(resolved)
    assert {point.temperature: point.greatest for point in envelope.rows}[370] == greatest_pressures(resolved)[
        0
    ].pressure
    assert (envelope.points[0].temperature, envelope.points[-1].temperature) == (20, 400)
    assert any("up to 400 °C" in str(note) for note in envelope.notes)
    assert not any("401" in str(note) for note in envelope.notes)


def test_regimes_share_an_envelope_only_under_the_same_loads():
    duty = {"kind": "operating", "pressure": 1.0, "temperature": 100}
    regimes = [duty, {**duty, "pressure": 1.2, "temperature": -20}, {**duty, "pressure": -0.1}]
    internal, external = envelopes_of(example("flange_standard", regimes=regimes))
    assert [mark.passed for mark in internal.marks] == [True, True]
    assert internal.points[0].temperature == -20
    assert external.is_external


def test_the_envelope_ends_at_the_gaskets_limit_unless_that_is_waived():
    data = example("flange_standard", gasket__material="фторопласт-4", regimes__0__temperature=100)
    [envelope] = envelopes_of(data)
    assert envelope.points[-1].temperature == 200
    [waived] = envelopes_of({**data, "waivers": {"gasket_temperature": "a filled grade"}})
    breaching = [point for point in waived.points if "gasket_temperature" in {one.key for one in point.reservations}]
    assert breaching == [point for point in waived.points if point.temperature > 200 and point.greatest] != []
    assert "a filled grade" in " ".join(map(str, waived.caveats))


def test_an_overloaded_regime_is_the_one_whose_line_is_drawn():
    duty = {"kind": "operating", "pressure": 1.0, "temperature": 100}
    [envelope] = envelopes_of(example("flange_standard", regimes=[duty, {**duty, "pressure": 9.0, "name": "Upset"}]))
    assert 1 < envelope.points[0].greatest < 9
    assert not envelope.marks[1].passed
    assert "The line is that of “Upset”" in " ".join(map(str, envelope.notes))


def test_given_part_temperatures_follow_the_wall():
    duty = {"kind": "operating", "pressure": 1.0, "temperature": 220, "part_temperatures": {"bolts": 120}}
    data = example("flange_standard", regimes=[duty])
    greatest = {point.temperature: point.greatest for point in envelopes_of(data)[0].points}[300]
    hot = changed(data, {"regimes.0.temperature": 300, "regimes.0.part_temperatures.bolts": 160})
    assert greatest == greatest_pressures(outcome_of(hot).resolved)[0].pressure


@pytest.mark.parametrize("name", [*case_names("seal_flat"), "valve_general", "flange_loose", "flange_vacuum"])
def test_the_chart_marks_the_duty_and_has_no_decimal_comma_in_its_geometry(name):
    with translation.override("ru"):
        chart = fromstring(envelope_svg(envelopes_of(case(name))[0]))
    assert len(chart.findall("*[@data-duty]")) == 1
    coordinates = [float(node.get(axis)) for node in chart for axis in ("x", "cx", "x1") if axis in node.attrib]
    assert 0 <= min(coordinates) < max(coordinates) <= 640


def test_a_regimes_name_stays_text_in_the_chart():
    [envelope] = envelopes_of(example("flange_standard", regimes__0__name="<script>{x}&"))
    assert any(text.startswith("<script>{x}&: ") for text in fromstring(envelope_svg(envelope)).itertext())


def test_many_coupled_regimes_get_one_envelope_and_say_so(library):
    data = example("flange_standard", common_preload=True, regimes__0__temperature=20)
    [only] = envelopes(outcome_of({**data, "regimes": data["regimes"] * 16}).resolved)
    assert "the first 1 of 16" in " ".join(map(str, only.notes))
