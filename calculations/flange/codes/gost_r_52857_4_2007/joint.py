"""What all regimes share: the parts' figures and the stiffness factors (Е.11) to (Е.14)."""

from collections.abc import Callable
from typing import NamedTuple

from calculations.engine.quantity import MM_PER_NEWTON, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MmPerNewton, PerNewtonMm
from calculations.flange.case import Flange, FlangeCase
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings
from calculations.flange.codes.gost_r_52857_4_2007.bolts import BoltFigures, bolt_figures
from calculations.flange.codes.gost_r_52857_4_2007.covers import CoverFigures, cover_figures
from calculations.flange.codes.gost_r_52857_4_2007.flanges import FlangeFigures, flange_figures
from calculations.flange.codes.gost_r_52857_4_2007.gasket import GasketFigures, gasket_figures
from calculations.flange.hardware import Hardware, are_twins

# The external force F and moment M.
External = tuple[float, float]

ALPHA = Quantity("α", NUMBER, Text("Stiffness factor for pressure and axial force"))
ALPHA_M = Quantity("α_{М}", NUMBER, Text("Stiffness factor for an external moment"))


@GOST.formula("(Е.11)", ALPHA)
def alpha(y_p: MmPerNewton, y_b: MmPerNewton, b: Mm, y_1: PerNewtonMm, e_1: Mm, y_2: PerNewtonMm, e_2: Mm) -> float:
    return 1 - (y_p - (y_1 * e_1 + y_2 * e_2) * b) / (y_p + y_b + (y_1 + y_2) * b**2)


alpha_with_cover = alpha.variant("(Е.12)", ALPHA)


@GOST.formula("(Е.13)", Quantity("u", MM_PER_NEWTON, Text("The flange's term in the numerator of αМ")))
def loaded_term(y_fn: PerNewtonMm, b: Mm, e: Mm, D_sp: Mm) -> float:
    return y_fn * b * (b + e - e**2 / D_sp)


@GOST.formula("(Е.13)", Quantity("v", MM_PER_NEWTON, Text("The flange's term in the denominator of αМ")))
def elastic_term(y_fn: PerNewtonMm, b: Mm) -> float:
    return y_fn * b**2


@GOST.formula("(Е.14)", Quantity("u", MM_PER_NEWTON, Text("The term of collar and ring in the numerator of αМ")))
def loose_loaded_term(y_fs: PerNewtonMm, a: Mm, y_fn: PerNewtonMm, b: Mm, e: Mm, D_sp: Mm) -> float:
    return y_fs * a**2 + y_fn * b * (b + e - e**2 / D_sp)


@GOST.formula("(Е.14)", Quantity("v", MM_PER_NEWTON, Text("The term of collar and ring in the denominator of αМ")))
def loose_elastic_term(y_fs: PerNewtonMm, a: Mm, y_fn: PerNewtonMm, b: Mm) -> float:
    return y_fs * a**2 + y_fn * b**2


@GOST.formula("(Е.13)", ALPHA_M)
def alpha_M(
    y_b: MmPerNewton,
    y_p: MmPerNewton,
    D_b: Mm,
    D_sp: Mm,
    u_1: MmPerNewton,
    v_1: MmPerNewton,
    u_2: MmPerNewton,
    v_2: MmPerNewton,
) -> float:
    return (y_b + u_1 + u_2) / (y_b + y_p * (D_b / D_sp) ** 2 + v_1 + v_2)


loose_alpha_M = alpha_M.variant("(Е.14)", ALPHA_M)


class Assumptions(NamedTuple):
    """What a later edition, or a variant of the calculation, takes otherwise. The defaults are those of 2007."""

    # The share of the wall's temperature that uninsulated bolts of integral flanges have, if not that of table В.1.
    bare_bolts: float | None = None
    # Gives the force of the pressure, and the external ones for each sign of the moment, that a membrane stress takes.
    # Its arguments are p, D, the section's thickness, and (F, M) if there are any.
    membrane_forces: Callable[[Sheet, float, float, float, External | None], tuple[float, list[float]]] | None = None
    # Gives a factor on the limits of (43) and (44).
    hub_factor: Callable[[Sheet, Flange], float] | None = None
    # Whether the washers' growth adds to the thermal load.
    counts_washers: bool = False
    # Whether clause 4.7 excuses the thermal load where no part is above 100 °C.
    excuses_cool_joints: bool = True


