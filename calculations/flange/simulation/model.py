"""A joint as the solver sees it, in N, mm, MPa and °C.

In each part r runs out from the axis, and z from the side that faces the gasket towards the nuts.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from calculations.engine.text import Text

POISSON = 0.3
ASSEMBLY_TEMPERATURE = 20.0
# A loose ring bears on its collar through a steel layer of this share of the ring's thickness. It is all but rigid,
# and makes the forces of the contact points unique.
SEAT_LAYER = 1e-3


class NotSimulatedError(Exception):
    """The simulation has no answer for this joint."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class MeshError(NotSimulatedError):
    def __init__(self) -> None:
        super().__init__(Text("Its sizes cannot be meshed: a part is too slender, or the bolt holes merge."))


class ContactError(NotSimulatedError):
    def __init__(self) -> None:
        super().__init__(Text("The contact between its parts did not settle."))


class Band(NamedTuple):
    """A flat ring between two radii."""

    inner: float
    outer: float

    @property
    def width(self) -> float:
        return self.outer - self.inner

    @property
    def area(self) -> float:
        return math.pi * (self.outer**2 - self.inner**2)


class Holes(NamedTuple):
    circle_radius: float
    radius: float
    number: int


class Neck(NamedTuple):
    """The hub and the shell. A straight hub has no length, and `hub` equal to `shell`."""

    shell: float
    hub: float
    hub_length: float


class Rim(NamedTuple):
    """Beyond `radius` a cover has another thickness. Its back stays flat."""

    radius: float
    thickness: float


class Shape(NamedTuple):
    """A flange, collar, loose ring or cover: all that its stiffness depends on, but for the modulus.

    `face` bears on the gasket, or on the collar if this is a loose ring. `back` is under the nuts or, if there are no
    `holes`, under a loose ring. The pressure reaches the radius `sealed`, which is 0 for a loose ring.
    """

    plate: Band
    thickness: float
    face: Band
    back: Band
    holes: Holes | None
    sealed: float = 0.0
    neck: Neck | None = None
    rim: Rim | None = None


class Body(NamedTuple):
    """`key` names the part in results and in `State.parts`."""

    key: str
    shape: Shape


class Side(NamedTuple):
    """The part that presses on the gasket, and its loose ring."""

    body: Body
    ring: Body | None = None


class Heated(NamedTuple):
    """A part at its temperature. `strain` is its free thermal strain since assembly."""

    temperature: float
    modulus: float
    strain: float


class State(NamedTuple):
    """The loads and temperatures of assembly, or of a regime with one sign of its moment.

    `parts` has each body, "bolts" and any "insert". `pressures` are of the two sides, and `pull` is F ± 4·|M|/D_сп.
    """

    parts: dict[str, Heated]
    pressures: tuple[float, float] = (0.0, 0.0)
    pull: float = 0.0


class Model(NamedTuple):
    """`gasket_stiffness` gives MPa per mm of compression from the mean stress of the tightening.

    `bolt_flexibility` is the compliance of all bolts times their modulus. `insert` is a tubesheet's thickness, or 0.
    """

    sides: tuple[Side, Side]
    gasket_stiffness: Callable[[float], float]
    bolt_flexibility: float
    insert: float
    assembly: State

    @property
    def gasket(self) -> Band:
        return self.sides[0].body.shape.face

    @property
    def bodies(self) -> list[Body]:
        return [body for side in self.sides for body in side if body]

    @property
    def layers(self) -> dict[str, float]:
        """The thickness of each steel part between the nuts."""
        layers = {body.key: body.shape.thickness for body in self.bodies}
        return layers | {"insert": self.insert} if self.insert else layers

    def thrusts(self, state: State) -> tuple[float, float]:
        """Return the force that pulls each side off its gasket."""
        area = math.pi * self.sides[0].body.shape.sealed ** 2
        return state.pressures[0] * area + state.pull, state.pressures[1] * area + state.pull
