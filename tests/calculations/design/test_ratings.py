"""The searches and a standard flange's rating."""

import pytest

from calculations.case.paths import changed
from calculations.design.chart import envelope_svg
from calculations.design.envelope import envelopes
from calculations.design.loads import load_limits
from calculations.design.pressure import greatest_pressures
from calculations.design.suggestions import suggestions
from calculations.flange import catalogue
from calculations.flange.design.selection import ANY_FACE, Wanted, select
from calculations.kinds import get_kind
from calculations.services import calculate
from tests.calculations.design.joints import outcome_of, passes
from tests.calculations.verdicts.joints import ASME, GOST, SPIRAL, standard
from tests.support import case

pytestmark = pytest.mark.usefixtures("library")


@pytest.fixture
def class_150(library):
    """ASME B16.5 rates it, in group 1.1, for 1.96 MPa at 38 °C, 1.77 at 100 °C and 1.38 at 200 °C."""
    data = {
        "format": 1,
        "kind": "flange_joint",
        "standard": "asme_viii_1",
        "insulated": True,
        "regimes": [{"kind": "operating", "pressure": 1, "temperature": 100}],
        "flanges": [{"material": "SA-105"}] * 2,
        "gasket": {"material": "спирально-навитая, нержавеющая лента"},
        "bolts": {"type": "stud", "material": "SA-193 B7", "tightening": "torque"},
    }
    return catalogue.fill(data, "NPS 3 Class 150 WN RF", library, pipe="88.9×5.49")


def test_the_greatest_pressure_is_the_rating_and_names_it(class_150):
    [greatest] = greatest_pressures(outcome_of(class_150).resolved)
    assert greatest.pressure == pytest.approx(1.77 * 1.005, rel=1e-3)
    assert "rat" in str(greatest.limit).lower()


def test_the_greatest_moment_names_the_rating(class_150):
    [limits] = load_limits(outcome_of(class_150).resolved)
    assert limits.moment.check.key == "regime1.rating"


def test_the_envelope_draws_the_rating_and_stays_under_it(class_150):
    [envelope] = envelopes(outcome_of(class_150).resolved)
    rated = {point.temperature: point.rated for point in envelope.points}
    assert (rated[100], rated[200]) == pytest.approx((1.77, 1.38))
    assert all(point.greatest <= 1.005 * point.rated for point in envelope.points if point.greatest and point.rated)
    assert "rating of the standard flange" in envelope_svg(envelope)


@pytest.mark.parametrize(("code", "steel", "studs"), [(ASME, "SA-105", "SA-193 B7"), (GOST, "20", "35Х")])
def test_a_flange_above_its_rating_is_not_cured_by_losing_it(library, code, steel, studs):
    data = standard("NPS 3 Class 300 WN RF", 6, 100, code, steel=steel, studs=studs, gasket=SPIRAL, pipe="88.9×5.49")
    proposals = suggestions(outcome_of(data), library)
    assert proposals[0].changes["flanges.0.designation"] != data["flanges"][0]["designation"]
    assert {one.result.basis for one in proposals} == {"rating"}


def test_selection_passes_no_flange_above_its_rating(library):
    pipe = {"catalogue": "B16.5", "pipe": "88.9×5.49", "standard": "asme_viii_1", "face": ANY_FACE}
    found = select(Wanted(80, 2.0, 100, "SA-105", **pipe), library, most=1)
    passing = [one for one in found if one.combinations]
    assert passing[0].flange.pressure_class == 300
    assert not passing[0].reservations
    assert all(one.rated_pressure >= 2.0 for one in passing)


def test_a_search_among_many_regimes_finds_what_the_whole_case_bears():
    data = case("flange_coursework_99")
    regimes = [{"kind": "operating", "pressure": 0.5 + n / 10, "temperature": 20 + 25 * n} for n in range(8)]
    data = changed(data, {"regimes": regimes})
    for index, found in enumerate(greatest_pressures(outcome_of(data).resolved)):
        assert passes(data, {f"regimes.{index}.pressure": found.pressure})
        assert not passes(data, {f"regimes.{index}.pressure": 1.002 * found.pressure})


def test_what_would_pass_removes_a_simulated_leak(library):
    data = get_kind("flange_joint").example("flange_standard") | {"simulate": True}
    least = calculate(data).result.values["simulation.least_load"]
    outcome = calculate(changed(data, {"bolts.preload": 0.98 * least}))
    assert "simulated_leak" in {one.key for one in outcome.result.reservations}
    cured = [one for one in suggestions(outcome, library) if (one.changes.get("bolts.preload") or 0) >= least]
    assert "simulated_leak" not in {one.key for one in cured[0].result.reservations}


def test_an_envelope_simulates_nothing(monkeypatch):
    resolved = outcome_of(case("flange_coursework_99")).resolved.model_copy(update={"simulate": True})
    monkeypatch.setattr("calculations.flange.simulation.judging.tightening_of", None)
    assert envelopes(resolved)[0].points
