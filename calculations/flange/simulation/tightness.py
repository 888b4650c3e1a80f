"""A case under simulation: its regimes, and the least tightening load that each needs."""

from typing import NamedTuple

from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.flange.bolting import Bolting, RegimeState, bolting_of
from calculations.flange.case import FlangeCase
from calculations.flange.simulation.building import model_of, states_of
from calculations.flange.simulation.contact import Problem
from calculations.flange.simulation.solution import Simulation
from calculations.flange.window import WINDOW, formulas, tightening_window


class SimulatedRegime(NamedTuple):
    """`problems` has the side that a moment opens, and then any that it closes."""

    problems: list[Problem]
    sealing_force: float
    least_load: float


class Tightness:
    """`result` is the case's fresh one by formulas. Raises NotSimulatedError."""

    def __init__(self, case: FlangeCase, result: Result, fineness: int = 1) -> None:
        self.bolting = bolting = _completed(case, result)
        model = model_of(case, float(bolting.gasket_diameter))
        self.simulation = simulation = Simulation(model, fineness)
        self.regimes: dict[int, SimulatedRegime] = {}
        for number, regime in enumerate(case.regimes, 1):
            force, temperatures = float(bolting.regimes[number].sealing_force), bolting.regimes[number].temperatures
            problems = [simulation.problem(state) for state in states_of(case, model, regime, temperatures)]
            least = max(simulation.load_to_keep(one, force, float(bolting.seating_force)) for one in problems)
            self.regimes[number] = SimulatedRegime(problems, force, least)

    @property
    def least_load(self) -> float:
        return max(regime.least_load for regime in self.regimes.values())


def _completed(case: FlangeCase, result: Result) -> Bolting:
    """Return the record with every regime. Those that the code does not calculate take Hp of the window's method.

    A joint that is judged by its rating is seated as the window says, since the code's loads do not apply to it.
    """
    bolting, is_rated = bolting_of(result), result.basis == "rating"
    if bolting and len(bolting.regimes) == len(case.regimes) and not is_rated:
        return bolting
    window = tightening_window(Sheet(WINDOW), case)
    G, regimes = window.gasket_diameter, {}
    for number, (regime, W_m1) in enumerate(zip(case.regimes, window.regime_loads, strict=True), 1):
        P = formulas.sealed_pressure(max(regime.pressures), regime.axial_force, regime.bending_moment, G)
        regimes[number] = RegimeState(W_m1 - formulas.end_force(G, P), {})
    if bolting:
        seating = window.seating_load if is_rated else bolting.seating_force
        return bolting._replace(regimes={**regimes, **bolting.regimes}, seating_force=seating)
    return Bolting(window.bolt_area, window.least, G, window.seating_load, regimes)
