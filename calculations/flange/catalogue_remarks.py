"""What a result says about the way its sizes were taken from a catalogue."""

from collections.abc import Iterator

from calculations.common.properties import source_of
from calculations.engine.text import Text
from materials.designation.base import ASME, EDITIONS, OLD_TYPES, citation
from materials.inline import STATUS_NAMES, CatalogueFlange, Pipe


def edition_remark(row: CatalogueFlange) -> Text | None:
    """Return a remark if the designation cites another standard or edition than the table that was used."""
    cited = citation(row.standard, row.edition or "")
    if row.standard in OLD_TYPES:
        return Text(
            "The designation cites {cited}. The sizes are those of type {type}, face {face} of {used}, "
            "which replaced it.",
            cited=cited,
            type=OLD_TYPES[row.standard],
            face=row.execution,
            used=citation(row.catalogue),
        )
    if not row.edition:
        return None
    if not EDITIONS[row.standard]:
        return Text("The designation cites {cited}. The table that was used may be of another edition.", cited=cited)
    return Text(
        "The designation cites {cited}. The sizes come from the table of another edition, {used}.",
        cited=cited,
        used=citation(row.standard),
    )


def remarks(row: CatalogueFlange) -> Iterator[Text]:
    """Yield the notes on an unchanged pipe flange, which is already `fitted` to its pipe. Its mate has the same."""
    if not (row.is_pipe_flange and row.inner_diameter and row.shell_thickness):
        return
    if row.pipe_diameter:
        pipe = Pipe.of(row.inner_diameter, row.shell_thickness)
        yield Text(
            "The bore and the wall are those of a pipe of {outer}×{wall} mm.", outer=pipe.outer_diameter, wall=pipe.wall
        )
        if row.type == "flat" and pipe.outer_diameter > row.pipe_diameter:
            yield Text(
                "The catalogue's hole of {hole} mm is smaller than the pipe, "
                "so the flange must be bored for that pipe.",
                hole=row.pipe_diameter,
            )
    if row.hub_length != row.full_hub_length:
        yield Text(
            "The hub is {full} mm long. It is taken as {taken} mm, which is 2·√(D·S0), where the hub factors end.",
            full=row.full_hub_length,
            taken=row.hub_length,
        )
    elif row.type == "weld_neck" and not row.hub_length:
        yield Text("The catalogue lacks the length of this hub, so the entered one is used.")
    if row.hub_thickness != row.full_hub_thickness:
        yield Text(
            "The hub is {full} mm thick at the plate. It is taken as {taken} mm, "
            "which is 5·S0, where the hub factors end.",
            full=row.full_hub_thickness,
            taken=row.hub_thickness,
        )


def gasket_remark(row: CatalogueFlange, form: str, outer: float, inner: float) -> Text | None:
    """Return where a pipe flange's gasket got its diameters, if they are the proposed ones."""
    if not row.is_pipe_flange or row.gasket_sizes(form) != (outer, inner):
        return None
    origin = row.gasket_provenance
    if origin and row.ring_number:
        return Text(
            "The ring has the sizes of {number} ({source}, {status}).",
            number=row.ring_number,
            source=source_of(origin),
            status=Text(STATUS_NAMES[origin.status]),
        )
    if origin and form != "soft":
        return Text(
            "The gasket has the diameters of the winding of a spiral-wound gasket ({source}, {status}).",
            source=source_of(origin),
            status=Text(STATUS_NAMES[origin.status]),
        )
    return Text("The gasket's diameters follow from the sealing face, not from a standard for gaskets.")


def blind_remark(row: CatalogueFlange, outer_diameter: float, thickness: float, rim_thickness: float) -> Text | None:
    """Return a remark if a flat cover has the sizes of the catalogue's blind flange."""
    if row.standard != ASME or (outer_diameter, thickness, rim_thickness) != (row.outer_diameter, *[row.thickness] * 2):
        return None
    return Text("The cover has the sizes of the blind flange of the same size and class (ASME B16.5).")
