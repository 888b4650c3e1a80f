"""The load cases of a seal, and the steps of finding a stud load that every type of seal takes."""

from collections.abc import Mapping
from typing import NamedTuple

from calculations.engine.quantity import Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Formula
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Newton
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.formulas import RD

OPERATING = "operating"


class LoadCase(NamedTuple):
    """`key` is `operating`, `test` or `proof`."""

    key: str
    title: Text
    pressure: float
    stud_load: Quantity
    preload: Quantity

    @property
    def is_test(self) -> bool:
        return self.key != OPERATING

    @property
    def preload_key(self) -> str:
        return f"{self.key}.preload"


class Loads(NamedTuple):
    """The forces of one load case."""

    title: Text
    pressure_force: float
    studs: float
    preload: float


class LoadFormulas(NamedTuple):
    """The numbers that one type of seal gives to the formulas that all share."""

    pressure_force: Formula[Mm, MPa]
    stud_load: Formula[Newton, Newton, Newton]
    # The clauses that take Q_t as zero in the hydraulic test and the shop proof test.
    cold_test_clauses: Mapping[str, str]


def load_cases(case: SealCase) -> list[LoadCase]:
    """Return the load cases, operation first."""
    possible = (
        (OPERATING, Text("Operation"), case.pressure, q.STUD_LOAD, q.PRELOAD),
        ("test", Text("Hydraulic test"), case.test_pressure, q.TEST_STUD_LOAD, q.TEST_PRELOAD),
        ("proof", Text("Shop proof test"), case.proof_pressure, q.PROOF_STUD_LOAD, q.PROOF_PRELOAD),
    )
    return [LoadCase(key, title, P, load, preload) for key, title, P, load, preload in possible if P]


def pressure_force(sheet: Sheet, case: SealCase, load: LoadCase, formulas: LoadFormulas, diameter: float) -> float:
    """Start the section of a load case, and return the force of its pressure on the cover."""
    sheet.section(Text("Loads on the studs"), context=load.title)
    formula = gost.pressure_force if case.by_gost else formulas.pressure_force
    return sheet.calc(formula, diameter, load.pressure, key=f"{load.key}.pressure_force")


def stud_load(
    sheet: Sheet, case: SealCase, load: LoadCase, formulas: LoadFormulas, Q_d: float, reaction: float, Q_t: float
) -> float:
    """Return the load on the studs. `Q_t` is the thermal load of operation, which a test leaves out."""
    sheet.values[f"{load.key}.seal_reaction"] = reaction
    if load.is_test:
        Q_t = sheet.constant(q.THERMAL_LOAD, 0.0, RD.at(formulas.cold_test_clauses[load.key]), Text("a test is cold"))
    formula = gost.stud_load if case.by_gost else formulas.stud_load
    quantity = load.stud_load if load.is_test else None
    return sheet.calc(formula, Q_d, reaction, Q_t, key=f"{load.key}.stud_load", quantity=quantity)
