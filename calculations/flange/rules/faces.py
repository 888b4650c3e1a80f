"""The rules `faces`, `gasket_seat` and `gasket_pressure_limit`: the faces suit each other and the gasket."""

from collections.abc import Iterator

from calculations.common import fitness
from calculations.common.fitness import FITNESS, GASKET_SEAT, HOLDS
from calculations.common.gaskets import check_pressure_limit
from calculations.common.properties import source_of
from calculations.engine.quantity import MM, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm
from calculations.flange.case import FACES, FlangeCase, Gasket
from calculations.flange.standard_flanges import Designated
from materials.inline import CatalogueFlange

# Multiples of the standard size. A larger ring would not enter its groove, and a lower one is never pressed.
LARGEST_RING, LOWEST_RING = 1.25, 0.8
# Bolt circles and threads that differ by less, in mm, are the same: inch sizes are rounded in different ways.
SAME_DRILLING = 0.3

_FACES, _SEAT = FITNESS.at(fitness.FACES.condition.clause), GASKET_SEAT.condition.clause
MISMATCHES = Quantity("n_{x}", NUMBER, Text("Number of mismatches between the faces, the gasket and the drilling"))
ALLOWED = Quantity("[n]_{x}", NUMBER, Text("Allowed number of mismatches"))
FACE_DIAMETER = Quantity("D_{f}", MM, Text("Outer diameter of the sealing face"))
SEAT_OUTER = Quantity("D_{s1}", MM, Text("Outer diameter of the groove or recess"))
SEAT_INNER = Quantity("D_{s2}", MM, Text("Inner diameter of the groove"))
RING_DIAMETER = Quantity("D_{r}", MM, Text("Mean diameter of the ring's groove"))
RING_WIDTH = Quantity("b_{r}", MM, Text("Width of the ring's groove, or of the standard ring"))

_OFF_FACE = Text("Less than three quarters of the gasket's width lie on the sealing face.")
_TOO_LARGE = Text("The gasket is too large for the groove or recess.")
_TOO_SMALL = Text("The gasket's bore is too small for the groove.")
_OFF_GROOVE = Text("The ring's mean diameter is more than 1 % from that of its groove.")
_NARROW_RING = Text("The ring is narrower than 0.8 of the width that its groove is made for.")


@FITNESS.formula(_SEAT, Quantity("D_{¾}", MM, Text("Diameter that encloses three quarters of the gasket's width")))
def three_quarters(outer: Mm, inner: Mm) -> float:
    return inner + 0.75 * (outer - inner)


@FITNESS.formula(_SEAT, Quantity("[D]_{max}", MM, Text("Greatest outer diameter of the gasket")))
def greatest_outer(seat: Mm) -> float:
    return seat + 1


@FITNESS.formula(_SEAT, Quantity("[D]_{min}", MM, Text("Least inner diameter of the gasket")))
def least_inner(seat: Mm) -> float:
    return seat - 1


@FITNESS.formula(_SEAT, Quantity("ΔD", MM, Text("Distance of the ring's mean diameter from its groove's")))
def ring_offset(outer: Mm, inner: Mm, D_r: Mm) -> float:
    return abs((outer + inner) / 2 - D_r)


@FITNESS.formula(_SEAT, Quantity("[ΔD]", MM, Text("Greatest distance of the ring from its groove")))
def greatest_offset(D_r: Mm) -> float:
    return 0.01 * D_r


@FITNESS.formula(_SEAT, Quantity("b", MM, Text("Width of the gasket")))
def ring_width(outer: Mm, inner: Mm) -> float:
    return (outer - inner) / 2


@FITNESS.formula(_SEAT, Quantity("[b]_{r}", MM, Text("Least width of the ring")))
def least_ring_width(b_r: Mm) -> float:
    return 0.8 * b_r


def check_gasket_place(sheet: Sheet, case: FlangeCase, designated: list[Designated]) -> None:
    """A designation outranks the entered face."""
    known = (flange.catalogue.face if flange.catalogue else flange.face for flange in case.flanges)
    faces: list[str] = [face for face in known if face]
    _check_faces(sheet, case, faces, designated)
    _check_seats(sheet, case.gasket, designated)
    if pressures := [max(regime.pressures) for regime in case.regimes if not regime.is_test]:
        is_confined = "smooth" not in faces if faces else None
        check_pressure_limit(sheet, case.gasket.stuff, max(pressures), is_confined=is_confined)


def _check_faces(sheet: Sheet, case: FlangeCase, faces: list[str], designated: list[Designated]) -> None:
    if not faces:
        sheet.not_checked(Text("Whether the sealing faces suit each other and the gasket: they are not entered."))
        return
    faults = list(_mismatches(case, faces, [one.row for one in designated]))
    found, allowed = sheet.constant(MISMATCHES, len(faults), _FACES), sheet.constant(ALLOWED, 0, _FACES)
    sheet.rule(fitness.FACES, "", found, allowed, Joined(" ", *faults) if faults else HOLDS, place="gasket")


