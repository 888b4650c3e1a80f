"""Say whether a flange with a designation still has the catalogue's sizes, and how those sizes were taken."""

from calculations.case.schema import specs
from calculations.common.properties import source_of
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.case import Bolts, Flange, FlangeCase, FlatCover, WeldNeckFlange
from calculations.flange.catalogue_remarks import blind_remark, edition_remark, gasket_remark, remarks
from materials.inline import CatalogueFlange

_RATED_OTHERWISE = Text(
    "Many standard pipe flanges fail this method, even at their nominal pressure. Their own standard rates them in "
    "another way, by tables of pressure and temperature, which this calculation does not use. Here the flange is "
    "checked for the bolt load that its gasket and its studs call for."
)


def describe_flanges(sheet: Sheet, case: FlangeCase) -> None:
    for index, flange in enumerate(case.flanges):
        if flange.designation and flange.catalogue:
            _compare(sheet, case, index, flange.catalogue)


def standard_row(flange: Flange) -> CatalogueFlange | None:
    """Return the flange's catalogue row, fitted to its pipe, if the flange itself still has that row's sizes."""
    if not (flange.designation and flange.catalogue):
        return None
    return _fitted(flange, flange.catalogue, flange.catalogue.differing(vars(flange), {}))


def _fitted(flange: Flange, row: CatalogueFlange, changed: list[str]) -> CatalogueFlange | None:
    if any(name != "material" and not name.startswith("bolts.") for name in changed):
        return None
    return row.fitted(flange.inner_diameter, flange.shell_thickness)


def explain_failure(sheet: Sheet, case: FlangeCase) -> bool:
    """Say why a standard pipe flange can fail, if one does. Return whether that was said."""
    pipe_flanges = [flange for flange in case.flanges if flange.catalogue and flange.catalogue.is_pipe_flange]
    failures = (check for check in sheet.checks if check.failed and not check.rule and check.place != "cover")
    if said := any(map(standard_row, pipe_flanges)) and any(failures):
        sheet.note(_RATED_OTHERWISE)
    return said


def _compare(sheet: Sheet, case: FlangeCase, index: int, row: CatalogueFlange) -> None:
    flange, n, name = case.flanges[index], index + 1, row.named
    changed = row.differing(vars(flange), vars(case.bolts))
    differences = [_title(field) for field in changed]
    sheet.values[f"flange{n}.standard"] = 0.0 if differences else 1.0
    if differences:
        listed = Joined("; ", *differences)
        message = Text(
            "Flange {n} is no longer standard. It differs from “{name}” in: {list}.", n=n, name=name, list=listed
        )
    else:
        source = source_of(row.provenance)
        message = Text(
            "Flange {n} is standard: it has the sizes of “{name}” ({source}).", n=n, name=name, source=source
        )
    gasket, cover = case.gasket, case.cover
    notes = [message, edition_remark(row)]
    if fitted := _fitted(flange, row, changed):
        notes += [*remarks(fitted), gasket_remark(row, gasket.stuff.form, gasket.outer_diameter, gasket.inner_diameter)]
        if isinstance(cover, FlatCover):
            notes.append(blind_remark(row, cover.outer_diameter, cover.thickness, cover.rim_thickness))
    for note in filter(None, notes):
        sheet.note(note)
    if row.provenance.status == "doubtful":
        message = Text(
            "The catalogue's sizes of “{name}” are doubtful. They must be checked against the standard.", name=name
        )
        sheet.reserve("doubtful_value", message, f"flanges.{index}.designation")


def _title(field: str) -> Text:
    part, _, name = field.rpartition(".")
    return specs(Bolts if part else WeldNeckFlange)[name].title
