"""The tightening of a high-pressure seal. The RD prescribes one load, and a card allows a tenth more."""

from calculations.common.properties import ROOM_TEMPERATURE, look_up
from calculations.design import formulas as f
from calculations.design.duty import with_sizes_frozen
from calculations.design.tightening.card import (
    TORQUE_NOTE,
    Bolting,
    Card,
    Load,
    duty_in_words,
    fasteners_fact,
    general_notes,
    measure,
    refuse_failing,
    torques_of,
)
from calculations.design.tightening.tooling import BOLT_YIELD, NUT_FACTOR, USUAL, Stud, Tooling, tensioning
from calculations.engine.quantity import MPA, Quantity
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Newton
from calculations.seal.gost_26303_84.case import TIGHTENING
from calculations.seal.rd_26_01_168_88 import thermal
from calculations.seal.rd_26_01_168_88.case import SEAL_TYPES, SealCase
from calculations.seal.rd_26_01_168_88.formulas import RD
from calculations.services import run

DRY_NUT_FACTOR = 0.3
COLD_MODULUS = Quantity("E^{20}", MPA, Text("Modulus of the bolts at 20 °C"))


@f.formula("", f.MOST_LOAD)
def greatest_load(P_min: Newton) -> float:
    return 1.1 * P_min


def stages(case: SealCase) -> dict[str, Text]:
    found = {"operating": Text("For operation"), "test": Text("For the hydraulic test")}
    return {**found, "proof": Text("For the shop proof test")} if case.proof_pressure else found


def card(case: SealCase, stage: str, tooling: Tooling = USUAL) -> Card:
    case = with_sizes_frozen(case)
    result = run(case, record=True)
    refuse_failing(result)
    studs = case.studs
    assert studs.count
    assert studs.diameter
    sheet = Sheet(f.MECHANICS, record=True)
    # A flat gasket's studs are checked for torsion only if the case says that they are tightened by torque.
    by_wrench = studs.by_torque or case.seal.type != "flat"
    bolting, stud, least, most = _derive(sheet, case, result, stage, by_wrench)
    torques = torques_of(sheet, tooling, bolting, [least, least, most])
    pulls, of_tool = tensioning(sheet, tooling, stud, least.force, in_halves=True)
    duty = duty_in_words(SEAL_TYPES[case.seal.type], case.pressure, case.temperature, us_units=tooling.us_units)
    facts = [
        fasteners_fact(studs.count, studs.diameter, Text("studs"), studs.material),
        (Text("Seal"), duty),
        (Text("Tightening"), Joined(", ", stages(case)[stage], TIGHTENING[studs.tightening])),
        (Text("Calculated by"), RD.name),
    ]
    notes = [
        Text(
            "The RD gives one tightening load and no window. Tighten to that load, and to at most 10 percent above it."
        ),
        Text("Elongation is an estimate: the shank's section over the clamped length and one diameter, at 20 °C."),
        TORQUE_NOTE if by_wrench else Text("The studs were not checked for tightening by torque. Use tensioners."),
        *of_tool,
        *general_notes(result),
    ]
    derivation = sheet.finish(case.kind, case.title)
    return Card(
        studs.count,
        facts,
        least,
        least,
        most,
        notes,
        derivation,
        torques=torques,
        pulls=pulls,
        us_units=tooling.us_units,
        diameter=studs.diameter,
    )


def _derive(
    sheet: Sheet, case: SealCase, result: Result, stage: str, by_wrench: bool
) -> tuple[Bolting, Stud, Load, Load]:
    inputs = {step.field: step for step in result.steps if step.kind == "input"}

    def size(field: str) -> float:
        step = inputs[field]
        return sheet.given(Quantity(step.symbol, step.unit, step.name), step.value, field)

    sheet.section(Text("The window of tightening"))
    z, d, d_1, d_0 = (size(f"studs.{name}") for name in ("count", "diameter", "shank_diameter", "bore"))
    length = sheet.calc(thermal.stud_length, size("gap"), size("cover.thickness"), size("washers.thickness"))
    E = look_up(sheet, case.studs.material, "elastic_modulus", ROOM_TEMPERATURE, COLD_MODULUS, "studs.material")
    A = sheet.calc(f.shank_area, z, d_1, d_0)
    y = sheet.calc(f.shank_compliance, length, d, E, A)
    R_e = look_up(sheet, case.studs.material, "yield_strength", ROOM_TEMPERATURE, BOLT_YIELD, "studs.material")
    k = sheet.constant(NUT_FACTOR, DRY_NUT_FACTOR, f.MECHANICS.at(""), Text("a usual value without a lubricant"))
    P_min = sheet.constant(f.LEAST_LOAD, result.values[f"{stage}.preload"], RD.at(""), Text("from the calculation"))
    P_max = sheet.calc(greatest_load, P_min)
    bolting = Bolting(z, d, k if by_wrench else None, A, y)
    return bolting, Stud(z, d, A, length, R_e), measure(sheet, bolting, P_min), measure(sheet, bolting, P_max)
