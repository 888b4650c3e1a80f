"""Rules of thumb that no standard at hand states. They only hold proposals back: no verdict rests on them."""

from math import pi

from calculations.design.fasteners import STEEL_CLASSES
from calculations.flange.case import Bolts, Flange, LooseFlange
from materials import lookup
from materials.inline import GasketMaterial, Material
from materials.lookup import Library, NotFoundError
from materials.models import Gasket

# Room for nuts and a wrench, in bolt diameters: about the least that the flange catalogues leave.
BOLT_PITCH, WALL_ROOM, EDGE_ROOM = 2.2, 1.0, 0.9
# Millimetres.
NARROWEST_GASKET = 10
PARONITE = "паронит"

# By the key of the shipped record. They are tried first.
COMMON_GASKETS = ("paronite", "graphite-eyelet", "spiral-carbon", "spiral-stainless", "ptfe")
# The only flange steels that are proposed, the cheapest first.
COMMON_STEELS = ("20", "09Г2С", "15ХМ", "12Х18Н10Т", "10Х17Н13М2Т")


def __getattr__(name: str) -> dict[str, float]:
    """Give `GASKET_HEAT_LIMITS` of release 1.0.0, from the records that hold the limits now."""
    if name != "GASKET_HEAT_LIMITS":
        raise AttributeError(name)
    gaskets = lookup.current().records(Gasket)
    return {gasket.key: gasket.max_temperature for gasket in gaskets if gasket.max_temperature is not None}


def gaskets_for(
    library: Library, thickness: float, temperature: float, *, ring: bool = False, asme: bool = False
) -> list[GasketMaterial]:
    """Return the gaskets of one shape whose figures hold at this thickness and temperature, the commonest first.

    `asme` chooses the table of ASME VIII-1 in place of table И.1 and the office's own records.
    """
    found = []
    for name in library.gasket_names(asme=asme):
        try:
            gasket = library.gasket(name, thickness)
        except NotFoundError:
            continue
        tabulated = (gasket.thickness_from or 0) <= thickness <= (gasket.thickness_up_to or thickness)
        stands_heat = gasket.max_temperature is None or temperature <= gasket.max_temperature
        if (gasket.form == "ring") == ring and tabulated and stands_heat:
            found.append(gasket)
    return sorted(found, key=lambda gasket: (not stands_cold(gasket, temperature), _commonness(gasket)))


def _commonness(gasket: GasketMaterial) -> int:
    key = gasket.record.key if gasket.record else ""
    return COMMON_GASKETS.index(key) if key in COMMON_GASKETS else len(COMMON_GASKETS)


def stands_cold(material: Material | GasketMaterial, temperature: float) -> bool:
    return material.min_temperature is None or temperature >= material.min_temperature


def flange_steels(library: Library, present: Material) -> list[str]:
    """Return the common steels of no plainer class than the present one, which may be chosen for the medium."""
    if present.steel_class not in STEEL_CLASSES:
        return []
    classes = STEEL_CLASSES[STEEL_CLASSES.index(present.steel_class) :] if present.steel_class else STEEL_CLASSES
    known = [name for name in COMMON_STEELS if name in library.names("vessel")]
    return [name for name in known if library.steel(name, "vessel").steel_class in classes]


def most_bolts(bolts: Bolts) -> int:
    return int(pi * bolts.circle_diameter / (BOLT_PITCH * bolts.diameter))


def thickest_wall(flange: Flange, bolts: Bolts) -> float:
    """Of a hub or shell that leaves room for the nuts."""
    return (bolts.circle_diameter - flange.inner_diameter) / 2 - WALL_ROOM * bolts.diameter


def has_room(flange: Flange, bolts: Bolts) -> bool:
    rim = flange.ring if isinstance(flange, LooseFlange) else flange
    wall = getattr(flange, "hub_thickness", None) or flange.shell_thickness
    return (
        bolts.count <= most_bolts(bolts)
        and wall <= thickest_wall(flange, bolts)
        and (rim.outer_diameter - bolts.circle_diameter) / 2 >= EDGE_ROOM * bolts.diameter
    )
