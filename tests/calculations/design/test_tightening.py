from math import pi
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import assume, given

from calculations.case.paths import changed
from calculations.design.tightening import cards_of
from calculations.design.tightening.pattern import cross_order, pattern_svg
from calculations.design.tightening.tooling import Tooling
from calculations.engine.refusal import RefusalError
from calculations.flange import card as flange
from calculations.flange import catalogue
from calculations.flange.bolting import bolt_load
from calculations.kinds import get_kind
from calculations.seal import card as seal
from calculations.services import calculate, run
from materials import lookup
from tests.calculations.design.joints import (
    briefly,
    flange_joints,
    outcome_of,
    passes,
    valid_outcome,
)
from tests.calculations.verdicts.joints import ASME, SPIRAL, standard
from tests.support import case, expected

pytestmark = pytest.mark.usefixtures("library")


def card_of(data, stage="all", kind=flange):
    return kind.card(outcome_of(data).resolved, stage)


@briefly(20)
@given(flange_joints(overload=(0.3, 1.1)))
def test_the_joint_passes_throughout_the_window_and_nowhere_outside(data):
    outcome = valid_outcome(data)
    assume(outcome.result.passed)
    try:
        card = flange.card(outcome.resolved, "all")
    except RefusalError:
        assert not passes(data, {"common_preload": True})
        return
    loads = (card.target, card.most) if card.is_empty else (card.least, card.target, card.most)
    assert all(passes(data, {"bolts.preload": float(load.total)}) for load in loads)
    assert not passes(data, {"bolts.preload": 0.999 * bolt_load(outcome.result)})
    assert not passes(data, {"bolts.preload": 1.001 * card.most.total})


def test_the_figures_for_one_bolt():
    card = card_of(changed(case("flange_weld_neck"), {"bolts.preload": 1.28e6}))
    # 32 bolts M20 of 225 mm², 96 mm between head and nut, E = 218 000 MPa.
    force = 40_000
    figures = (1.28e6, force, force / 225, 0.3 * force * 20, 0.225 * force * 20, force * (96 + 5.6) / (218_000 * 225))
    assert card.target == pytest.approx(figures, rel=1e-4)
    # Dry, with oil, with paste and with MoS₂.
    assert card.passes[-1][2] == ["40", "240", "160", "128", "96"] == [card.window[row][2] for row in (1, 3, 4, 5, 6)]


def rated(**changes):
    """NPS 3, class 300, with a spiral-wound gasket and eight 3/4″ studs of B7."""
    data = {
        "format": 1,
        "kind": "flange_joint",
        "standard": "asme_viii_1",
        "insulated": True,
        "regimes": [{"kind": "operating", "pressure": 3, "temperature": 100}],
        "flanges": [{"material": "SA-105"}] * 2,
        "gasket": {"material": "спирально-навитая, нержавеющая лента"},
        "bolts": {"type": "stud", "material": "SA-193 B7", "tightening": "torque"},
    }
    filled = catalogue.fill(data, "NPS 3 Class 300 WN RF", lookup.current(), pipe="88.9×5.49")
    return outcome_of(changed(filled, {path.replace("__", "."): value for path, value in changes.items()})).resolved


@pytest.mark.parametrize("code", [method.key for method in get_kind("flange_joint").methods])
def test_a_rated_joint_has_the_window_of_pcc_1_under_every_code(code):
    # GOST does not list these steels, so they bring an allowable stress of their own.
    resolved = rated().as_data()
    bolts = resolved["bolts"]["material"] | {"bolt_allowable_stress": {"400": 172}}
    steel = resolved["flanges"][0]["material"] | {"allowable_stress": {"400": 130}}
    steels = {"bolts__material": bolts, "flanges__0__material": steel, "flanges__1__material": steel}
    [(_occasion, card)] = cards_of(rated(standard=code, **steels))
    assert card.target.stress == pytest.approx(443, abs=1)
    assert [torque.target / card.target.force for torque in card.torques] == pytest.approx(
        [K * 19.05 for K in (0.3, 0.2, 0.16, 0.12)]
    )


def test_the_least_load_holds_an_entered_test():
    test = {"kind": "hydraulic_test", "pressure": 7.5, "temperature": 20}
    resolved = rated(basis="calculation", gasket__material="паронит", regimes__1=test)
    [(_occasion, card)] = cards_of(resolved)
    assert card.least.total > pi * run(resolved).values["gasket.diameter"] ** 2 / 4 * 7.5


def test_one_lubricant_can_be_chosen_and_an_unknown_one_is_refused():
    card = flange.card(rated(), "all", Tooling("MoS2"))
    assert [torque.target / card.target.force for torque in card.torques] == pytest.approx([0.12 * 19.05])
    with pytest.raises(RefusalError, match="no lubricant"):
        flange.card(rated(), "all", Tooling("butter"))


def test_a_tensioner_pulls_more_than_is_to_remain_but_never_beyond_nine_tenths_of_yield():
    def card(grip):
        return flange.card(rated(bolts__tightening="tensioner", bolts__grip_length=grip), "all", Tooling("", 2000))

    long, usual, short = card(400), card(60), card(30)
    force = long.target.force
    assert [pull.load / force for pull in long.pulls] == pytest.approx([1.1, 1.375, 1.1])
    assert long.pulls[0].oil_pressure == pytest.approx(1.1 * force / 2000)
    # B7 yields at 724 MPa, and the target is 443 MPa.
    assert [pull.load / force for pull in usual.pulls] == pytest.approx([1.01 + 19.05 / 60])
    assert not short.pulls
    assert any("exceed 0.9" in str(note) for note in short.notes)


