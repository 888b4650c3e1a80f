"""The rule `bolting` and the reservations `narrow_window` and `unlike_expansion`."""

from math import ceil, floor

from calculations.common.fitness import BOLTING, FITNESS, HOLDS
from calculations.engine.quantity import NEWTON, Quantity
from calculations.engine.result import Scope
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm2, MPa
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.parts import bolt_steel, has_slackening_bolts, temperature_of
from calculations.flange.rules.wall import Allowable
from calculations.flange.window import Window
from calculations.flange.window.loads import regime_load

# °C. Hotter bolts creep, so their yield strength at assembly says little.
CREEP_ABOVE = 350

_LIMITS = {
    "bolts": Text("the bolts' limit"),
    "gasket": Text("the gasket's limit"),
    "flange1": Text("the limit of flange {n}", n=1),
    "flange2": Text("the limit of flange {n}", n=2),
}
_UNLIKE = Text(
    "The bolts expand more than the flanges, and go slack when hot. This code has no thermal load, so the load that "
    "they keep must be calculated separately."
)
_CREEP = Text("At this temperature the bolts cannot keep the load that seals the joint.")


@FITNESS.formula(BOLTING.condition.clause, Quantity("[W]", NEWTON, Text("Load that the hot bolts may carry")))
def hot_load(A_b: Mm2, S_b: MPa) -> float:
    return A_b * S_b


def check_bolting(sheet: Sheet, case: FlangeCase, window: Window, allowable: Allowable) -> None:
    """The check goes into the window's last section, which must be the sheet's."""
    needed, greatest = window.unrelaxed, window.greatest
    if needed <= greatest and window.is_empty:
        message = Text(
            "With relaxation the joint needs {least} kN at tightening, but {limit} is {greatest} kN. "
            "It must be tightened to that limit with the load measured, and retightened as the gasket settles.",
            least=float(ceil(window.least / 1000)),
            limit=_LIMITS[window.limited_by],
            greatest=float(floor(greatest / 1000)),
        )
        sheet.reserve("narrow_window", message, "bolts.material" if window.limited_by == "bolts" else "gasket.material")
    sheet.rule(BOLTING, "", needed, greatest, _breach(window, needed), place=window.limited_by)
    if has_slackening_bolts(case):
        sheet.reserve("unlike_expansion", _UNLIKE, "bolts.material")
    for number, regime in enumerate(case.regimes, 1):
        if not regime.is_test and max(regime.temperature, temperature_of(regime, "bolts")) > CREEP_ABOVE:
            sheet.section(Text("Hot bolts"), context=regime.title(number), scope=Scope(number, "service"))
            S_b = allowable(sheet, bolt_steel(case), number)
            limit = sheet.calc(hot_load, window.bolt_area, S_b)
            sheet.rule(BOLTING, f"regime{number}", window.regime_loads[number - 1], limit, _CREEP, place="bolts")


def check_test_load(sheet: Sheet, window: Window, test: Regime) -> None:
    """Hold a further test to a window that is already known."""
    W_m1 = regime_load(sheet, window.seat, window.m, test, 0)
    sheet.rule(BOLTING, "", W_m1, window.greatest, _breach(window, W_m1), place=window.limited_by)


def _breach(window: Window, needed: float) -> Text:
    if needed <= window.greatest:
        return HOLDS
    return Text(
        "No tightening load suits: sealing needs {needed} kN, but {limit} is {greatest} kN.",
        needed=float(ceil(needed / 1000)),
        limit=_LIMITS[window.limited_by],
        greatest=float(max(floor(window.greatest / 1000), 0)),
    )
