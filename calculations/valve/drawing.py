"""A valve's body joint. Only the gasket and the stud are to scale: the case has no flange sizes."""

from django.utils.translation import gettext as _

from calculations.drawings import fasteners
from calculations.drawings.sizes import Sizes
from calculations.drawings.view import Diameter, Note, Solid, View, Width, box

_SAMPLE = {"gasket.mean_diameter": 200, "gasket.width": 12, "bolts.diameter": 20}


def views(sizes: Sizes) -> list[View]:
    sizes = sizes.with_sample(_SAMPLE)
    view = View(room=(170, 240), title=_("The flanges are schematic"))
    r, b, d = sizes["gasket.mean_diameter"] / 2, sizes["gasket.width"], sizes["bolts.diameter"]
    face, h, wall = 0.06 * d, 1.3 * d, max(b, 0.5 * d)
    bore, r_b = r - b / 2 - 0.2 * wall, r + wall + 1.1 * d
    R, neck, top = r_b + 1.1 * d, bore + wall, face + h
    body = [(bore, face), (R, face), (R, top), (neck, top), (neck, top + 1.4 * d), (bore, top + 1.4 * d)]
    view.solids += [
        Solid([(x, -z) for x, z in body], "rising"),
        Solid(box(bore - d, R, face, top), "falling"),
        Solid(box(r - b / 2, r + b / 2, -face, face), "gasket", "gasket"),
    ]
    for sign in (1, -1):
        fasteners.hole(view, r_b, d, sign * face, sign * top)
    fasteners.through_bolt(view, r_b, d, -top, top, stud=True)
    view.diameters.append(Diameter((r, face), sizes.caption("gasket.mean_diameter"), above=True))
    view.widths.append(Width((r - b / 2, -face), r + b / 2, sizes.caption("gasket.width")))
    view.notes.append(Note((r_b - d / 4, top + 0.4 * d), sizes.thread("bolts")))
    return [view]
