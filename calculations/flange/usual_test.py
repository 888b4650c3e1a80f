"""The reservation `test_not_entered`: try the usual hydraulic test on a joint that has none."""

from collections.abc import Callable

from calculations.case.paths import varied
from calculations.common.fitness import FITNESS
from calculations.common.properties import ROOM_TEMPERATURE
from calculations.engine.doubts import doubt
from calculations.engine.maths import ceil
from calculations.engine.quantity import MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import MPa
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.parts import SteelPart, flange_steels
from calculations.flange.rules.wall import Allowable

_TEST = Regime(kind="hydraulic_test", pressure=0.0, temperature=ROOM_TEMPERATURE)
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
