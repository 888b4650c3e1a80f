from math import pi
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import assume, given

from calculations.case.paths import changed
from calculations.design.tightening import cards_of
from calculations.design.tightening.pattern import cross_order, pattern_svg
from calculations.engine.refusal import RefusalError
from calculations.flange import card as flange
from calculations.seal import card as seal
from tests.calculations.design.joints import (
    briefly,
    flange_joints,
    outcome_of,
    passes,
    valid_outcome,
)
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
    assert all(passes(data, {"bolts.preload": float(load.total)}) for load in (card.least, card.target, card.most))
    assert not passes(data, {"bolts.preload": 0.999 * card.least.total})
    assert not passes(data, {"bolts.preload": 1.001 * card.most.total})


def test_the_figures_for_one_bolt():
    card, known = card_of(case("flange_weld_neck")), expected("flange_weld_neck")["values"]
    P = known["regime2.mechanical.bolt_load_assembly"]
    # 32 bolts M20 of 225 mm², 96 mm between head and nut, E = 218 000 MPa.
    force = P / 32
    figures = (P, force, force / 225, 0.3 * force * 20, 0.225 * force * 20, force * (96 + 5.6) / (218_000 * 225))
    assert card.least == pytest.approx(figures, rel=1e-4)
    assert card.window[1][1] == "37.18"
    assert card.passes[-1][2] == [card.window[row][2] for row in (1, 3, 4)]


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
