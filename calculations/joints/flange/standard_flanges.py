"""Say whether a flange with a designation still has the catalogue's sizes, and how its protection was counted."""

from calculations.case.schema import specs
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.joints.flange.case import Bolts, Flange, FlangeCase
from calculations.methods.properties import inline, source_of
from config.lib.names import readings_of
from materials.inline import CatalogueFlange

# The case and the catalogue name these alike.
FLANGE_SIZES = ("inner_diameter", "outer_diameter", "thickness", "shell_thickness", "hub_thickness", "hub_length")
# The case's name -> the catalogue's.
BOLT_SIZES = {"diameter": "bolt_diameter", "count": "bolt_count", "circle_diameter": "circle_diameter"}


def describe_flanges(sheet: Sheet, case: FlangeCase) -> None:
    for index, flange in enumerate(case.flanges):
        if flange.designation and flange.catalogue:
            _compare(sheet, index, flange, flange.catalogue, case.bolts)
        if flange.protection == "lining":
            sheet.note(Text("Flange {n}: by clause 4.12 the lining is not counted.", n=index + 1))
        elif flange.protection == "cladding" and not flange.cladding_thickness:
            message = Text(
                "Flange {n}: the cladding has no thickness, so it is not counted (clause 4.12).", n=index + 1
            )
            sheet.warn(f"flanges.{index}.cladding_thickness", message)


def has_catalogue_sizes(flange: Flange) -> bool:
    """Return whether the flange has a designation and still has that row's type and sizes."""
    return bool(flange.designation and flange.catalogue and not _changed_sizes(flange, flange.catalogue))


def _changed_sizes(flange: Flange, standard: CatalogueFlange) -> list[str]:
    fields = specs(type(flange))
    return [
        name for name in ("type", *FLANGE_SIZES) if name in fields and getattr(flange, name) != getattr(standard, name)
    ]


def _compare(sheet: Sheet, index: int, flange: Flange, standard: CatalogueFlange, bolts: Bolts) -> None:
    fields = specs(type(flange))
    differences = [fields[name].title for name in _changed_sizes(flange, standard)]
    differences += [
        specs(Bolts)[ours].title
        for ours, theirs in BOLT_SIZES.items()
        if getattr(bolts, ours) != getattr(standard, theirs)
    ]
    if standard.steel and set(readings_of(standard.steel)).isdisjoint(readings_of(inline(flange.material).name)):
        differences.append(fields["material"].title)
    n, name = index + 1, standard.designation
    sheet.values[f"flange{n}.standard"] = 0.0 if differences else 1.0
    if differences:
        listed = Joined("; ", *differences)
        sheet.note(
            Text("Flange {n} is no longer standard. It differs from “{name}” in: {list}.", n=n, name=name, list=listed)
        )
    else:
        source = source_of(standard.provenance)
        sheet.note(
            Text("Flange {n} is standard: it has the sizes of “{name}” ({source}).", n=n, name=name, source=source)
        )
    if standard.provenance.status == "doubtful":
        message = Text(
            "The catalogue's sizes of “{name}” are doubtful. They must be checked against the standard.", name=name
        )
        sheet.reserve("doubtful_value", message, f"flanges.{index}.designation")