def _mismatches(case: FlangeCase, faces: list[str], rows: list[CatalogueFlange]) -> Iterator[Text]:
    if not case.insert:
        if faces[0] != faces[-1]:
            yield Text(
                "The faces do not mate: “{first}” and “{second}”.", first=FACES[faces[0]], second=FACES[faces[1]]
            )
        elif len(rows) == 2 and (side := rows[0].side) and side == rows[1].side:
            male = Text("Both flanges have a spigot or tongue, and neither has the recess or groove for it.")
            yield (
                male if side == "male" else Text("Both flanges have a recess or groove, so the gasket is not pressed.")
            )
    if case.gasket.stuff.form != "ring":
        if "ring_groove" in faces:
            yield Text("A face that is grooved for a ring needs a ring as its gasket.")
    elif set(faces) != {"ring_groove"}:
        yield Text("A ring needs a groove in both faces.")
    if len(rows) == 2 and not _is_drilled_alike(*rows):
        yield Text(
            "The flanges are drilled differently: {first} and {second}.",
            first=_drilling(rows[0]),
            second=_drilling(rows[1]),
        )


def _is_drilled_alike(first: CatalogueFlange, second: CatalogueFlange) -> bool:
    return (
        first.bolt_count == second.bolt_count
        and abs(first.circle_diameter - second.circle_diameter) < SAME_DRILLING
        and abs(first.bolt_diameter - second.bolt_diameter) < SAME_DRILLING
    )


def _drilling(row: CatalogueFlange) -> Text:
    return Text(
        "{n} × {d} mm on a circle of {circle} mm", n=row.bolt_count, d=row.bolt_diameter, circle=row.circle_diameter
    )


def _check_seats(sheet: Sheet, gasket: Gasket, designated: list[Designated]) -> None:
    checked = None
    for one in designated:
        row = one.row
        # A ring on another face, or another gasket in a ring's groove, already breaks the rule `faces`.
        if (
            one.is_same_blank
            and (row.face, row.seat) != checked
            and (row.face == "ring_groove") == (gasket.stuff.form == "ring")
        ):
            checked = row.face, row.seat
            _check_seat(sheet, gasket, row, f"flange{one.position + 1}")


def _check_seat(sheet: Sheet, gasket: Gasket, row: CatalogueFlange, key: str) -> None:
    outer, inner, seat = gasket.outer_diameter, gasket.inner_diameter, row.seat

    def size(quantity: Quantity, value: float) -> float:
        return (
            sheet.tabulated(quantity, value, source_of(row.provenance), row.provenance.status)
            if sheet.record
            else value
        )

    def rule(name: str, value: float, limit: float, breach: Text) -> None:
        sheet.rule(GASKET_SEAT, f"{key}.{name}", value, limit, breach, place="gasket")

    if row.face == "smooth" and seat.outer_diameter:
        rule("face", sheet.calc(three_quarters, outer, inner), size(FACE_DIAMETER, seat.outer_diameter), _OFF_FACE)
    elif row.face == "ring_groove" and seat.ring_diameter:
        D_r = size(RING_DIAMETER, seat.ring_diameter)
        rule("ring", sheet.calc(ring_offset, outer, inner, D_r), sheet.calc(greatest_offset, D_r), _OFF_GROOVE)
        if heights := row.ring_heights:
            _doubt_ring_height(sheet, gasket.thickness, min(heights.values()), max(heights.values()))
        if seat.ring_width:
            b = sheet.calc(ring_width, outer, inner)
            rule("ring_width", sheet.calc(least_ring_width, size(RING_WIDTH, seat.ring_width)), b, _NARROW_RING)
            if b > LARGEST_RING * seat.ring_width:
                message = Text("The ring is much wider than its groove is made for. Its sizes must be confirmed.")
                sheet.reserve("implausible_value", message, "gasket.outer_diameter")
    elif row.face != "ring_groove" and seat.outer_diameter:
        rule("outer", outer, sheet.calc(greatest_outer, size(SEAT_OUTER, seat.outer_diameter)), _TOO_LARGE)
        if row.face == "tongue_groove" and seat.inner_diameter:
            rule("inner", sheet.calc(least_inner, size(SEAT_INNER, seat.inner_diameter)), inner, _TOO_SMALL)
    else:
        sheet.not_checked(Text("Whether the gasket lies on its seat: the catalogue lacks the sizes of this face."))


def _doubt_ring_height(sheet: Sheet, height: float, lowest: float, highest: float) -> None:
    if not LOWEST_RING * lowest <= height <= LARGEST_RING * highest:
        message = Text(
            "The ring's height is far from that of the standard ring for this groove, and must be confirmed."
        )
        sheet.reserve("implausible_value", message, "gasket.thickness")
