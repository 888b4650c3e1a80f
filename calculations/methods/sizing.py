"""The program's own sizing rules, for what the standards leave to the designer or to documents not at hand.

They are numbered Z.1 onwards, so that a report never credits them to a standard. `docs/seals.md` lists them.
"""

from calculations.engine.maths import ceil, floor, pi
from calculations.engine.quantity import MM, MM2, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Arguments, Formula, Standard
from calculations.engine.text import Text
from calculations.engine.units import (
    LikeResult,
    Mm,
    Ratio,
)

RULES = Standard("zatvor_sizing_rules", Text("Zatvor's sizing rules"))
rule = RULES.formula

PROPOSED = "proposed."
GREATEST_SIZE = 20_000

CIRCLE = Quantity("D_{б}", MM, Text("Least stud circle with room for the nuts"))
WASHER_THICKNESS = Quantity("h_{шб}", MM, Text("Washer thickness"))
WASHER_AREA = Quantity("F_{шб}", MM2, Text("Section area of one washer"))
SIZE = Quantity("x", MM, Text("Rounded size"))


@rule("Z.1", SIZE)
def up_to_whole(x: Mm) -> float:
    return ceil(x)


@rule("Z.1", SIZE)
def down_to_whole(x: LikeResult) -> float:
    return floor(x)


@rule("Z.1", SIZE)
def up_to_tenth(x: Mm) -> float:
    return ceil(10 * x) / 10


@rule("Z.1", SIZE)
def down_to_tenth(x: Mm) -> float:
    return floor(10 * x) / 10


@rule("Z.9", CIRCLE)
def stud_circle(D_n: Mm, d: Mm, z: Ratio) -> float:
    return max(D_n + 2 * d, 2.2 * d * z / pi)


@rule("Z.10", WASHER_THICKNESS)
def washer_thickness(d: Mm) -> float:
    return ceil(d / 10)


@rule("Z.10", WASHER_AREA)
def washer_area(d: Mm) -> float:
    return ceil(1.5 * d**2)


def propose(
    sheet: Sheet, field: str, formula: Formula[*Arguments], *arguments: *Arguments, quantity: Quantity | None = None
) -> float:
    """Calculate a size that the case leaves out, and publish it as `proposed.<field>`."""
    size = sheet.calc(formula, *arguments, key=PROPOSED + field, quantity=quantity)
    if size > GREATEST_SIZE and (quantity or formula.quantity).unit == MM:
        raise refusal(field, Text("No size can be proposed: it would be {size} mm.", size=float(size)))
    return size


def choose(sheet: Sheet, field: str, quantity: Quantity, value: float, clause: str, reason: Text) -> float:
    """Publish a size that a rule states or that a search found, as `propose` does a calculated one."""
    return sheet.constant(quantity, value, RULES.at(clause), reason, key=PROPOSED + field)
