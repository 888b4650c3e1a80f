"""The strength of a flat cover in one load case."""

from calculations.common.properties import inline
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import FlatCover
from calculations.flange.codes.taylor_forge.allowables import allowable
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.figures import JointFigures, LoadCase
from calculations.flange.parts import COVER, SteelPart


def check_cover(sheet: Sheet, code: Code, joint: JointFigures, cover: FlatCover, load_case: LoadCase) -> None:
    steel, formulas = inline(cover.material), code.cover
    if not (getattr(steel, code.allowable_table) or (steel.yield_strength and steel.tensile_strength)):
        sheet.reserve("cover_unchecked", Text("The strength of the cover must be calculated separately."), "cover")
        return
    if cover.opening_diameter:
        message = Text("The cover is checked as a whole plate. Its opening must be calculated separately.")
        sheet.reserve("cover_unchecked", message, "cover.opening_diameter")
    series = "" if load_case.P is None else "cover"
    sheet.section(Text("Cover: strength"), context=load_case.title, scope=load_case.scope, series=series)
    S = allowable(sheet, code, SteelPart("cover", COVER, "cover.material", steel), load_case.temperature)
    key, c, G, W, h_G = f"{load_case.key}.cover", joint.case.cover_allowance, joint.G, load_case.W, joint.h_G
    if load_case.P is None:
        centre = sheet.calc(formulas.at_assembly, G, W, h_G, S, c)
    else:
        centre = sheet.calc(formulas.in_service, G, load_case.P, W, h_G, S, c)
    for condition, name, needed in (
        (formulas.centre_holds, "thickness", centre),
        (formulas.rim_holds, "rim_thickness", sheet.calc(formulas.rim, G, W, h_G, S, c)),
    ):
        size = getattr(cover, name)
        sheet.check(condition, f"{key}.{name}", needed, size, place="cover", part=COVER, size=f"cover.{name}")
