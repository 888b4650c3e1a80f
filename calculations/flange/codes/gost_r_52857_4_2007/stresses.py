"""Moments and stresses in a flange: (12), (24) to (42)."""

from typing import NamedTuple

from calculations.engine.maths import pi
from calculations.engine.quantity import MPA, NEWTON, NEWTON_MM, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Formula
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Newton, NewtonMm, Ratio
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.codes.gost_r_52857_4_2007.bolt_checks import BoltLoads
from calculations.flange.codes.gost_r_52857_4_2007.flanges import FlangeFigures
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.regimes import LoadCase

OPERATING_MOMENT = Quantity("M^{р}", NEWTON_MM, Text("Bending moment in service"))
SHELL_ASSEMBLY = Quantity("σ_{0}^{м}", MPA, Text("Bending stress in section S0 at tightening"))
SHELL_OPERATING = Quantity("σ_{0}^{р}", MPA, Text("Bending stress in section S0 in service"))
_EXTERNAL = Text("Reduced load of the external force and moment")
_HUB_MEMBRANE = Text("Meridional membrane stress in section S1")
_SHELL_MEMBRANE = Text("Meridional membrane stress in section S0")


@GOST.formula("(12)", Quantity("Q_{FM}^{+}", NEWTON, _EXTERNAL))
def tension_side_load(F: Newton, M: NewtonMm, D_sp: Mm) -> float:
    return F + 4 * abs(M) / D_sp


@GOST.formula("(12)", Quantity("Q_{FM}^{−}", NEWTON, _EXTERNAL))
def compression_side_load(F: Newton, M: NewtonMm, D_sp: Mm) -> float:
    return F - 4 * abs(M) / D_sp


@GOST.formula("(24)", Quantity("M^{м}", NEWTON_MM, Text("Bending moment at tightening")))
def assembly_moment(C_F: Ratio, P: Newton, b: Mm) -> float:
    return C_F * P * b


ring_assembly_moment = assembly_moment.variant(
    "(25)", Quantity("M_{к}^{м}", NEWTON_MM, Text("Bending moment on the ring at tightening"))
)
ring_operating_moment = assembly_moment.variant(
    "(27)", Quantity("M_{к}^{р}", NEWTON_MM, Text("Bending moment on the ring in service"))
)


@GOST.formula("(26)", OPERATING_MOMENT)
def operating_moment(C_F: Ratio, P: Newton, b: Mm, e: Mm, Q_d: Newton) -> float:
    return C_F * max(P * b + Q_d * e, abs(Q_d) * e)


@GOST.formula("(26)", OPERATING_MOMENT)
def loaded_operating_moment(C_F: Ratio, P: Newton, b: Mm, e: Mm, Q_d: Newton, Q_1: Newton, Q_2: Newton) -> float:
    return C_F * max(P * b + (Q_d + Q_1) * e, P * b + (Q_d + Q_2) * e, abs(Q_d + Q_1) * e, abs(Q_d + Q_2) * e)


@GOST.formula("(26)", Quantity("M^{р}", NEWTON_MM, Text("Bending moment in service on this side of the joint")))
def side_moment(C_F: Ratio, P: Newton, b: Mm, e: Mm, Q_d: Newton, Q_FM: Newton) -> float:
    return C_F * max(P * b + (Q_d + Q_FM) * e, abs(Q_d + Q_FM) * e)


@GOST.formula("(28)", Quantity("σ_{1}^{м}", MPA, Text("Bending stress in section S1 at tightening")))
def hub_stress(M: NewtonMm, lambda_: Ratio, S: Mm, c: Mm, D_star: Mm) -> float:
    return M / (lambda_ * (S - c) ** 2 * D_star)


@GOST.formula("(29)", SHELL_ASSEMBLY)
def shell_stress(f: Ratio, sigma_1: MPa) -> float:
    return f * sigma_1


@GOST.formula("(31)", Quantity("σ_{R}^{м}", MPA, Text("Radial stress in the plate at tightening")))
def radial_stress(beta_F: Ratio, h: Mm, l_0: Mm, lambda_: Ratio, D: Mm, M: NewtonMm) -> float:
    return (1.33 * beta_F * h + l_0) / (lambda_ * h**2 * l_0 * D) * M


@GOST.formula("(32)", Quantity("σ_{T}^{м}", MPA, Text("Tangential stress in the plate at tightening")))
def tangential_stress(beta_Y: Ratio, M: NewtonMm, h: Mm, D: Mm, beta_Z: Ratio, sigma_R: MPa) -> float:
    return beta_Y * M / (h**2 * D) - beta_Z * sigma_R


