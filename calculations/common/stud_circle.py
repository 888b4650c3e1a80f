"""The rules `stud_room` and `bolt_pitch`, for studs whose circle is not entered and follows from rule Z.9."""

from calculations.common import sizing
from calculations.common.fitness import BOLT_PITCH, FITNESS, STUD_ROOM
from calculations.engine.maths import pi
from calculations.engine.quantity import MM, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm, Ratio

# How many times the stud circle should at most exceed the one that just clears the seal.
ADVISED_CROWDING = 1.5
# Below this, it is not worth a note.
NOTABLE_CROWDING = 1.1


@FITNESS.formula(STUD_ROOM.condition.clause, Quantity("[D]_{б}", MM, Text("Greatest permitted stud circle")))
def widest_circle(D_n: Mm, d: Mm) -> float:
    return 2 * (D_n + 2 * d)


@FITNESS.formula(BOLT_PITCH.condition.clause, Quantity("t_{б}", MM, Text("Spacing of the studs on their circle")))
def spacing(D_b: Mm, z: Ratio) -> float:
    return pi * D_b / z


@FITNESS.formula(BOLT_PITCH.condition.clause, Quantity("[t]_{б}", MM, Text("Greatest spacing of the bolts")))
def widest_spacing(d: Mm) -> float:
    return 12 * d


def natural_circle(seal_outer_diameter: float, d: float) -> float:
    """Return the circle on which the nuts just clear the seal."""
    return sizing.stud_circle(seal_outer_diameter, d, 0)


def check_circle(sheet: Sheet, D_n: float, d: float, z: float, part: str) -> float:
    """Return the least circle of `z` studs round a seal of outer diameter `D_n`. `part` is their name in the case."""
    circle, natural = sheet.calc(sizing.stud_circle, D_n, d, z, key=f"{part}.circle"), natural_circle(D_n, d)
    crowded = Text(
        "To leave room for the nuts, the studs need a circle of {circle} mm, where {natural} mm would clear the seal.",
        circle=round(circle),
        natural=round(natural),
    )
    widest = sheet.calc(widest_circle, D_n, d)
    sheet.rule(STUD_ROOM, "", circle, widest, crowded, place=part)
    if ADVISED_CROWDING * natural < circle <= widest:
        arm = Text("The cover and the flange must be checked for bending on so long an arm.")
        sheet.reserve(STUD_ROOM.key, Joined(" ", crowded, arm), f"{part}.count")
    elif NOTABLE_CROWDING * natural < circle <= widest:
        sheet.note(crowded)
    sparse = Text("Neighbouring studs are more than 12 diameters apart, so the seal is not pressed evenly.")
    sheet.rule(BOLT_PITCH, "", sheet.calc(spacing, circle, z), sheet.calc(widest_spacing, d), sparse, place=part)
    return circle
