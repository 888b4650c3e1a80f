"""Fill a flange case from a catalogue flange: its pipe, its mate or cover, its gasket and its studs."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from calculations.case.paths import changed, value_at
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.text import FixedText, Text
from materials import lookup
from materials.designation import ASME
from materials.designation.base import NUMBER, number
from materials.designation.pipe import PTFE_FACES
from materials.inline import CatalogueFlange, Pipe
from materials.inline.flange import BOLT_SIZES, FLANGE_SIZES

Data = Mapping[str, Any]

# Proposed where the case names no gasket that fits the face. Thicknesses are in mm.
GASKET, PTFE_GASKET, GASKET_THICKNESS = "паронит", "фторопласт-4", 2.0
SPIRAL_GASKET, SPIRAL_THICKNESS = "спирально-навитая, нержавеющая лента", 4.5
RING_GASKET = "кольцо из стали 05кп"

# What the user chose for a flange, as against what the catalogue says of it.
_KEPT = ("material", "corrosion_allowance", "allowable_stress_factor")
# These would describe the bolts that were there before.
_STALE = ("area", "tabulated_area", "grip_length", "preload")
_PIPE = re.compile(
    rf"(?:(?:труба|pipe|дн|od|[ø⌀∅фd])[\s.=]*)*(?:(?P<outer>{NUMBER})\s*(?:мм|mm)?\s*[×xх*]\s*)?(?P<wall>{NUMBER})"
    r"\s*(?:мм|mm)?(?:[\s,]+(?:гост|gost|ту)\b.*)?",
    re.IGNORECASE,
)


def fill(
    case: Data,
    designation: str,
    library: lookup.Library | None = None,
    *,
    pipe: str = "",
    ring_width: float | None = None,
) -> dict[str, Any]:
    """Return a copy of the case with this flange, its counter-flange or cover, their bolts and their gasket.

    Sizes that the catalogue cannot give are left out; `gaps` names them. Without `pipe`, such as "108×4", the case
    keeps its own pipe if that fits. Raises RefusalError.
    """
    library = library or lookup.current()
    try:
        named = library.flange(designation)
        mate = library.mate(named)
    except lookup.NotFoundError as error:
        raise refusal("flanges.0.designation", FixedText(str(error))) from None
    cover = case.get("cover") or ({"type": "flat"} if named.blind else None)
    rows = [mate if named.blind else named] if cover else [named, mate]
    if named.needs_pipe and (chosen := _read_pipe(pipe, named) if pipe.strip() else _own_pipe(case, library)):
        rows = [row.on_pipe(chosen) if row.takes(chosen) else row for row in rows]
    old: list[Data] = list(case.get("flanges") or [{}])
    flanges = [_flange(row, old[min(index, len(old) - 1)]) for index, row in enumerate(rows)]
    bolts = {name: value for name, value in (case.get("bolts") or {}).items() if name not in _STALE}
    return {
        **case,
        "flanges": flanges,
        **({"cover": _cover(cover, named, flanges[0], _row_of(case, library))} if cover else {}),
        "gasket": _gasket(case.get("gasket") or {}, named, ring_width, library),
        "bolts": bolts | {ours: getattr(named, theirs) for ours, theirs in BOLT_SIZES.items()},
    }


def fill_whole(
    case: Data,
    designation: str,
    library: lookup.Library | None = None,
    *,
    pipe: str = "",
    ring_width: float | None = None,
) -> dict[str, Any]:
    """Like `fill`, but refuse a missing size at its field, and a gasket that does not fit rather than replace it."""
    library = library or lookup.current()
    filled = fill(case, designation, library, pipe=pipe, ring_width=ring_width)
    asked = value_at(case, "gasket.material")
    if errors := gaps(changed(filled, {"gasket.material": asked}) if asked else filled, library):
        raise RefusalError(*errors)
    return filled


def gaps(case: Data, library: lookup.Library | None = None) -> list[Notice]:
    """Return what a filled case still lacks because its catalogue has no such size, each at its field."""
    library = library or lookup.current()
    row = _row_of(case, library)
    if not row:
        return []
    return [*_flange_gaps(case, row), *_gasket_gaps(case, row, library), *_bolt_gaps(case, row, library)]


def needs_pipe(designation: str, library: lookup.Library | None = None) -> bool:
    row = _find(designation, library)
    return bool(row and row.needs_pipe)


def needs_ring_width(designation: str, library: lookup.Library | None = None) -> bool:
    row = _find(designation, library)
    return bool(row and row.ring_diameter)


def pipe_of(case: Data, library: lookup.Library | None = None) -> str:
    """Return the pipe that the case's first flange was filled for, such as "108×4", or "" if it takes none."""
    return str(_own_pipe(case, library) or "")


