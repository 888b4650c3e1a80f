"""A flange's moment and stresses in one load case, and their limits."""

from calculations.engine.quantity import Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import FlangeState
from calculations.flange.codes.taylor_forge import arithmetic as a
from calculations.flange.codes.taylor_forge.allowables import allowable
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.figures import FlangeFigures, JointFigures, LoadCase


def check_flange(
    sheet: Sheet, code: Code, joint: JointFigures, flange: FlangeFigures, load_case: LoadCase
) -> FlangeState:
    steel, hub, t, B = flange.steel, flange.hub, flange.part.thickness, flange.B
    key = f"{load_case.key}.{steel.key}"
    series = "" if load_case.H_p is None else steel.key
    sheet.section(
        Text("{part}: stresses", part=steel.title), context=load_case.title, scope=load_case.scope, series=series
    )
    M = M_0 = _moment(sheet, code, joint, flange, load_case, f"{key}.moment")
    if flange.spacing_correction:
        M = sheet.calc(code[a.corrected_moment], M_0, flange.spacing_correction, key=f"{key}.moment")
    S = allowable(sheet, code, steel, load_case.temperature)

    def check(name: str, place: str, stress: float, quantity: Quantity, limit: float) -> None:
        stress = flange.checked_stress(stress, quantity) if flange.checked_stress else stress
        sheet.check(
            code.conditions[name], f"{key}.{name}", stress, limit, place=f"{steel.key}.{place}", part=steel.title
        )

    if hub:
        neck = "hub" if hub.g_1 > hub.g_0 else "shell"
        S_H = sheet.calc(code[a.hub_stress], hub.f, M, hub.L, hub.g_1, B)
        S_R = sheet.calc(code.radial_stress, t, hub.F, hub.h_0, M, hub.L, B)
        S_T = sheet.calc(code[a.tangential_stress], flange.Y, M, t, B, hub.Z, S_R)
        check("hub", neck, S_H, code[a.hub_stress].quantity, sheet.calc(code[a.hub_limit], S))
        check("radial", "plate", S_R, code.radial_stress.quantity, S)
        check("tangential", "plate", S_T, code[a.tangential_stress].quantity, S)
        for name, mean, other in (("hub_radial", a.hub_and_radial, S_R), ("hub_tangential", a.hub_and_tangential, S_T)):
            check(name, neck, sheet.calc(code[mean], S_H, other), code[mean].quantity, S)
        state = FlangeState(S_H / hub.f, S_H if hub.f > 1 or neck == "shell" else None)
    else:
        state = FlangeState()
        formula = code[a.loose_tangential_stress]
        check("tangential", "plate", sheet.calc(formula, flange.Y, M, t, B), formula.quantity, S)
    return state._replace(rotation=code.check_flange(sheet, flange, load_case, M_0)) if code.check_flange else state


def _moment(
    sheet: Sheet, code: Code, joint: JointFigures, flange: FlangeFigures, load_case: LoadCase, key: str
) -> float:
    """Return the moment before any correction. It is published as `key` only if none follows."""
    key = "" if flange.spacing_correction else key
    P, H, H_p = load_case.P, load_case.H, load_case.H_p
    if P is None or H is None:
        return sheet.calc(code[a.assembly_moment], load_case.W, joint.h_G, key=key)
    H_D = sheet.calc(code[a.bore_force], flange.B, P)
    if H_p is None:
        return sheet.calc(code[a.external_moment], H_D, flange.h_D, H, flange.h_T, joint.h_G, key=key)
    return sheet.calc(code[a.operating_moment], H_D, flange.h_D, H, flange.h_T, H_p, joint.h_G, key=key)
