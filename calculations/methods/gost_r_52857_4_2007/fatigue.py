"""Low-cycle fatigue: the allowable numbers of cycles and the damage sum (92)."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from calculations.case.validation import REQUIRED
from calculations.engine.quantity import CELSIUS, NUMBER, Quantity
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Celsius, MPa, Ratio
from calculations.joints.flange import quantities as q
from calculations.joints.flange.fatigue_case import Fatigue, FatigueCurve
from calculations.methods.gost_r_52857_4_2007 import GOST, amplitudes, readings
from calculations.methods.gost_r_52857_4_2007.bolt_checks import BoltLoads
from calculations.methods.gost_r_52857_4_2007.flanges import FlangeFigures
from calculations.methods.gost_r_52857_4_2007.joint import Joint
from calculations.methods.gost_r_52857_4_2007.regimes import LoadCase, RegimeFigures
from calculations.methods.gost_r_52857_4_2007.stresses import Stresses, on_one_side
from calculations.methods.properties import ROOM_TEMPERATURE, inline

DAMAGE = GOST.condition("(92)", Text("Low-cycle fatigue"))

ASSEMBLY_TEMPERATURE = Quantity("t", CELSIUS, Text("Temperature of assembly"))
ASSEMBLY_DAMAGE = Quantity("U_{с}", NUMBER, Text("Damage from assemblies"))
CYCLE_DAMAGE = Quantity("U_{р}", NUMBER, Text("Damage from the cycles of the regime"))
DAMAGE_LIMIT = Quantity("[U]", NUMBER, Text("Its limit"))
_SIGNS = (Text("side in tension"), Text("side in compression"))


@GOST.formula(
    "10.4", Quantity("C_{t}", NUMBER, Text("Temperature factor of the fatigue curve (GOST R 52857.6, unverified)"))
)
def temperature_factor(t: Celsius) -> float:
    return (2300 - t) / 2300


@GOST.formula("10.4", q.ALLOWABLE_CYCLES)
def allowable_cycles(A: MPa, C_t: Ratio, sigma_a: MPa, B: MPa) -> float:
    return (A * C_t / (sigma_a - B / 2)) ** 2 / 10


@GOST.formula("10.3", amplitudes.OPERATING_AMPLITUDE)
def greatest_amplitude(of_load_cases: list[MPa]) -> float:
    return max(of_load_cases)


@GOST.formula("(92)", CYCLE_DAMAGE)
def damage(N: Ratio, N_allowed: Ratio) -> float:
    return N / N_allowed


@GOST.formula("(92)", Quantity("U", NUMBER, Text("Total damage")))
def total_damage(shares: list[Ratio]) -> float:
    return sum(shares)


class LoadState(NamedTuple):
    load_case: LoadCase
    bolts: BoltLoads
    flanges: list[Stresses]


class Member(NamedTuple):
    """A part with a damage sum of its own. `operating` takes a load state and the sign of the external moment."""

    key: str
    title: Text
    place: str
    temperature: str
    curve: FatigueCurve
    curve_path: str
    assembly: Callable[[LoadState], float]
    operating: Callable[[LoadState, int], float]
    feels_the_sign: bool = False


def check_fatigue(sheet: Sheet, joint: Joint, fatigue: Fatigue, states: list[LoadState]) -> None:
    if errors := list(_missing(joint, fatigue)):
        raise RefusalError(*errors)
    sheet.use(readings.FATIGUE)
    sheet.note(
        Text(
            "The fatigue constants α_σ, η, A and B, or the allowable numbers of cycles, were entered and confirmed by "
            "the user. The program has not checked them against their standards."
        )
    )
    cycled: list[tuple[RegimeFigures, float]] = []
    for regime in {state.load_case.regime.key: state.load_case.regime for state in states}.values():
        if regime.part.cycles is None and regime.part.is_test:
            sheet.not_checked(
                Text("{regime}: fatigue from the test pressure; no cycles are given.", regime=regime.title)
            )
        else:
            cycled.append((regime, fatigue.cycles if regime.part.cycles is None else regime.part.cycles))
    for member in _members(sheet, joint, fatigue):
        _check_member(sheet, member, fatigue.assemblies, cycled, states)


def _check_member(
    sheet: Sheet, member: Member, assemblies: float, cycled: list[tuple[RegimeFigures, float]], states: list[LoadState]
) -> None:
    key, curve = f"fatigue.{member.key}", member.curve
    tightest = max(states, key=lambda state: state.bolts.P_m)
    sheet.section(Text("{part}: fatigue from assemblies", part=member.title), context=tightest.load_case.title)
    sheet.values[f"{key}.assembly_amplitude"] = amplitude = member.assembly(tightest)
    t = sheet.constant(ASSEMBLY_TEMPERATURE, ROOM_TEMPERATURE, GOST.at("10.2"))
    allowed = curve.allowable_assemblies or _allowable(sheet, member, amplitude, t, q.ALLOWABLE_ASSEMBLIES)
    shares = [_damage(sheet, assemblies, allowed, ASSEMBLY_DAMAGE)]

    for regime, cycles in cycled:
        found = [a for state in states if state.load_case.regime is regime for a in _amplitudes(sheet, member, state)]
        sheet.section(
            Text("{part}: fatigue in service", part=member.title), context=regime.title, series=f"{key}.damage"
        )
        found = [sheet.alias(amplitude, f"σ_{{a.{n}}}^{{р}}") for n, amplitude in enumerate(found, 1)]
        amplitude = sheet.calc(greatest_amplitude, found, key=f"{key}.{regime.key}.amplitude")
        t = regime.temperatures[member.temperature]
        allowed = curve.allowable_cycles or _allowable(sheet, member, amplitude, t, q.ALLOWABLE_CYCLES)
        shares.append(sheet.alias(_damage(sheet, cycles, allowed, CYCLE_DAMAGE), f"U_{{р{regime.key[6:]}}}"))

    sheet.section(Text("{part}: damage sum", part=member.title))
    total = sheet.calc(total_damage, shares)
    limit = sheet.constant(DAMAGE_LIMIT, 1.0, GOST.at("(92)"))
    sheet.check(DAMAGE, f"{key}.damage", total, limit, place=member.place, part=member.title)


def _amplitudes(sheet: Sheet, member: Member, state: LoadState) -> Iterator[float]:
    two_signs = member.feels_the_sign and state.load_case.external
    for sign in range(2 if two_signs else 1):
        context = Joined(", ", state.load_case.title, _SIGNS[sign]) if two_signs else state.load_case.title
        title = Text("{part}: stress ranges", part=member.title)
        sheet.section(title, context=context, series=f"fatigue.{member.key}")
        yield member.operating(state, sign)


def _allowable(sheet: Sheet, member: Member, amplitude: float, t: float, quantity: Quantity) -> float | None:
    """None where the number is unlimited."""
    A, B = member.curve.A, member.curve.B
    if A is None or B is None:
        message = Text("Enter A and B, or both allowable numbers of cycles.")
        raise refusal(f"{member.curve_path}.{'A' if A is None else 'B'}", message)
    if amplitude <= B / 2:
        return None
    return sheet.calc(allowable_cycles, A, sheet.calc(temperature_factor, t), amplitude, B, quantity=quantity)


def _damage(sheet: Sheet, cycles: float, allowed: float | None, quantity: Quantity) -> float:
    if allowed is None:
        return sheet.constant(quantity, 0.0, GOST.at("10.4"), Text("the amplitude is at most B/2, so [N] is unlimited"))
    return sheet.calc(damage, cycles, allowed, quantity=quantity)


def _missing(joint: Joint, fatigue: Fatigue) -> Iterator[Notice]:
    if not fatigue.confirmed:
        message = Text("The sources of these constants are not in the program. Check them, then confirm.")
        yield Notice("fatigue.confirmed", message)
    if fatigue.stress_concentration is None and any(flange.type != "flat" for flange in joint.case.flanges):
        yield Notice("fatigue.stress_concentration", REQUIRED)
    if joint.is_loose and not fatigue.ring:
        yield Notice("fatigue.ring", Text("The loose rings need a fatigue curve."))
    if not fatigue.flange2 and len({inline(flange.material).name for flange in joint.case.flanges}) > 1:
        yield Notice("fatigue.flange2", Text("Flange 2 is of another steel, so it needs a curve of its own."))


def _members(sheet: Sheet, joint: Joint, fatigue: Fatigue) -> Iterator[Member]:
    for flange in joint.flanges:
        yield _flange_member(sheet, flange, fatigue)
        if flange.ring and fatigue.ring:
            yield _ring_member(sheet, flange, fatigue.ring)

    def operating(state: LoadState, sign: int) -> float:
        change = sheet.calc(
            amplitudes.stress_range, state.bolts.sigma_2, state.bolts.sigma_1, quantity=amplitudes.BOLT_RANGE
        )
        return sheet.calc(amplitudes.bolt_operating, fatigue.thread_concentration, change)

    def assembly(state: LoadState) -> float:
        return sheet.calc(amplitudes.bolt_assembly, state.bolts.sigma_1)

    yield Member("bolts", Text("Bolts or studs"), "bolts", "bolts", fatigue.bolts, "fatigue.bolts", assembly, operating)


def _flange_member(sheet: Sheet, flange: FlangeFigures, fatigue: Fatigue) -> Member:
    index, alpha = flange.number - 1, fatigue.stress_concentration

    def assembly(state: LoadState) -> float:
        return amplitudes.assembly_amplitude(sheet, flange, state.flanges[index].assembly, alpha)

    def operating(state: LoadState, sign: int) -> float:
        stresses = on_one_side(sheet, flange, state.flanges[index], sign)
        amplitude = amplitudes.operating_amplitude(sheet, flange, stresses, sign, alpha)
        if flange.taper and amplitudes.shell_amplitude(sheet, stresses, sign) > amplitude:
            message = Text(
                "{part}: the stress amplitude in section S0 exceeds that of formula (87), which as printed covers only "
                "section S1. The damage sum leaves it out; assess that section separately.",
                part=flange.title,
            )
            sheet.warn("fatigue", message)
        return amplitude

    curve, path = (fatigue.flange2, "flange2") if index and fatigue.flange2 else (fatigue.flange, "flange")
    place = f"{flange.key}.{'hub' if flange.taper else 'shell'}"
    return Member(flange.key, flange.title, place, flange.key, curve, f"fatigue.{path}", assembly, operating, True)


def _ring_member(sheet: Sheet, flange: FlangeFigures, curve: FatigueCurve) -> Member:
    def assembly(state: LoadState) -> float:
        ring = state.flanges[flange.number - 1].ring
        assert ring
        return sheet.calc(amplitudes.ring_assembly, ring.assembly)

    def operating(state: LoadState, sign: int) -> float:
        ring = state.flanges[flange.number - 1].ring
        assert ring
        change = sheet.calc(amplitudes.stress_range, ring.operating, ring.assembly, quantity=amplitudes.RING_RANGE)
        return sheet.calc(amplitudes.ring_operating, change)

    key, title = f"{flange.key}.ring", Text("Ring of flange {n}", n=flange.number)
    return Member(key, title, key, "ring", curve, "fatigue.ring", assembly, operating)