@GOST.formula("(33)", Quantity("σ_{к}^{м}", MPA, Text("Tangential stress in the ring at tightening")))
def ring_stress(beta_Y: Ratio, M: NewtonMm, h_k: Mm, D_k: Mm) -> float:
    return beta_Y * M / (h_k**2 * D_k)


@GOST.formula("(37)", Quantity("σ_{1мм}^{р}", MPA, _HUB_MEMBRANE))
def hub_membrane_stress(Q_d: Newton, D: Mm, S: Mm, c: Mm) -> float:
    return Q_d / (pi * (D + S) * (S - c))


@GOST.formula("(37)", Quantity("σ_{1мм}^{р}", MPA, _HUB_MEMBRANE))
def loaded_hub_membrane_stress(Q_d: Newton, Q_FM: Newton, D: Mm, S: Mm, c: Mm) -> float:
    return (Q_d + Q_FM) / (pi * (D + S) * (S - c))


class _Membranes(NamedTuple):
    plain: Formula[float, float, float, float]
    loaded: Formula[float, float, float, float, float]


_HUB_MEMBRANES = _Membranes(hub_membrane_stress, loaded_hub_membrane_stress)
_SHELL_MEMBRANES = _Membranes(
    hub_membrane_stress.variant("(38)", Quantity("σ_{0мм}^{р}", MPA, _SHELL_MEMBRANE)),
    loaded_hub_membrane_stress.variant("(38)", Quantity("σ_{0мм}^{р}", MPA, _SHELL_MEMBRANE)),
)


@GOST.formula("(39)", Quantity("σ_{0мо}^{р}", MPA, Text("Hoop membrane stress in section S0")))
def hoop_stress(p: MPa, D: Mm, S_0: Mm, c: Mm) -> float:
    return p * D / (2 * (S_0 - c))


class _Formulas(NamedTuple):
    """Tightening and service use the same arithmetic under different numbers."""

    stage: str
    hub: Formula[float, float, float, float, float]
    shell: Formula[float, float]
    straight: Formula[float, float, float, float, float]
    radial: Formula[float, float, float, float, float, float]
    tangential: Formula[float, float, float, float, float, float]


_ASSEMBLY = _Formulas(
    "assembly", hub_stress, shell_stress, hub_stress.variant("(30)", SHELL_ASSEMBLY), radial_stress, tangential_stress
)
_OPERATING = _Formulas(
    "operating",
    hub_stress.variant("(34)", Quantity("σ_{1}^{р}", MPA, Text("Bending stress in section S1 in service"))),
    shell_stress.variant("(35)", SHELL_OPERATING),
    hub_stress.variant("(36)", SHELL_OPERATING),
    radial_stress.variant("(40)", Quantity("σ_{R}^{р}", MPA, Text("Radial stress in the plate in service"))),
    tangential_stress.variant("(41)", Quantity("σ_{T}^{р}", MPA, Text("Tangential stress in the plate in service"))),
)
operating_ring_stress = ring_stress.variant(
    "(42)", Quantity("σ_{к}^{р}", MPA, Text("Tangential stress in the ring in service"))
)


class Bending(NamedTuple):
    """Without a tapered hub, `hub` is `shell`."""

    M: float
    hub: float
    shell: float
    radial: float
    tangential: float


class RingStresses(NamedTuple):
    assembly: float
    operating: float
    M_operating: float


class Stresses(NamedTuple):
    """Each list has one item for each sign of the external moment. `Q_FM` is empty without external loads."""

    assembly: Bending
    operating: Bending
    hub_membrane: list[float]
    shell_membrane: list[float]
    hoop: float
    ring: RingStresses | None
    P_p: float
    Q_d: float
    Q_FM: list[float]


