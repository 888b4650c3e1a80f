"""The program's own sizing rules, for what the standards leave to the designer or to other documents.

They are numbered Z.1 onwards, so that a report never credits them to a standard.
"""

from calculations.engine.maths import ceil, floor, pi
from calculations.engine.quantity import MM, MM2, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.result import Result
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

WORDING = {
    "Z.1": Text(
        "Rounding. The brackets ⌈x⌉ round x up to a whole number, and ⌊x⌋ round it down. Sizes are rounded to 1 mm; "
        "the inner diameter of a double-cone ring and the shank of a stud to 0.1 mm."
    ),
    "Z.2": Text(
        "The test pressure is 1.25·P times the ratio of the flange's yield strengths at 20 °C and at the design "
        "temperature."
    ),
    "Z.3": Text(
        "The cover is 0.045·D·√P thick, and no thinner than a flat cover under the same load needs to be. The "
        "thickness is rounded up to 10 mm."
    ),
    "Z.4": Text("The gap beside a ring is 6 mm. A flat gasket is 4 mm high, and the gap equals its height."),
    "Z.5": Text(
        "A double-cone ring is that of annex 2 to GOST 26303-84 for the next diameter up. For a yield strength under "
        "350 MPa, or for other heights, its thickness is also no less than that of formula (14) of RD 26-01-168-88."
    ),
    "Z.6": Text(
        "A triangular ring is that of annex 2 to GOST 26303-84 for the next diameter up. It is as thick as it is high."
    ),
    "Z.7": Text(
        "An octagonal ring follows formulas (37) to (41) of RD 26-01-168-88, in whole millimetres. Its diameter leaves "
        "the ligament of (38), and its height is increased until the checks hold."
    ),
    "Z.8": Text(
        "The width of a flat gasket follows formulas (51) and (52) of RD 26-01-168-88, in whole millimetres, and is "
        "increased until the checks hold."
    ),
    "Z.9": Text(
        "Studs stand at least 2.2·d apart, on a circle at least 2·d wider than the seal. Where the studs of a "
        "high-pressure seal are not given, their number is a multiple of four, and their thread is the smallest from "
        "M24 that carries the loads of operation and the tests next to the seal, or else on the least circle."
    ),
    "Z.10": Text("A washer for which there is no reference data is d/10 thick, with an area of 1.5·d²."),
    "Z.11": Text("The advised stress of studs in a test is their yield strength at 20 °C over 1.1."),
    "Z.12": Text("Unless the pitch is given, a thread is coarse up to M68, and has a pitch of 6 mm above that."),
}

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
    if (quantity or formula.quantity).unit == MM:
        refuse_oversized(field, size)
    return size


def refuse_oversized(field: str, size: float) -> None:
    if size > GREATEST_SIZE:
        raise refusal(field, Text("No size can be proposed: it would be {size} mm.", size=float(size)))


def choose(sheet: Sheet, field: str, quantity: Quantity, value: float, clause: str, reason: Text) -> float:
    """Publish a size that a rule states or that a search found, as `propose` does a calculated one."""
    return sheet.constant(quantity, value, RULES.at(clause), reason, key=PROPOSED + field)


def rules_cited(result: Result) -> list[tuple[str, Text]]:
    """Return the number and wording of each rule that a recorded result cites."""
    cited = {step.clause for step in result.steps}
    return [(number, text) for number, text in WORDING.items() if number in cited]
