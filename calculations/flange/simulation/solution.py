"""A joint tightened, locked and put into service, and the least tightening that keeps it tight."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from calculations.flange.simulation.contact import Equilibrium, Problem, Stack
from calculations.flange.simulation.mesh import Array
from calculations.flange.simulation.model import ContactError, Model, State

# A gasket that keeps this share of the thrust is just about to open.
TOUCHING = 1e-4
MOST_DOUBLINGS = 30


class PartResponse(NamedTuple):
    """`loads` are the multiples of the part's unit loads. Only a flange has the stresses, and a cover no rotation."""

    loads: Array
    rotation: float
    hub_stress: float
    shell_stress: float


class Response(NamedTuple):
    """One state. Of two gaskets, `gasket_load` and `closed_share` are the lesser.

    `pressures` has a row for each gasket, which runs on below zero where the faces stand open.
    """

    bolt_load: float
    gasket_load: float
    pressures: Array
    closed_share: float
    parts: dict[str, PartResponse]

    @property
    def gasket_peak(self) -> float:
        return max(0.0, float(self.pressures.max()))


class Simulation:
    """Any method may raise NotSimulatedError."""

    def __init__(self, model: Model, fineness: int = 1) -> None:
        self.model, self.stack = model, Stack(model, fineness)
        self.assembly = self.problem(model.assembly)
        self._travel_per_newton = lru_cache(maxsize=None)(self._tighten_to_a_newton)

    def problem(self, state: State) -> Problem:
        return Problem(self.stack, state)

    def stiffness_at(self, load: float) -> float:
        return self.model.gasket_stiffness(load / self.model.gasket.area)

    def equilibrium(self, problem: Problem, load: float) -> Equilibrium:
        """Return a state of the joint that was tightened to `load`."""
        stiffness = self.stiffness_at(load)
        return problem.with_nuts_locked(load * self._travel_per_newton(stiffness), stiffness)

    def gasket_load(self, problem: Problem, load: float) -> float:
        return self._gasket_load(self.equilibrium(problem, load))

    def response(self, problem: Problem, load: float) -> Response:
        stack, stiffness = self.stack, self.stiffness_at(load)
        found = self.equilibrium(problem, load)
        pressures = np.array([found.forces[at] / stack.areas - stiffness * found.gaps[at] for at in stack.gaskets])
        parts = {}
        for member in stack.members:
            key, loads = member.body.key, member.loads(found.forces, problem.state)
            rotation = abs(float(member.response.slope @ loads)) / problem.state.parts[key].modulus
            parts[key] = PartResponse(loads, rotation, *np.abs(member.response.sections @ loads).sum(axis=1).tolist())
        closed = min(_closed_share(stack.radii, row) for row in pressures)
        return Response(found.bolt_load, self._gasket_load(found), pressures, closed, parts)

    def load_to_keep(self, problem: Problem, force: float, at_least: float = 0.0) -> float:
        """Return the least tightening load, from `at_least` up, that leaves `force` on every gasket in a state."""
        thrust = max(problem.thrusts)
        # By statics, the bolts must then carry this much. What remains is the tightening that leaves it in them.
        bolt_load = thrust + max(force, TOUCHING * abs(thrust))
        if bolt_load <= 0:
            return at_least

        @cache
        def needed(stiffness: float) -> float:
            return problem.with_bolt_load(bolt_load, stiffness).travel / self._travel_per_newton(stiffness)

        return _least_sufficient(lambda load: needed(self.stiffness_at(load)), at_least)

    def _tighten_to_a_newton(self, stiffness: float) -> float:
        """Without other loads the same points touch at any tightening, so the nuts' travel is proportional to it."""
        return self.assembly.with_bolt_load(1.0, stiffness).travel

    def _gasket_load(self, found: Equilibrium) -> float:
        return min(float(found.forces[at].sum()) for at in self.stack.gaskets)


def _least_sufficient(needed: Callable[[float], float], low: float) -> float:
    """Return the least load from `low` up that is as great as it `needed`; a gasket may stiffen with the load."""
    high = needed(low)
    if high <= low:
        return low
    for _ in range(MOST_DOUBLINGS):
        if (lacking := needed(high) - high) == 0:
            return high
        if lacking < 0:
            return float(brentq(lambda load: needed(load) - load, low, high, rtol=1e-6, disp=False))
        low, high = high, 2 * high
    raise ContactError


def _closed_share(radii: Array, pressures: Array) -> float:
    """Return the share of the width where the pressure, taken as linear between the points, is positive."""
    pressed, size = np.maximum(pressures, 0), np.abs(pressures) + 1e-300
    shares = (pressed[1:] + pressed[:-1]) / (size[1:] + size[:-1])
    return min(1.0, float(shares @ np.diff(radii) / (radii[-1] - radii[0])))
