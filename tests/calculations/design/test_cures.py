import pytest

from calculations.case.paths import changed
from calculations.design.pressure import greatest_pressures
from calculations.design.tightening import cards_of
from calculations.flange.design.cures import cures, cures_in_words
from tests.calculations.design.joints import example, outcome_of, passes, pipe_joint, recalculated

FAILING = [
    ("Фланец 100-40-11-1-B ГОСТ 33259-2015", 6.0, ""),
    ("Фланец 200-16-01-1-B ГОСТ 33259-2015", 1.6, "219×6"),
    ("Фланец 2-050-16 ГОСТ 12821-80", 1.6, ""),
    ('4" 150#', 1.6, "6"),
]


@pytest.mark.parametrize(("designation", "pressure", "pipe"), FAILING)
def test_a_failing_pipe_flange_is_cured_and_stays_standard(library, designation, pressure, pipe):
    data = pipe_joint(designation, pressure, pipe=pipe) | {"basis": "calculation"}
    outcome = outcome_of(data)
    assert not outcome.result.passed
    found = cures(outcome, library)
    assert found
    for proposal in found:
        result = recalculated(data, proposal.changes)
        assert result.passed
        assert result.values["flange1.standard"] == 1
        assert str(proposal.title) in str(cures_in_words(outcome, library))


def test_a_changed_pipe_flange_and_a_vessel_flange_get_no_such_advice(library):
    thinned = changed(pipe_joint(*FAILING[1][:2], pipe="219×6"), {"flanges.0.thickness": 19, "flanges.1.thickness": 19})
    for data in (thinned, example("flange_standard", regimes__0__pressure=9)):
        assert cures_in_words(outcome_of(data), library) is None


def test_an_inch_flange_has_a_greatest_pressure_and_a_card_with_its_own_thread(library):
    data = pipe_joint('4" 300#', 2.0, "35", pipe="6")
    resolved = outcome_of(data).resolved
    [greatest], [(_occasion, card)] = greatest_pressures(resolved), cards_of(resolved)
    assert passes(data, {"regimes.0.pressure": greatest.pressure})
    assert "8 × 3/4″" in str(card.facts[0][1])
