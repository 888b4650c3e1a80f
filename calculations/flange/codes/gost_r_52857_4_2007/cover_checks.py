"""The strength of a flat cover in one load case. GOST R 52857.4 leaves it to another standard."""

from calculations import cover as flat_cover
from calculations.cover import CENTRE, COVERS, RIM
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import FlatCover
from calculations.flange.codes.gost_r_52857_4_2007.bolt_checks import BoltLoads
from calculations.flange.codes.gost_r_52857_4_2007.covers import CoverFigures
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.regimes import LoadCase
from calculations.flange.parts import COVER

THICKNESS = COVERS.condition(CENTRE, Text("Thickness of the flat cover"))
RIM_THICKNESS = COVERS.condition(RIM, Text("Thickness of the cover's rim"))


def check_cover(sheet: Sheet, joint: Joint, cover: CoverFigures, load_case: LoadCase, loads: BoltLoads) -> None:
    part, plate, strength = cover.part, cover.plate, load_case.regime.cover_strength
    if not (isinstance(part, FlatCover) and plate and strength):
        return
    sheet.section(Text("Cover: strength"), context=load_case.title, scope=load_case.scope, series="cover")
    sheet.cite(COVERS)
    sheet.use(flat_cover.READING)
    if part.groove_width:
        sheet.use(flat_cover.GROOVE)
    side, D_sp, c, sigma = load_case.regime.pressures[-1], joint.gasket.D_sp, cover.c, strength.hot
    if side.p == 0:
        needed = sheet.calc(flat_cover.unpressurised_thickness, plate.K_0, loads.P_p, plate.r, sigma, plate.K_p, c)
    else:
        if part.groove_width and side.p < 0:
            K_6 = sheet.calc(flat_cover.grooved_external_factor, part.groove_width, D_sp)
        elif part.groove_width:
            K_6 = sheet.calc(flat_cover.grooved_load_factor, loads.P_p, side.Q_d, plate.r, part.groove_width, D_sp)
        elif side.p < 0:
            K_6 = sheet.constant(flat_cover.LOAD_FACTOR, 0.41, COVERS.at(CENTRE), Text("external pressure"))
        else:
            K_6 = sheet.calc(flat_cover.load_factor, loads.P_p, side.Q_d, plate.r)
        needed = sheet.calc(flat_cover.thickness, plate.K_0, K_6, D_sp, side.p, sigma, plate.K_p, c)
    key = f"{load_case.key}.cover"
    sheet.check(
        THICKNESS, f"{key}.thickness", needed, part.thickness, place="cover", part=COVER, size="cover.thickness"
    )
    Phi = sheet.calc(flat_cover.load_over_stress, loads.P_p, sigma, loads.P_m, strength.cold)
    needed = sheet.calc(flat_cover.rim_thickness, plate.r, Phi, D_sp, c)
    sheet.check(
        RIM_THICKNESS,
        f"{key}.rim_thickness",
        needed,
        part.rim_thickness,
        place="cover",
        part=COVER,
        size="cover.rim_thickness",
    )