def flange_stresses(
    sheet: Sheet, joint: Joint, flange: FlangeFigures, load_case: LoadCase, loads: BoltLoads
) -> Stresses:
    # A variant publishes no values.
    key = f"{load_case.key}.{flange.key}" if sheet.keeps_passes else ""
    part, D_sp = flange.part, joint.gasket.D_sp
    side = load_case.regime.pressures[0 if flange.number == 1 else -1]
    D, S_0, c = part.inner_diameter, part.shell_thickness, part.corrosion_allowance

    M = sheet.calc(assembly_moment, flange.C_F, loads.P_m, flange.b, key=key and f"{key}.moment_assembly")
    assembly = _bending(sheet, flange, M, _ASSEMBLY, key)

    C_F, P_p, b, e, Q_d = flange.C_F, loads.P_p, flange.b, flange.e, side.Q_d
    external = []
    if load_case.external:
        F, M_external = load_case.external
        Q_1 = sheet.calc(tension_side_load, F, M_external, D_sp)
        Q_2 = sheet.calc(compression_side_load, F, M_external, D_sp)
        M = sheet.calc(loaded_operating_moment, C_F, P_p, b, e, Q_d, Q_1, Q_2, key=key and f"{key}.moment_operating")
        external = [Q_1, Q_2]
    else:
        M = sheet.calc(operating_moment, C_F, P_p, b, e, Q_d, key=key and f"{key}.moment_operating")
    operating = _bending(sheet, flange, M, _OPERATING, key)

    hub_membrane, shell_membrane = membrane_stresses(sheet, joint, flange, load_case, external)
    hoop = sheet.calc(hoop_stress, side.p, D, S_0, c)
    return Stresses(
        assembly, operating, hub_membrane, shell_membrane, hoop, _ring(sheet, flange, loads), P_p, Q_d, external
    )


def membrane_stresses(
    sheet: Sheet, joint: Joint, flange: FlangeFigures, load_case: LoadCase, Q_FM: list[float]
) -> tuple[list[float], list[float]]:
    """Return the meridional membrane stresses in sections S1 and S0, for each sign of the external moment."""
    side, part = load_case.regime.pressures[0 if flange.number == 1 else -1], flange.part
    D, c, Q_d = part.inner_diameter, part.corrosion_allowance, side.Q_d
    hub: list[float] = []
    shell: list[float] = []
    for found, formulas, S in (
        (hub, _HUB_MEMBRANES, flange.taper and flange.taper.S_1),
        (shell, _SHELL_MEMBRANES, part.shell_thickness),
    ):
        if not S:
            continue
        if forces := joint.assumptions.membrane_forces:
            Q_d, Q_FM = forces(sheet, side.p, D, S, load_case.external)
        if Q_FM:
            found.append(sheet.calc(formulas.loaded, Q_d, Q_FM[0], D, S, c, index="+"))
            found.append(sheet.calc(formulas.loaded, Q_d, Q_FM[1], D, S, c, index="−"))
        else:
            found.append(sheet.calc(formulas.plain, Q_d, D, S, c))
    return hub, shell


def on_one_side(sheet: Sheet, flange: FlangeFigures, stresses: Stresses, sign: int) -> Stresses:
    """With that side's own moment: the greatest moment need not be the farthest from that of tightening."""
    if not stresses.Q_FM:
        return stresses
    M = sheet.calc(side_moment, flange.C_F, stresses.P_p, flange.b, flange.e, stresses.Q_d, stresses.Q_FM[sign])
    return stresses._replace(operating=_bending(sheet, flange, M, _OPERATING, ""))


def _bending(sheet: Sheet, flange: FlangeFigures, M: float, formulas: _Formulas, key: str) -> Bending:
    part, shape, stage = flange.part, flange.shape, formulas.stage
    h, D, c = part.thickness, part.inner_diameter, part.corrosion_allowance
    formula, S = (formulas.hub, flange.taper.S_1) if flange.taper else (formulas.straight, part.shell_thickness)
    hub = sheet.calc(formula, M, shape.lambda_, S, c, flange.D_star, key=key and f"{key}.hub_stress_{stage}")
    shell = sheet.calc(formulas.shell, shape.f, hub) if flange.taper else hub
    radial = sheet.calc(
        formulas.radial, shape.beta_F, h, shape.l_0, shape.lambda_, D, M, key=key and f"{key}.radial_stress_{stage}"
    )
    tangential = sheet.calc(
        formulas.tangential, shape.beta_Y, M, h, D, shape.beta_Z, radial, key=key and f"{key}.tangential_stress_{stage}"
    )
    return Bending(M, hub, shell, radial, tangential)


def _ring(sheet: Sheet, flange: FlangeFigures, loads: BoltLoads) -> RingStresses | None:
    if not (ring := flange.ring):
        return None
    h, D = ring.part.thickness, ring.part.inner_diameter
    M_m = sheet.calc(ring_assembly_moment, flange.C_F, loads.P_m, ring.a)
    assembly = sheet.calc(ring_stress, ring.beta_Y, M_m, h, D)
    M_p = sheet.calc(ring_operating_moment, flange.C_F, loads.P_p, ring.a)
    return RingStresses(assembly, sheet.calc(operating_ring_stress, ring.beta_Y, M_p, h, D), M_p)
