"""The kind `flange_joint`: the codes that judge it, and its reference data."""

from importlib import import_module
from typing import Annotated, Literal

from calculations.case.base import Part
from calculations.case.fields import Label
from calculations.engine.text import Text
from calculations.flange import case as joint
from calculations.flange import simulation
from calculations.flange.case import (
    Bolts,
    Flange,
    FlatCover,
    LooseFlange,
    TabulatedArea,
    TabulatedPitch,
    Washers,
    WeldNeckFlange,
)
from calculations.flange.catalogue_rows import with_rating, with_row
from calculations.flange.codes import CODES
from calculations.flange.thickness_bands import doubt_bands
from calculations.flange.titles import honest_title
from calculations.kinds.base import Kind
from calculations.kinds.resolver import Resolver
from materials.inline import USUAL_LIFE_HOURS

METHODS = [import_module(f"calculations.flange.codes.{code}.method").METHOD for code in CODES]

_STRENGTHS = ("yield_strength", "tensile_strength")


class FlangeCase(joint.FlangeCase):
    standard: Annotated[
        Literal[tuple(method.key for method in METHODS)],  # type: ignore[valid-type]
        Label(Text("Code"), choices={method.key: method.title for method in METHODS}),
    ] = METHODS[0].key


def resolve(case: FlangeCase, resolver: Resolver) -> FlangeCase:
    life = case.design_life_hours
    if life > USUAL_LIFE_HOURS and not KIND.method(case.standard).uses("design_life_hours"):
        life = USUAL_LIFE_HOURS
    flanges = [_flange(flange, f"flanges.{index}", life, resolver) for index, flange in enumerate(case.flanges)]
    parts: dict[str, object] = {
        "flanges": flanges,
        "gasket": resolver.gasket(case.gasket, "gasket", case.gasket.thickness),
        "bolts": _with_pitch(case, _with_area(_bolt_steel(case, life, resolver), resolver), resolver),
    }
    for name, part in (("cover", case.cover), ("insert", case.insert)):
        if part:
            parts[name] = _thick_part(part, name, part.thickness, life, resolver)
    method = KIND.method(case.standard)
    if method.points or case.confirmations:
        parts["confirmations"] = resolver.library.confirmations(method.key) if method.points else None
    if case.washers and method.uses("washers"):
        parts["washers"] = _washers(case.washers, life, resolver)
    if isinstance(cover := parts.get("cover"), FlatCover):
        parts["cover"] = with_rating(cover, flanges[0].catalogue, resolver)
    resolved = case.model_copy(update=parts)
    title = honest_title(resolved, resolver)
    return resolved if title == resolved.title else resolved.model_copy(update={"title": title})


def _washers(washers: Washers, life: float, resolver: Resolver) -> Part:
    """Only their expansion is read, so washers may be of a bolt steel too, as they usually are."""
    name, library = washers.material, resolver.library
    if isinstance(name, str) and not library.fitting_names(name, "vessel") and library.known_name(name, "bolt"):
        return resolver.steel(washers, "washers", "bolt")
    return _thick_part(washers, "washers", washers.thickness, life, resolver)


def _thick_part(part: Part, path: str, thickness: float, life: float, resolver: Resolver) -> Part:
    """A part thicker than the last band of its steel takes that band. The method says so where its strength counts."""
    if isinstance(name := vars(part)["material"], str):
        last = resolver.library.namesake(name, "vessel", thickness=thickness)
        thickness = min(thickness, (last.thickness_up_to if last else None) or thickness)
    return resolver.steel(part, path, "vessel", thickness=thickness, design_life_hours=life)


def _flange(flange: Flange, path: str, life: float, resolver: Resolver) -> Flange:
    flange = resolver.steel(
        flange, path, "vessel", thickness=flange.blank_thickness or flange.thickness, design_life_hours=life
    )
    if isinstance(flange, LooseFlange):
        thickness = flange.ring.thickness
        ring = resolver.steel(flange.ring, f"{path}.ring", "vessel", thickness=thickness, design_life_hours=life)
        flange = flange.model_copy(update={"ring": ring})
    if (
        isinstance(flange, WeldNeckFlange)
        and (known := _has_catalogue_hub(flange, resolver)) != flange.has_catalogue_hub
    ):
        flange = flange.model_copy(update={"has_catalogue_hub": known})
    flange = with_row(flange, path, resolver)
    return with_rating(flange, flange.catalogue, resolver)


