"""Say whether a flange with a designation still has the catalogue's sizes, and how those sizes were taken."""

from typing import NamedTuple

from calculations.case.schema import specs
from calculations.common.properties import source_of
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange import waters
from calculations.flange.case import FACES, Bolts, Flange, FlangeCase, FlatCover, WeldNeckFlange
from calculations.flange.catalogue_remarks import blind_remark, edition_remark, gasket_remark, remarks
from calculations.flange.parts import reserve_for_flange
from materials.designation import ASME
from materials.inline import CatalogueFlange
from materials.inline.flange import SAME_SIZE

_BEYOND_FACTORS = Text(
    "Corroded or thinned, the catalogue's hub lies beyond the hub factors. They are taken where they end, so the "
    "result is approximate."
)
_DOUBTFUL = Text("The catalogue's sizes are doubtful. They must be checked against the standard.")


class Designated(NamedTuple):
    """A flange beside the row of its designation. `changed` names the fields that differ from that row."""

    position: int
    flange: Flange
    row: CatalogueFlange
    changed: list[str]

    @property
    def is_unchanged(self) -> bool:
        """Whether its sizes and bolts are the catalogue's. Another steel has its own rating."""
        return not self.changed or self.changed == ["material"]

    @property
    def is_same_blank(self) -> bool:
        """Whether it is still that flange, perhaps machined, rather than another that kept the designation."""
        return "type" not in self.changed and "outer_diameter" not in self.changed


def designated_flanges(case: FlangeCase) -> list[Designated]:
    bolts = vars(case.bolts)
    return [
        Designated(index, flange, flange.catalogue, flange.catalogue.differing(vars(flange), bolts))
        for index, flange in enumerate(case.flanges)
        if flange.designation and flange.catalogue
    ]


def standard_row(flange: Flange) -> CatalogueFlange | None:
    """Return the flange's catalogue row, fitted to its pipe, if the flange itself still has that row's sizes."""
    if not (flange.designation and flange.catalogue):
        return None
    return _fitted(flange, flange.catalogue, flange.catalogue.differing(vars(flange), {}))


def _fitted(flange: Flange, row: CatalogueFlange, changed: list[str]) -> CatalogueFlange | None:
    if any(name != "material" and not name.startswith("bolts.") for name in changed):
        return None
    return row.fitted(flange.inner_diameter, flange.shell_thickness)


def has_catalogue_shape(flange: Flange) -> bool:
    """Return whether a flange is its designation's but for its plate's thickness, or for metal that it has lost."""
    if not (flange.designation and (row := flange.catalogue)):
        return False
    changed = row.differing(vars(flange), {})
    row = row.fitted(flange.inner_diameter, flange.shell_thickness)
    for name in changed:
        size, tabulated = getattr(flange, name, None), getattr(row, name, None)
        if name == "hub_thickness" and row.full_hub_thickness:
            # The row's own is capped where the hub factors end.
            tabulated = row.full_hub_thickness + SAME_SIZE
        if name in ("shell_thickness", "hub_thickness", "inner_diameter"):
            if not size or not tabulated or (size > tabulated) != (name == "inner_diameter"):
                return False
        elif name in ("type", "outer_diameter") or (name == "hub_length" and not row.needs_pipe):
            return False
    return True


def is_no_stronger(flange: Flange, row: CatalogueFlange) -> bool:
    """Return whether a flange is the catalogue's, new or worn, with a plate that is no thicker."""
    return flange.thickness < row.thickness + SAME_SIZE and has_catalogue_shape(flange)


def is_blind(cover: FlatCover, row: CatalogueFlange) -> bool:
    """Return whether a flat cover has the sizes of the blind flange that goes with this row."""
    sizes = zip(
        (cover.outer_diameter, cover.thickness, cover.rim_thickness),
        (row.outer_diameter, row.thickness, row.thickness),
        strict=True,
    )
    return row.standard == ASME and all(abs(size - tabulated) < SAME_SIZE for size, tabulated in sizes)


def within_hub_factors(sheet: Sheet, flange: Flange, path: str, beta: float, x: float) -> tuple[float, float]:
    """Return the ratios for which a hub's factors are read. Only a catalogue's hub is cut back to where they end."""
    if (beta <= waters.MAX_BETA and x <= waters.MAX_X) or not has_catalogue_shape(flange):
        return beta, x
    reserve_for_flange(sheet, "outside_scope", int(path == "flanges.1"), _BEYOND_FACTORS, "hub_length")
    return min(beta, waters.MAX_BETA), min(x, waters.MAX_X)


def fails_as_pipe_flange(sheet: Sheet, case: FlangeCase) -> bool:
    """Return whether a standard pipe flange fails a check of the code."""
    if not any(flange.catalogue and flange.catalogue.is_pipe_flange for flange in case.flanges):
        return False
    failed = any(check.failed and not check.rule and check.place != "cover" for check in sheet.checks)
    return failed and any(map(standard_row, case.flanges))


def describe_flanges(sheet: Sheet, case: FlangeCase, designated: list[Designated]) -> None:
    for one in designated:
        _describe(sheet, case, one)
        _doubt_designation(sheet, one)


def _describe(sheet: Sheet, case: FlangeCase, designated: Designated) -> None:
    index, flange, row, changed = designated
    n, name = index + 1, row.named
    sheet.values[f"flange{n}.standard"] = 0.0 if changed else 1.0
    if changed:
        listed = Joined("; ", *map(_title, changed))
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


def _doubt_designation(sheet: Sheet, designated: Designated) -> None:
    index, flange, row, changed = designated
    if row.provenance.status == "doubtful":
        reserve_for_flange(sheet, "doubtful_value", index, _DOUBTFUL, "designation")
    if other_bolts := [name for name in changed if name.startswith("bolts.")]:
        message = Text(
            "The bolts differ from those of the flange's designation in: {list}. The drilling must be confirmed.",
            list=Joined("; ", *map(_title, other_bolts)),
        )
        sheet.reserve("not_as_designated", message, other_bolts[0])
    if flange.face and flange.face != row.face:
        message = Text(
            "The sealing face is entered as “{entered}”, but the designation's is “{own}”, and the checks take that.",
            entered=FACES[flange.face],
            own=FACES[row.face],
        )
        reserve_for_flange(sheet, "not_as_designated", index, message, "face")


def _title(field: str) -> Text:
    part, _, name = field.rpartition(".")
    return specs(Bolts if part else WeldNeckFlange)[name].title
