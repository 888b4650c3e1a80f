"""Assembly and each regime: the temperatures, properties and loads that do not depend on the tightening."""

from typing import NamedTuple

from calculations.common.properties import ROOM_TEMPERATURE, look_up
from calculations.engine.quantity import MM, MPA, NEWTON, PER_CELSIUS, Quantity
from calculations.engine.result import Scope
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Celsius, Mm, MPa, Newton, NewtonMm, PerCelsius
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.bolts import BoltFigures
from calculations.flange.codes.en_1591_1.gasket import GasketFigures, GasketState
from calculations.flange.codes.en_1591_1.sides import Side
from calculations.flange.codes.en_13445_3.method import METHOD as CLAUSE_11
from calculations.flange.codes.gost_r_52857_4_2007.temperatures import part_temperatures
from calculations.flange.parts import SteelPart, bolt_steel

ASSEMBLY = Text("Assembly")
_TRAVEL = Quantity("ΔU", MM, Text("Thermal growth of the bolts beyond that of the clamped parts"))
_MODULUS, _ALPHA = Text("Modulus of elasticity"), Text("Coefficient of linear expansion")
_YIELD, _DESIGN = Text("Yield strength"), Text("Design stress")
_BOLT_YIELD = Quantity("R_{eB}", MPA, _YIELD)
_BOLT_TENSILE = Quantity("R_{mB}^{20}", MPA, Text("Tensile strength at 20 °C"))
_GROWTH = Text("Thermal growth")
_PLUS = Quantity("F_{R+}", NEWTON, Text("External load, on the side that the moment opens"))
_MINUS = Quantity("F_{R−}", NEWTON, Text("External load, on the side that the moment closes"))


@EN.formula("6", Quantity("f", MPA, Text("Design stress at assembly and in tests")))
def assembly_stress(R_e: MPa) -> float:
    return R_e / 1.05


@EN.formula("6", Quantity("f_{B}", MPA, Text("Design stress of the bolts in operation")))
def bolt_stress(R_e: MPa, R_m: MPa) -> float:
    return min(R_e / 1.5, R_m / 2.4)


@EN.formula("5", Quantity("u", MM, _GROWTH))
def growth(e: Mm, alpha: PerCelsius, t: Celsius) -> float:
    return e * alpha * (t - 20)


@EN.formula("5", Quantity("l_{x}", MM, Text("Rest of the grip, which expands as flange 1")))
def rest_of_grip(l_B: Mm, l_c: Mm) -> float:
    return l_B - l_c


@EN.formula("5", Quantity("u_{c}", MM, Text("Thermal growth of the clamped parts")))
def clamped_growth(layers: list[Mm]) -> float:
    return sum(layers)


@EN.formula("5", _TRAVEL)
def thermal_travel(u_B: Mm, u_c: Mm) -> float:
    return u_B - u_c


@EN.formula("5", _PLUS)
def opening_load(F_A: Newton, M_A: NewtonMm, d_3e: Mm) -> float:
    return F_A + 4 * abs(M_A) / d_3e


@EN.formula("5", _MINUS)
def closing_load(F_A: Newton, M_A: NewtonMm, d_3e: Mm) -> float:
    return F_A - 4 * abs(M_A) / d_3e


class Steel(NamedTuple):
    """A part's modulus and design stress at its own temperature."""

    E: float
    f: float


class Loads(NamedTuple):
    """`F_R` holds the external load on the opened side and, under a moment, on the closed side."""

    p: float
    F_R: tuple[float, ...]
    dU: float
    temperatures: dict[str, float]


class State(NamedTuple):
    """Assembly, which is number 0 and has no `loads`, or a regime. `steels` go by the keys of the parts."""

    number: int
    key: str
    title: Text
    steels: dict[str, Steel]
    gasket: GasketState
    loads: Loads | None
    scope: Scope


class _Layer(NamedTuple):
    """A steel part in the grip. `mark` is its subscript, and `temperature` its name among a regime's."""

    steel: SteelPart
    mark: str
    temperature: str
    thickness: float


