"""Clause 1.7: the temperatures of the parts."""

from typing import NamedTuple

from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Celsius
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import PartTemperatures, SealCase
from calculations.seal.rd_26_01_168_88.formulas import formula


class Temperatures(NamedTuple):
    """The washers are at the temperature of the studs."""

    ring: float
    cover: float
    flange: float
    studs: float


@formula("1.7", q.SEAL_TEMPERATURE)
def full_temperature(t: Celsius) -> float:
    return t


@formula("1.7", q.COVER_TEMPERATURE)
def bare_body_temperature(t: Celsius) -> float:
    return 0.83 * t


@formula("1.7", q.STUD_TEMPERATURE)
def bare_stud_temperature(t: Celsius) -> float:
    return 0.8 * t


def part_temperatures(sheet: Sheet, case: SealCase) -> Temperatures:
    given = case.part_temperatures or PartTemperatures()
    body = full_temperature if case.insulated else bare_body_temperature
    parts = (
        (given.ring, full_temperature, q.SEAL_TEMPERATURE),
        (given.cover, body, q.COVER_TEMPERATURE),
        (given.flange, body, q.FLANGE_TEMPERATURE),
        (given.studs, full_temperature if case.insulated else bare_stud_temperature, q.STUD_TEMPERATURE),
    )
    if any(entered is None for entered, _, _ in parts):
        sheet.section(Text("Temperatures of the parts"))
        if not case.insulated:
            sheet.note(Text("The temperatures of an uninsulated joint (clause 1.7) are for a vessel in an enclosure."))
    return Temperatures(
        *(
            sheet.calc(rule, case.temperature, quantity=quantity) if entered is None else entered
            for entered, rule, quantity in parts
        )
    )
