"""The thickness that a bolted flat cover needs, by the method of GOST 34233.2 (GOST R 52857.2).

That standard's text is not at hand. The formulas come from two open programs, so none has a number here.
"""

from calculations.engine.maths import sqrt
from calculations.engine.quantity import MM, MM2, NUMBER, Quantity
from calculations.engine.standard import Reading, Standard
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Newton, Ratio

COVERS = Standard("gost_34233_2", Text("GOST 34233.2"))
# The program's own labels for the steps, so that they are never taken for the standard's formula numbers.
CENTRE, RIM = "C.1", "C.2"
# As a share of the gasket's diameter.
WIDEST_OPENING = 0.7

READING = Reading(
    "flat_cover",
    COVERS.key,
    Text("Flat cover, C.1 and C.2"),
    Text(
        "The cover follows the method of GOST 34233.2 (GOST R 52857.2) for a bolted flat cover. The text of that "
        "standard was not used: the formulas are those of two published implementations, and limit equilibrium of "
        "the plate confirms their constants. The factor Kp has one source. The rim's thickness stands for that at the "
        "gasket, which is on the safe side. C.1 and C.2 are not the standard's numbers."
    ),
)
GROOVE = Reading(
    "cover_groove",
    COVERS.key,
    Text("Flat cover with a groove, C.1"),
    Text(
        "The groove for a partition adds 9.6·r·s4/Dсп under the root of K6, under external pressure too; this term has "
        "one source. The groove's depth stands for the corrosion allowance where it is greater."
    ),
)

LOAD_FACTOR = Quantity("K_{6}", NUMBER, Text("Factor of the bolts' moment on the cover"))
NEEDED_THICKNESS = Quantity("s_{1}", MM, Text("Thickness that the cover needs"))


@COVERS.formula(CENTRE, Quantity("r", NUMBER, Text("Ratio of the bolt circle to the gasket's diameter")))
def circle_ratio(D_b: Mm, D_sp: Mm) -> float:
    return D_b / D_sp


@COVERS.formula(CENTRE, Quantity("K_{0}", NUMBER, Text("Factor of the cover's weakening by its opening")))
def opening_factor(d: Mm, D_sp: Mm) -> float:
    return sqrt(1 + d / D_sp + (d / D_sp) ** 2)


@COVERS.formula(CENTRE, LOAD_FACTOR)
def load_factor(P: Newton, Q_d: Newton, r: Ratio) -> float:
    return 0.41 * sqrt((1 + 3 * (max(P, 0) / Q_d) * (r - 1)) / r)


@COVERS.formula(CENTRE, LOAD_FACTOR)
def grooved_load_factor(P: Newton, Q_d: Newton, r: Ratio, s_4: Mm, D_sp: Mm) -> float:
    return 0.41 * sqrt((1 + 3 * (max(P, 0) / Q_d) * (r - 1) + 9.6 * r * s_4 / D_sp) / r)


@COVERS.formula(CENTRE, LOAD_FACTOR)
def grooved_external_factor(s_4: Mm, D_sp: Mm) -> float:
    return 0.41 * sqrt(1 + 9.6 * s_4 / D_sp)


@COVERS.formula(CENTRE, Quantity("c_{паз}", MM, Text("The greater of the groove's depth and the corrosion allowance")))
def groove_allowance(depth: Mm, c: Mm) -> float:
    return max(depth, c)


@COVERS.formula(CENTRE, Quantity("K_{p}", NUMBER, Text("Factor of a thick cover")))
def thick_plate_factor(h: Mm, c: Mm, D_sp: Mm) -> float:
    return min(1, 2.2 / (1 + sqrt(1 + (6 * (h - c) / D_sp) ** 2)))


@COVERS.formula(CENTRE, NEEDED_THICKNESS)
def thickness(K_0: Ratio, K_6: Ratio, D_sp: Mm, p: MPa, sigma: MPa, K_p: Ratio, c: Mm) -> float:
    return K_0 * K_6 * D_sp * sqrt(abs(p) / (sigma * K_p)) + c


@COVERS.formula(CENTRE, NEEDED_THICKNESS)
def unpressurised_thickness(K_0: Ratio, P: Newton, r: Ratio, sigma: MPa, K_p: Ratio, c: Mm) -> float:
    """The limit of `thickness` as the pressure falls to zero."""
    return K_0 * 0.41 * sqrt(3 * max(P, 0) * (r - 1) / (0.785 * r * sigma * K_p)) + c


@COVERS.formula(RIM, Quantity("Φ", MM2, Text("Bolt load over the cover's allowable stress")))
def load_over_stress(P_p: Newton, sigma: MPa, P_m: Newton, sigma_20: MPa) -> float:
    return max(P_p / sigma, P_m / sigma_20)


@COVERS.formula(RIM, Quantity("s_{2}", MM, Text("Thickness that the cover's rim needs")))
def rim_thickness(r: Ratio, Phi: Mm2, D_sp: Mm, c: Mm) -> float:
    return max(0.8 * sqrt((r - 1) * Phi), 0.6 * Phi / D_sp) + c