def test_a_card_in_us_units():
    card = flange.card(rated(), "all", Tooling("oil", us_units=True))
    rows = {str(name): float(target.replace("\xa0", "").replace(",", "")) for name, _, target, _ in card.window}
    assert rows["Stress in a bolt, psi"] == pytest.approx(443 * 145.04, rel=3e-3)
    pounds = rows["Force in one bolt, lbf"]
    assert list(rows.values())[-1] == pytest.approx(0.2 * 0.75 / 12 * pounds, rel=1e-3)
    assert "435.1\xa0psi, 212\xa0°F" in str(card.facts[3][1])


def test_a_card_states_both_pressures_of_a_tubesheet():
    data = get_kind("flange_joint").example("flange_tubesheet")
    regime = data["regimes"][0]
    said = " ".join(str(card.facts[3][1]) for _occasion, card in cards_of(outcome_of(data).resolved))
    assert f"{regime['pressure']:g}\xa0MPa / {regime['pressure_flange2']:g}\xa0MPa" in said


def test_a_seal_has_lubricants_and_a_tensioner():
    card = card_of(case("seal_double_cone_cold"), "operating", seal)
    assert len(card.torques) == 4
    assert card.pulls[0].load >= 1.1 * card.target.force


def test_studs_checked_for_tensioners_are_not_sent_to_a_wrench():
    card = card_of(changed(case("flange_weld_neck"), {"bolts.tightening": "tensioner"}))
    assert [str(name) for name in card.pass_columns] == ["Force, kN"]
    assert {str(order) for order, _percentage, _figures in card.passes} == {"All at once"}


def test_a_specified_load_is_the_target():
    assert card_of(changed(case("flange_weld_neck"), {"bolts.preload": 1.25e6})).target.total == 1.25e6


def test_a_test_load_too_great_for_operation_leaves_a_window_for_each():
    data = case("flange_flat_cover")
    with pytest.raises(RefusalError, match="No one tightening load"):
        card_of(data)
    assert card_of(data, "operating").most.total < card_of(data, "test").least.total


def test_a_report_gets_one_card_if_a_load_suits_and_else_one_for_each_occasion():
    def occasions(name):
        return [str(occasion) for occasion, _card in cards_of(outcome_of(case(name)).resolved)]

    assert occasions("flange_weld_neck") == ["Once for all regimes"]
    assert occasions("flange_flat_cover") == ["For the test only", "For operation only"]
    assert occasions("flange_loose") == occasions("valve_general") == []


def test_a_failing_joint_has_no_card():
    with pytest.raises(RefusalError, match="does not pass"):
        card_of(case("flange_loose"), "test")


@pytest.mark.parametrize("stage", ["operating", "test", "proof"])
def test_a_seal_is_tightened_to_the_load_of_the_rd(stage):
    data, known = case("seal_octagonal_cold"), expected("seal_octagonal_cold")["values"]
    card, studs = card_of(data, stage, seal), data["studs"]
    assert card.target.total == pytest.approx(known[f"{stage}.preload"], rel=1e-4)
    assert card.most.total == pytest.approx(1.1 * known[f"{stage}.preload"], rel=1e-4)
    section = pi * (studs["shank_diameter"] ** 2 - studs.get("bore", 0) ** 2) / 4
    assert card.target.stress == pytest.approx(card.target.total / studs["count"] / section)


def test_studs_not_checked_for_torsion_get_no_torque():
    card = card_of(changed(case("seal_flat_cold"), {"studs.by_torque": False}), "operating", seal)
    assert [str(name) for name in card.pass_columns] == ["Force, kN"]


def test_eight_bolts_follow_the_usual_cross():
    assert [position + 1 for position in cross_order(8)] == [1, 5, 3, 7, 2, 6, 4, 8]


@pytest.mark.parametrize("count", [3, 4, 6, 7, 10, 12, 20, 44, 108, 400])
def test_every_bolt_has_one_turn_and_the_next_is_across(count):
    order = cross_order(count)
    assert sorted(order) == list(range(count))
    assert all((second - first) % count == count // 2 for first, second in zip(order[::2], order[1::2], strict=False))
    assert sorted(map(int, fromstring(pattern_svg(count)).itertext())) == list(range(1, count + 1))


def test_a_waiver_gives_no_card_where_no_load_seals():
    joint = standard("NPS 8 Class 1500 WN RF", 25, 38, ASME, studs="SA-193 B8 cl.1", gasket=SPIRAL, pipe="219.1x23")
    joint["waivers"] = {"bolting": "accepted"}
    assert passes(joint, {})
    with pytest.raises(RefusalError, match=r"no card|карт"):
        card_of(joint)


def test_the_card_of_a_simulated_joint_starts_where_it_stays_tight_whatever_sets_its_window():
    joint = standard("Фланец 1-1200-2,5 ГОСТ 28759.3-90", 1.2, 350, ASME, gasket="паронит", simulate=True)
    values, card = calculate(joint).result.values, card_of(joint)
    assert values["window.least_load"] < values["simulation.least_load"] <= card.least.total <= card.target.total
    assert values["simulation.assembly.bolt_load"] == pytest.approx(card.target.total, rel=1e-3)
