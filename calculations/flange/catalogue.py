"""Fill a flange case from a catalogue flange: its pipe, its mate or cover, its gasket and its studs."""

from collections.abc import Iterator, Mapping
from typing import Any

from calculations.case.paths import changed, value_at
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.text import FixedText, Text
from calculations.flange.proposed_gasket import form_of, proposed_gasket
from materials import lookup
from materials.designation import ASME, parse_designation
from materials.designation.base import unknown_words
from materials.inline import CatalogueFlange, Pipe
from materials.inline.flange import BOLT_SIZES, FLANGE_SIZES
from materials.pipes import SAME_WALL, read_pipe

Data = Mapping[str, Any]

# What the user chose for a flange, as against what the catalogue says of it.
_KEPT = ("material", "corrosion_allowance", "allowable_stress_factor")
# These would describe the bolts that were there before.
_STALE = ("area", "tabulated_area", "grip_length", "preload")


def fill(
    case: Data,
    designation: str,
    library: lookup.Library | None = None,
    *,
    pipe: str = "",
    ring_width: float | None = None,
) -> dict[str, Any]:
    """Return a copy of the case with this flange, its counter-flange or cover, their bolts and their gasket.

    Sizes that the catalogue cannot give are left out; `gaps` names them. Without `pipe`, such as "108×4" or
    "SCH 40", the pipe is that of the designation, or else the case's own if that fits. Raises RefusalError.
    """
    library = library or lookup.current()
    try:
        named = library.flange(designation)
        mate = library.mate(named)
    except lookup.NotFoundError as error:
        raise refusal("flanges.0.designation", FixedText(str(error))) from None
    cover = case.get("cover") or ({"type": "flat"} if named.blind else None)
    rows = [mate if named.blind else named] if cover else [named, mate]
    if named.needs_pipe and (chosen := _given_pipe(pipe, designation, named) or _own_pipe(case, library)):
        rows = [row.on_pipe(chosen) if row.takes(chosen) else row for row in rows]
    old: list[Data] = list(case.get("flanges") or [{}])
    flanges = [_flange(row, old[min(index, len(old) - 1)]) for index, row in enumerate(rows)]
    bolts = {name: value for name, value in (case.get("bolts") or {}).items() if name not in _STALE}
    return {
        **case,
        "flanges": flanges,
        **({"cover": _cover(cover, named, flanges[0], _row_of(case, library))} if cover else {}),
        "gasket": _without_blanks(proposed_gasket(case, named, ring_width, library)),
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
    return [
        *_steel_gaps(case, row, library),
        *_flange_gaps(case, row),
        *_gasket_gaps(case, row, library),
        *_bolt_gaps(case, row, library),
    ]


def needs_pipe(designation: str, library: lookup.Library | None = None) -> bool:
    row = _find(designation, library)
    return bool(row and row.needs_pipe)


def pipe_of(case: Data, library: lookup.Library | None = None) -> str:
    """Return the pipe that the case's first flange was filled for, such as "108×4", or "" if it takes none."""
    return str(_own_pipe(case, library) or "")


def is_standard(case: Data, index: int, library: lookup.Library | None = None) -> bool:
    """Return whether a flange of a case, resolved or not, still is what its designation names."""
    row = _row_of(case, library, index)
    return bool(row and not row.differing(case["flanges"][index], case.get("bolts") or {}))


def other_wall(named: str, own: float, wall: float) -> Text:
    return Text(
        "“{named}” in the designation is a wall of {own} mm, but {wall} mm is entered.", named=named, own=own, wall=wall
    )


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


def _given_pipe(text: str, designation: str, row: CatalogueFlange) -> Pipe | None:
    """Return the pipe that was typed or that the designation names, which must agree."""
    named = parse_designation(designation).pipe
    try:
        pipes = [read_pipe(words, row) for words in (text, named) if words.strip()]
    except ValueError as error:
        raise refusal("pipe", FixedText(str(error))) from None
    if pipes and abs(pipes[0].wall - pipes[-1].wall) > SAME_WALL:
        raise refusal("pipe", other_wall(named, pipes[-1].wall, pipes[0].wall))
    return pipes[0] if pipes else None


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


def _without_blanks(part: Data) -> dict[str, Any]:
    return {name: value for name, value in part.items() if value not in (None, "")}


def _lacks(case: Data, part: str, *names: str) -> list[str]:
    """Return the paths of those fields of a part that are empty."""
    return [path for name in names if value_at(case, path := f"{part}.{name}") is None]


def _steel_gaps(case: Data, row: CatalogueFlange, library: lookup.Library) -> Iterator[Notice]:
    """What was taken for a steel may be some other word, unless the tables know it or the flange is made of it."""
    if row.steel and not library.fitting_names(row.steel, "vessel"):
        material = value_at(case, "flanges.0.material")
        if material and not row.is_of(material):
            yield Notice("flanges.0.designation", FixedText(str(unknown_words(row.steel))))


def _flange_gaps(case: Data, row: CatalogueFlange) -> Iterator[Notice]:
    if row.needs_pipe and _lacks(case, "flanges.0", "inner_diameter", "shell_thickness"):
        yield Notice(
            "pipe", Text("This flange takes its bore and wall from the pipe. Enter the pipe: “108×4”, “SCH 40”.")
        )
    if row.type == "weld_neck" and not (row.hub_length or (row.full_hub_length and row.hub_diameter)):
        message = Text("The catalogue lacks H1 for this flange. Enter the length of the tapered hub, H − b − H1.")
        if row.needs_pipe:
            message = Text("The catalogue lacks this flange's hub. Enter its thickness at the plate and its length.")
        for index in range(len(case["flanges"])):
            lacking = _lacks(case, f"flanges.{index}", "hub_thickness", "hub_length")
            yield from (Notice(path, message) for path in lacking)
    if case.get("cover") and _lacks(case, "cover", "thickness"):
        yield Notice("cover.thickness", Text("This catalogue has no blind flanges. Enter the cover's thickness."))


def _gasket_gaps(case: Data, row: CatalogueFlange, library: lookup.Library) -> Iterator[Notice]:
    form, is_ring = form_of(value_at(case, "gasket.material"), library), row.face == "ring_groove"
    if row.is_pipe_flange and form and (form == "ring") != is_ring:
        needs_ring = Text("This face takes an oval or octagonal ring. Choose a ring as the gasket.")
        yield Notice("gasket.material", needs_ring if is_ring else Text("A ring needs a flange with face J or RTJ."))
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
