"""The steels of bolts and studs in the order in which searches try them, and a set of fasteners in words."""

from config.lib.units import INCH
from materials.designation.asme import write_inches
from materials.inline import Material, interpolate
from materials.lookup import Library

# From the commonest to the dearest.
STEEL_CLASSES = ("carbon", "low_alloy", "cr_mo_v", "high_chromium", "austenitic", "iron_nickel", None)


def fastener_steels(library: Library, *, of_flanges: bool = True) -> dict[str, Material]:
    """Return the steels by name, the plainest first: by class, then sound figures before doubtful, then by strength."""
    steels = {
        name: library.steel(name, "bolt" if of_flanges else "stud")
        for name in library.names("bolt" if of_flanges else "stud")
    }

    def plainness(name: str) -> tuple[int, bool, float]:
        steel = steels[name]
        doubtful = any(origin.status == "doubtful" for origin in steel.provenance.values())
        return STEEL_CLASSES.index(steel.steel_class), doubtful, cold_strength(steel)

    ferrous = [name for name, steel in steels.items() if steel.steel_class in STEEL_CLASSES]
    return {name: steels[name] for name in sorted(ferrous, key=plainness)}


def cold_strength(steel: Material) -> float:
    return next(iter((steel.bolt_allowable_stress or steel.yield_strength or {0: 0}).values()))


def hot_strength(steel: Material, temperature: float) -> float:
    """Return a bolt steel's allowable stress at a temperature, or at the end of its table."""
    table = steel.bolt_allowable_stress
    return interpolate(table, min(temperature, max(table)))[0] if table else 0.0


def fasteners_in_words(count: int, diameter: float) -> str:
    """Return "8 × M20", or "8 × 3/4″" for a thread that is a whole number of eighths of an inch."""
    eighths = diameter / INCH * 8
    is_metric = diameter == round(diameter) or abs(eighths - round(eighths)) > 0.005
    return f"{count} × M{diameter:g}" if is_metric else f"{count} × {write_inches(round(eighths) / 8)}″"