def states_of(
    sheet: Sheet, case: FlangeCase, bolts: BoltFigures, sides: list[Side], gasket: GasketFigures
) -> list[State]:
    """Return assembly, then the regimes."""
    layers = [_Layer(bolt_steel(case), "B", "bolts", bolts.l_B)]
    for side in sides:
        layers.append(_Layer(side.steel, f"F.{side.number}", side.steel.key, side.thickness))
        if side.ring:
            layers.append(_Layer(side.ring.steel, f"L.{side.number}", "ring", side.ring.e_L))

    sheet.section(Text("Properties of the materials"), context=ASSEMBLY)
    steels = {layer.steel.key: _steel(sheet, case, layer, ROOM_TEMPERATURE, is_operating=False) for layer in layers}
    states = [
        State(0, "assembly", ASSEMBLY, steels, gasket.at(sheet, ROOM_TEMPERATURE, None), None, Scope(0, "assembly"))
    ]
    for number, regime in enumerate(case.regimes, 1):
        key, title, scope = f"regime{number}", regime.title(number), Scope(number, "service")
        sheet.section(Text("Properties of the materials, and loads"), context=title, scope=scope, series="properties")
        t = part_temperatures(sheet, case, regime, number)
        steels = {
            layer.steel.key: _steel(sheet, case, layer, t[layer.temperature], is_operating=not regime.is_test)
            for layer in layers
        }
        seal = gasket.at(sheet, regime.temperature, regime.pressure)
        dU = _travel(sheet, case, regime, bolts, layers, gasket, t, f"{key}.thermal_travel")
        loads = Loads(regime.pressure, _external_loads(sheet, regime, bolts.d_3e), dU, t)
        states.append(State(number, key, title, steels, seal, loads, scope))
    return states


def allowable(sheet: Sheet, case: FlangeCase, steel: SteelPart, temperature: float) -> float:
    """Return a part's design stress in operation. Bolts never read the table, which holds a third of their yield."""
    if steel.key != "bolts":
        return CLAUSE_11.allowable(sheet, case, steel, temperature)
    R_e = look_up(sheet, steel.material, "yield_strength", temperature, _BOLT_YIELD, steel.field)
    R_m = look_up(sheet, steel.material, "tensile_strength", ROOM_TEMPERATURE, _BOLT_TENSILE, steel.field)
    return sheet.calc(bolt_stress, R_e, R_m)


def _steel(sheet: Sheet, case: FlangeCase, layer: _Layer, t: float, *, is_operating: bool) -> Steel:
    steel = layer.steel
    E = look_up(sheet, steel.material, "elastic_modulus", t, _quantity("E", layer, MPA, _MODULUS), steel.field)
    if is_operating:
        return Steel(E, sheet.alias(allowable(sheet, case, steel, t), f"f_{{{layer.mark}}}"))
    R_e = look_up(sheet, steel.material, "yield_strength", t, _quantity("Re", layer, MPA, _YIELD), steel.field)
    return Steel(E, sheet.calc(assembly_stress, R_e, quantity=_quantity("f", layer, MPA, _DESIGN)))


def _travel(
    sheet: Sheet,
    case: FlangeCase,
    regime: Regime,
    bolts: BoltFigures,
    layers: list[_Layer],
    gasket: GasketFigures,
    t: dict[str, float],
    key: str,
) -> float:
    if {regime.temperature, *t.values()} == {ROOM_TEMPERATURE}:
        return sheet.constant(_TRAVEL, 0.0, EN.at("5"), Text("all parts are at 20 °C"), key=key)
    growths = []
    for layer in layers:
        steel, own = layer.steel, t[layer.temperature]
        alpha = look_up(
            sheet, steel.material, "expansion", own, _quantity("α", layer, PER_CELSIUS, _ALPHA), steel.field
        )
        growths.append(sheet.calc(growth, layer.thickness, alpha, own, quantity=_quantity("u", layer, MM, _GROWTH)))
        if steel.key == "flange1" and case.bolts.grip_length:
            growths.append(sheet.calc(growth, sheet.calc(rest_of_grip, bolts.l_B, bolts.l_c), alpha, own, index="x"))
    alpha = gasket.expansion(sheet, regime.temperature)
    growths.append(sheet.calc(growth, case.gasket.thickness, alpha, regime.temperature, index="G"))
    u_c = sheet.calc(clamped_growth, growths[1:])
    return sheet.calc(thermal_travel, growths[0], u_c, key=key)


def _external_loads(sheet: Sheet, regime: Regime, d_3e: float) -> tuple[float, ...]:
    F, M = regime.axial_force, regime.bending_moment
    return (sheet.calc(opening_load, F, M, d_3e), sheet.calc(closing_load, F, M, d_3e)) if M else (F,)


def _quantity(base: str, layer: _Layer, unit: Text, name: Text) -> Quantity:
    """Return a quantity of one part: E becomes E_{F.1}, and Re becomes R_{eF.1}."""
    return Quantity(f"{base[0]}_{{{base[1:]}{layer.mark}}}", unit, name)
