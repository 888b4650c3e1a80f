"""The simulation's values and reservations. It never changes a check."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import ROUND_CEILING
from typing import NamedTuple

from calculations.design.search import round_to
from calculations.design.variation import varied
from calculations.engine.numbers import DIGITS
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
from calculations.flange.simulation.recording import Observed, figures_of
from calculations.flange.simulation.tightening import Tightening, greatest_load_of, is_by_window, tightening_of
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
        tightness = Tightness(case, bolting_of(result))
        tightening = tightening_of(case, result, tightness.bolting.load)
        states = list(_observed(case, result, tightness, tightening.load))
        if sheet.record:
            sheet.exhibits[EXHIBIT] = figures_of(case, tightness, tightening, states)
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
    simulation, by_formulas = tightness.simulation, _by_formulas(case, tightness.bolting, load)
    # Twice the yield strength stands in for a limit that the code does not give, or that the load is not chosen by.
    flanges = (part for part in steel_parts(case) if part.key in ("flange1", "flange2"))
    shakedown = [2 * room_yield(Sheet(WINDOW), part, FLANGE_YIELD) for part in flanges]

    def limited(states: Sequence[FlangeState]) -> list[FlangeState]:
        found = []
        for state, limit in zip(states or [FlangeState()] * len(shakedown), shakedown, strict=True):
            hub, shell = (None, None) if is_by_window(result) else (state.hub_limit, state.shell_limit)
            found.append(state._replace(hub_limit=hub or limit, shell_limit=shell or limit))
        return found

    assembly = simulation.assembly
    yield Observed(0, assembly.state, [simulation.response(assembly, load)], limited(by_formulas.assembled))
    for number, regime in tightness.regimes.items():
        responses = [simulation.response(problem, load) for problem in regime.problems]
        calculated = by_formulas.regimes[number].flanges if number in by_formulas.regimes else ()
        yield Observed(number, regime.problems[0].state, responses, limited(calculated))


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
        return
    for needed, greatest in _occasions(case, result, tightness, tightening):
        if needed > greatest:
            message = Text(
                "By the simulation the joint needs a tightening load of {least} kN to stay tight, "
                "but its checks allow only {greatest} kN.",
                least=words.kilonewtons_up(needed),
                greatest=greatest / 1000,
            )
            sheet.reserve(LEAK, message, "bolts")
            return


def _occasions(
    case: FlangeCase, result: Result, tightness: Tightness, tightening: Tightening
) -> Iterator[tuple[float, float]]:
    """Yield the load that each tightening needs, and the greatest that it may have.

    Where no one load suits them all, the tests and the operating regimes are tightened apart.
    """
    if tightening.window:
        yield tightness.least_load, tightening.window[1]
    elif result.passed:
        for is_test in (False, True):
            if numbers := [n for n in tightness.regimes if case.regimes[n - 1].is_test == is_test]:
                needed = max(tightness.regimes[number].least_load for number in numbers)
                yield needed, greatest_load_of(case, numbers) or float(tightness.bolting.load)


def _reserve_stress(sheet: Sheet, states: list[Observed], load: float) -> None:
    worst = max(_stresses(states), key=lambda stress: stress.value / stress.limit)
    if worst.value > worst.limit:
        message = Text(
            "By the simulation, tightening to {load} kN stresses {place} to {value} MPa, above the limit of "
            "{limit} MPa. {flange}, {state}.",
            load=load / 1000,
            place=worst.place,
            value=round_to(worst.value, ROUND_CEILING, 4),
            limit=float(worst.limit),
            flange=FLANGES[worst.flange],
            state=Text("regime {n}", n=worst.regime) if worst.regime else Text("at assembly"),
        )
        sheet.reserve(STRESS, message, f"flanges.{worst.flange}.thickness")


def _stresses(states: list[Observed]) -> Iterator[_Stress]:
    for state in states:
        for index, limits in enumerate(state.by_formulas):
            assert limits.hub_limit
            assert limits.shell_limit
            for response in state.responses:
                part = response.parts[f"flange{index + 1}"]
                yield _Stress(part.shell_stress, limits.shell_limit, Text("the shell at the hub"), index, state.number)
                yield _Stress(part.hub_stress, limits.hub_limit, Text("the hub at the plate"), index, state.number)
