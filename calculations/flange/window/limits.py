"""What the bolts and the flanges bear at assembly, when they are new."""

from math import sqrt

from calculations.common.properties import ROOM_TEMPERATURE, inline, look_up, source_of
from calculations.common.remembered import remembered
from calculations.engine.quantity import Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Joined, Text
from calculations.flange import waters
from calculations.flange.case import Flange, FlatFlange
from calculations.flange.hub import taper_of
from calculations.flange.parts import SteelPart
from calculations.flange.window import formulas as f

_ALLOWABLES = ("bolt_allowable_stress", "allowable_stress", "asme_allowable_stress", "en_allowable_stress")
_NO_YIELD = Text("the steel's record has no yield strength")
_STRAIGHT_HUB = (0.908920, 0.550103, 1.0)


def room_yield(sheet: Sheet, part: SteelPart, quantity: Quantity, t: float = ROOM_TEMPERATURE) -> float:
    """Return the steel's yield strength, by default at 20 °C, or an estimate from its allowable stress."""
    steel, is_bolt = inline(part.material), part.key == "bolts"
    table = next((name for name in _ALLOWABLES if getattr(steel, name)), None)
    # A stud record is of one strength category, which the bolts of that grade may not reach.
    if not table or (steel.yield_strength and not steel.strengths_borrowed):
        return look_up(sheet, steel, "yield_strength", t, quantity, part.field)
    if t <= ROOM_TEMPERATURE and (record := steel.namesake) and record.room_yield and record.origin:
        source = Joined("; ", FixedText(steel.titles), source_of(record.origin))
        return sheet.tabulated(quantity, record.room_yield, source, record.origin.status, field=part.field)
    allowable = look_up(sheet, steel, table, t, f.TABULATED, part.field)
    ratio = 1.5 if not is_bolt else 1.9 if steel.steel_class == "austenitic" else 2.3
    n_t = sheet.constant(f.YIELD_RATIO, ratio, f.WINDOW.at(f.BOLTS), _NO_YIELD)
    return sheet.calc(f.estimated_yield, n_t, allowable, quantity=quantity)


def flange_limit(sheet: Sheet, flange: Flange, R_e: float, W_b: float, C: float, G: float, n: int) -> float:
    """Return the load at which flange `n` yields through. Its stresses are found at the bolts' limit `W_b`."""
    plate = (R_e, W_b, C, G, flange.outer_diameter, flange.inner_diameter, flange.thickness)
    if isinstance(flange, FlatFlange) and flange.treat_as == "loose":
        return _loose_limit(sheet, n, *plate)
    taper, g_0 = taper_of(flange), flange.shell_thickness
    return _integral_limit(sheet, n, *plate, g_0, taper.S_1 if taper else g_0, taper.l if taper else 0.0)


@remembered
def _loose_limit(
    sheet: Sheet, n: int, R_e: float, W_b: float, C: float, G: float, A: float, B: float, t: float
) -> float:
    M = sheet.calc(f.assembly_moment, W_b, sheet.calc(f.gasket_arm, C, G))
    Y = sheet.calc(f.factor_Y, sheet.calc(f.diameter_ratio, A, B))
    return sheet.calc(f.loose_flange_limit, W_b, R_e, sheet.calc(f.loose_tangential_stress, Y, M, t, B), index=n)


@remembered
def _integral_limit(
    sheet: Sheet,
    n: int,
    R_e: float,
    W_b: float,
    C: float,
    G: float,
    A: float,
    B: float,
    t: float,
    g_0: float,
    g_1: float,
    h: float,
) -> float:
    calc = sheet.calc
    M, K = calc(f.assembly_moment, W_b, calc(f.gasket_arm, C, G)), calc(f.diameter_ratio, A, B)
    T, U, Y, Z = calc(f.factor_T, K), calc(f.factor_U, K), calc(f.factor_Y, K), calc(f.factor_Z, K)
    h_0 = calc(f.length_parameter, B, g_0)
    F, V, f_hub = _hub_factors(sheet, g_1 / g_0, h / sqrt(B * g_0))
    L = calc(f.factor_L, t, F, h_0, T, V, U, g_0)
    S_H, S_R = calc(f.hub_stress, f_hub, M, L, g_1, B), calc(f.radial_stress, t, F, h_0, M, L, B)
    return calc(f.flange_limit, W_b, R_e, S_H, S_R, calc(f.tangential_stress, Y, M, t, B, Z, S_R), index=n)


def _hub_factors(sheet: Sheet, beta: float, x: float) -> list[float]:
    """A hub beyond Waters' equations counts only as far as they go, and its step says for which ratios."""
    if beta <= 1:
        factors, source = _STRAIGHT_HUB, Text("the hub is not tapered")
    else:
        beta, x = min(beta, waters.MAX_BETA), min(max(x, waters.MIN_X), waters.MAX_X)
        factors = waters.hub_factors(beta, x)
        source = Text("Waters' equations for the ratios {beta} and {x}", beta=beta, x=x)
    clause = f.WINDOW.at(f.FLANGE)
    return [
        sheet.constant(quantity, value, clause, source) for quantity, value in zip(f.HUB_FACTORS, factors, strict=True)
    ]
