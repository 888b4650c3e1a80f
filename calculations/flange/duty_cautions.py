"""Reservations that the regimes of a flange joint earn, alone or beside its parts, whichever code judges it."""

from calculations.common.pressure_tests import doubt_test_pressures
from calculations.common.properties import inline
from calculations.common.steels import doubt_steel
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.parts import reserve_for_flange, steel_parts, temperature_of
from materials.inline import USUAL_LIFE_HOURS

# Loads and lives below these, in N, N·mm and hours, were probably meant in a greater unit.
LEAST_FORCE, LEAST_MOMENT, LEAST_LIFE_HOURS = 100.0, 10_000.0, 1000.0
# °C and MPa, up to which flat and loose flanges, and headed bolts, are advised.
HOTTEST_ADVISED, GREATEST_FOR_BOLTS = 300, 2.5
# °C. Colder water may freeze, and colder steel may be brittle.
COLDEST_TEST = 5
# °C, by annex Г of GOST R 52857.4. Carbon steels, and those of unknown class, creep from 380 °C.
_BOLT_CREEP_FROM: dict[str | None, int] = {
    "low_alloy": 420,
    "cr_mo_v": 420,
    "high_chromium": 420,
    "austenitic": 525,
    "iron_nickel": 525,
}


def doubt_duty(sheet: Sheet, case: FlangeCase) -> None:
    for index, regime in enumerate(case.regimes):
        _regime(sheet, case, regime, f"regimes.{index}")
    operating = [regime for regime in case.regimes if not regime.is_test]
    p = max([max(regime.pressures) for regime in operating], default=0.0)
    for steel in steel_parts(case):
        doubt_steel(sheet, steel.material, "bolt" if steel.key == "bolts" else "vessel", p, steel.field)
    if not operating:
        message = Text("Only tests are entered. The joint must still be checked in service.")
        sheet.reserve("operation_not_entered", message, "regimes")
        return
    _advice(sheet, case, p, max([regime.temperature for regime in operating]))
    _life(sheet, case, operating)
    if len(operating) < len(case.regimes):
        _tests(sheet, case, operating)


def _regime(sheet: Sheet, case: FlangeCase, regime: Regime, path: str) -> None:
    if 0 < abs(regime.axial_force) < LEAST_FORCE:
        message = Text("An axial force of {value} N is very small. Its unit may be wrong.", value=regime.axial_force)
        sheet.reserve("implausible_value", message, f"{path}.axial_force")
    if 0 < abs(regime.bending_moment) < LEAST_MOMENT:
        message = Text(
            "A bending moment of {value} N·mm is very small. Its unit may be wrong.", value=regime.bending_moment
        )
        sheet.reserve("implausible_value", message, f"{path}.bending_moment")
    first, second = regime.pressures
    if first < 0 or second < 0:
        message = Text("Buckling of the shell under external pressure must be calculated separately.")
        sheet.reserve("external_pressure", message, f"{path}.pressure")
    if first != second and not case.insert:
        message = Text("The two sides have different pressures, but the joint has no tubesheet between them.")
        sheet.reserve("implausible_value", message, f"{path}.pressure_flange2")
    if regime.temperature < COLDEST_TEST and regime.kind == "hydraulic_test":
        message = Text(
            "The hydraulic test is at {temperature} °C. Below 5 °C water may freeze, so the liquid and the steels' "
            "toughness must be confirmed.",
            temperature=regime.temperature,
        )
        sheet.reserve("doubtful_test", message, f"{path}.temperature")
    if regime.temperature < 0:
        sheet.not_checked(Text("Brittle fracture below 0 °C. Properties are those of the tables' first temperature."))


def _advice(sheet: Sheet, case: FlangeCase, p: float, t: float) -> None:
    for index, flange in enumerate(case.flanges if t > HOTTEST_ADVISED else ()):
        if flange.type != "weld_neck":
            message = Text(
                "Annex А of GOST R 52857.4 advises flat and loose flanges only up to 300 °C, but the temperature is "
                "{temperature} °C.",
                temperature=t,
            )
            reserve_for_flange(sheet, "against_advice", index, message, "type")
    if case.bolts.type == "bolt" and (p > GREATEST_FOR_BOLTS or t > HOTTEST_ADVISED):
        message = Text("Bolts with heads are advised only up to 2.5 MPa and 300 °C. Studs are usual for this duty.")
        sheet.reserve("against_advice", message, "bolts.type", {"bolts.type": "stud"})


def _life(sheet: Sheet, case: FlangeCase, operating: list[Regime]) -> None:
    life = case.design_life_hours
    if life < LEAST_LIFE_HOURS:
        message = Text("A design life of {value} h is very short. It may be meant in years.", value=life)
        sheet.reserve("implausible_value", message, "design_life_hours")
    elif life > USUAL_LIFE_HOURS:
        hottest = max(temperature_of(regime, "bolts") for regime in operating)
        if hottest > _BOLT_CREEP_FROM.get(inline(case.bolts.material).steel_class, 380):
            message = Text(
                "The bolts are in creep, and their allowable stresses hold for only 100 000 h. They must be renewed "
                "by then."
            )
            sheet.reserve("design_life", message, "design_life_hours")


def _tests(sheet: Sheet, case: FlangeCase, operating: list[Regime]) -> None:
    """Each side of a tubesheet must be tested for its own pressure."""
    tests = {f"regimes.{index}": regime for index, regime in enumerate(case.regimes) if regime.is_test}
    for side, name in enumerate(("pressure", "pressure_flange2") if case.insert else ("pressure",)):
        if (design := max(regime.pressures[side] for regime in operating)) > 0:
            doubt_test_pressures(
                sheet, {f"{path}.{name}": test.pressures[side] for path, test in tests.items()}, design
            )
