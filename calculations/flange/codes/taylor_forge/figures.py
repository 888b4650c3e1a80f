"""What the steps of the method hand to one another, and to a code's own checks."""

from collections.abc import Callable
from typing import NamedTuple

from calculations.common.properties import ROOM_TEMPERATURE, look_up
from calculations.engine.quantity import MPA, Quantity
from calculations.engine.result import Scope
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import Flange, FlangeCase
from calculations.flange.parts import SteelPart

_TENSILE = Quantity("R_{m}", MPA, Text("Tensile strength"))
_YIELD = Quantity("R_{e}", MPA, Text("Yield strength"))
_TENSILE_20 = Quantity("R_{m}^{20}", MPA, Text("Tensile strength at 20 °C"))
_YIELD_20 = Quantity("R_{e}^{20}", MPA, Text("Yield strength at 20 °C"))


class Strengths(NamedTuple):
    """A steel's strengths, each looked up only if a code asks for it."""

    sheet: Sheet
    steel: SteelPart
    temperature: float

    def tensile(self, *, cold: bool = False) -> float:
        return self._look_up("tensile_strength", _TENSILE_20 if cold else _TENSILE, cold)

    def yield_(self, *, cold: bool = False) -> float:
        return self._look_up("yield_strength", _YIELD_20 if cold else _YIELD, cold)

    def _look_up(self, table: str, quantity: Quantity, cold: bool) -> float:
        t = ROOM_TEMPERATURE if cold else self.temperature
        return look_up(self.sheet, self.steel.material, table, t, quantity, self.steel.field)


class LoadCase(NamedTuple):
    """Assembly, which has no `P`, `H` or `H_p`, or an operating regime, which has no `H_p` under external pressure.

    `W` is its bolt load.
    """

    key: str
    title: Text
    scope: Scope
    temperature: float
    W: float
    P: float | None = None
    H: float | None = None
    H_p: float | None = None


class JointFigures(NamedTuple):
    case: FlangeCase
    G: float
    h_G: float
    m: float
    A_b: float
    W_m2: float


class Hub(NamedTuple):
    """What an integral flange has, and a loose ring lacks."""

    g_0: float
    g_1: float
    h_0: float
    F: float
    V: float
    f: float
    L: float
    Z: float


class FlangeFigures(NamedTuple):
    steel: SteelPart
    part: Flange
    B: float
    K: float
    Y: float
    h_D: float
    h_T: float
    hub: Hub | None
    spacing_correction: float | None
    checked_stress: Callable[[float, Quantity], float] | None
