"""The allowable loads of one bolt by thread and temperature, as in annexes Б and В."""

from collections.abc import Iterable
from typing import NamedTuple

from calculations.common.properties import title_of
from calculations.common.threads import within_blank_range
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.valve.st_ckba_004_2003 import formulas as f
from calculations.valve.st_ckba_004_2003.allowable import FIELD, Basis, allowable_stress


class Column(NamedTuple):
    temperature: float
    yield_strength: float
    allowable_stress: float
    doubtful: bool


class Row(NamedTuple):
    diameter: float
    pitch: float
    root_diameter: float
    section: float
    # In newtons, one for each column.
    loads: tuple[float, ...]


class LoadTable(NamedTuple):
    """`cut_short` says why the hotter temperatures of the record are left out."""

    columns: list[Column]
    rows: list[Row]
    cut_short: Text | None


def load_table(basis: Basis, threads: Iterable[tuple[float, float]]) -> LoadTable:
    """For the temperatures of the steel's record, and the threads that its figures hold for."""
    steel, cut_short = basis.material, None
    columns: list[Column] = []
    if not steel.yield_strength:
        raise refusal(FIELD, Text("{material} has no yield strength.", material=title_of(steel)))
    for temperature, strength in steel.yield_strength.items():
        sheet = Sheet(f.CKBA)
        try:
            stress = allowable_stress(sheet, basis, temperature)
        except RefusalError as error:
            if not columns:
                raise
            cut_short = error.errors[0].message
            break
        doubtful = any(item.key == "doubtful_value" for item in sheet.finish("", "").reservations)
        columns.append(Column(temperature, strength, stress, doubtful))
    rows = []
    for diameter, pitch in threads:
        if within_blank_range(steel, diameter):
            root = f.root_diameter(diameter, pitch)
            section = f.section(root)
            loads = tuple(f.allowable_load(section, column.allowable_stress) for column in columns)
            rows.append(Row(diameter, pitch, root, section, loads))
    return LoadTable(columns, rows, cut_short)
