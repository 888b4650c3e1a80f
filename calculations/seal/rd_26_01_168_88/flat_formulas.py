"""The formulas of section 2.4: the flat metal gasket."""

from calculations.common import sizing
from calculations.engine.maths import ceil, pi
from calculations.engine.quantity import MM, MPA, NEWTON, Quantity
from calculations.engine.text import Text
from calculations.engine.units import Mm, MmPerNewton, MPa, Newton
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.rd_26_01_168_88 import formulas as f
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88 import thermal
from calculations.seal.rd_26_01_168_88.formulas import RD, formula
from calculations.seal.rd_26_01_168_88.loads import LoadFormulas
from calculations.seal.rd_26_01_168_88.travel import Terms

REACTION = Quantity("R_{п}", NEWTON, Text("Axial reaction of the gasket"))
OPERATING_WIDTH = Quantity("b_{р}^{t}", MM, Text("Least gasket width for operation"))
TEST_WIDTH = Quantity("b_{р}^{20}", MM, Text("Least gasket width for the hydraulic test"))
LEAST_WIDTH = Quantity("b_{р}", MM, Text("Least gasket width"))
CONTACT_STRESS = Quantity("σ^{t}", MPA, Text("Contact stress on the sealing faces"))
ALLOWABLE = Quantity("σ_{доп}^{t}", MPA, Text("Allowable contact stress"))
COLD_ALLOWABLE = Quantity("σ_{доп}^{20}", MPA, Text("Allowable contact stress at 20 °C"))
OUTER_DIAMETER = Quantity("D_{2}", MM, Text("Outer diameter of the sealing face"))
COMPLIANCE = Quantity("λ_{п}", q.SEAL_COMPLIANCE.unit, q.SEAL_COMPLIANCE.name)
SINGLE_PRELOAD = Quantity("Q_{з.пр}", NEWTON, Text("Stud load after one tightening for both test and operation"))

WIDE_ENOUGH = RD.condition("2.4.5", Text("Gasket width"))
FACES_ARE_NOT_CRUSHED = RD.condition("(54)", Text("Contact stress on the sealing faces"))
THERMAL_LOAD_IS_MODERATE = RD.condition("2.4.11", thermal.CHECK)

TRAVEL = Terms.numbered("(59)")
LOADS = LoadFormulas(f.pressure_force, f.stud_load.variant("(49)", q.STUD_LOAD), {"test": "2.4.17", "proof": "2.4.18"})

thermal_limit = thermal.limit.variant("2.4.11", q.THERMAL_LIMIT)
reaction = formula("(50)", REACTION)(gost.gasket_reaction.function)
operating_width = formula("(51)", OPERATING_WIDTH)(gost.gasket_width.function)
test_width = operating_width.variant("(52)", TEST_WIDTH)
allowable_contact_stress = formula("(58)", ALLOWABLE)(gost.allowable_contact_stress.function)
PRELOADS = {
    "proof": formula("2.4.19", q.PROOF_PRELOAD)(f.same_load),
    "test": formula("2.4.20", q.TEST_PRELOAD)(f.same_load),
    "operating": formula("2.4.22", q.PRELOAD)(f.same_load),
}


@formula("2.4.5", LEAST_WIDTH)
def least_width(operating: Mm, test: Mm) -> float:
    return max(operating, test)


@formula("(53)", CONTACT_STRESS)
def contact_stress(Q: Newton, D_sr: Mm, b: Mm) -> float:
    return Q / (pi * D_sr * b)


@formula("(55)", q.GASKET_INNER_DIAMETER)
def inner_diameter(D: Mm) -> float:
    return D + 5


@formula("(56)", q.MEAN_DIAMETER)
def mean_diameter(D_1: Mm, b: Mm) -> float:
    return D_1 + b


@formula("(57)", OUTER_DIAMETER)
def outer_diameter(D_1: Mm, b: Mm) -> float:
    return D_1 + 2 * b


@formula("(60)", q.COVER_HEIGHT)
def cover_height(H_kr: Mm, h_k: Mm) -> float:
    return H_kr + h_k


@formula("(61)", q.TOTAL_COMPLIANCE)
def total_compliance(gasket: MmPerNewton, cover: MmPerNewton, washers: MmPerNewton, studs: MmPerNewton) -> float:
    return gasket + cover + washers + studs


@formula("(62)", COMPLIANCE)
def compliance(h_p: Mm, E: MPa, D_sr: Mm) -> float:
    return 4 * h_p / (E * pi * D_sr**2)


@formula("2.4.17", q.TEST_SEALING_STRESS)
def test_sealing_stress(sigma_sm: MPa) -> float:
    return 0.5 * sigma_sm


@formula("2.4.21", SINGLE_PRELOAD)
def single_preload(Q: Newton, Q_pr: Newton) -> float:
    return max(Q, Q_pr)


@sizing.rule("Z.8", q.GASKET_WIDTH)
def adopted_width(least: Mm, growth: Mm) -> float:
    return ceil(least) + growth
