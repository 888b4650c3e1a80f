"""The formulas that the types of seal share. The RD's K1 and K3 only convert units, so they are left out."""

from calculations.common.sizing import rule
from calculations.engine.maths import ceil, cos, sqrt
from calculations.engine.standard import Standard
from calculations.engine.text import Text
from calculations.engine.units import Degree, Mm, MPa, Newton
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.rd_26_01_168_88 import quantities as q

RD = Standard("rd_26_01_168_88", Text("RD 26-01-168-88"))
formula = RD.formula

stud_load = formula("(1)", q.STUD_LOAD)(gost.stud_load.function)
pressure_force = formula("(2)", q.PRESSURE_FORCE)(gost.pressure_force.function)


def same_load(Q: Newton) -> float:
    """The body of each clause that takes one load to equal another."""
    return Q


@formula("(21)", q.FACE_WIDTH)
def face_width(height: Mm, cylinder_height: Mm, gamma: Degree) -> float:
    return (height - cylinder_height) / (2 * cos(gamma))


@rule("Z.2", q.TEST_PRESSURE)
def usual_test_pressure(P: MPa, cold_yield: MPa, hot_yield: MPa) -> float:
    return ceil(100 * 1.25 * P * max(cold_yield / hot_yield, 1)) / 100


@rule("Z.3", q.COVER_THICKNESS)
def estimated_cover_thickness(D: Mm, P: MPa) -> float:
    return 10 * ceil(0.045 * D * sqrt(P) / 10)
