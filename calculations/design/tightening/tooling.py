"""How a load is applied: the torque with each lubricant, and the figures of a hydraulic tensioner."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calculations.common.properties import source_of
from calculations.design import formulas as f
from calculations.engine.quantity import MM2, MPA, NUMBER, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Joined, Text
from materials import lookup
from materials.inline import Lubricant

# Stands in `Tooling.lubricant` for no lubricant.
DRY = "dry"
PISTON_AREA = Quantity("A_{p}", MM2, Text("Area of the tensioner's piston"))
BOLT_YIELD = Quantity("R_{e}", MPA, Text("Yield strength of the bolts at 20 °C"))
NUT_FACTOR = Quantity("K", NUMBER, Text("Nut factor"))

_PRACTICE = Text(
    "A tensioner's load allows for what is lost when the nut takes it over. That allowance is common practice: "
    "the maker's figures for the tool come first."
)


class Tooling(NamedTuple):
    """What the reader of a card chooses. With no `lubricant` it gives the torque dry and with each one of the table."""

    lubricant: str = ""
    # In mm², for the oil pressure.
    piston_area: float | None = None
    us_units: bool = False


USUAL = Tooling()


class Torque(NamedTuple):
    """The torque on one bolt at the least, the target and the greatest load, in N·mm. `state` names the lubricant."""

    state: Text
    least: float
    target: float
    most: float


class Pull(NamedTuple):
    """What a tensioner is set to for the target load, in N and MPa. `turn` says on which bolts."""

    turn: Text
    load: float
    oil_pressure: float | None


def lubricants_of(tooling: Tooling) -> Sequence[Lubricant]:
    """Return the lubricants that a card lists. Raises RefusalError for an unknown one."""
    library = lookup.current()
    if tooling.lubricant in ("", DRY):
        return () if tooling.lubricant else library.lubricants()
    try:
        return [library.lubricant(tooling.lubricant)]
    except lookup.NotFoundError as error:
        raise refusal("lubricant", FixedText(str(error))) from None


def state_of(lubricant: Text, K: float) -> Text:
    return Joined(", ", lubricant, Joined("\xa0", "K", "=", float(K)))


def lubricated_torques(sheet: Sheet, tooling: Tooling, d: float, forces: Sequence[float]) -> Iterator[Torque]:
    """`forces` are those in one bolt at the least, the target and the greatest load."""
    for lubricant in lubricants_of(tooling):
        name, origin = FixedText(lubricant.titles), lubricant.provenance
        sheet.section(Text("Torque"), context=name)
        K = sheet.tabulated(NUT_FACTOR, lubricant.nut_factor, source_of(origin), origin.status)
        state = state_of(name, K)
        yield Torque(state, *(sheet.calc(f.torque_with, K, d, force) for force in forces))


class Stud(NamedTuple):
    """Steps of a sheet: the count, the diameter, the total section, the grip and the yield strength at 20 °C."""

    n: float
    d: float
    A: float
    L: float
    R_e: float


def tensioning(
    sheet: Sheet, tooling: Tooling, stud: Stud, force: float, *, in_halves: bool
) -> tuple[list[Pull], list[Text]]:
    """Return a tensioner's settings for this force in a stud, and the notes on them."""
    sheet.section(Text("Hydraulic tensioner"))
    limit = sheet.calc(f.tool_limit, stud.R_e, stud.A, stud.n)
    if (load := sheet.calc(f.tool_load, force, stud.d, stud.L)) > limit:
        return [], [Text("No figures are given for a tensioner: its load would exceed 0.9 of the studs' yield load.")]
    loads, notes = [(Text("all studs at once"), load)], [_PRACTICE]
    if in_halves and (first := sheet.calc(f.first_half_load, load)) <= limit:
        loads += [(Text("half at a time: the first half"), first), (Text("half at a time: the second half"), load)]
    elif in_halves:
        notes.append(Text("Do not tension half the studs at a time: the first would exceed 0.9 of their yield load."))
    area = tooling.piston_area and sheet.given(PISTON_AREA, tooling.piston_area, "piston_area")
    return [Pull(turn, one, sheet.calc(f.oil_pressure, one, area) if area else None) for turn, one in loads], notes
