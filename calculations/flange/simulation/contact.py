"""The forces between the parts in one state.

The unknowns are the forces at the points of each gasket and of each loose ring's seat, and last that of the bolts. None
can be negative, and together they make the complementary energy least: a small problem of non-negative least
squares.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtrs
from scipy.optimize import nnls

from calculations.flange.simulation.condensation import Condensed, condensed
from calculations.flange.simulation.loading import PRESSURE
from calculations.flange.simulation.mesh import GASKET_POINTS, SEAT_POINTS, Array, Indices, contact_points
from calculations.flange.simulation.model import SEAT_LAYER, Body, ContactError, Model, State

# Equilibrium is a penalty, this many times the joint's compliance. It then holds to about a millionth.
PENALTY = 1e7


class Member(NamedTuple):
    """A body in the joint. `unknowns` are the forces on it, in the order of its unit loads."""

    body: Body
    side: int
    response: Condensed
    unknowns: Indices

    def loads(self, forces: Array, state: State) -> Array:
        return np.append(forces[self.unknowns], (state.pressures[self.side], state.pull))


class Equilibrium(NamedTuple):
    """`gaps` is how far each point stands open, and `travel` how far the nuts were turned down from first touch."""

    forces: Array
    gaps: Array
    travel: float

    @property
    def bolt_load(self) -> float:
        return float(self.forces[-1])


class Stack:
    """The condensed parts of a joint, and the unknowns that join them."""

    def __init__(self, model: Model, fineness: int = 1) -> None:
        self.model = model
        self.radii, self.areas = contact_points(model.gasket, fineness * GASKET_POINTS)
        sizes = [len(self.radii)] * (2 if model.insert else 1)
        gaskets = len(sizes)
        sizes += [fineness * SEAT_POINTS for side in model.sides if side.ring]
        self.size = sum(sizes) + 1
        *contacts, bolts = np.split(np.arange(self.size), np.cumsum(sizes))
        self.gaskets, seats = contacts[:gaskets], contacts[gaskets:]
        # Each contact carries the bolts' load, less the thrust if it is a gasket.
        self.balance = np.zeros((len(contacts), self.size))
        for row, points in zip(self.balance, contacts, strict=True):
            row[points], row[-1] = 1, -1
        self.seat_compliance = np.zeros(self.size)
        self.members: list[Member] = []
        for index, (body, ring) in enumerate(model.sides):
            back = seats.pop(0) if ring else bolts
            face = self.gaskets[index % gaskets]
            self.members.append(Member(body, index, condensed(body.shape, fineness), np.append(face, back)))
            if ring:
                self.members.append(Member(ring, index, condensed(ring.shape, fineness), np.append(back, bolts)))
                areas = contact_points(ring.shape.face, len(back))[1]
                layer = SEAT_LAYER * ring.shape.thickness
                self.seat_compliance[back] = layer / (model.assembly.parts[ring.key].modulus * areas)


class Problem:
    """One state of a stack, ready to be solved for any tightening."""

    def __init__(self, stack: Stack, state: State) -> None:
        model, parts = stack.model, state.parts
        self.stack, self.state = stack, state
        self.thrusts = model.thrusts(state)[: len(stack.gaskets)]
        self.steel = np.diag(stack.seat_compliance)
        self.steel[-1, -1] = model.bolt_flexibility / parts["bolts"].modulus
        # The gaps that the pressure, the pull and the heat would open if no unknown force acted.
        self.free_gaps = np.zeros(stack.size)
        for body, side, response, unknowns in stack.members:
            compliance = response.compliance[:PRESSURE] / parts[body.key].modulus
            self.steel[unknowns[:, None], unknowns] += compliance[:, :PRESSURE]
            self.free_gaps[unknowns] += compliance[:, PRESSURE:] @ (state.pressures[side], state.pull)
        self.free_gaps[-1] += sum(h * (parts["bolts"].strain - parts[key].strain) for key, h in model.layers.items())
        self.targets = np.zeros(len(stack.balance))
        self.targets[: len(self.thrusts)] = np.negative(self.thrusts)

    def with_bolt_load(self, load: float, gasket_stiffness: float) -> Equilibrium:
        """Turn the nuts until the bolts carry `load`, which must exceed the thrust. Raises ContactError."""
        return self._solve(gasket_stiffness, load, 0.0)

    def with_nuts_locked(self, travel: float, gasket_stiffness: float) -> Equilibrium:
        """Raises ContactError."""
        return self._solve(gasket_stiffness, None, travel)

    def _solve(self, gasket_stiffness: float, load: float | None, travel: float) -> Equilibrium:
        stack, compliance, gaps = self.stack, self.steel.copy(), self.free_gaps.copy()
        for points in stack.gaskets:
            compliance[points, points] += 1 / (gasket_stiffness * stack.areas)
        gaps[-1] -= travel
        penalty = PENALTY * (compliance[-1, -1] + 1 / (gasket_stiffness * stack.model.gasket.area))
        forces = np.zeros(stack.size)
        free = slice(None if load is None else -1)
        forces[-1] = load or 0.0
        forces[free] = _least_energy(
            compliance[free, free] / penalty,
            (gaps + compliance @ forces)[free] / penalty,
            stack.balance[:, free],
            self.targets - stack.balance @ forces,
        )
        gaps += compliance @ forces + penalty * (stack.balance @ forces - self.targets) @ stack.balance
        if not math.isfinite(gaps.sum()):
            raise ContactError
        return Equilibrium(forces, gaps, travel if load is None else float(gaps[-1]))


def _least_energy(compliance: Array, gaps: Array, balance: Array, targets: Array) -> Array:
    """Return the x ≥ 0 with the least x·compliance·x + 2·gaps·x + |balance·x − targets|²."""
    root, failed = dpotrf(compliance)
    if failed:
        raise ContactError
    shifted, _ = dtrtrs(root, -gaps, trans=1)
    try:
        forces, _ = nnls(np.vstack([balance, root]), np.append(targets, shifted), maxiter=20 * len(gaps))
    except (RuntimeError, ValueError):
        raise ContactError from None
    return forces
