"""The leak class that a joint meets as it is tightened, and the tightest that any tightening would reach."""

from collections.abc import Callable
from contextlib import suppress
from decimal import ROUND_CEILING
from functools import partial
from typing import TypedDict

from calculations.case.paths import varied
from calculations.design.search import round_to
from calculations.engine.doubts import try_variant
from calculations.engine.refusal import RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_1591_1.gasket import operating_pressure
from calculations.flange.codes.en_1591_1.joint import Joint
from calculations.flange.codes.en_1591_1.states import State
from calculations.flange.codes.en_1591_1.tightening import Tightening, force_left
from materials.inline.gasket_figures import En13555, Leakage, at_stress

# The required force is found by iteration, so the stress that governs equals its need only to this share.
_NOISE = 1e-6
# Writes the checks of a case on a sheet.
Checker = Callable[[Sheet, FlangeCase], tuple[Joint, Tightening]]


class ClassFigures(TypedDict):
    """What a class needs of the gasket here, in MPa, and what becomes of the joint when it is tightened for it.

    `load` is the nominal one in N, and `utilisation` the greatest. Both are None where no tightening seals.
    """

    leak_class: float
    seating_stress: float
    service_stress: float
    load: float | None
    utilisation: float | None


class LeakageFigures(TypedDict):
    """`stresses` are the least on the gasket, at assembly and then in each regime. `classes` go from the loosest."""

    required: float
    stresses: list[float]
    classes: list[ClassFigures]


def state_leakage(sheet: Sheet, case: FlangeCase, joint: Joint, tightening: Tightening, check: Checker) -> None:
    """`case` is as resolved. Only a recorded result tries the other classes, so that searches stay quick."""
    curves = case.gasket.stuff.en_13555
    rows = _rows(curves, case) if curves else []
    if case.leak_class is None:
        sheet.not_checked(Text("The leak rate: no leak class is entered."))
    else:
        stresses = [tightening.response.contact.Q, *(_least_stress(tightening, one) for one in joint.states[1:])]
        sealed = [row.leak_class for row in rows if _is_met(row, stresses)]
        sheet.later(partial(_claim, sheet, case, case.leak_class, sealed, tightening, check))
        sheet.note(Text("A leak class holds for the gas, the faces and the pressure of the gasket's test."))
    if not (sheet.record and rows):
        return
    classes = [_tightened_for(sheet.scratch(), case, row, tightening.response.contact.Q, check) for row in rows]
    sheet.note(tightest_in_words(classes))
    if case.leak_class is not None:
        stresses = [float(stress) for stress in stresses]
        sheet.exhibits["leakage"] = LeakageFigures(required=case.leak_class, stresses=stresses, classes=classes)


def classes_of(case: FlangeCase) -> list[float]:
    """Return the classes that the gasket was tested for at the joint's pressure, the loosest first."""
    curves = case.gasket.stuff.en_13555
    return [row.leak_class for row in _rows(curves, case)] if curves else []


def is_reached(one: ClassFigures) -> bool:
    return one["utilisation"] is not None and one["utilisation"] <= 1


def tightest_in_words(classes: list[ClassFigures]) -> Text:
    if not (reached := list(filter(is_reached, classes))):
        return Text("The load ratios allow none of the leak classes that the gasket was tested for.")
    return Text(
        "The tightest leak class that the load ratios allow is {leak_class} mg/(s·m). It needs a nominal tightening "
        "load of {load} kN.",
        leak_class=reached[-1]["leak_class"],
        load=round_to((reached[-1]["load"] or 0) / 1000, ROUND_CEILING, 4),
    )


def _rows(curves: En13555, case: FlangeCase) -> list[Leakage]:
    p = operating_pressure(case)
    classes = sorted({row.leak_class for row in curves.leakage if row.pressure >= p}, reverse=True)
    return [row for leak_class in classes if (row := curves.row_for(leak_class, p))]


def _least_stress(tightening: Tightening, state: State) -> float:
    """Return what the least tightening leaves in a regime on its worse side, before heat or the piping helps."""
    assert state.loads
    springs, A_Ge = tightening.response.springs, tightening.response.contact.A_Ge
    own, F_R, dU = springs[state.number], (0.0, *state.loads.F_R), max(state.loads.dU, 0)
    return min(
        force_left(tightening.least, springs[0].Y_G, state.gasket.P_QR, own.F_Q, own.Y_Q, F, own.Y_R, dU, own.Y_G)
        / A_Ge
        for F in F_R
    )


def _is_met(row: Leakage, stresses: list[float]) -> bool:
    Q, *in_service = stresses
    return row.seating_stress <= Q * (1 + _NOISE) and at_stress(row.service_curve(), Q) <= min(in_service) + Q * _NOISE


def _claim(
    sheet: Sheet, case: FlangeCase, required: float, sealed: list[float], tightening: Tightening, check: Checker
) -> None:
    """Name in the verdict the tightest class that is met. `sealed` are those that the gasket's stresses suffice for.

    A tighter class has the regimes checked from a greater force, so it is claimed only if it passes too.
    """
    own = next(leak_class for leak_class in classes_of(case) if leak_class <= required)
    preload = case.bolts.preload or float(tightening.needed) * (1 + _NOISE)

    def passes(leak_class: float) -> bool:
        variant = varied(case, {"leak_class": leak_class, "bolts.preload": preload})
        return try_variant(sheet.scratch(), lambda scratch: check(scratch, variant)).passes

    tightest = next((leak_class for leak_class in sorted(sealed) if leak_class < own and passes(leak_class)), own)
    sheet.values["gasket.leak_class"] = tightest
    sheet.state(_met(required, tightest))


def _met(required: float, tightest: float) -> Text:
    if tightest >= required:
        return Text("Leak class {required} mg/(s·m) is met.", required=float(required))
    return Text(
        "Leak class {required} mg/(s·m) is met, and this tightening reaches {tightest}.",
        required=float(required),
        tightest=tightest,
    )


def _tightened_for(scratch: Sheet, case: FlangeCase, row: Leakage, Q: float, check: Checker) -> ClassFigures:
    load = utilisation = None
    scratch.keeps_passes = True
    with suppress(RefusalError):
        load = check(scratch, varied(case, {"leak_class": row.leak_class, "bolts.preload": None}))[1].needed
        utilisation = max(one.utilisation for one in scratch.checks)
    return ClassFigures(
        leak_class=row.leak_class,
        seating_stress=row.seating_stress,
        service_stress=float(at_stress(row.service_curve(), Q)),
        load=load,
        utilisation=utilisation,
    )
