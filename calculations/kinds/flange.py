"""The kind `flange_joint`: the codes that judge it, and its reference data."""

from importlib import import_module

from calculations.case.base import Part
from calculations.engine.text import Text
from calculations.joints.flange.case import Bolts, Flange, FlangeCase, Gasket, LooseFlange, TabulatedArea
from calculations.kinds.base import Kind
from calculations.kinds.resolver import Resolver

# The packages of the codes that judge a flange joint, the default first.
CODES = ("gost_r_52857_4_2007",)
METHODS = [import_module(f"calculations.methods.{code}.method").METHOD for code in CODES]


def resolve(case: FlangeCase, resolver: Resolver) -> FlangeCase:
    life = case.design_life_hours
    parts: dict[str, object] = {
        "flanges": [_flange(flange, f"flanges.{index}", life, resolver) for index, flange in enumerate(case.flanges)],
        "gasket": _gasket(case.gasket, resolver),
        "bolts": _bolts(case.bolts, life, resolver),
    }
    for name, part in (("cover", case.cover), ("insert", case.insert)):
        if part:
            parts[name] = _elastic_part(part, name, part.thickness, resolver)
    return case.model_copy(update=parts)


def _elastic_part(part: Part, path: str, thickness: float, resolver: Resolver) -> Part:
    """Only its modulus and expansion count, so it may be thicker than the last band of its steel."""
    within_bands = resolver.tentative().steel(part, path, "vessel", thickness=thickness)
    return resolver.steel(within_bands, path, "vessel")


def _flange(flange: Flange, path: str, life: float, resolver: Resolver) -> Flange:
    flange = resolver.steel(flange, path, "vessel", thickness=flange.thickness, design_life_hours=life)
    if isinstance(flange, LooseFlange):
        thickness = flange.ring.thickness
        ring = resolver.steel(flange.ring, f"{path}.ring", "vessel", thickness=thickness, design_life_hours=life)
        flange = flange.model_copy(update={"ring": ring})
    designation = flange.designation
    if not designation:
        return flange.model_copy(update={"catalogue": None}) if flange.catalogue else flange
    if flange.catalogue and flange.catalogue.designation == designation:
        return flange
    row = resolver.find(f"{path}.designation", lambda library: library.flange(designation))
    return flange.model_copy(update={"designation": row.designation, "catalogue": row}) if row else flange


def _gasket(gasket: Gasket, resolver: Resolver) -> Gasket:
    name = gasket.material
    if not isinstance(name, str):
        return gasket
    found = resolver.find("gasket.material", lambda library: library.gasket(name, gasket.thickness))
    return gasket.model_copy(update={"material": found}) if found else gasket


def _bolts(bolts: Bolts, life: float, resolver: Resolver) -> Bolts:
    bolts = resolver.steel(bolts, "bolts", "bolt", thickness=bolts.diameter, design_life_hours=life)
    if bolts.own_tabulated_area:
        return bolts
    diameter, necked = bolts.diameter, bolts.necked
    # A given area needs the table's only for comparison.
    if bolts.area and diameter not in resolver.library.bolt_diameters():
        return bolts.model_copy(update={"tabulated_area": None})
    cell = resolver.find("bolts.diameter", lambda library: library.bolt_area(diameter, necked=necked))
    if not cell:
        return bolts
    return bolts.model_copy(update={"tabulated_area": TabulatedArea(**vars(cell), diameter=diameter, necked=necked)})


KIND = Kind.judged_by(
    *METHODS,
    name="flange_joint",
    title=Text("Flange joint"),
    summary=Text("Strength and leak-tightness of two flanges, or of a flange with a cover."),
    model=FlangeCase,
    resolve=resolve,
    tools=(("calculations:selection", Text("Select from the catalogue")),),
    form="calculations.forms.joint.JointForm",
    drawing="calculations.drawings.flange.views",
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
