"""Section 10 worked through for each type of flange, from the static stresses that tests/cases expects."""

import math

import pytest

from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.flange.codes.gost_r_52857_4_2007.fatigue_constants import propose
from calculations.services import calculate
from tests.calculations.flanges.branches import FATIGUE, checks_of, joint, result_of
from tests.support import expected

pytestmark = pytest.mark.usefixtures("library")


def static(name, load_case):
    """(bending, radial, tangential) at tightening and in service; the stresses are proportional to the moment."""
    values, key = expected(f"flange_{name}")["values"], f"regime1.{load_case}.flange1"
    service = [values[f"{key}.{stress}_stress_operating"] for stress in ("hub", "radial", "tangential")]
    return [
        stress * values[f"{key}.moment_assembly"] / values[f"{key}.moment_operating"] for stress in service
    ], service


def load_cases(name):
    return [
        key.split(".")[1]
        for key in expected(f"flange_{name}")["values"]
        if key.startswith("regime1.") and key.endswith("bolt_load_assembly")
    ]


def ranges(name, wall):
    """Δσ on the outer and inner surface, Δσ_T and Δσ_R, for every load case and sign of the moment."""
    data, values = joint(name), expected(f"flange_{name}")["values"]
    D_sp = values["gasket.diameter"]
    flange, regime = data["flanges"][0], data["regimes"][0]
    section = math.pi * (flange["inner_diameter"] + wall) * (wall - flange.get("corrosion_allowance", 0))
    for load_case in load_cases(name):
        (s_m, r_m, t_m), (s_p, r_p, t_p) = static(name, load_case)
        moment = 0 if "only" in load_case else regime.get("bending_moment", 0)
        for sign in (1, -1):
            membrane = (0.785 * D_sp**2 * regime["pressure"] + sign * 4 * moment / D_sp) / section
            # On the side in compression (26) has 8·M·e/D_сп less. Only the loose case has a moment: e = 9, C_F = 1.
            share = 1 - (1 - sign) * 4 * moment / D_sp * 9 / values[f"regime1.{load_case}.flange1.moment_operating"]
            yield share * s_p + membrane - s_m, -share * s_p + membrane + s_m, share * t_p - t_m, share * r_p - r_m


def tightest(name):
    return max(static(name, load_case)[0] for load_case in load_cases(name))


def cycles(amplitude, t):
    return (45_000 * (2300 - t) / 2300 / (amplitude - 50)) ** 2 / 10 if amplitude > 50 else math.inf


def assert_flange(name, assembly, operating, t):
    result = result_of(name, fatigue=FATIGUE, regimes=joint(name)["regimes"][:1])
    assert result.values["fatigue.flange1.assembly_amplitude"] == pytest.approx(assembly, rel=1e-5)
    assert result.values["fatigue.flange1.regime1.amplitude"] == pytest.approx(operating, rel=1e-4)
    damage = 100 / cycles(assembly, 20) + 5000 / cycles(operating, t)
    assert damage > 0
    assert checks_of(result)["fatigue.flange1.damage"].value == pytest.approx(damage, rel=1e-3)
    return result


def test_a_tapered_hub():
    s, r, t = tightest("coursework_99")
    f = expected("flange_coursework_99")["values"]["flange1.f"]
    assembly = max(2 * s, abs(-s - t), abs(-s - r), f * s) / 2
    operating = max(max(2 * abs(o), abs(i - t), abs(i - r)) for o, i, t, r in ranges("coursework_99", 33)) / 2
    assert_flange("coursework_99", assembly, operating, 300)


def formulas_83_and_88(name, wall):
    s, r, t = tightest(name)
    spans = (
        max(2 * abs(o), abs(o - t), abs(o - r), abs(i), abs(i - t), abs(i - r)) for o, i, t, r in ranges(name, wall)
    )
    return max(2 * s, abs(-s - t), abs(-s - r)) / 2, max(spans) / 2


def test_a_straight_hub():
    assert_flange("straight_hub", *formulas_83_and_88("straight_hub", 18), 255)


def test_a_flat_flange():
    s, r, t = tightest("flat")
    spans = (max(abs(o), abs(t), abs(o - t), abs(i), abs(i - t)) for o, i, t, _ in ranges("flat", 8))
    assert_flange("flat", 1.5 * max(s, abs(-s - t), abs(-s - r)) / 2, 1.5 * max(spans) / 2, 0.96 * 290)


