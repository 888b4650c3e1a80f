"""What is particular to EN 1591-1. The cases and the printout are compared in `test_cases` and `test_published`."""

import json
import math
import random
from xml.etree.ElementTree import fromstring

import pytest

from calculations.engine.refusal import RefusalError
from calculations.engine.sheet import Sheet
from calculations.exhibits import Picture, Table, exhibits_of
from calculations.flange.card import card
from calculations.flange.codes.en_1591_1 import EN, forces, seat
from calculations.flange.codes.en_1591_1.joint import joint_figures
from calculations.kinds import get_kind
from calculations.services import calculate, parse, resolve
from tests.calculations.codes.branches_en_1591 import varied
from tests.support import case, case_names

pytestmark = pytest.mark.usefixtures("library")


def example(changes=None):
    return varied(get_kind("flange_joint").example("en1591_leak_class"), changes or {})


def result_of(data):
    return calculate(data).result


def keys(result):
    return {reservation.key for reservation in result.reservations}


def plain_search(joint):
    """The iterations as the method states them: plain passes from the whole width, doubling, and 30 bisections."""
    sheet = Sheet(EN)

    def suffices(F):
        b = joint.b_Gt
        for _ in range(200):
            contact = seat.one_pass(sheet, joint, F, b)
            if abs(contact.b - b) <= 1e-9 * joint.b_Gt:
                break
            b = contact.b
        return forces._respond(sheet, joint, contact).demand <= F

    high = 1000
    while not suffices(high):
        high *= 2
    low = high / 2 if high > 1000 else 0
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (low, middle) if suffices(middle) else (middle, high)
    return high


@pytest.mark.parametrize("name", case_names("en1591"))
def test_the_quick_search_finds_the_force_of_the_plain_one(name):
    dice = random.Random(name)
    for _ in range(3):
        data = case(name)
        for regime in data["regimes"]:
            regime["pressure"] *= dice.uniform(0.05, 1)
            regime["axial_force"] = dice.uniform(-2e5, 2e5)
        for flange in data["flanges"]:
            flange["thickness"] *= dice.uniform(0.5, 1.5)
        joint = joint_figures(Sheet(EN), resolve(parse(data)))
        assert forces.required_force(Sheet(EN), joint) == pytest.approx(plain_search(joint), rel=1e-6)


@pytest.mark.parametrize("name", ["en1591_leak_class", "en1591_preload", "en1591_loose", "en1591_ring_gasket"])
def test_the_printed_pass_returns_the_width_and_the_force_that_it_started_from(name):
    steps = result_of(case(name)).steps

    def first(symbol):
        return next(step for step in steps if step.symbol == symbol)

    assert first("b_{Ge}").kind == first("F_{G0req}").kind == "formula"
    assert first("b_{Ge}").value == pytest.approx(first("b′_{Ge}").value, rel=1e-7)
    assert first("F_{G0req}").value == pytest.approx(first("F_{G0}").value, rel=1e-7)


def test_an_octagonal_ring_bears_on_a_third_of_its_width():
    values = result_of(varied(case("en1591_ring_gasket"), {"gasket.section": "octagonal"})).values
    assert (values["gasket.effective_width"], values["gasket.diameter"]) == pytest.approx((16 / 3, 974))
    assert values["gasket.seating_force"] == pytest.approx(math.pi * 974 * 16 / 3 * 175)


@pytest.mark.parametrize(
    ("changes", "d_B"),
    [
        ({}, 24 - 0.9382 * 3),
        ({"bolts.pitch": 2}, 24 - 0.9382 * 2),
        ({"bolts.diameter": 25.4}, 25.4 - 0.9382 * 25.4 / 8),
        ({"bolts.area": 100 * math.pi}, 20),
    ],
)
def test_the_section_of_metric_and_inch_bolts(changes, d_B):
    assert result_of(example(changes)).values["bolts.area"] == pytest.approx(20 * math.pi * d_B**2 / 4)


