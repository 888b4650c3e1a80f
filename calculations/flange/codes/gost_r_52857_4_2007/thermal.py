"""The stiffness of the joint and the load from restrained expansion: (Е.8) to (Е.10), (13) to (16), clause 4.7."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.common.properties import ROOM_TEMPERATURE, look_up
from calculations.engine.quantity import MM, MM_PER_NEWTON, MPA, NEWTON, NEWTON_PER_MM, PER_CELSIUS, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Celsius, Mm, MmPerNewton, MPa, NewtonPerMm, PerCelsius, PerNewtonMm
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.codes.gost_r_52857_4_2007.allowables import Strength
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from materials.inline import Material

STIFFNESS = Quantity("γ", NEWTON_PER_MM, Text("Stiffness of the joint"))
THERMAL_LOAD = Quantity("Q_{t}", NEWTON, Text("Load from restrained thermal expansion"))
BARE_LOAD = Quantity("Q_{t}^{′}", NEWTON, Text("Thermal load without the washers"))
BOLT_MODULUS = Quantity("E_{б}", MPA, Text("Modulus of the bolts"))
COVER_MODULUS = Quantity("E_{кр}", MPA, Text("Modulus of the cover"))
_EXPANSION = Text("Coefficient of linear expansion")
_GROWTH = Text("Free thermal growth of the part")
BOLT_EXPANSION = Quantity("α_{б}", PER_CELSIUS, _EXPANSION)
# By the index of a part's symbols.
_SYMBOLS = {
    index: (
        Quantity(f"α_{{{index}}}", PER_CELSIUS, _EXPANSION),
        Quantity(f"Δ_{{{index}}}", MM, _GROWTH),
        Quantity(f"w_{{{index}}}", MM_PER_NEWTON, Text("Compliance of the part along the bolts")),
    )
    for index in ("ф1", "ф2", "к1", "к2", "кр", "р", "ш1", "ш2")
}

# Growths closer than this, in mm, differ only by binary rounding.
_EQUAL = 1e-12


@GOST.formula("(Е.8)", _SYMBOLS["ф1"][2])
def axial_compliance(y: PerNewtonMm, E_20: MPa, E: MPa, b: Mm) -> float:
    return y * (E_20 / E) * b**2


ring_axial_compliance = axial_compliance.variant("(Е.9)", _SYMBOLS["к1"][2])
cover_axial_compliance = axial_compliance.variant("(Е.10)", _SYMBOLS["кр"][2])


@GOST.formula("(Е.8)", STIFFNESS)
def stiffness(y_p: MmPerNewton, y_b: MmPerNewton, E_b20: MPa, E_b: MPa, parts: list[MmPerNewton]) -> float:
    return 1 / (y_p + y_b * (E_b20 / E_b) + sum(parts))


loose_stiffness = stiffness.variant("(Е.9)", STIFFNESS)
cover_stiffness = stiffness.variant("(Е.10)", STIFFNESS)


@GOST.formula("6.4", _SYMBOLS["ф1"][1])
def part_growth(alpha: PerCelsius, h: Mm, t: Celsius) -> float:
    return alpha * h * (t - 20)


@GOST.formula("6.4", Quantity("Δ_{б}", MM, Text("Free thermal growth of the bolts")))
def bolt_growth(alpha: PerCelsius, t: Celsius, thicknesses: list[Mm]) -> float:
    return alpha * sum(thicknesses) * (t - 20)


@GOST.formula("(13)", THERMAL_LOAD)
def thermal_load(gamma: NewtonPerMm, bolts: Mm, parts: list[Mm]) -> float:
    return gamma * (sum(parts) - bolts)


loose_thermal_load = thermal_load.variant("(14)", THERMAL_LOAD)
cover_thermal_load = thermal_load.variant("(15)", THERMAL_LOAD)
insert_thermal_load = thermal_load.variant("(16)", THERMAL_LOAD)


class _Layer(NamedTuple):
    """A part between the nuts."""

    index_: str
    material: str | Material
    field: str
    h: float
    t: float


def joint_stiffness(sheet: Sheet, joint: Joint, strengths: list[Strength], t: dict[str, float], key: str) -> float:
    E_b = look_up(sheet, joint.case.bolts.material, "elastic_modulus", t["bolts"], BOLT_MODULUS, "bolts.material")
    parts = []
    for flange, strength in zip(joint.flanges, strengths, strict=True):
        quantity = _SYMBOLS[f"ф{flange.number}"][2]
        parts.append(sheet.calc(axial_compliance, flange.y, flange.E_20, strength.E, flange.b, quantity=quantity))
        if (ring := flange.ring) and strength.ring:
            quantity = _SYMBOLS[f"к{flange.number}"][2]
            parts.append(
                sheet.calc(ring_axial_compliance, ring.y, ring.E_20, strength.ring.E, ring.a, quantity=quantity)
            )
    if cover := joint.cover:
        E = look_up(sheet, cover.part.material, "elastic_modulus", t["cover"], COVER_MODULUS, "cover.material")
        parts.append(sheet.calc(cover_axial_compliance, cover.y, cover.E_20, E, cover.b))
    formula = loose_stiffness if joint.is_loose else cover_stiffness if cover else stiffness
    return sheet.calc(formula, joint.gasket.y, joint.bolts.y, joint.bolts.E_20, E_b, parts, key=f"{key}.stiffness")


class ThermalLoads(NamedTuple):
    """`Q_t` is None where it is zero or excused. `bare` leaves out the washers, where the bolts then slacken more."""

    Q_t: float | None = None
    bare: float | None = None


def restrained_loads(
    sheet: Sheet, joint: Joint, gamma: float, t: dict[str, float], key: str, title: Text
) -> ThermalLoads:
    key = f"{key}.thermal_load"
    if all(value == ROOM_TEMPERATURE for value in t.values()):
        sheet.constant(THERMAL_LOAD, 0.0, GOST.at("6.4"), Text("all parts are at 20 °C"), key=key)
        return ThermalLoads()
    case, layers = joint.case, list(_layers(sheet, joint, t))
    growths = [_growth(sheet, layer) for layer in layers]
    alpha = look_up(sheet, case.bolts.material, "expansion", t["bolts"], BOLT_EXPANSION, "bolts.material")
    of_bolts = sheet.calc(bolt_growth, alpha, t["bolts"], [layer.h for layer in layers])
    washers = [_growth(sheet, layer) for layer in _washers(joint, t)]
    if abs(sum(growths) - of_bolts) < _EQUAL and not washers:
        sheet.constant(THERMAL_LOAD, 0.0, GOST.at("6.4"), Text("the parts and the bolts grow alike"), key=key)
        return ThermalLoads()
    formula = loose_thermal_load if joint.is_loose else cover_thermal_load if case.cover else thermal_load
    formula = insert_thermal_load if case.insert else formula
    Q_t = sheet.calc(formula, gamma, of_bolts, [*growths, *washers], key=key)
    bare = None
    if sum(washers) > 0 and sum(growths) < of_bolts - _EQUAL:
        bare = sheet.calc(formula, gamma, of_bolts, growths, key=f"{key}_without_washers", quantity=BARE_LOAD)
    if Q_t > 0 and max(t.values()) <= 100 and joint.assumptions.excuses_cool_joints:
        sheet.note(Text("{regime}: clause 4.7 excuses the thermal load, as no part is above 100 °C.", regime=title))
    elif Q_t > 0 and sum(growths) <= 1.1 * of_bolts:
        excuse = Text(
            "{regime}: clause 4.7 excuses the thermal load, as the parts grow at most a tenth more than the bolts.",
            regime=title,
        )
        sheet.note(excuse)
    else:
        return ThermalLoads(Q_t, bare)
    return ThermalLoads(None, bare)


def _growth(sheet: Sheet, layer: _Layer) -> float:
    expansion, growth, _ = _SYMBOLS[layer.index_]
    alpha = look_up(sheet, layer.material, "expansion", layer.t, expansion, layer.field)
    return sheet.calc(part_growth, alpha, layer.h, layer.t, quantity=growth)


def _washers(joint: Joint, t: dict[str, float]) -> Iterator[_Layer]:
    """Each is at the temperature of its side's flange or cover."""
    if (washers := joint.case.washers) and joint.assumptions.counts_washers:
        for n, side in enumerate(("flange1", "cover" if joint.cover else "flange2"), 1):
            yield _Layer(f"ш{n}", washers.material, "washers.material", washers.thickness, t[side])


def _layers(sheet: Sheet, joint: Joint, t: dict[str, float]) -> Iterator[_Layer]:
    for flange in joint.flanges:
        n = flange.number
        h = sheet.alias(flange.part.thickness, f"h_{{{n}}}")
        yield _Layer(f"ф{n}", flange.part.material, f"{flange.path}.material", h, t[flange.key])
        if flange.ring:
            h = sheet.alias(flange.ring.part.thickness, f"h_{{к{n}}}")
            yield _Layer(f"к{n}", flange.ring.part.material, f"{flange.path}.ring.material", h, t["ring"])
    if cover := joint.case.cover:
        yield _Layer("кр", cover.material, "cover.material", cover.thickness, t["cover"])
    if insert := joint.case.insert:
        yield _Layer("р", insert.material, "insert.material", insert.thickness, t["insert"])
