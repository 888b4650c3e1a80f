"""The simulation's values and reservations. It never changes a check."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import ROUND_CEILING, ROUND_FLOOR
from typing import NamedTuple

from calculations.design.search import round_to
from calculations.design.variation import varied
from calculations.engine.numbers import DIGITS, rounded
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.bolting import Bolting, FlangeState, bolting_of
from calculations.flange.case import FlangeCase
from calculations.flange.code import code_of
from calculations.flange.parts import FLANGES, steel_parts
from calculations.flange.simulation import EXHIBIT, words
from calculations.flange.simulation.model import NotSimulatedError
from calculations.flange.simulation.recording import Limits, Observed, figures_of
from calculations.flange.simulation.tightening import Tightening, is_by_window, obstacle_to, tightening_of
from calculations.flange.simulation.tightness import Tightness
from calculations.flange.window import WINDOW
from calculations.flange.window.formulas import FLANGE_YIELD
from calculations.flange.window.limits import room_yield
from calculations.services import run

LEAK, STRESS = "simulated_leak", "simulated_stress"


class _Stress(NamedTuple):
    value: float
    limit: float
    place: Text
    flange: int
    regime: int


def judge(sheet: Sheet, case: FlangeCase) -> None:
    result = sheet.finish(case.kind, case.title)
    try:
        tightness = Tightness(case, result)
        tightening = tightening_of(case, result, tightness)
        states = list(_observed(case, result, tightness, tightening.load))
        if sheet.record:
            formulas = _by_formulas(case, tightness.bolting, tightening.load)
            sheet.exhibits[EXHIBIT] = figures_of(case, tightness, tightening, states, formulas)
    except (NotSimulatedError, RefusalError) as error:
        reason = error.reason if isinstance(error, NotSimulatedError) else error.errors[0].message
        sheet.not_checked(Joined(" ", Text("The joint is not simulated, and is judged by formulas alone."), reason))
        return
    sheet.values["simulation.least_load"] = tightness.least_load
    for state in states:
        sheet.values.update(_values(state))
    sheet.note(Joined(" ", words.tight_from(tightness.least_load), words.left_out(words.omissions(case))))
    _reserve_leak(sheet, case, result, tightness, tightening)
    _reserve_stress(sheet, states, tightening.load)


def _observed(case: FlangeCase, result: Result, tightness: Tightness, load: float) -> Iterator[Observed]:
    simulation, bolting = tightness.simulation, tightness.bolting
    # Twice the yield strength stands in for a limit that the code does not give, or that the load is not chosen by.
    flanges = (part for part in steel_parts(case) if part.key in ("flange1", "flange2"))
    shakedown = [2 * room_yield(Sheet(WINDOW), part, FLANGE_YIELD) for part in flanges]

    def limits(states: Sequence[FlangeState]) -> list[Limits]:
        if is_by_window(result) or not states:
            return [Limits(limit, limit) for limit in shakedown]
        pairs = zip(states, shakedown, strict=True)
        return [Limits(state.hub_limit or limit, state.shell_limit or limit) for state, limit in pairs]

    assembly = simulation.assembly
    yield Observed(0, assembly.state, [simulation.response(assembly, load)], limits(bolting.assembled))
    for number, regime in tightness.regimes.items():
        responses = [simulation.response(problem, load) for problem in regime.problems]
        yield Observed(number, regime.problems[0].state, responses, limits(bolting.regimes[number].flanges))


def _by_formulas(case: FlangeCase, bolting: Bolting, load: float) -> Bolting:
    """Return the code's figures at the load simulated, if it can take a given load."""
    if not case.bolts.preload and code_of(case).uses("bolts.preload"):
        with suppress(RefusalError):
            return bolting_of(run(varied(case, {"bolts.preload": load, "basis": "calculation"}))) or bolting
    return bolting


def _values(state: Observed) -> dict[str, float]:
    response = state.responses[0]
    values = {name: getattr(response, name) for name in ("bolt_load", "gasket_load", "gasket_peak", "closed_share")}
    for key, part in response.parts.items():
        if key.endswith(".ring"):
            values[f"{key}_rotation"] = part.rotation
        elif key != "cover":
            values |= {f"{key}.{name}": getattr(part, name) for name in ("rotation", "hub_stress", "shell_stress")}
    prefix = f"regime{state.number}" if state.number else "assembly"
    return {f"simulation.{prefix}.{name}": value for name, value in values.items()}


def _reserve_leak(sheet: Sheet, case: FlangeCase, result: Result, tightness: Tightness, tightening: Tightening) -> None:
    least, specified = tightness.least_load, case.bolts.preload
    if specified and least > specified:
        message = Text(
            "By the simulation the joint leaks at the specified tightening load of {load} kN: it needs {least} kN.",
            load=specified / 1000,
            least=words.kilonewtons_up(least),
        )
        sheet.reserve(LEAK, message, "bolts.preload", {"bolts.preload": round_to(least, ROUND_CEILING, DIGITS)})
    elif tightening.window and least > tightening.window[1]:
        message = Text(
            "By the simulation the joint needs a tightening load of {least} kN to stay tight, "
            "but its checks allow only {greatest} kN.",
            least=words.kilonewtons_up(least),
            greatest=round_to(tightening.window[1], ROUND_FLOOR, DIGITS) / 1000,
        )
        sheet.reserve(LEAK, message, "bolts")
    elif result.passed and not tightening.window:
        _reserve_leak_of_stages(sheet, case, tightness)


def _reserve_leak_of_stages(sheet: Sheet, case: FlangeCase, tightness: Tightness) -> None:
    """Where no one load suits them all, the tests and the operating regimes are tightened apart."""
    for is_test in (False, True):
        loads = {n: one.least_load for n, one in tightness.regimes.items() if case.regimes[n - 1].is_test == is_test}
        if loads and (obstacle := obstacle_to(case, loads, max(loads.values()))):
            message = Text(
                "By the simulation the joint needs a tightening load of {least} kN to stay tight, "
                "but then this check fails: {check}.",
                least=words.kilonewtons_up(max(loads.values())),
                check=obstacle,
            )
            sheet.reserve(LEAK, message, "bolts")
            return


def _reserve_stress(sheet: Sheet, states: list[Observed], load: float) -> None:
    worst = max(_stresses(states), key=lambda stress: stress.value / stress.limit)
    if worst.value > worst.limit:
        message = Text(
            "By the simulation, tightening to {load} kN stresses {place} to {value} MPa, above the limit of "
            "{limit} MPa. {flange}, {state}.",
            load=rounded(load / 1000, DIGITS),
            place=worst.place,
            value=round_to(worst.value, ROUND_CEILING, 4),
            limit=float(worst.limit),
            flange=FLANGES[worst.flange],
            state=Text("regime {n}", n=worst.regime) if worst.regime else Text("at assembly"),
        )
        sheet.reserve(STRESS, message, f"flanges.{worst.flange}.thickness")


def _stresses(states: list[Observed]) -> Iterator[_Stress]:
    for state in states:
        for index, limits in enumerate(state.limits):
            for response in state.responses:
                part = response.parts[f"flange{index + 1}"]
                yield _Stress(part.shell_stress, limits.shell, Text("the shell at the hub"), index, state.number)
                yield _Stress(part.hub_stress, limits.hub, Text("the hub at the plate"), index, state.number)
