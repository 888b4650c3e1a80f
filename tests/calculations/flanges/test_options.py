"""What the cases in tests/cases leave out. Expected numbers are worked from the standard's tables and those cases."""

import math

import pytest

from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.flange.catalogue import fill
from calculations.services import calculate
from tests.calculations.flanges.branches import RISING_BOLT_STEEL, checks_of, joint, result_of
from tests.support import expected

pytestmark = pytest.mark.usefixtures("library")

KNOWN = expected("flange_coursework_99")["values"]
STEEL = {
    "name": "plain",
    "allowable_stress": {"20": 200, "400": 124},
    "yield_strength": {"20": 301},
    "elastic_modulus": {"20": 200_000, "400": 200_000},
    "expansion": {"20": 12e-6, "400": 12e-6},
}


def texts(items):
    return " ".join(map(str, items))


def test_the_allowable_is_interpolated_then_factored_then_rounded_down():
    result = result_of(flanges__0__material=STEEL, flanges__0__allowable_stress_factor=0.9)
    # 200 − 76·280/380 = 144; 0.9·144 = 129.6.
    assert checks_of(result)["regime1.mechanical.flange1.shell_membrane"].limit == 129.5


@pytest.mark.parametrize(("kind", "allowable"), [("hydraulic_test", 273.5), ("pneumatic_test", 250.5)])
def test_a_test_takes_its_allowable_from_the_yield_strength(kind, allowable):
    checks = checks_of(result_of(flanges__0__material=STEEL, regimes__0__kind=kind, regimes__0__temperature=20))
    assert checks["regime1.mechanical.flange1.plate_assembly"].limit == allowable
    assert checks["regime1.mechanical.bolts_operating"].limit == pytest.approx(1.35 * 230)


def test_the_proposed_test_pressure_and_the_reduced_pressure():
    values = result_of(
        flanges__0__material=STEEL,
        flanges__1__material=STEEL,
        regimes__0__axial_force=1e5,
        regimes__0__bending_moment=-1e8,
    ).values
    assert values["regime1.proposed_test_pressure"] == pytest.approx(1.25 * 1.9 * 200 / 144)
    assert values["regime1.reduced_pressure"] == pytest.approx(1.9 + 4 / (math.pi * 1064.5**2) * (1e5 + 4e8 / 1064.5))


def test_the_torque_follows_the_nut_factor_and_is_called_an_estimate():
    result = result_of(bolts__nut_factor=0.2)
    torque = 0.2 * KNOWN["regime1.mechanical.bolt_load_assembly"] * 24 / 52
    assert result.values["regime1.mechanical.torque"] == pytest.approx(torque, rel=1e-6)
    assert result.values["regime1.mechanical.torque_lubricated"] == pytest.approx(0.75 * torque, rel=1e-6)
    assert "estimate" in texts(result.notes)


def test_necked_and_given_bolt_areas_and_a_given_grip():
    assert result_of(bolts__necked=True).values["bolts.area"] == 52 * 314
    values = result_of(bolts__diameter=25, bolts__area=350, bolts__grip_length=200).values
    assert values["bolts.compliance"] == pytest.approx((200 + 0.56 * 25) / (218_000 * 350 * 52))


def test_a_frozen_bolt_area_does_not_outlive_its_diameter():
    frozen = calculate(joint()).resolved.as_data()
    assert calculate(changed(frozen, {"bolts.diameter": 20})).result.values["bolts.area"] == 52 * 225


def test_a_bolt_allowable_in_service_never_exceeds_that_at_20_degrees():
    checks = checks_of(result_of(bolts__material=RISING_BOLT_STEEL))
    assert checks["regime1.mechanical.bolts_operating"].limit == 200


def test_rubber_has_a_modulus_of_a_few_megapascals():
    values = result_of(gasket__material="резина мягкая", regimes__0__temperature=20).values
    assert values["gasket.compliance"] == pytest.approx(2 * 0.04 / (3 * (1 + 14.5 / 4) * math.pi * 1064.5 * 14.5))


def test_given_hub_factors_replace_the_charts():
    values = result_of(
        flanges__0__hub_length=300, flanges__0__hub_factors={"beta_F": 0.6, "beta_V": 0.1, "f": 1.2}
    ).values
    assert (values["flange1.beta_F"], values["flange1.beta_V"], values["flange1.f"]) == (0.6, 0.1, 1.2)


def test_a_specified_preload_that_is_too_small_fails():
    needed = KNOWN["regime1.thermal.bolt_load_assembly"]
    assert result_of(bolts__preload=1.01 * needed).passed
    assert "regime1.thermal.preload" in [check.key for check in result_of(bolts__preload=0.99 * needed).failures]


