"""A model as an input deck for CalculiX, with which an engineer can check the simulation in another solver.

The deck has the same mesh and loads, with eight-node elements. CalculiX finds the contact and the thermal growth
itself. The deck holds no text of a user's.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from calculations.engine.refusal import refusal
from calculations.engine.text import Joined, Text
from calculations.flange.case import FlangeCase
from calculations.flange.simulation import loading
from calculations.flange.simulation.mesh import Array, Mesh, contact_points, mesh_of, point_counts, solid_share
from calculations.flange.simulation.model import (
    ASSEMBLY_TEMPERATURE,
    POISSON,
    SEAT_LAYER,
    Body,
    Model,
    NotSimulatedError,
    State,
)
from calculations.flange.simulation.tightening import tightening_of
from calculations.flange.simulation.tightness import Tightness
from calculations.services import run

# CalculiX models a wedge of 2°. It scales the loads to that wedge, but not the springs.
WEDGES = 180
# An open contact keeps this share of its stiffness, so that no part floats.
OPEN_SHARE = 1e-9
RIGID_MODULUS = 1e9
# The points of a contact open one after another, which takes more iterations than CalculiX allows by default.
PATIENCE = ("*CONTROLS, PARAMETERS=TIME INCREMENTATION", "40, 40, 40, 60, 60, 4, , 5")

HEADING = """\
** A flange joint by Zatvor: axisymmetric, linear elastic, in N, mm, MPa and degrees Celsius. Run: ccx -i NAME
** Step 1 tightens the bolts. Each later step locks the nuts and applies one state.
** In NAME.dat, for each step: the load of all bolts is -fy of BOLT_FOOT times 180, since CalculiX reports a wedge
** of 2 degrees; the rotation of a part, in radians, is vy of its set PART_ROTATION.
** The gasket and a loose ring's seat are springs that only push. The bolts and a tubesheet are bars on the axis.
*HEADING
Flange joint"""

# A node, and the factor on its displacement along the axis.
Terms = list[tuple[int, float]]


class _Part(NamedTuple):
    """`sign` is -1 for the side that is drawn below the gasket. Its node n has the number `first` + n."""

    side: int
    sign: int
    first: int
    loads: Array

    def along(self, column: int) -> Terms:
        """Return the displacement along one of the unit loads."""
        weights = self.loads[1::2, column]
        return [(self.first + int(node), self.sign * weights[node]) for node in np.flatnonzero(abs(weights) > 1e-12)]


def deck(case: FlangeCase) -> str:
    """Return the deck of a resolved case, tightened as the simulation does it. Raises RefusalError."""
    result = run(case)
    try:
        tightness = Tightness(case, result)
    except NotSimulatedError as error:
        raise refusal("", Joined(" ", Text("This joint cannot be simulated."), error.reason)) from None
    model, load = tightness.simulation.model, tightening_of(case, result, tightness).load
    states = {
        f"regime{number}{side}": problem.state
        for number, regime in tightness.regimes.items()
        for side, problem in zip(("", ", the side that the moment closes"), regime.problems, strict=False)
    }
    writer = _Writer(model, [model.assembly, *states.values()])
    inner, outer = writer.add_parts()
    writer.add_gaskets(inner, load)
    nuts = writer.add_bolts(outer)
    writer.write("*INITIAL CONDITIONS, TYPE=TEMPERATURE", _row("NALL", ASSEMBLY_TEMPERATURE))
    writer.add_step("assembly", model.assembly, [], [_row(nuts, 2, load)])
    for name, state in states.items():
        writer.add_step(name, state, ["*BOUNDARY, FIXED", _row(nuts, 2, 2)], [])
    return "\n".join(writer.lines) + "\n"


class _Writer:
    def __init__(self, model: Model, states: list[State]) -> None:
        self.model, self.states = model, states
        self.lines = [HEADING]
        self.nodes = self.elements = 0
        self.parts: list[_Part] = []
        self.printed: list[str] = []
        self.ground = self._nodes("GROUND", np.array([[0, -1e3]]))
        self.write("*BOUNDARY", "GROUND, 1, 3")

    def write(self, *lines: str) -> None:
        self.lines += lines

    def add_parts(self) -> tuple[list[_Part], list[_Part]]:
        """Return each side's part on the gasket, and its part under the nuts."""
        inner, outer = [], []
        for side, (body, ring) in enumerate(self.model.sides):
            offset = self.model.insert / 2 + 1
            inner.append(part := self._body(body, side, offset))
            if ring:
                collar, part = part, self._body(ring, side, offset + body.shape.thickness)
                on_face, on_back = point_counts(body.shape, 1)
                stiffness = self.model.assembly.parts[ring.key].modulus / (SEAT_LAYER * ring.shape.thickness)
                for point, area in enumerate(contact_points(ring.shape.face, on_back)[1]):
                    self._contact(collar.along(on_face + point) + part.along(point), stiffness * area)
            outer.append(part)
        return inner, outer

    def add_gaskets(self, parts: list[_Part], load: float) -> None:
        model, (upper, lower) = self.model, parts
        stiffness = model.gasket_stiffness(load / model.gasket.area)
        areas = contact_points(model.gasket, point_counts(model.sides[0].body.shape, 1)[0])[1]
        if model.insert:
            # The tubesheet is held, and takes the difference of the two pressures.
            top = self._bar("insert", model.insert, model.gasket.area, is_rigid=True)
        else:
            self.write("*BOUNDARY", _row(lower.along(0)[0][0], 2, 2))
        for point, area in enumerate(areas):
            above, below = upper.along(point), lower.along(point)
            for gap in ([*above, (top, -1.0)], below) if model.insert else (above + below,):
                self._contact(gap, stiffness * area)

    def add_bolts(self, parts: list[_Part]) -> int:
        """Return the node whose displacement is the travel of the nuts."""
        length = sum(self.model.layers.values())
        top = self._bar("bolts", length, length / self.model.bolt_flexibility)
        nuts = self._probe("NUTS")
        closing = [term for part in parts for term in part.along(loading.PRESSURE - 1)]
        self._equation(top, [(nuts, 1.0), *((node, -factor) for node, factor in closing)])
        return nuts

    def add_step(self, name: str, state: State, holds: list[str], forces: list[str]) -> None:
        self.write(f"** {name}", "*STEP, INC=200", "*STATIC", "1., 1., 1e-4, 1.", *PATIENCE, *holds)
        self.write("*CLOAD, OP=NEW", *forces)
        for part in self.parts:
            nodal = (part.loads[:, loading.PRESSURE :] @ (state.pressures[part.side], state.pull)).reshape(-1, 2)
            nodal *= (1, part.sign)
            self.write(*(_row(part.first + node, axis + 1, nodal[node, axis]) for node, axis in np.argwhere(nodal)))
        self.write("*TEMPERATURE", *(_row(_name(key), part.temperature) for key, part in state.parts.items()))
        self.write("*NODE PRINT, NSET=BOLT_FOOT, TOTALS=ONLY", "RF")
        for printed in self.printed:
            self.write(f"*NODE PRINT, NSET={printed}", "U")
        self.write("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")

    def _body(self, body: Body, side: int, offset: float) -> _Part:
        mesh, sign, name = mesh_of(body.shape), 1 - 2 * side, _name(body.key)
        # Corners, then the middles of the sides. The ninth nodes come last, and are left out.
        elements = mesh.basis.element_dofs[:8].T
        first = self._nodes(name, np.add(mesh.nodes.T[: elements.max() + 1], (0, offset)) * (1, sign))
        elements = first + (elements if sign > 0 else elements[:, [0, 3, 2, 1, 7, 6, 5, 4]])
        shares = _mean_shares(mesh)
        for number, share in enumerate(np.unique(shares), 1):
            self._solid(f"{name}_{number}", elements[shares == share], body.key, share, POISSON)
        if on_axis := np.flatnonzero(mesh.nodes[0] == 0).tolist():
            self.write("*BOUNDARY", *(_row(first + node, 1, 1) for node in on_axis))
        if not body.shape.rim:
            nodes, weights = loading.slope_weights(mesh)
            slope = [(first + int(node), -sign * weight) for node, weight in zip(nodes, weights, strict=True)]
            self._equation(self._probe(f"{name}_ROTATION"), slope)
            self.printed.append(f"{name}_ROTATION")
        self.parts.append(_Part(side, sign, first, loading.unit_loads(mesh, 1)))
        return self.parts[-1]

    def _bar(self, key: str, length: float, area: float, *, is_rigid: bool = False) -> int:
        """Add one element that stands on the axis, and return the node whose displacement is its stretch."""
        unit = [(0, 0), (1, 0), (1, 1), (0, 1), (0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5)]
        first = self._nodes(_name(key), np.array(unit) * (math.sqrt(area / math.pi), length))
        factor = RIGID_MODULUS / self.model.assembly.parts[key].modulus if is_rigid else 1.0
        self._solid(_name(key), [range(first, first + 8)], key, factor, 0.0)
        foot = "BOLT_FOOT" if key == "bolts" else "INSERT_FOOT"
        self.write(f"*NSET, NSET={foot}", _row(first, first + 1, first + 4), "*BOUNDARY", _row(foot, 2, 2))
        self.write(*(_row(first + node, 1, 1) for node in (0, 3, 7)))
        top = self._probe(f"{_name(key)}_TOP")
        for node in (2, 3, 6):
            self._equation(first + node, [(top, 1.0)])
        return top

    def _solid(self, name: str, elements: Iterable[Iterable[int]], key: str, factor: float, poisson: float) -> None:
        self.write(f"*ELEMENT, TYPE=CAX8, ELSET={name}", *(self._element(*nodes) for nodes in elements))
        heated = sorted({state.parts[key] for state in self.states})
        self.write(f"*MATERIAL, NAME={name}", "*ELASTIC", *(_row(factor * E, poisson, t) for t, E, _ in heated))
        rows = [_row(strain / (t - ASSEMBLY_TEMPERATURE), t) for t, _, strain in heated if strain]
        self.write(f"*EXPANSION, ZERO={ASSEMBLY_TEMPERATURE}", *(rows or ["0."]))
        if key == "bolts":
            self.write(
                "** A yield that is never reached makes CalculiX iterate, as the springs need.", "*PLASTIC", "1e9, 0."
            )
        self.write(f"*SOLID SECTION, ELSET={name}, MATERIAL={name}")

    def _contact(self, gap: Terms, stiffness: float) -> None:
        node, force = self._nodes("GAPS", np.zeros((1, 2))), 100 * stiffness / WEDGES
        # The bend lies a hair's breadth from 0, so that the first iteration finds the contact closed.
        curve = _row(-force, -100.0), _row(0.0, 1e-9), _row(OPEN_SHARE * force, 100.0)
        self._spring(node, "*SPRING, NONLINEAR", *curve)
        self._equation(node, gap)

    def _probe(self, name: str) -> int:
        """Return a new node that only carries a displacement."""
        node = self._nodes(name, np.zeros((1, 2)))
        self._spring(node, "*SPRING", _row(1e-9))
        return node

    def _spring(self, node: int, card: str, *rows: str) -> None:
        self.write(f"*ELEMENT, TYPE=SPRINGA, ELSET=S{node}", self._element(node, self.ground))
        self.write(f"{card}, ELSET=S{node}", "", *rows)
        self.write("*BOUNDARY", _row(node, 1, 1), _row(node, 3, 3))

    def _equation(self, node: int, equals: Terms) -> None:
        terms = [(node, -1.0), *equals]
        self.write("*EQUATION", str(len(terms)), *(_row(at, 2, factor) for at, factor in terms))

    def _nodes(self, name: str, points: Array) -> int:
        first, self.nodes = self.nodes + 1, self.nodes + len(points)
        self.write("*NODE, NSET=NALL", *(_row(number, *point) for number, point in enumerate(points, first)))
        self.write(f"*NSET, NSET={name}, GENERATE", _row(first, self.nodes))
        return first

    def _element(self, *nodes: int) -> str:
        self.elements += 1
        return _row(self.elements, *nodes)


def _mean_shares(mesh: Mesh) -> Array:
    """Return the share of each element that the bolt holes leave."""
    r, z = np.asarray(mesh.basis.global_coordinates())
    shares = np.where(z < mesh.shape.thickness, solid_share(mesh.shape.holes, r), 1)
    return np.average(shares, axis=1, weights=mesh.basis.dx).round(4)


def _name(key: str) -> str:
    return key.upper().replace(".", "_")


def _row(*fields: object) -> str:
    return ", ".join(f"{field:.11e}" if isinstance(field, float) else str(field) for field in fields)
