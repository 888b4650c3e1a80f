"""The gasket that is proposed for a catalogue flange: its material, where the case names none that fits, and sizes."""

from collections.abc import Mapping
from typing import Any

from calculations.case.paths import changed, value_at
from calculations.engine.refusal import refusal
from calculations.engine.text import Text
from materials import lookup
from materials.designation import ASME
from materials.designation.pipe import PTFE_FACES
from materials.inline import CatalogueFlange

Data = Mapping[str, Any]

# Thicknesses are in mm.
GASKET, PTFE_GASKET, GASKET_THICKNESS = "паронит", "фторопласт-4", 2.0
SPIRAL_GASKET, SPIRAL_THICKNESS = "спирально-навитая, нержавеющая лента", 4.5
RING_GASKET, STAINLESS_RING = "кольцо из стали 05кп", "кольцо из стали 08Х18Н10Т"
# MPa. In a pipe flange above this, the bolt load that holds the pressure would crush paronite, even in a groove.
HIGHEST_FOR_SHEET = 6.3
# The same gaskets in table 2-5.1, so that a calculation by ASME cites its own code.
_OF_ASME_CODE = {
    SPIRAL_GASKET: "спирально-навитая, нержавеющая сталь или никелевый сплав (ASME)",
    RING_GASKET: "кольцо, железо или мягкая сталь (ASME)",
    STAINLESS_RING: "кольцо, нержавеющая сталь или никелевый сплав (ASME)",
}
_SPIRALS = (SPIRAL_GASKET, _OF_ASME_CODE[SPIRAL_GASKET])


def proposed_gasket(case: Data, row: CatalogueFlange, ring_width: float | None, library: lookup.Library) -> Data:
    """Return the case's gasket for this flange. A size that the catalogue cannot give is None."""
    gasket = {name: value for name, value in (case.get("gasket") or {}).items() if value not in (None, "")}
    form, is_ring = form_of(gasket.get("material"), library), row.face == "ring_groove"
    if form and (form == "ring") != is_ring:
        gasket = {name: value for name, value in gasket.items() if name not in ("material", "thickness")}
    if row.ptfe and not is_ring:
        gasket["material"] = PTFE_GASKET
    if "material" not in gasket:
        gasket["material"] = _usual_material(case, row, library)
    material = gasket["material"]
    if row.ring_heights:
        gasket["thickness"] = row.ring_heights["octagonal" if gasket.get("section") == "octagonal" else "oval"]
    elif not is_ring:
        named = library.named_thickness(material) if isinstance(material, str) else None
        gasket.setdefault("thickness", named or (SPIRAL_THICKNESS if material in _SPIRALS else GASKET_THICKNESS))
    if row.ring_diameter and ring_width is not None and not 0 < ring_width < row.ring_diameter:
        raise refusal("ring_width", Text("The ring's width must be above zero and under its mean diameter."))
    outer, inner = row.gasket_sizes(form_of(material, library), ring_width) or (None, None)
    return gasket | {"outer_diameter": outer, "inner_diameter": inner}


def without_stale_material(
    case: Data, old: CatalogueFlange | None, new: CatalogueFlange, library: lookup.Library
) -> Data:
    """Return the case without a gasket's material that was only proposed, or that does not suit the new flange."""
    name = value_at(case, "gasket.material")
    if not isinstance(name, str) or name == _usual_material(case, new, library):
        return case
    proposed = {GASKET, *([_usual_material(case, old, library), _usual_material({}, old, library)] if old else [])}
    is_stale = library.known_name(name, "gasket") in proposed or not _suits(name, case, new, library)
    return changed(case, {"gasket.material": None, "gasket.thickness": None}) if is_stale else case


def form_of(material: object, library: lookup.Library) -> str:
    """Return "soft", "metal" or "ring" for a named or inline gasket, and "" for an unknown one."""
    if isinstance(material, str):
        material = library.gasket_namesake(material, GASKET_THICKNESS)
    return str(material.get("form", "") if isinstance(material, Mapping) else getattr(material, "form", ""))


def _usual_material(case: Data, row: CatalogueFlange, library: lookup.Library) -> str:
    if row.face == "ring_groove":
        name = RING_GASKET if _suits(RING_GASKET, case, row, library) else STAINLESS_RING
    elif row.execution in PTFE_FACES:
        name = PTFE_GASKET
    else:
        is_for_sheet = (row.nominal_pressure or 0) <= HIGHEST_FOR_SHEET or not row.is_pipe_flange
        needs_winding = row.gasket_sizes("metal") and not (is_for_sheet and _suits(GASKET, case, row, library))
        name = SPIRAL_GASKET if row.standard == ASME or needs_winding else GASKET
    return _OF_ASME_CODE.get(name, name) if case.get("standard") == "asme_viii_1" else name


def _suits(name: str, case: Data, row: CatalogueFlange, library: lookup.Library) -> bool:
    """Return whether a record's limits allow the flange's full rating and the case's temperatures."""
    if (gasket := library.gasket_namesake(name, GASKET_THICKNESS)) is None:
        return True
    limit = gasket.max_pressure_smooth if row.face == "smooth" else gasket.max_pressure_confined
    if limit and library.rating(row, "").greatest > limit:
        return False
    typed = (value_at(regime, "temperature") for regime in case.get("regimes") or ())
    temperatures = [t for t in typed if isinstance(t, int | float)]
    is_too_hot = gasket.max_temperature is not None and any(t > gasket.max_temperature for t in temperatures)
    is_too_cold = gasket.min_temperature is not None and any(t < gasket.min_temperature for t in temperatures)
    return not (is_too_hot or is_too_cold)
