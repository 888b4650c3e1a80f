"""What the four types of seal share: the assembled closure, and the helpers of sizing."""

from typing import NamedTuple

from calculations.common import sizing
from calculations.common.fitness import COVER_SIZE, FITNESS, RING_SIZE
from calculations.common.properties import ROOM_TEMPERATURE, cited, inline, look_up
from calculations.common.threads import Thread
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Condition, Formula, Rule
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm
from calculations.seal.gost_26303_84 import studs
from calculations.seal.gost_26303_84.selection import Layout
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import SealCase, Washers
from materials.inline import Cited, Material

MATERIAL = "seal.material"
OWN_CALCULATION = Text("This size must be confirmed by a separate calculation.")


class Plan(NamedTuple):
    """What a search finds and no formula gives."""

    layout: Layout
    # The millimetres added to the seal's calculated size.
    growth: int = 0
    # The thickness of a proposed cover, where the first estimate is too thin for the load.
    cover_thickness: float | None = None


class WasherSet(NamedTuple):
    material: str | Material
    # Where a fault of the material is reported: the washers may be of the studs' steel.
    field: str
    thickness: float
    area: float


class Closure(NamedTuple):
    """The sizes that the loads depend on, whatever the type of seal. `diameter` is where the pressure acts."""

    diameter: float
    outer_diameter: float
    gap: float
    cover_thickness: float
    studs: studs.StudSizes
    washers: WasherSet


def assemble(
    sheet: Sheet, case: SealCase, layout: Layout, diameter: float, outer_diameter: float, gap: float
) -> Closure:
    """Return the closure of a sized seal, with its studs and washers."""
    sheet.values.update({"seal.diameter": diameter, "seal.outer_diameter": outer_diameter})
    sheet.section(Text("Sizes of the studs"))
    sizes = studs.size(sheet, case.studs, layout, outer_diameter)
    washers = _washers(sheet, case, layout.thread, sizes.diameter)
    assert case.cover.thickness
    return Closure(diameter, outer_diameter, gap, case.cover.thickness, sizes, washers)


def _washers(sheet: Sheet, case: SealCase, thread: Thread, d: float) -> WasherSet:
    given = case.washers or Washers()

    def proposed(field: str, figure: Cited | None, estimate: Formula[Mm], rounding: Formula[float]) -> float:
        if figure is None:
            return sizing.propose(sheet, field, estimate, d)
        tabulated = cited(sheet, figure, estimate.quantity, field)
        return sizing.propose(sheet, field, rounding, tabulated, quantity=estimate.quantity)

    return WasherSet(
        given.material or case.studs.material,
        "washers.material" if given.material else "studs.material",
        given.thickness
        or proposed("washers.thickness", thread.washer_thickness, sizing.washer_thickness, sizing.up_to_tenth),
        given.area or proposed("washers.area", thread.washer_area, sizing.washer_area, sizing.down_to_whole),
    )


def seal_material(case: SealCase) -> Material:
    assert case.seal.material is not None
    return inline(case.seal.material)


def cold_yield(sheet: Sheet, case: SealCase) -> float:
    """Return the yield strength of the ring or gasket at 20 °C."""
    return look_up(sheet, seal_material(case), "yield_strength", ROOM_TEMPERATURE, q.RING_YIELD, MATERIAL)


def has_figure(material: str | Material, name: str, temperature: float = ROOM_TEMPERATURE) -> bool:
    """Return whether a property can be looked up. A case is never refused for a figure that only advice needs."""
    table = getattr(inline(material), name)
    return bool(table) and temperature <= max(table)


def advise(sheet: Sheet, condition: Condition, field: str, least: float, actual: float) -> None:
    """Show an entered size beside the RD's formula for it. The RD makes no check of it, so this is not required."""
    remark = Text("For reference: the RD sizes a ring by this, but sets no check.")
    sheet.check(condition, field, least, actual, place="seal", required=False, remark=remark)


def _least_share(full: Mm) -> float:
    return full / 1.25


_LEAST_SHARES = {
    rule.key: FITNESS.formula(rule.condition.clause, q.LEAST_SIZE)(_least_share) for rule in (RING_SIZE, COVER_SIZE)
}


def check_share(sheet: Sheet, rule: Rule, subject: str, name: Text, full: float, actual: float, field: str) -> None:
    """Fail a size under 0.8 of the `full` one, and give a reservation to one between the two."""
    least = sheet.calc(_LEAST_SHARES[rule.key], full)
    shortfall = Text(
        "{name}: {actual} mm is less than the {full} mm that this duty calls for.",
        name=name,
        actual=float(actual),
        full=sizing.up_to_tenth(full),
    )
    sheet.rule(rule, subject, least, actual, shortfall, place=field.partition(".")[0], part=name if subject else None)
    if least <= actual < full:
        sheet.reserve(rule.key, Joined(" ", shortfall, OWN_CALCULATION), field)


def refuse_inside_bore(case: SealCase, field: str, diameter: float) -> None:
    if diameter < case.vessel_diameter:
        message = Text(
            "The seal would lie inside the bore: it bears at {diameter} mm, and the bore is {bore} mm.",
            diameter=float(diameter),
            bore=float(case.vessel_diameter),
        )
        raise refusal(field, message)
