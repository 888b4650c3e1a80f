"""The tests that a code has not calculated: the usual one where none is entered, and those that it leaves out."""

from collections.abc import Callable

from calculations.case.paths import varied
from calculations.common.fitness import FITNESS
from calculations.common.properties import ROOM_TEMPERATURE
from calculations.engine.doubts import doubt, try_variant, what_fails
from calculations.engine.maths import ceil
from calculations.engine.quantity import MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import MPa
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.parts import SteelPart, flange_steels
from calculations.flange.rules.wall import Allowable

_TEST = Regime(kind="hydraulic_test", pressure=0.0, temperature=ROOM_TEMPERATURE)
# No allowable stress of a flange or cover is above the yield strength over this.
YIELD_MARGIN = 1.5
_TITLE = Text("The usual hydraulic test")
_PASSES = Text("The joint passes it.")


@FITNESS.formula("F.20", Quantity("p_{test}", MPA, Text("Pressure of the usual hydraulic test")))
def usual_test_pressure(p: MPa, sigma_20: MPa, sigma: MPa) -> float:
    return ceil(1250 * p * sigma_20 / sigma) / 1000


def doubt_untested(
    sheet: Sheet,
    case: FlangeCase,
    at_temperature: Callable[[Sheet, FlangeCase, SteelPart, float], float],
    in_regime: Allowable,
    judge: Callable[[Sheet, FlangeCase], None],
) -> None:
    """`case` is traced. The first two functions give allowable stresses, and `judge` fills a sheet for the test."""
    duties = [(number, max(regime.pressures)) for number, regime in enumerate(case.regimes, 1)]
    if not (duties := [(number, p) for number, p in duties if p > 0]):
        return
    sheet.section(_TITLE)
    steels = flange_steels(case)
    if steels[0].material == steels[-1].material:
        del steels[1:]
    cold = [sheet.alias(at_temperature(sheet, case, steel, ROOM_TEMPERATURE), "[σ]^{20}") for steel in steels]
    # In each regime the flange that weakens least sets it, so that the test overloads none.
    pressure = float(
        max(
            min(
                sheet.calc(usual_test_pressure, p, sigma_20, in_regime(sheet, steel, number), index=number)
                for steel, sigma_20 in zip(steels, cold, strict=True)
            )
            for number, p in duties
        )
    )
    sheet.values.setdefault("proposed_test_pressure", pressure)
    own_tightening = {"bolts.preload": None} if case.bolts.preload else {}
    tested = varied(case, {"regimes": [_TEST.model_copy(update={"pressure": pressure})], **own_tightening})
    test = {"kind": _TEST.kind, "temperature": _TEST.temperature, "pressure": pressure}
    changes = {f"regimes.{len(case.regimes)}": test, **own_tightening}
    subject = Text("No test is entered. The usual hydraulic test would be at {pressure} MPa.", pressure=pressure)
    if doubt(sheet, "test_not_entered", subject, lambda scratch: judge(scratch, tested), "regimes", changes):
        sheet.note(Joined(" ", subject, _PASSES))


def doubt_uncalculated(
    sheet: Sheet, case: FlangeCase, check: Callable[[Sheet, FlangeCase, FlangeCase], object]
) -> None:
    """Give the reservation `test_unchecked` if a test that the code leaves out may yield a flange or the cover.

    The code's `check` is run in service at the test's pressure over the margin on yield.
    """
    index, test = max(enumerate(case.regimes), key=lambda item: (item[1].is_test, max(item[1].pressures)))
    p = max(test.pressures)
    if p / YIELD_MARGIN <= max(max(regime.pressures) for regime in case.regimes if not regime.is_test):
        return
    service = test.model_copy(update={"kind": "operating", "pressure": p / YIELD_MARGIN, "pressure_flange2": None})
    variant = varied(case, {"regimes": [service]})

    def attempt(scratch: Sheet) -> None:
        check(scratch, variant, variant)
        # The window has judged the bolts, the gasket and the assembly for this test.
        scratch.checks[:] = [one for one in scratch.checks if one.stage == "service" and one.part_key != "bolts"]

    if failure := try_variant(sheet.scratch(), attempt).failure:
        subject = Text(
            "The code does not calculate the test at {pressure} MPa, and the parts may yield in it. Suppose that they "
            "are checked as in service, at two thirds of that pressure.",
            pressure=p,
        )
        sheet.reserve("test_unchecked", Joined(" ", subject, what_fails(failure)), f"regimes.{index}.pressure")