AS_PRINTED = Assumptions()


class Joint(NamedTuple):
    case: FlangeCase
    gasket: GasketFigures
    bolts: BoltFigures
    flanges: list[FlangeFigures]
    cover: CoverFigures | None
    is_loose: bool
    has_twins: bool
    alpha: float
    alpha_M: float
    assumptions: Assumptions


def joint_figures(sheet: Sheet, case: FlangeCase, assumptions: Assumptions = AS_PRINTED) -> Joint:
    joint = sheet.shared((joint_figures, Hardware(case)), lambda on: _figures(on, case))
    return joint._replace(case=case, assumptions=assumptions)


def _figures(sheet: Sheet, case: FlangeCase) -> Joint:
    gasket = gasket_figures(sheet, case.gasket)
    bolts = bolt_figures(sheet, case)
    flanges = [flange_figures(sheet, n, flange, case.bolts, gasket) for n, flange in enumerate(case.flanges, 1)]
    cover = cover_figures(sheet, case, case.cover, gasket.D_sp) if case.cover else None
    is_loose, has_twins = any(flange.ring for flange in flanges), not cover and are_twins(*case.flanges)
    joint = Joint(case, gasket, bolts, flanges, cover, is_loose, has_twins, 1.0, 1.0, AS_PRINTED)

    sheet.section(Text("Stiffness factors of the joint"))
    if cover or (flanges[0].y_bending, flanges[0].e) != (flanges[1].y_bending, flanges[1].e):
        sheet.use(readings.UNLIKE_SIDES)
    if gasket.is_ring or joint.is_loose:
        sheet.use(readings.STIFFNESS_FACTORS)
    return joint._replace(alpha=_alpha(sheet, joint), alpha_M=_alpha_M(sheet, joint))


def _alpha(sheet: Sheet, joint: Joint) -> float:
    if joint.gasket.is_ring or joint.is_loose:
        return sheet.constant(ALPHA, 1.0, GOST.at("Е"), Text("a ring gasket or a loose flange"), key="joint.alpha")
    sides = []
    for flange in joint.flanges:
        sides.append(
            (sheet.alias(flange.y, f"y_{{ф{flange.number}}}"), sheet.alias(flange.e, f"e_{{{flange.number}}}"))
        )
    if joint.cover:
        sides.append((joint.cover.y, joint.cover.b))
    (y_1, e_1), (y_2, e_2) = sides
    formula = alpha_with_cover if joint.cover else alpha
    return sheet.calc(formula, joint.gasket.y, joint.bolts.y, joint.flanges[0].b, y_1, e_1, y_2, e_2, key="joint.alpha")


def _alpha_M(sheet: Sheet, joint: Joint) -> float:
    if joint.gasket.is_ring:
        return sheet.constant(ALPHA_M, 1.0, GOST.at("Е"), Text("a ring gasket"), key="joint.alpha_M")
    D_b, D_sp = joint.case.bolts.circle_diameter, joint.gasket.D_sp
    terms = []
    for flange in joint.flanges:
        n, ring = flange.number, flange.ring
        if ring:
            u = sheet.calc(
                loose_loaded_term, ring.y_bending, ring.a, flange.y_bending, flange.b, flange.e, D_sp, index=n
            )
            v = sheet.calc(loose_elastic_term, ring.y_bending, ring.a, flange.y_bending, flange.b, index=n)
        else:
            u = sheet.calc(loaded_term, flange.y_bending, flange.b, flange.e, D_sp, index=n)
            v = sheet.calc(elastic_term, flange.y_bending, flange.b, index=n)
        terms.append((u, v))
    # A flange with a cover counts twice.
    (u_1, v_1), (u_2, v_2) = terms[0], terms[-1]
    formula = loose_alpha_M if joint.is_loose else alpha_M
    return sheet.calc(formula, joint.bolts.y, joint.gasket.y, D_b, D_sp, u_1, v_1, u_2, v_2, key="joint.alpha_M")