def _has_catalogue_hub(flange: WeldNeckFlange, resolver: Resolver) -> bool | None:
    """Look only for a steep hub without a designation, since any other earns no warning."""
    hub = (flange.shell_thickness, flange.hub_thickness, flange.hub_length)
    if flange.designation or 3 * ((hub[1] or 0) - hub[0]) <= (hub[2] or 0):
        return None
    rows = resolver.library.flanges(diameter=flange.inner_diameter)
    return any(hub == (row.shell_thickness, row.hub_thickness, row.hub_length) for row in rows) or None


def _bolt_steel(case: FlangeCase, life: float, resolver: Resolver) -> Bolts:
    """An inline steel that lacks the strengths which the code needs takes those of the record of its name."""
    diameter = case.bolts.diameter
    bolts = resolver.steel(case.bolts, "bolts", "bolt", thickness=diameter, design_life_hours=life)
    steel = bolts.material
    if isinstance(steel, str) or steel.yield_strength or steel.tensile_strength:
        return bolts
    if not KIND.method(case.standard).needs_bolt_strengths(case):
        return bolts
    record = resolver.library.namesake(steel.name, "bolt", thickness=diameter)
    tables = {name: getattr(record, name) for name in _STRENGTHS if getattr(record, name, None)}
    if not (record and tables):
        return bolts
    provenance = steel.provenance | {name: record.provenance[name] for name in tables}
    lent = {**tables, "provenance": provenance, "strengths_borrowed": record.strengths_borrowed}
    return bolts.model_copy(update={"material": steel.model_copy(update=lent)})


def _with_area(bolts: Bolts, resolver: Resolver) -> Bolts:
    if bolts.own_tabulated_area:
        return bolts
    diameter, necked = bolts.diameter, bolts.necked
    # A given area needs the table's only for comparison.
    if bolts.area and diameter not in resolver.library.bolt_diameters(like=diameter):
        return bolts.model_copy(update={"tabulated_area": None})
    cell = resolver.find("bolts.diameter", lambda library: library.bolt_area(diameter, necked=necked), "bolts.area")
    if not cell:
        return bolts
    return bolts.model_copy(update={"tabulated_area": TabulatedArea(**vars(cell), diameter=diameter, necked=necked)})


def _with_pitch(case: FlangeCase, bolts: Bolts, resolver: Resolver) -> Bolts:
    """The pitch is looked up only for a code that reads it, so that no other result depends on it."""
    if bolts.pitch or not KIND.method(case.standard).uses("bolts.pitch"):
        pitch = None
    elif not (pitch := bolts.own_tabulated_pitch) and (cell := resolver.library.bolt_pitch(bolts.diameter)):
        pitch = TabulatedPitch(**vars(cell), diameter=bolts.diameter)
    return bolts if pitch is bolts.tabulated_pitch else bolts.model_copy(update={"tabulated_pitch": pitch})


KIND = Kind.judged_by(
    *METHODS,
    name="flange_joint",
    title=Text("Flange joint"),
    summary=Text("Strength and leak-tightness of two flanges, or of a flange with a cover."),
    model=FlangeCase,
    resolve=resolve,
    reconsider=doubt_bands,
    conclude=simulation.simulate,
    conclusions=frozenset(("simulated_leak", "simulated_stress")),
    exhibits={simulation.EXHIBIT: "calculations.flange.simulation.exhibit.exhibit"},
    tools=(("calculations:selection", Text("Select from the catalogue")),),
    form="calculations.flange.form.joint.JointForm",
    searches="calculations.flange.design.searches.SEARCHES",
    card="calculations.flange.card",
    drawing="calculations.flange.drawing.section.views",
    blank={
        "format": 1,
        "kind": "flange_joint",
        "insulated": True,
        "regimes": [{"kind": "operating"}],
        "flanges": [{"type": "weld_neck"}, {"type": "weld_neck"}],
        "gasket": {},
        "bolts": {"type": "stud", "tightening": "uncontrolled"},
    },
)
