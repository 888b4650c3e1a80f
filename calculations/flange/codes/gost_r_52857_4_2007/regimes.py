"""One regime's temperatures, strengths and loads, and the load cases that clauses 4.4 and 4.8 ask for."""

from typing import NamedTuple

from calculations.common import fitness
from calculations.common.properties import ROOM_TEMPERATURE, inline, look_up
from calculations.engine.maths import pi
from calculations.engine.quantity import MM, MPA, NEWTON, NUMBER, Quantity
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.result import Scope
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm, Mm2, MPa, Newton, NewtonMm, Ratio
from calculations.flange.case import REGIME_KINDS, Regime, SphericalCover
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings, thermal
from calculations.flange.codes.gost_r_52857_4_2007.allowables import (
    NOMINAL_ALLOWABLE,
    CoverStrength,
    Strength,
    cover_strength,
    strength,
)
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.temperatures import part_temperatures
from calculations.flange.parts import COVER

SEALING_FORCE = Quantity("R_{п}", NEWTON, Text("Force on the gasket that keeps the joint tight"))
TEST_PRESSURE = Quantity(
    "p_{проб}",
    MPA,
    Text("Test pressure by the usual rule, which is not this standard's"),
)
DUTY_FACTOR = Quantity("K_{у.р}", NUMBER, Text("Factor of the duty"))
ROTATION_FACTOR = Quantity("K_{Θ}", NUMBER, Text("Factor on the allowable rotation"))

_MECHANICAL, _THERMAL = Text("without the thermal load"), Text("with the thermal load")
_BARE = Text("with the thermal load, without the washers")
_ALLOWABLES = {n: Text("Flange {n}: allowable stresses", n=n) for n in (1, 2)}
_PRESSURE_ONLY = Text("pressure only")
_THIN_CROWN = Text("The crown is thinner than the pressure needs in a sphere of its radius.")


@GOST.formula("(9)", SEALING_FORCE)
def sealing_force(D_sp: Mm, b_0: Mm, m: Ratio, p: MPa) -> float:
    return pi * D_sp * b_0 * m * p


@GOST.formula("(9)", SEALING_FORCE)
def ribbed_sealing_force(D_sp: Mm, b_0: Mm, A_r: Mm2, m: Ratio, p: MPa) -> float:
    return (pi * D_sp * b_0 + A_r) * m * p


@GOST.formula("(11)", Quantity("Q_{д}", NEWTON, Text("Resultant of the pressure")))
def pressure_resultant(D_sp: Mm, p: MPa) -> float:
    return 0.785 * D_sp**2 * p


@GOST.formula("(Б.1)", Quantity("p_{пр}", MPA, Text("Reduced pressure, for choosing a standard flange")))
def reduced_pressure(p: MPa, D_sp: Mm, F: Newton, M: NewtonMm) -> float:
    return p + 4 / (pi * D_sp**2) * (max(F, 0) + 4 * abs(M) / D_sp)


@GOST.formula("4.10", TEST_PRESSURE)
def proposed_test_pressure(p: MPa, sigma_20: MPa, sigma: MPa) -> float:
    return 1.25 * p * (sigma_20 / sigma)


@GOST.formula("Г", Quantity("[σ]_{н}^{б}", MPA, Text("Nominal allowable stress of the bolts, at most that at 20 °C")))
def capped_allowable(at_temperature: MPa, at_20: MPa) -> float:
    return min(at_temperature, at_20)


@fitness.FITNESS.formula("F.7", Quantity("[S]_{0}", MM, Text("Least thickness of the crown")))
def crown_thickness(p: MPa, R_c: Mm, sigma: MPa, c: Mm) -> float:
    return abs(p) * R_c / (2 * sigma) + c


class Pressure(NamedTuple):
    """The pressure on one side of the joint."""

    p: float
    Q_d: float
    R_p: float


class RegimeFigures(NamedTuple):
    """`pressures` has a second item only where the two sides differ. `Q_t` is None where it need not be counted."""

    part: Regime
    number: int
    key: str
    path: str
    title: Text
    temperatures: dict[str, float]
    strengths: list[Strength]
    pressures: list[Pressure]
    Q_t: float | None
    bare_Q_t: float | None
    nominal_bolt_allowable: float
    K_duty: float
    K_rotation: float
    cover_strength: CoverStrength | None
    # Whether both flanges are made and loaded alike. A variant keeps only what fails, so it then calculates one.
    is_symmetric: bool


class LoadCase(NamedTuple):
    """`external` is (F, M), or None where only the pressure acts."""

    regime: RegimeFigures
    key: str
    title: Text
    Q_t: float | None
    external: tuple[float, float] | None
    scope: Scope


def regime_figures(sheet: Sheet, joint: Joint, number: int, regime: Regime) -> RegimeFigures:
    try:
        return _figures(sheet, joint, number, regime)
    except RefusalError as error:
        # A table that ends too early is as much the temperature's fault as the material's.
        beyond = [notice for notice in error.errors if "limit" in notice.message.parameters]
        at_temperature = (Notice(f"regimes.{number - 1}.temperature", notice.message) for notice in beyond)
        raise RefusalError(*at_temperature, *error.errors) from None


