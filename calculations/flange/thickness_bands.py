"""Try a flange of the next band of its steel, where its hub or sealing face may make the blank that thick."""

from calculations.case.paths import varied
from calculations.common.method import Method
from calculations.common.properties import inline
from calculations.engine.doubts import doubt, not_calculable
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.case import FlangeCase
from calculations.flange.hub import taper_of
from materials.inline import USUAL_LIFE_HOURS, Material
from materials.lookup import Library, NotFoundError

# The highest sealing face of the catalogues, in mm.
SEALING_FACE = 6

_SUBJECT = Text(
    "The steel's figures are those for the plate's thickness. With its sealing face or hub, the blank may fall into "
    "the next band of thickness, which is weaker. Suppose that it does."
)


def doubt_bands(sheet: Sheet, case: FlangeCase, method: Method[FlangeCase], library: Library) -> None:
    if sheet.basis == "rating":
        return
    blanks: dict[str, float] = {}
    weaker: dict[str, Material] = {}
    for index, flange in enumerate(case.flanges):
        steel, taper = inline(flange.material), taper_of(flange)
        blank = max(flange.thickness + SEALING_FACE, taper.S_1 if taper else 0)
        if flange.blank_thickness or blank <= (steel.thickness_up_to or blank):
            continue
        life = case.design_life_hours if method.uses("design_life_hours") else USUAL_LIFE_HOURS
        try:
            thicker = library.steel(steel.name, "vessel", thickness=blank, design_life_hours=life)
        except NotFoundError:
            reason = Text("{name} has no figures for a thickness of {size} mm.", name=steel.name, size=blank)
            sheet.not_checked(Joined(" ", _SUBJECT, not_calculable(reason)))
            continue
        blanks[f"flanges.{index}.blank_thickness"], weaker[f"flanges.{index}.material"] = blank, thicker
    if weaker:
        variant = varied(case, weaker)
        doubt(
            sheet, "thickness_band", _SUBJECT, lambda scratch: method.procedure(scratch, variant), min(blanks), blanks
        )