def test_a_loose_flange_with_its_ring_and_bolts():
    values = assert_flange("loose", *formulas_83_and_88("loose", 8), 0.96 * 275).values
    known = {
        key.removeprefix("regime1.thermal."): check["value"]
        for key, check in expected("flange_loose")["checks"].items()
    }
    ring_cold, ring_hot = known["flange1.ring_assembly"], known["flange1.ring_operating"]
    assert values["fatigue.flange1.ring.assembly_amplitude"] == pytest.approx(ring_cold / 2, rel=1e-5)
    assert values["fatigue.flange1.ring.regime1.amplitude"] == pytest.approx((ring_hot - ring_cold) / 2, rel=1e-4)
    assert values["fatigue.bolts.assembly_amplitude"] == pytest.approx(1.8 * 579_600 / 6300 / 2)
    assert values["fatigue.bolts.regime1.amplitude"] == pytest.approx(5 * (635_308.5 - 579_600) / 6300 / 2, rel=1e-5)


def test_the_side_in_compression_can_have_the_greater_range():
    loads = {"regimes__0__pressure": 0.6, "regimes__0__axial_force": -1e6, "regimes__0__bending_moment": 2e8}
    result = result_of(fatigue=FATIGUE, **loads)
    # From the unloaded joint a separate, model-written script gives 35.7, and 14.8 with the other side's moment.
    assert max(result.values[f"fatigue.flange{n}.regime1.amplitude"] for n in (1, 2)) > 35.7
    derived = [section for section in result.sections if section.series == "fatigue.flange1"]
    assert any("side in compression" in str(section.context) for section in derived)


def test_entered_numbers_of_cycles_decide_the_verdict():
    entered = {**FATIGUE, "bolts": {"allowable_assemblies": 200, "allowable_cycles": 9000}}
    result = result_of(fatigue=entered)
    assert [(check.key, check.value) for check in result.failures] == [
        ("fatigue.bolts.damage", 100 / 200 + 5000 / 9000)
    ]
    assert "confirmed by the author" in " ".join(map(str, result.notes))
    assert result_of(fatigue=entered, regimes__0__cycles=4000).passed


def test_a_test_regime_counts_only_with_cycles_of_its_own():
    assert "fatigue from the test" in " ".join(map(str, result_of("flat", fatigue=FATIGUE).not_checked))
    assert "fatigue.bolts.regime2.amplitude" in result_of("flat", fatigue=FATIGUE, regimes__1__cycles=10).values


PROPOSED = {"assemblies": 100, "cycles": 5000, "fillet_radius": 4.95, "confirmed": True}


def test_the_constants_are_proposed():
    """09Г2С over 32 mm has R_m = 440 and R_e = 280 MPa; r/S1 = 0.15 lies halfway between 3.14 and 2.24."""
    outcome = calculate(joint(fatigue=PROPOSED))
    proposed = propose(outcome.resolved)
    assert proposed["fatigue.flange.A"] == proposed["fatigue.bolts.A"] == 45_000
    assert proposed["fatigue.flange.B"] == pytest.approx(min(0.4 * 440, 0.66 * 440 - 0.43 * 280))
    assert proposed["fatigue.stress_concentration"] == pytest.approx(2.69)
    assert proposed["fatigue.thread_concentration"] == 5
    typed_in = calculate(changed(joint(fatigue=PROPOSED), proposed)).result
    assert [c.value for c in typed_in.checks] == pytest.approx([c.value for c in outcome.result.checks], rel=5e-3)
    assert "fatigue_constants" in {reading.key for reading in outcome.result.readings}


def test_an_austenitic_steel_has_a_curve_of_its_own():
    steels = {f"flanges__{n}__material": "12Х18Н10Т" for n in (0, 1)}
    proposed = propose(calculate(joint(fatigue=PROPOSED, **steels)).resolved)
    assert (proposed["fatigue.flange.A"], proposed["fatigue.flange.B"]) == (60_000, 0.4 * 540)


def test_all_that_fatigue_lacks_is_said_at_once():
    with pytest.raises(RefusalError) as refused:
        result_of(fatigue={"assemblies": 1, "cycles": 1, "fillet_radius": 1}, bolts__material="20ХН3А")
    assert {error.field for error in refused.value.errors} == {
        "fatigue.confirmed",
        "fatigue.fillet_radius",
        "fatigue.bolts.B",
    }
