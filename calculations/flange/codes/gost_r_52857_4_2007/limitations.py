"""What a calculation by this standard leaves out, or takes otherwise than its input suggests."""

from calculations.case.schema import specs
from calculations.common.properties import inline
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase
from calculations.flange.fatigue_case import Fatigue
from calculations.flange.standard_flanges import fails_as_pipe_flange
from materials.inline import USUAL_LIFE_HOURS

_STRONG_STUDS = Text(
    "Formula (17) tightens the studs to at least 0.4 of their allowable stress, whatever the pressure. "
    "Strong studs can therefore overload a light flange."
)


def no_such_part(name: Text) -> Text:
    return Text("“{name}” is not used: the joint has no such part.", name=name)


def state_limits(sheet: Sheet, case: FlangeCase) -> None:
    if fails_as_pipe_flange(sheet, case) and sheet.values["bolts.seating_load"] > sheet.values["gasket.seating_force"]:
        sheet.note(_STRONG_STUDS)
    if not any(regime.is_test for regime in case.regimes):
        sheet.not_checked(Text("Test conditions (clause 4.10): the case has no test regime."))
    _state_protection(sheet, case)
    if case.design_life_hours > USUAL_LIFE_HOURS:
        _state_entered_allowables(sheet, case)
    if case.fatigue:
        present = {"ring": any(flange.type == "loose" for flange in case.flanges), "flange2": not case.cover}
        for part in (part for part, is_present in present.items() if getattr(case.fatigue, part) and not is_present):
            sheet.warn(f"fatigue.{part}", no_such_part(specs(Fatigue)[part].title))
    else:
        sheet.not_checked(Text("Low-cycle fatigue (section 10): the case has no cycles."))
        for index in (index for index, regime in enumerate(case.regimes) if regime.cycles):
            message = Text("A regime has a number of cycles, but low-cycle fatigue is not part of the calculation.")
            sheet.reserve("not_calculated", message, f"regimes.{index}.cycles")


def _state_entered_allowables(sheet: Sheet, case: FlangeCase) -> None:
    for flange in case.flanges:
        steel = inline(flange.material)
        origin = steel.provenance.get("allowable_stress")
        if origin is None or origin.status == "entered":
            message = Text("The design life does not change the entered allowable stresses of {name}.", name=steel.name)
            sheet.warn("design_life_hours", message)


def _state_protection(sheet: Sheet, case: FlangeCase) -> None:
    for n, flange in enumerate(case.flanges, 1):
        if flange.protection == "lining":
            sheet.note(Text("Flange {n}: by clause 4.12 the lining is not counted.", n=n))
        elif flange.protection == "cladding" and not flange.cladding_thickness:
            message = Text("Flange {n}: the cladding has no thickness, so it is not counted (clause 4.12).", n=n)
            sheet.warn(f"flanges.{n - 1}.cladding_thickness", message)
