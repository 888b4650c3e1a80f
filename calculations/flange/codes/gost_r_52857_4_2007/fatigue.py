"""Low-cycle fatigue: the allowable numbers of cycles and the damage sum (92)."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from calculations.common.properties import ROOM_TEMPERATURE
from calculations.engine.quantity import CELSIUS, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Celsius, MPa, Ratio
from calculations.flange import quantities as q
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, amplitudes, readings
from calculations.flange.codes.gost_r_52857_4_2007.cycles import Gauge, worst_cycle, write_cycle
from calculations.flange.codes.gost_r_52857_4_2007.fatigue_constants import Constants, fatigue_constants
from calculations.flange.codes.gost_r_52857_4_2007.flanges import FlangeFigures
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.regimes import RegimeFigures
from calculations.flange.codes.gost_r_52857_4_2007.states import LoadState, check_regimes
from calculations.flange.codes.gost_r_52857_4_2007.stresses import on_one_side
from calculations.flange.fatigue_case import Fatigue, FatigueCurve
from calculations.flange.parts import BOLTS, RINGS

DAMAGE = GOST.condition("(92)", Text("Low-cycle fatigue"))

ASSEMBLY_TEMPERATURE = Quantity("t", CELSIUS, Text("Temperature of assembly"))
ASSEMBLY_DAMAGE = Quantity("U_{с}", NUMBER, Text("Damage from assemblies"))
CYCLE_DAMAGE = Quantity("U_{р}", NUMBER, Text("Damage from the cycles of the regime"))
DAMAGE_LIMIT = Quantity("[U]", NUMBER, Text("Its limit"))


@GOST.formula("10.4", Quantity("C_{t}", NUMBER, Text("Temperature factor of the fatigue curve (GOST 25859-83)")))
def temperature_factor(t: Celsius) -> float:
    return (2300 - t) / 2300


@GOST.formula("10.4", q.ALLOWABLE_CYCLES)
def allowable_cycles(A: MPa, C_t: Ratio, sigma_a: MPa, B: MPa) -> float:
    return (A * C_t / (sigma_a - B / 2)) ** 2 / 10


@GOST.formula("(92)", CYCLE_DAMAGE)
def damage(N: Ratio, N_allowed: Ratio) -> float:
    return N / N_allowed


@GOST.formula("(92)", Quantity("U", NUMBER, Text("Total damage")))
def total_damage(shares: list[Ratio]) -> float:
    return sum(shares)


class Member(NamedTuple):
    """A part with a damage sum of its own. A tapered hub has a `thin_end`, which formula (87) leaves out."""

    gauge: Gauge
    place: str
    temperature: str
    curve: FatigueCurve
    assembly: Callable[[Sheet, LoadState], float]
    thin_end: Gauge | None = None


class CycledRegime(NamedTuple):
    regime: RegimeFigures
    cycles: float
    states: list[LoadState]


def check_service(sheet: Sheet, joint: Joint) -> list[LoadState]:
    """Check every load case, and then fatigue if the case asks for it."""
    states = check_regimes(sheet, joint)
    if fatigue := joint.case.fatigue:
        constants = fatigue_constants(sheet, joint.case, fatigue)
        sheet.use(readings.FATIGUE)
        cycled = list(_cycled(sheet, fatigue, states))
        tightest = max(states, key=lambda state: state.bolts.P_m)
        for member in _members(joint, constants):
            _check_member(sheet, member, fatigue.assemblies, tightest, cycled)
        if joint.cover:
            sheet.not_checked(Text("Fatigue of the cover."))
    return states


def _cycled(sheet: Sheet, fatigue: Fatigue, states: list[LoadState]) -> Iterator[CycledRegime]:
    for regime in {state.load_case.regime.key: state.load_case.regime for state in states}.values():
        if regime.part.cycles is None and regime.part.is_test:
            message = Text("{regime}: fatigue from the test pressure; no cycles are given.", regime=regime.title)
            sheet.not_checked(message)
        else:
            cycles = fatigue.cycles if regime.part.cycles is None else regime.part.cycles
            yield CycledRegime(regime, cycles, [state for state in states if state.load_case.regime is regime])


def _check_member(
    sheet: Sheet, member: Member, assemblies: float, tightest: LoadState, cycled: list[CycledRegime]
) -> None:
    key, title, curve, scratch = f"fatigue.{member.gauge.key}", member.gauge.title, member.curve, sheet.scratch()
    sheet.section(Text("{part}: fatigue from assemblies", part=title), context=tightest.load_case.title)
    sheet.values[f"{key}.assembly_amplitude"] = amplitude = member.assembly(sheet, tightest)
    t = sheet.constant(ASSEMBLY_TEMPERATURE, ROOM_TEMPERATURE, GOST.at("10.2"))
    allowed = curve.allowable_assemblies or _allowable(sheet, curve, amplitude, t, q.ALLOWABLE_ASSEMBLIES)
    shares = [_damage(sheet, assemblies, allowed, ASSEMBLY_DAMAGE)]

    # What the thin end of a tapered hub would add to the damage.
    left_out = 0.0
    for regime, cycles, states in cycled:
        amplitude = write_cycle(sheet, member.gauge, worst_cycle(scratch, member.gauge, states))
        sheet.values[f"{key}.{regime.key}.amplitude"] = amplitude
        t = regime.temperatures[member.temperature]
        allowed = curve.allowable_cycles or _allowable(sheet, curve, amplitude, t, q.ALLOWABLE_CYCLES)
        shares.append(sheet.alias(_damage(sheet, cycles, allowed, CYCLE_DAMAGE), f"U_{{р{regime.number}}}"))
        if member.thin_end and (cycle := worst_cycle(scratch, member.thin_end, states)).amplitude > amplitude:
            amplitude = write_cycle(sheet, member.thin_end, cycle)
            if curve.allowable_cycles:
                left_out = math.inf
            else:
                allowed = _allowable(sheet, curve, amplitude, t, q.ALLOWABLE_CYCLES)
                left_out += _damage(sheet, cycles, allowed, CYCLE_DAMAGE) - shares[-1]

    sheet.section(Text("{part}: damage sum", part=title))
    total = sheet.calc(total_damage, shares)
    limit = sheet.constant(DAMAGE_LIMIT, 1.0, GOST.at("(92)"))
    sheet.check(DAMAGE, f"{key}.damage", total, limit, place=member.place, part=title)
    if total <= limit < total + left_out:
        message = Text(
            "{part}: fatigue of the hub's thin end must be assessed separately. Formula (87) covers only section S1, "
            "and with the greater amplitude in section S0 the damage may exceed 1.",
            part=title,
        )
        sheet.reserve("fatigue_thin_end", message, "fatigue")


def _allowable(sheet: Sheet, curve: FatigueCurve, amplitude: float, t: float, quantity: Quantity) -> float | None:
    """Return the allowable number of cycles, or None where it is unlimited."""
    assert curve.A is not None
    assert curve.B is not None
    if amplitude <= curve.B / 2:
        return None
    return sheet.calc(
        allowable_cycles, curve.A, sheet.calc(temperature_factor, t), amplitude, curve.B, quantity=quantity
    )


def _damage(sheet: Sheet, cycles: float, allowed: float | None, quantity: Quantity) -> float:
    if allowed is None:
        return sheet.constant(quantity, 0.0, GOST.at("10.4"), Text("the amplitude is at most B/2, so [N] is unlimited"))
    return sheet.calc(damage, cycles, allowed, quantity=quantity)


def _members(joint: Joint, constants: Constants) -> Iterator[Member]:
    for flange in joint.flanges:
        yield _flange_member(flange, constants)
        if flange.ring:
            yield _ring_member(flange, constants)
    yield _bolt_member(constants)


def _flange_member(flange: FlangeFigures, constants: Constants) -> Member:
    index, alpha = flange.number - 1, constants.concentrations.get(flange.key)

    def assembly(sheet: Sheet, state: LoadState) -> float:
        return amplitudes.assembly_amplitude(sheet, flange, state.flanges[index].assembly, alpha)

    def at_plate(sheet: Sheet, state: LoadState, side: int) -> list[float]:
        return amplitudes.changes_at_plate(sheet, flange, on_one_side(sheet, flange, state.flanges[index], side), side)

    def plate_amplitude(sheet: Sheet, ranges: list[float]) -> float:
        return amplitudes.operating_amplitude(sheet, flange, ranges, alpha)

    def at_shell(sheet: Sheet, state: LoadState, side: int) -> list[float]:
        return amplitudes.changes_at_shell(sheet, on_one_side(sheet, flange, state.flanges[index], side), side)

    def shell_amplitude(sheet: Sheet, ranges: list[float]) -> float:
        return sheet.calc(amplitudes.shell_operating, ranges[0], ranges[1], ranges[2], ranges[3])

    gauge = Gauge(flange.key, flange.title, amplitudes.plate_ranges(flange), at_plate, plate_amplitude, True)
    member = Member(gauge, f"{flange.key}.shell", flange.key, constants.curves[flange.key], assembly)
    if not flange.taper:
        return member
    title = Text("Flange {n}, section S0", n=flange.number)
    thin_end = Gauge(f"{flange.key}.shell", title, amplitudes.SHELL_RANGES, at_shell, shell_amplitude, True)
    return member._replace(place=f"{flange.key}.hub", thin_end=thin_end)


def _ring_member(flange: FlangeFigures, constants: Constants) -> Member:
    def assembly(sheet: Sheet, state: LoadState) -> float:
        ring = state.flanges[flange.number - 1].ring
        assert ring
        return sheet.calc(amplitudes.ring_assembly, ring.assembly)

    def changes(sheet: Sheet, state: LoadState, side: int) -> list[float]:
        ring = state.flanges[flange.number - 1].ring
        assert ring
        return [sheet.calc(amplitudes.stress_range, ring.operating, ring.assembly, quantity=amplitudes.RING_RANGE)]

    def amplitude(sheet: Sheet, ranges: list[float]) -> float:
        return sheet.calc(amplitudes.ring_operating, ranges[0])

    key = f"{flange.key}.ring"
    gauge = Gauge(key, RINGS[flange.number - 1], [amplitudes.RING_RANGE], changes, amplitude)
    return Member(gauge, key, "ring", constants.curves[key], assembly)


def _bolt_member(constants: Constants) -> Member:
    def assembly(sheet: Sheet, state: LoadState) -> float:
        return sheet.calc(amplitudes.bolt_assembly, state.bolts.sigma_1)

    def changes(sheet: Sheet, state: LoadState, side: int) -> list[float]:
        bolts = state.bolts
        return [sheet.calc(amplitudes.stress_range, bolts.sigma_2, bolts.sigma_1, quantity=amplitudes.BOLT_RANGE)]

    def amplitude(sheet: Sheet, ranges: list[float]) -> float:
        return sheet.calc(amplitudes.bolt_operating, constants.thread_concentration, ranges[0])

    gauge = Gauge("bolts", BOLTS, [amplitudes.BOLT_RANGE], changes, amplitude)
    return Member(gauge, "bolts", "bolts", constants.curves["bolts"], assembly)
