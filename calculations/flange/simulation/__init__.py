"""The finite-element simulation of a flange joint.

`building` turns a case into a `model` of plain numbers, which `mesh`, `condensation`, `contact` and `solution` solve.
`judging` puts the outcome on the sheet, with the `figures` from which `exhibit` draws it later.

Solving needs NumPy, SciPy and scikit-fem, which are slow to load. So this module imports it only when it is called.
"""

from calculations.engine.refusal import RefusalError
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.flange.case import FlangeCase
from calculations.flange.simulation.model import NotSimulatedError

EXHIBIT = "simulation"


def simulate(sheet: Sheet, case: FlangeCase) -> None:
    """Add the simulation to the finished calculation of a case that asks for it."""
    if case.simulate:
        from calculations.flange.simulation.judging import judge

        judge(sheet, case)


def least_load(case: FlangeCase, result: Result) -> float | None:
    """Return the least tightening load that keeps the joint tight, or None for a joint that cannot be simulated."""
    from calculations.flange.simulation.tightness import Tightness

    try:
        return Tightness(case, result).least_load
    except (NotSimulatedError, RefusalError):
        return None
