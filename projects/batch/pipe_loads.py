"""The forces and moments of a pipe-stress program, FX to MZ, as an axial force and a bending moment."""

import math
import re
from collections.abc import Mapping
from typing import Any

from calculations.engine.text import Text
from config.lib.numbers import tidy
from projects.batch.cells import UNREADABLE
from projects.batch.column import Column
from projects.batch.columns import AXIAL_FORCE, BENDING_MOMENT, FORCES, MOMENTS

COMPONENTS = (*FORCES.values(), *MOMENTS.values())
# With a sign, the direction of a force that pulls the joint apart.
AXES = [f"{sign}{axis}" for sign in ("", "+", "-") for axis in "XYZ"]
NOT_CHECKED = Text("Shear forces and torsion of the pipe are not checked: only its axial force and bending moment.")
TAKEN_AS_TENSION = Text(
    "The force along the pipe was taken as tension, whatever its sign, wherever the pipe's axis has no sign."
)
# For a row whose loads cannot be resolved, so that its opened case does not pass without them.
UNKNOWN: dict[Column, Any] = dict.fromkeys((AXIAL_FORCE, BENDING_MOMENT), UNREADABLE)

_AXIS = re.compile(r"([-+]?) ?([XYZ])")
_LATIN = str.maketrans("ХУ−–", "XY--")


def read_axis(text: str) -> tuple[str, str]:
    """Return the sign and the letter of an axis. Raises ValueError with a message."""
    if not (found := _AXIS.fullmatch(text.upper().translate(_LATIN))):
        raise ValueError(str(Text("Must be one of: {allowed}.", allowed=", ".join(AXES))))
    return found[1], found[2]


def resolved(values: Mapping[Column, Any], sign: str, axis: str) -> dict[Column, float]:
    """Return the force along the axis and the resultant of the two moments across it, where the row has them."""
    loads = {}
    if (force := values.get(FORCES[axis])) is not None:
        loads[AXIAL_FORCE] = {"": abs(force), "+": force, "-": -force}[sign] + 0.0
    if moments := [values[column] for name, column in MOMENTS.items() if name != axis and column in values]:
        loads[BENDING_MOMENT] = tidy(math.hypot(*moments))
    return loads