def test_assemblies_of_the_fatigue_data_count_though_fatigue_is_left_out():
    many = result_of(example({"reassemblies": 500})).values["regime1.gasket_load"]
    fatigue = result_of(example({"fatigue": {"assemblies": 500, "cycles": 1000}}))
    assert fatigue.values["regime1.gasket_load"] == many
    assert "not_calculated" in keys(fatigue)


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"bolts.count": 3}, "bolts.count", "four bolts"),
        ({"insert": {"material": "P265GH", "thickness": 40}}, "insert", "tubesheet"),
        ({"regimes.0.pressure_flange2": 9}, "regimes.0.pressure_flange2", "tubesheet"),
        ({"bolts.hole_diameter": 20}, "bolts.hole_diameter", "does not pass"),
        ({"bolts.hole_diameter": 71}, "bolts.hole_diameter", "holes"),
        ({"bolts.diameter": 23, "bolts.area": 300}, "bolts.pitch", "Enter the pitch"),
        ({"leak_class": 1e-8}, "leak_class", "no class tighter than 1·10⁻⁶"),
        ({"regimes.0.pressure": 17}, "leak_class", "only up to 16 MPa"),
        ({"gasket.material": "paronite"}, "gasket.material", "EN 13555"),
        ({"gasket.material": "asbestos board", "leak_class": None}, "gasket.material", "no figures for EN 1591-1"),
        ({"gasket.material": "paronite", "leak_class": None, "regimes.0.temperature": 201}, "gasket.material", "200"),
        ({"standard": "gost_r_52857_4"}, "gasket.material", "only for EN 1591-1"),
    ],
)
def test_a_refusal_names_its_field_and_cause(changes, field, words):
    with pytest.raises(RefusalError) as refused:
        calculate(example(changes))
    assert (refused.value.errors[0].field, words in str(refused.value)) == (field, True), str(refused.value)


PARONITE = {"gasket.material": "paronite", "gasket.thickness": 2, "leak_class": None}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, set()),
        ({"common_preload": True}, set()),
        ({"bolts.tightening": "uncontrolled"}, {"uncontrolled_tightening"}),
        (PARONITE, {"assumed_gasket", "not_calculated"}),
        (PARONITE | {"gasket.material": "graphite without an eyelet"}, set()),
        ({"flanges.0.thickness": 24}, {"outside_scope"}),
        ({"regimes.0.temperature": 380}, {"outside_scope"}),
        ({"gasket.partition_length": 300, "gasket.partition_width": 10}, {"not_calculated"}),
    ],
)
def test_reservations(changes, expected):
    assert keys(result_of(example(changes))) == expected


def test_borrowed_figures_name_their_kind():
    notes = map(str, result_of(example(PARONITE)).notes)
    assert any("borrowed from the kind “bonded fibre without asbestos" in note for note in notes)


def test_only_a_pass_claims_its_leak_class():
    assert list(map(str, result_of(example()).grounds)) == ["Leak class 0.01 mg/(s·m) is met."]
    assert not result_of(example({"bolts.preload": 100_000.0})).grounds
    assert not result_of(example({"leak_class": None})).grounds


def test_a_class_between_two_tested_ones_takes_the_tighter():
    between, tighter = (result_of(example({"leak_class": L})) for L in (0.05, 0.01))
    assert between.values["bolts.needed_preload"] == tighter.values["bolts.needed_preload"]
    assert "reaches 0.01" in str(between.grounds[0])


def test_the_tightest_class_passes_at_its_load_and_the_next_does_not():
    result = result_of(example())
    classes = result.exhibits["leakage"]["classes"]
    reached = [one for one in classes if one["utilisation"] <= 1]
    best, beyond = reached[-1], classes[len(reached)]
    assert best["leak_class"] < 0.01
    assert result_of(example({"leak_class": best["leak_class"]})).passed
    assert not result_of(example({"leak_class": beyond["leak_class"]})).passed
    for share, is_met in ((1.001, True), (0.99, False)):
        tightened = result_of(example({"bolts.preload": share * best["load"]}))
        assert (tightened.values["gasket.leak_class"] == best["leak_class"]) == is_met


def test_a_hard_tightening_claims_no_class_that_fails_when_it_is_required():
    hard = {"bolts.preload": 2_100_000.0}
    assert not result_of(example(hard | {"leak_class": 0.0001})).passed
    assert result_of(example(hard)).values["gasket.leak_class"] == 0.001


def test_the_plot_is_drawn_from_stored_figures():
    result = result_of(example())
    assert json.loads(json.dumps(result.exhibits)) == result.exhibits
    (exhibit,) = exhibits_of(result)
    picture, table = (next(item for item in exhibit.items if isinstance(item, kind)) for kind in (Picture, Table))
    assert len(fromstring(picture.svg).findall("{*}rect")) == 3
    assert [row[:2] for row in table.rows[2:4]] == [["0.01", "25"], ["0.001", "42"]]


def test_the_window_runs_from_the_needed_load_to_the_first_load_ratio():
    outcome = calculate(example())
    found = card(outcome.resolved, "all")
    assert found.least.total == pytest.approx(outcome.result.values["bolts.needed_preload"], rel=1e-4)
    verdicts = [
        result_of(example({"bolts.preload": float(load)})).passed
        for load in (0.999 * found.least.total, found.least.total, found.most.total, 1.001 * found.most.total)
    ]
    assert verdicts == [False, True, True, False]
