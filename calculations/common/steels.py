"""Reservations that a steel earns in any joint: figures that no real steel has, and a grade that is not advised."""

from collections.abc import Collection
from functools import lru_cache

from calculations.common.properties import inline, title_of
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from config.lib.names import fold, readings_of
from materials.inline import PROPERTY_NAMES, GasketMaterial, Material, Role

# MPa.
GREATEST_FOR_ST3 = 5.0

# The least and the greatest figure of the shipped steels of each use, at any temperature.
SHIPPED: dict[Role, dict[str, tuple[float, float]]] = {
    "vessel": {
        "allowable_stress": (9, 240),
        "asme_allowable_stress": (8.25, 148),
        "en_allowable_stress": (73, 213),
        "yield_strength": (85, 400),
        "tensile_strength": (253, 700),
        "elastic_modulus": (132_000, 225_000),
        "expansion": (9.6e-6, 1.9e-5),
    },
    "bolt": {
        "bolt_allowable_stress": (68, 321),
        "asme_allowable_stress": (19.5, 172),
        "en_allowable_stress": (58, 215),
        "yield_strength": (96, 730),
        "tensile_strength": (324, 862),
        "elastic_modulus": (59_000, 228_000),
        "expansion": (1.04e-5, 2.34e-5),
    },
    "stud": {
        "yield_strength": (127, 880),
        "tensile_strength": (250, 1080),
        "elastic_modulus": (160_000, 220_000),
        "expansion": (1e-5, 1.85e-5),
    },
    "seal_ring": {
        "yield_strength": (90, 680),
        "tensile_strength": (270, 800),
        "elastic_modulus": (67_000, 220_000),
        "expansion": (1e-5, 2.48e-5),
    },
    "seal_body": {
        "yield_strength": (104, 540),
        "tensile_strength": (276, 650),
        "elastic_modulus": (168_000, 215_000),
        "expansion": (1.15e-5, 1.368e-5),
    },
}


def doubt_steel(sheet: Sheet, material: str | Material, role: Role, pressure: float, field: str) -> None:
    """Give the reservations `implausible_value` and `against_advice`. `pressure` is the greatest in service."""
    steel = inline(material)
    if pressure > GREATEST_FOR_ST3 and _is_st3(steel.name):
        message = Text(
            "The steel {name} is advised only up to 5 MPa, but the pressure is {pressure} MPa.",
            name=title_of(steel),
            pressure=float(pressure),
        )
        sheet.reserve("against_advice", message, field)
    for name, (least, greatest) in SHIPPED[role].items():
        origin = steel.provenance.get(name)
        if (origin is None or origin.status == "entered") and (table := getattr(steel, name)):
            doubt_figure(sheet, steel, PROPERTY_NAMES[name], table.values(), least, greatest, field)


def doubt_figure(
    sheet: Sheet,
    material: Material | GasketMaterial,
    name: str,
    values: Collection[float],
    least: float,
    greatest: float,
    field: str,
) -> None:
    """Doubt an entered figure under half the least or over 1.5 times the greatest. `name` is a message id."""
    low, high = min(values), max(values)
    if low < least / 2 or high > 1.5 * greatest:
        message = Text(
            "{material}: the {property} of {value} is far outside the usual {least} to {greatest}. "
            "Its unit may be wrong.",
            material=title_of(material),
            property=Text(name),
            value=float(high if high > greatest else low),
            least=float(least),
            greatest=float(greatest),
        )
        sheet.reserve("implausible_value", message, field)


@lru_cache(maxsize=256)
def _is_st3(name: str) -> bool:
    return not {fold("Ст3"), fold("St3")}.isdisjoint(readings_of(name))