@pytest.mark.parametrize(
    ("temperatures", "counted"),
    [
        ({"flange1": 100, "flange2": 100, "bolts": 30}, False),
        ({"flange1": 101, "flange2": 101, "bolts": 30}, True),
        ({"flange1": 128, "flange2": 128, "bolts": 120}, False),
        ({"flange1": 131, "flange2": 131, "bolts": 120}, True),
        # Bolts that grow more than the parts slacken the joint: clause 4.7 never excuses that.
        ({"flange1": 50, "flange2": 50, "bolts": 52}, True),
        ({"flange1": 50, "flange2": 50, "bolts": 50}, False),
    ],
)
def test_clause_4_7(temperatures, counted):
    result = result_of(
        flanges__0__material=STEEL,
        flanges__1__material=STEEL,
        bolts__material=RISING_BOLT_STEEL,
        regimes__0__temperature=temperatures["flange1"],
        regimes__0__part_temperatures=temperatures,
    )
    assert ("regime1.thermal.bolts_operating" in checks_of(result)) == counted


@pytest.mark.parametrize(
    ("wall", "flange", "bolts"), [(-40, -38.4, -34), (10, 10, 10), (22, 21.12, 20), (200, 192, 170)]
)
def test_table_v_1(wall, flange, bolts):
    values = result_of(insulated=False, regimes__0__temperature=wall).values
    assert (values["regime1.temperature.flange1"], values["regime1.temperature.bolts"]) == pytest.approx(
        (flange, bolts)
    )


def test_clause_8_5_4_excuses_the_shell_of_a_thick_plate():
    thick, thin = (checks_of(result_of("flat", flanges__0__thickness=h)) for h in (80, 40))
    assert not thick["regime1.mechanical.flange1.shell_operating"].required
    assert thin["regime1.mechanical.flange1.shell_operating"].required


def test_a_verdict_that_turns_on_the_ring_rotation_limit_is_flagged():
    thicker = {f"flanges__{n}__{part}thickness": 48 for n in (0, 1) for part in ("", "ring__")}
    read, printed = result_of("loose", **thicker), result_of("loose", as_printed=["ring_rotation_limit"], **thicker)
    assert (read.verdict, printed.verdict) == ("pass", "fail")
    assert checks_of(printed)["regime1.mechanical.flange1.ring_rotation"].limit == 0.002
    for result in (read, printed):
        assert [reading.key for reading in result.readings if reading.decisive] == ["ring_rotation_limit"]


def test_a_cover_may_be_thicker_than_its_steel_s_bands():
    assert result_of("flat_cover", cover__material="20", cover__thickness=200).values["cover.compliance"] > 0


def test_cladding_stiffens_a_flange_and_a_lining_does_not():
    clad = result_of(flanges__0__protection="cladding", flanges__0__cladding_thickness=5).values
    solid = result_of(
        flanges__0__inner_diameter=990, flanges__0__shell_thickness=23, flanges__0__hub_thickness=38
    ).values
    assert clad["flange1.compliance"] == solid["flange1.compliance"] < KNOWN["flange1.compliance"]
    assert clad["flange1.lambda"] == pytest.approx(KNOWN["flange1.lambda"], rel=1e-6)
    assert result_of(flanges__0__protection="lining").values == result_of().values


def test_what_was_not_checked_is_said():
    assert "nozzle" in texts(result_of("cover_with_opening").not_checked)
    assert "tubesheet" in texts(item.message for item in result_of("tubesheet").reservations)
    assert "Buckling" in texts(item.message for item in result_of("vacuum").reservations)
    assert "Test conditions" in texts(result_of().not_checked)
    assert "34233.4" in texts(result_of().notes)


def test_a_designation_fills_in_the_flanges_bolts_and_gasket():
    known = joint()
    bare = {
        **known,
        "flanges": [],
        "gasket": {},
        "bolts": {"type": "stud", "tightening": "uncontrolled", "material": "35Х"},
    }
    filled = fill(bare, known["title"])
    assert (filled["bolts"], filled["gasket"]) == (known["bolts"], known["gasket"])
    assert all(ours.items() >= theirs.items() for ours, theirs in zip(filled["flanges"], known["flanges"], strict=True))
    assert texts(calculate(filled).result.notes).count("is standard") == 2

    edited = calculate(changed(filled, {"flanges.1.thickness": 50})).result
    assert "Flange 2 is no longer standard" in texts(edited.notes)
    with pytest.raises(RefusalError):
        fill(bare, "Фланец 1-1001-2,5 ГОСТ 28759.3-90")


@pytest.mark.parametrize("steel", ["20", "09Г2С", "20К"])
def test_another_steel_makes_a_flange_non_standard(steel):
    filled = changed(fill(joint(), "Фланец 1-1000-2,5-20 ГОСТ 28759.3-90"), {"flanges.0.material": steel})
    assert calculate(filled).result.values["flange1.standard"] == (steel == "20")
