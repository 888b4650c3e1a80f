"""What a revision stores of its simulation, as plain JSON. Forces are in N, stresses in MPa and sizes in mm.

Old revisions are drawn from it too, so a later release may add to this format, but must still read it.
"""

import json
import zlib
from base64 import b85decode, b85encode
from itertools import accumulate, pairwise
from typing import TypedDict

# The section's longer side has this many steps of the stored coordinates.
STEPS = 1000
# The stored stress at the top of the legend.
TOP_STRESS = 60

# The simulation's figure, the formula's if it gives one, and the limit if there is one.
Compared = list[float | None]


class FlangeFigures(TypedDict):
    hub: Compared
    shell: Compared
    rotation: Compared


class StateFigures(TypedDict):
    """`number` is 0 for assembly. With a moment, this is the side that it opens.

    `pressures` is packed, in thousandths of the greatest `gasket_peak`; it has a row for each gasket, and is negative
    where the faces stand open. `curve` has pairs of a tightening load and the gasket's force.
    `fields` is packed: for each part its stresses, and its displacements along r and z as they are drawn.
    """

    number: int
    bolt_load: float
    gasket_load: float
    gasket_peak: float
    closed_share: float
    sealing_force: float
    least_load: float
    flanges: list[FlangeFigures]
    pressures: str
    curve: list[list[float]]
    fields: str


class Section(TypedDict):
    """The parts near the joint, in steps of `step` mm, with z = 0 at the middle of the joint.

    `parts` is packed: for each part the r and the z of its nodes, and the four corners of its elements.
    """

    step: float
    parts: str
    gasket: list[int]
    # The z of the tubesheet's face and of the flange's, on either side.
    insert: int
    face: int
    bolt_circle: int
    magnification: float
    top_stress: float


class Figures(TypedDict):
    load: float
    source: str
    window: list[float] | None
    least_load: float
    seating_force: float
    omissions: list[str]
    # The distance of each contact point from the gasket's inner edge.
    points: list[float]
    section: Section
    states: list[StateFigures]


def pack(rows: list[list[int]]) -> str:
    """Neighbouring numbers are close, so their differences compress well."""
    differences = [[after - before for before, after in pairwise([0, *row])] for row in rows]
    return b85encode(zlib.compress(json.dumps(differences, separators=(",", ":")).encode())).decode()


def unpack(packed: str) -> list[list[int]]:
    return [list(accumulate(row)) for row in json.loads(zlib.decompress(b85decode(packed)))]
