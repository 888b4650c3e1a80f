"""A pass partition: the gasket's ribs in plan, and the cover's groove in section."""

import math

from django.utils.translation import gettext as _

from calculations.drawings.sizes import Sizes
from calculations.drawings.view import Height, Note, Point, Solid, View, Width, box

# A case gives only the ribs' total length, so they are laid out as parallel chords, and at most this many.
MOST_RIBS = 6


def views(sizes: Sizes) -> list[View]:
    has_ribs = sizes.get("gasket.partition_width") and sizes.get("gasket.partition_length")
    has_groove = (
        sizes.raw("cover.type") == "flat" and sizes.get("cover.groove_width") and sizes.get("cover.groove_depth")
    )
    return [draw(sizes) for draw, is_there in ((_ribs, has_ribs), (_groove, has_groove)) if is_there]


def _ribs(sizes: Sizes) -> View:
    view = View(room=(110, 110), title=_("Ribs of the gasket, schematic"))
    r, R, w = sizes["gasket.inner_diameter"] / 2, sizes["gasket.outer_diameter"] / 2, sizes["gasket.partition_width"]
    view.solids += [Solid(_circle(R), "gasket", "gasket", "gasket.material"), Solid(_circle(r), "void")]
    count = min(max(round(sizes["gasket.partition_length"] / (1.9 * r)), 1), MOST_RIBS)
    for index in range(count):
        z = r * (2 * (index + 1) / (count + 1) - 1)
        half = math.sqrt(max(((r + R) / 2) ** 2 - z**2, 0))
        view.solids.append(Solid(box(-half, half, z - w / 2, z + w / 2), "gasket", "gasket", "gasket.partition_length"))
    view.notes += [
        Note((-half / 2, z), sizes.caption("gasket.partition_length")),
        Note((-half / 4, z - w / 2), sizes.caption("gasket.partition_width")),
    ]
    return view


def _circle(radius: float) -> list[Point]:
    return [(radius * math.cos(step * math.pi / 24), radius * math.sin(step * math.pi / 24)) for step in range(48)]


def _groove(sizes: Sizes) -> View:
    view = View(room=(110, 70), title=_("The cover's groove"))
    w, h = sizes["cover.groove_width"] / 2, sizes["cover.thickness"]
    depth, reach = min(sizes["cover.groove_depth"], h), max(3 * w, h)
    outline = [(-reach, 0), (-w, 0), (-w, depth), (w, depth), (w, 0), (reach, 0), (reach, h), (-reach, h)]
    view.solids.append(Solid(outline, "falling", "cover", "cover.material"))
    view.widths.append(Width((-w, 0), w, sizes.caption("cover.groove_width")))
    view.heights.append(Height((w, 0), (w, depth), sizes.caption("cover.groove_depth")))
    return view
