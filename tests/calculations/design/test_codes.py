"""Every answer, under the codes other than the default one."""

import re
from pathlib import Path

import pytest

from calculations import design
from calculations.case.paths import changed
from calculations.design.comparison import compare_codes
from calculations.design.envelope import envelopes
from calculations.design.loads import load_limits
from calculations.design.pressure import greatest_pressures
from calculations.design.suggestions import suggestions
from calculations.design.tightening import cards_of
from calculations.flange.design.selection import Wanted, select
from calculations.kinds import get_kind
from tests.calculations.design.joints import example, outcome_of, passes
from tests.support import ROOT, case, expected

pytestmark = pytest.mark.usefixtures("library")

METHODS = get_kind("flange_joint").methods
OTHERS = [method.key for method in METHODS[1:]]
TAYLOR_FORGE = [method.key for method in METHODS if not method.offers.checks_tests]


def joint(code, **changes):
    # EN 1591-1 has no figures for paronite above 200 °C.
    return example("flange_standard", standard=code, **{"regimes__0__temperature": 200} | changes)


@pytest.mark.parametrize("code", TAYLOR_FORGE)
def test_the_greatest_pressure_and_the_envelope_are_tight_and_leave_the_test_out(code):
    test = {"kind": "hydraulic_test", "pressure": 3.2, "temperature": 20}
    data = example("flange_standard", standard=code, regimes=[test, example("flange_standard")["regimes"][0]])
    resolved = outcome_of(data).resolved
    [found], [envelope] = greatest_pressures(resolved), envelopes(resolved)
    assert found.key == "regime2.max_pressure"
    assert "derived_allowable" in [reservation.key for reservation in found.reservations]
    assert found.pressure in [point.greatest for point in envelope.points]
    for temperature, _least, greatest, *_ in envelope.points:
        assert passes(data, {"regimes.1.temperature": temperature, "regimes.1.pressure": greatest})
        assert not passes(data, {"regimes.1.temperature": temperature, "regimes.1.pressure": 1.001 * greatest})


@pytest.mark.parametrize("code", TAYLOR_FORGE)
def test_the_greatest_loads_use_up_the_spare_pressure(code):
    # The equivalent pressure is p + 4·F/(π·G²) + 16·M/(π·G³), and takes no compression: the gasket limits that.
    outcome = outcome_of(joint(code))
    [limits], [greatest] = load_limits(outcome.resolved), greatest_pressures(outcome.resolved)
    spare, G = greatest.pressure - greatest.duty_pressure, outcome.result.values["gasket.diameter"]
    assert limits.tension.value == pytest.approx(spare * 3.14159 * G**2 / 4, rel=1e-3)
    assert limits.moment.value == pytest.approx(spare * 3.14159 * G**3 / 16, rel=1e-3)
    assert limits.compression.check.rule == "bolting"


@pytest.mark.parametrize("code", TAYLOR_FORGE)
def test_suggestions_stay_with_the_code(library, code):
    data = joint(code, regimes__0__pressure=2.7, regimes__0__temperature=300)
    proposals = suggestions(outcome_of(data), library)
    assert "Next catalogue flange" in [str(proposal.title) for proposal in proposals]
    assert all(passes(data, proposal.changes) for proposal in proposals)


@pytest.mark.parametrize("code", OTHERS)
def test_selection_stays_with_the_code(library, code):
    selected = [
        one for each in select(Wanted(800, 1.6, 150, "20", standard=code), library, most=1) for one in each.combinations
    ]
    assert selected
    assert all(one.case["standard"] == code and passes(one.case, {}) for one in selected)


@pytest.mark.parametrize("code", TAYLOR_FORGE)
def test_the_thinnest_cover_is_selected(library, code):
    wanted = Wanted(500, 1.0, 100, "20", with_cover=True, standard=code, catalogue="28759.3")
    data = next(one for each in select(wanted, library, most=1) for one in each.combinations).case
    assert passes(data, {})
    assert not passes(data, {"cover.thickness": data["cover"]["thickness"] - 1})


@pytest.mark.parametrize("name", ["asme_flat", "en_flat"])
def test_the_card_runs_from_the_relaxed_sealing_load_and_cites_no_other_code(name):
    known = expected(name)["values"]
    # A thicker plate makes it pass, and changes no bolt load.
    data = changed(case(name), {"flanges.0.thickness": 120, "flanges.1.thickness": 120})
    [(_occasion, card)] = cards_of(outcome_of(data).resolved)
    sealing = max(known["bolts.seating_load"], known["regime1.bolt_load_operating"] / 0.7)
    assert card.least.total == pytest.approx(sealing, rel=1e-3)
    said = [*card.notes, *(value for _name, value in card.facts), *(step.standard for step in card.derivation.steps)]
    assert "GOST" not in " ".join(map(str, said))


def test_each_column_of_the_comparison_is_that_codes_own_result():
    columns = compare_codes(joint(METHODS[0].key))
    assert [(column.method, column.is_chosen) for column in columns] == [(one, one is METHODS[0]) for one in METHODS]
    for column in columns:
        own = outcome_of(joint(column.method.key))
        assert column.governing == own.result.governing
        assert column.bolt_load in own.result.values.values()
        assert column.greatest[0].pressure == greatest_pressures(own.resolved)[0].pressure


def test_a_refusal_stays_in_its_own_column():
    columns = {column.method.key: column for column in compare_codes(example("flange_loose"))}
    assert columns[METHODS[0].key].result.passed
    assert all(columns[code].result is None and "loose ring" in str(columns[code].refusals[0]) for code in TAYLOR_FORGE)


def test_no_search_names_a_code():
    sources = [*Path(design.__file__).parent.rglob("*.py"), *(ROOT / "templates/calculations/design").iterdir()]
    named = re.compile("|".join(f"[\"']{method.key}[\"']" for method in METHODS))
    assert [path.name for path in sources if named.search(path.read_text(encoding="utf-8"))] == []
