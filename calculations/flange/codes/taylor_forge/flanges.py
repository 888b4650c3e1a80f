"""A flange's arms and factors, which no load case changes."""

from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange import waters
from calculations.flange.case import Flange, FlatFlange
from calculations.flange.codes.taylor_forge import arithmetic as a
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.figures import FlangeFigures, Hub, JointFigures
from calculations.flange.hub import taper_of
from calculations.flange.parts import FLANGES, SteelPart, reserve_for_flange
from calculations.flange.standard_flanges import within_hub_factors

STRAIGHT_HUB = (0.908920, 0.550103, 1.0)
# A flat flange may be taken as a loose ring up to these: mm, a ratio, MPa and °C.
LOOSE_SHELL, LOOSE_SLENDERNESS, LOOSE_PRESSURE, LOOSE_TEMPERATURE = 16, 300, 2, 370


def flange_figures(sheet: Sheet, code: Code, joint: JointFigures, index: int) -> FlangeFigures:
    case, flange, path = joint.case, joint.case.flanges[index], f"flanges.{index}"
    C, t, c = case.bolts.circle_diameter, flange.thickness, flange.corrosion_allowance
    sheet.section(Text("Flange {n}: arms and factors", n=index + 1))
    B = sheet.calc(code[a.corroded_bore], flange.inner_diameter, c)
    K = sheet.calc(code[a.diameter_ratio], flange.outer_diameter, B)
    Y = sheet.calc(code[a.factor_Y], K)
    g_0 = sheet.calc(code[a.corroded_shell], flange.shell_thickness, c)
    if isinstance(flange, FlatFlange) and flange.treat_as == "loose":
        _state_loose_scope(sheet, joint, index, B, g_0)
        hub, h_D = None, sheet.calc(code[a.loose_bore_arm], C, B)
    else:
        hub = _hub(sheet, code, flange, path, B, K, g_0)
        h_D = sheet.calc(code[a.bore_arm], C, B, hub.g_1)
    h_T = sheet.calc(code[a.face_arm], C, B, joint.G)
    spacing = sheet.calc(code[a.bolt_spacing], C, case.bolts.count)
    correction = code.spacing_correction(sheet, case, spacing, t, joint.m)
    checked_stress = code.checked_stress(sheet, B) if code.checked_stress else None
    steel = SteelPart(f"flange{index + 1}", FLANGES[index], f"{path}.material", flange.material)
    return FlangeFigures(steel, flange, B, K, Y, h_D, h_T, hub, correction, checked_stress)


def _hub(sheet: Sheet, code: Code, flange: Flange, path: str, B: float, K: float, g_0: float) -> Hub:
    T, U, Z = sheet.calc(code[a.factor_T], K), sheet.calc(code[a.factor_U], K), sheet.calc(code[a.factor_Z], K)
    h_0 = sheet.calc(code[a.length_parameter], B, g_0)
    if not (taper := taper_of(flange)):
        g_1, (F, V, f) = g_0, _constants(sheet, code, STRAIGHT_HUB, Text("the hub is not tapered"))
    else:
        g_1 = sheet.calc(code[a.corroded_hub], taper.S_1, flange.corrosion_allowance)
        if given := taper.given_factors:
            F, V, f = given.beta_F, given.beta_V, given.f
        else:
            beta, x = sheet.calc(code[a.hub_ratio], g_1, g_0), sheet.calc(code[a.relative_length], taper.l, h_0)
            F, V, f = _charted(sheet, code, flange, path, float(beta), float(x))
    L = sheet.calc(code[a.factor_L], flange.thickness, F, h_0, T, V, U, g_0)
    return Hub(g_0, g_1, h_0, F, V, f, L, Z)


def _charted(sheet: Sheet, code: Code, flange: Flange, path: str, beta: float, x: float) -> list[float]:
    beta, x = within_hub_factors(sheet, flange, path, beta, x)
    if beta > waters.MAX_BETA or not waters.MIN_X <= x <= waters.MAX_X:
        message = Text(
            "The hub factors cover a ratio of thicknesses up to 5 and a relative length from 0.005 to 2. This hub has "
            "{beta} and {x}. Enter the hub factors.",
            beta=beta,
            x=x,
        )
        raise refusal(f"{path}.hub_thickness" if beta > waters.MAX_BETA else f"{path}.hub_length", message)
    source = Text("Waters' equations for the ratios {beta} and {x}", beta=beta, x=x)
    return _constants(sheet, code, waters.hub_factors(beta, x), source)


def _constants(sheet: Sheet, code: Code, factors: tuple[float, float, float], source: Text) -> list[float]:
    figures = (code.figures[name] for name in "FVf")
    return [
        sheet.constant(quantity, value, clause, source)
        for (quantity, clause), value in zip(figures, factors, strict=True)
    ]


def _state_loose_scope(sheet: Sheet, joint: JointFigures, index: int, B: float, g_0: float) -> None:
    regimes = [regime for regime in joint.case.regimes if not regime.is_test]
    is_harsh = any(max(r.pressures) > LOOSE_PRESSURE or r.temperature > LOOSE_TEMPERATURE for r in regimes)
    if is_harsh or g_0 > LOOSE_SHELL or B / g_0 > LOOSE_SLENDERNESS:
        message = Text(
            "It is taken as a loose ring beyond the limits for that: a shell up to 16 mm thick, a bore up to "
            "300 times that thickness, 2 MPa and 370 °C."
        )
        variant = {f"flanges.{index}.treat_as": "integral"}
        reserve_for_flange(sheet, "outside_scope", index, message, "treat_as", variant)