def load_cases(regime: RegimeFigures) -> list[LoadCase]:
    F, M = regime.part.axial_force, regime.part.bending_moment
    thermal_loads = [("thermal", regime.Q_t, _THERMAL), ("thermal_without_washers", regime.bare_Q_t, _BARE)]
    counted = [one for one in thermal_loads if one[1] is not None]
    cases = []
    for name, Q_t, how in [("mechanical", None, _MECHANICAL), *counted]:
        words = [regime.title, how] if counted else [regime.title]
        key, scope = f"{regime.key}.{name}", Scope(regime.number, "service", Q_t is not None)
        title = Joined(", ", *words) if counted else regime.title
        cases.append(LoadCase(regime, key, title, Q_t, (F, M) if F or M else None, scope))
        if F or M:
            cases.append(
                LoadCase(regime, f"{key}_pressure_only", Joined(", ", *words, _PRESSURE_ONLY), Q_t, None, scope)
            )
    return cases


def _figures(sheet: Sheet, joint: Joint, number: int, regime: Regime) -> RegimeFigures:
    key, path = f"regime{number}", f"regimes.{number - 1}"
    title, scope = regime.title(number), Scope(number, "service")

    sheet.section(Text("Temperatures of the parts"), context=title, scope=scope)
    t = part_temperatures(sheet, joint.case, regime, number, joint.assumptions.bare_bolts)
    is_symmetric = joint.has_twins and t["flange1"] == t["flange2"] and regime.pressure_flange2 is None
    is_repeated = is_symmetric and not sheet.keeps_passes
    strengths = []
    for flange in joint.flanges[: 1 if is_repeated else 2]:
        sheet.section(_ALLOWABLES[flange.number], context=title, scope=scope)
        strengths.append(strength(sheet, flange, regime, t, key))
    strengths *= 2 if is_repeated else 1

    of_cover = None
    if joint.cover:
        sheet.section(Text("Cover: allowable stresses"), context=title, scope=scope)
        of_cover = cover_strength(sheet, joint.cover.part, regime, t["cover"])
        if of_cover and isinstance(crown := joint.cover.part, SphericalCover):
            needed = sheet.calc(crown_thickness, regime.pressures[1], crown.crown_radius, of_cover.hot, joint.cover.c)
            sheet.rule(fitness.CROWN, key, needed, crown.shell_thickness, _THIN_CROWN, place="cover", part=COVER)

    sheet.section(Text("Loads and factors of the regime"), context=title, scope=scope)
    pressures = _pressures(sheet, joint, regime, key)
    if not regime.is_test and (p := max(side.p for side in pressures)) > 0:
        # The part that weakens least sets it, so that the test overloads none.
        least = min(strengths, key=lambda part: part.cold.plain / max(part.hot.plain, 0.5))
        cold, hot = least.cold.plain, least.hot.plain
        proposed = sheet.calc(proposed_test_pressure, p, cold, hot, key=f"{key}.proposed_test_pressure")
        sheet.values["proposed_test_pressure"] = max(proposed, sheet.values.get("proposed_test_pressure", 0))
    kind = REGIME_KINDS[regime.kind]
    K_duty = sheet.constant(DUTY_FACTOR, 1.35 if regime.is_test else 1.0, GOST.at("Г"), kind)
    K_rotation = sheet.constant(ROTATION_FACTOR, 1.3 if regime.is_test else 1.0, GOST.at("9.1"), kind)
    allowable = _nominal_bolt_allowable(sheet, joint, regime, t["bolts"])

    loads = thermal.ThermalLoads()
    # A variant needs the stiffness only for a thermal load, which a joint at 20 °C does not have.
    if sheet.keeps_passes or set(t.values()) != {ROOM_TEMPERATURE}:
        sheet.section(Text("Thermal load"), context=title, scope=scope)
        gamma = thermal.joint_stiffness(sheet, joint, strengths, t, key)
        loads = thermal.restrained_loads(sheet, joint, gamma, t, key, title)
    return RegimeFigures(
        regime,
        number,
        key,
        path,
        title,
        t,
        strengths,
        pressures,
        *loads,
        allowable,
        K_duty,
        K_rotation,
        of_cover,
        is_symmetric,
    )


def _pressures(sheet: Sheet, joint: Joint, regime: Regime, key: str) -> list[Pressure]:
    gasket, given = joint.gasket, [regime.pressure]
    if regime.pressure_flange2 is not None and regime.pressure_flange2 != regime.pressure:
        given.append(regime.pressure_flange2)
    sides = []
    for number, p in enumerate(given, 1):
        index = number if len(given) == 2 else 0
        Q_d = sheet.calc(pressure_resultant, gasket.D_sp, p, index=index)
        if p < 0:
            R_p = sheet.constant(SEALING_FORCE.indexed(index), 0.0, GOST.at("5.3"), Text("external pressure"))
        elif gasket.ribs:
            R_p = sheet.calc(ribbed_sealing_force, gasket.D_sp, gasket.b_0, gasket.ribs, gasket.m, p, index=index)
        else:
            R_p = sheet.calc(sealing_force, gasket.D_sp, gasket.b_0, gasket.m, p, index=index)
        sides.append(Pressure(p, Q_d, R_p))
    if regime.axial_force or regime.bending_moment:
        F, M = regime.axial_force, regime.bending_moment
        sheet.calc(reduced_pressure, max(given), gasket.D_sp, F, M, key=f"{key}.reduced_pressure")
    return sides


def _nominal_bolt_allowable(sheet: Sheet, joint: Joint, regime: Regime, t: float) -> float:
    if regime.is_test and t > ROOM_TEMPERATURE:
        sheet.use(readings.HOT_TEST)
    at_20, material = joint.bolts.nominal_allowable_20, inline(joint.case.bolts.material)
    allowable = look_up(sheet, material, "bolt_allowable_stress", t, NOMINAL_ALLOWABLE, "bolts.material")
    return allowable if allowable <= at_20 else sheet.calc(capped_allowable, allowable, at_20)
