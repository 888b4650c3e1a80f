"""The rule `cover_size`. The RD takes the cover from another standard, so the method for a flat cover stands in."""

from calculations import cover as flat_cover
from calculations.common.fitness import COVER_SIZE, FITNESS
from calculations.common.properties import inline, look_up, title_of
from calculations.engine.quantity import MM, MPA, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import MPa
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.closure import Closure, check_share, has_figure
from calculations.seal.rd_26_01_168_88.loads import Loads

FIELD = "cover.material"
NEEDED_THICKNESS = "cover.needed_thickness"
CLAUSE = FITNESS.at(COVER_SIZE.condition.clause)

YIELD = Quantity("σ_{т.к}", MPA, Text("Yield strength of the cover at its temperature"))
TENSILE = Quantity("σ_{в.кр}", MPA, Text("Tensile strength of the cover at its temperature"))
OPENING_FACTOR = Quantity("K_{0}", NUMBER, Text("Factor of the cover's weakening by its opening"))
ALLOWANCE = Quantity("c_{к}", MM, Text("Corrosion allowance"))


@FITNESS.formula(CLAUSE.number, Quantity("[σ]_{кр}", MPA, Text("Allowable stress of the cover")))
def allowable_stress(sigma_t: MPa, sigma_v: MPa) -> float:
    return min(sigma_t / 1.5, sigma_v / 2.4)


def check_thickness(sheet: Sheet, case: SealCase, closure: Closure, operation: Loads, t: float) -> None:
    """Compare the cover with the thickness that it needs at its temperature `t`, and publish that thickness."""
    steel, D, H = inline(case.cover.material), closure.diameter, closure.cover_thickness
    if not (has_figure(steel, "yield_strength", t) and has_figure(steel, "tensile_strength", t)):
        message = Text(
            "The cover's thickness is not checked: {material} lacks a yield or tensile strength at {temperature} °C.",
            material=title_of(steel),
            temperature=float(t),
        )
        sheet.reserve("cover_unchecked", message, FIELD)
        return
    sheet.section(q.COVER_THICKNESS.name)
    sheet.use(flat_cover.READING)
    sigma_t = look_up(sheet, steel, "yield_strength", t, YIELD, FIELD)
    sigma = sheet.calc(allowable_stress, sigma_t, look_up(sheet, steel, "tensile_strength", t, TENSILE, FIELD))
    K_0 = sheet.constant(OPENING_FACTOR, 1.0, CLAUSE, Text("a cover without openings"))
    c = sheet.constant(ALLOWANCE, 0.0, CLAUSE, Text("not counted"))
    r = sheet.calc(flat_cover.circle_ratio, closure.studs.circle, D)
    K_6 = sheet.calc(flat_cover.load_factor, operation.studs, operation.pressure_force, r)
    K_p = sheet.calc(flat_cover.thick_plate_factor, H, c, D)
    needed = sheet.calc(flat_cover.thickness, K_0, K_6, D, case.pressure, sigma, K_p, c, key=NEEDED_THICKNESS)
    check_share(sheet, COVER_SIZE, "", q.COVER_THICKNESS.name, needed, H, "cover.thickness")