def is_standard(case: Data, index: int, library: lookup.Library | None = None) -> bool:
    """Return whether a flange of a case, resolved or not, still is what its designation names."""
    row = _row_of(case, library, index)
    return bool(row and not row.differing(case["flanges"][index], case.get("bolts") or {}))


def _find(designation: object, library: lookup.Library | None) -> CatalogueFlange | None:
    try:
        return (
            (library or lookup.current()).flange(designation) if designation and isinstance(designation, str) else None
        )
    except lookup.NotFoundError:
        return None


def _row_of(case: Data, library: lookup.Library | None, index: int = 0) -> CatalogueFlange | None:
    return _find(value_at(case, f"flanges.{index}.designation"), library)


def _own_pipe(case: Data, library: lookup.Library | None) -> Pipe | None:
    row = _row_of(case, library)
    sizes = [value_at(case, f"flanges.0.{name}") for name in ("inner_diameter", "shell_thickness")]
    return Pipe.of(*sizes) if row and row.needs_pipe and all(isinstance(size, int | float) for size in sizes) else None


def _read_pipe(text: str, row: CatalogueFlange) -> Pipe:
    typed = _PIPE.fullmatch(text.strip()[:100])
    # An ASME flange fixes the outer diameter of its pipe.
    own = row.pipe_diameter if row.standard == ASME else None
    outer = number(typed["outer"]) if typed and typed["outer"] else own
    if not typed or not outer:
        raise refusal("pipe", Text("Write the pipe's outer diameter and wall in millimetres, as in “108×4”."))
    pipe = Pipe(outer, number(typed["wall"]))
    if not row.takes(pipe._replace(wall=1)):
        message = Text(
            "A pipe of {outer} mm does not fit this flange, which is made for {own} mm.",
            outer=outer,
            own=row.pipe_diameter,
        )
        raise refusal("pipe", message)
    if not row.takes(pipe):
        raise refusal("pipe", Text("The wall must be above zero and under half the pipe's outer diameter."))
    return pipe


def _flange(row: CatalogueFlange, old: Data) -> dict[str, Any]:
    flange = {name: old.get(name) for name in _KEPT}
    flange |= {"type": row.type, "designation": row.named}
    flange |= {name: getattr(row, name) for name in ("face", "protection", *FLANGE_SIZES)}
    if row.steel:
        flange["material"] = row.steel
    if row.protection == "cladding":
        flange["cladding_thickness"] = old.get("cladding_thickness")
    return _without_blanks(flange)


def _cover(old: Data, row: CatalogueFlange, flange: Data, old_row: CatalogueFlange | None) -> dict[str, Any]:
    cover = {"material": flange.get("material"), **_without_blanks(old), "outer_diameter": row.outer_diameter}
    if cover.get("type") == "flat":
        # A thickness that the user chose stays; that of the previous blind flange goes with it.
        proposed = (None, old_row.thickness) if old_row and old_row.standard == ASME else (None,)
        if row.blind or (row.standard == ASME and cover.get("thickness") in proposed):
            cover |= {"thickness": row.thickness, "rim_thickness": row.thickness}
        cover.setdefault("rim_thickness", cover.get("thickness"))
    return _without_blanks(cover)


def _gasket(old: Data, row: CatalogueFlange, ring_width: float | None, library: lookup.Library) -> dict[str, Any]:
    gasket, is_ring = _without_blanks(old), row.face == "ring_groove"
    form = _form(gasket.get("material"), library)
    if form and (form == "ring") != is_ring:
        gasket = {name: value for name, value in gasket.items() if name not in ("material", "thickness")}
    if row.ptfe and not is_ring:
        gasket["material"] = PTFE_GASKET
    material = gasket.setdefault("material", _usual_gasket(row))
    if not is_ring:
        named = library.named_thickness(material) if isinstance(material, str) else None
        gasket.setdefault("thickness", named or (SPIRAL_THICKNESS if material == SPIRAL_GASKET else GASKET_THICKNESS))
    if row.ring_diameter and ring_width is not None and not 0 < ring_width < row.ring_diameter:
        raise refusal("ring_width", Text("The ring's width must be above zero and under its mean diameter."))
    outer, inner = row.gasket_sizes(_form(material, library), ring_width) or (None, None)
    return _without_blanks(gasket | {"outer_diameter": outer, "inner_diameter": inner})


def _usual_gasket(row: CatalogueFlange) -> str:
    if row.face == "ring_groove":
        return RING_GASKET
    if row.standard == ASME:
        return SPIRAL_GASKET
    return PTFE_GASKET if row.execution in PTFE_FACES else GASKET


def _form(material: object, library: lookup.Library) -> str:
    """Return "soft", "metal" or "ring" for a named or inline gasket, and "" for an unknown one."""
    if isinstance(material, str):
        material = library.gasket_namesake(material, GASKET_THICKNESS)
    return str(material.get("form", "") if isinstance(material, Mapping) else getattr(material, "form", ""))


def _without_blanks(part: Data) -> dict[str, Any]:
    return {name: value for name, value in part.items() if value not in (None, "")}


def _lacks(case: Data, part: str, *names: str) -> list[str]:
    """Return the paths of those fields of a part that are empty."""
    return [path for name in names if value_at(case, path := f"{part}.{name}") is None]


def _flange_gaps(case: Data, row: CatalogueFlange) -> Iterator[Notice]:
    if row.needs_pipe and _lacks(case, "flanges.0", "inner_diameter", "shell_thickness"):
        yield Notice("pipe", Text("This flange takes its bore and wall from the pipe. Enter the pipe, as in “108×4”."))
    if row.type == "weld_neck" and not row.needs_pipe and not row.hub_length:
        message = Text("The catalogue lacks H1 for this flange. Enter the length of the tapered hub, H − b − H1.")
        for index in range(len(case["flanges"])):
            yield from (Notice(path, message) for path in _lacks(case, f"flanges.{index}", "hub_length"))
    if case.get("cover") and _lacks(case, "cover", "thickness"):
        yield Notice("cover.thickness", Text("This catalogue has no blind flanges. Enter the cover's thickness."))


def _gasket_gaps(case: Data, row: CatalogueFlange, library: lookup.Library) -> Iterator[Notice]:
    form, is_ring = _form(value_at(case, "gasket.material"), library), row.face == "ring_groove"
    if row.is_pipe_flange and form and (form == "ring") != is_ring:
        needs_ring = Text("Face J takes an oval or octagonal ring. Choose a ring as the gasket.")
        yield Notice("gasket.material", needs_ring if is_ring else Text("A ring needs a flange with face J."))
    if row.ring_diameter:
        message = Text(
            "The catalogue has no sizes of rings. Enter the ring's width, or its outer and inner diameters: "
            "the mean diameter D8 is {mean} mm.",
            mean=row.ring_diameter,
        )
    elif row.standard == ASME:
        message = Text("ASME B16.20 has no gasket for this flange. Enter the gasket's outer and inner diameters.")
    else:
        message = Text(
            "The catalogue lacks {sizes} for this flange. Enter the gasket's outer and inner diameters.",
            sizes="D8" if is_ring else "D3, D4",
        )
    yield from (Notice(path, message) for path in _lacks(case, "gasket", "outer_diameter", "inner_diameter"))
    if is_ring and _lacks(case, "gasket", "thickness"):
        yield Notice("gasket.thickness", Text("The catalogue has no sizes of rings. Enter the ring's height."))


def _bolt_gaps(case: Data, row: CatalogueFlange, library: lookup.Library) -> Iterator[Notice]:
    diameter = row.bolt_diameter
    is_tabulated = diameter in library.bolt_diameters(like=diameter)
    if not is_tabulated and value_at(case, "bolts.diameter") == diameter and _lacks(case, "bolts", "area"):
        message = Text(
            "The tables have no area for a thread of {d} mm. Enter the least section of one bolt.", d=diameter
        )
        yield Notice("bolts.area", message)
