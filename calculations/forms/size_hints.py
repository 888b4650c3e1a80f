"""Where each size is measured. The form shows the hint while the drawing highlights the dimension."""

import re

from calculations.engine.text import Text
from calculations.forms.entries import Entries

# By path without list indexes. `TYPE:` before a path limits the hint to that type of part.
_HINTS = {
    "flanges.inner_diameter": Text("The bore of the flange and its shell, as new, without the corrosion allowance."),
    "flanges.outer_diameter": Text("Across the rim of the plate. For a loose flange, across the collar."),
    "flanges.thickness": Text("From the back of the plate to its front, without the raised sealing face."),
    "flanges.shell_thickness": Text(
        "The wall where the flange is welded to the shell or pipe: the thin end of the hub."
    ),
    "flanges.hub_thickness": Text("The thick end of the hub, where it meets the back of the plate."),
    "flanges.hub_length": Text("The tapered part only, from the back of the plate to where the wall becomes straight."),
    "flanges.corrosion_allowance": Text("The metal that the bore may lose in service."),
    "flanges.blank_thickness": Text("The plate or forging that the flange is machined from."),
    "flanges.cladding_thickness": Text("The layer welded onto the inner surface of the flange."),
    "flanges.ring.outer_diameter": Text("Across the rim of the ring that carries the bolts."),
    "flanges.ring.inner_diameter": Text("The hole of the ring, through which the shell passes."),
    "flanges.ring.thickness": Text("From the collar to the face that the nuts bear on."),
    "flanges.ring.contact_offset": Text(
        "The radial size of the chamfer at the ring's hole, on the side of the collar."
    ),
    "cover.outer_diameter": Text("Across the rim of the cover; usually that of the flange."),
    "flat:cover.thickness": Text("In the middle of the cover, inside the gasket, with the corrosion allowance."),
    "cover.rim_thickness": Text("At the bolts, outside the gasket. A cover of one thickness has the same here."),
    "cover.corrosion_allowance": Text("The metal that the inner side of the cover may lose in service."),
    "cover.opening_diameter": Text("The bore of one opening in the centre of the cover."),
    "cover.inner_diameter": Text("The bore of the cover's flange, where the crown is welded in."),
    "spherical:cover.thickness": Text("From the sealing face to the face that the nuts bear on."),
    "cover.shell_thickness": Text("The wall of the spherical part."),
    "cover.crown_radius": Text("The radius of the inner surface of the spherical part."),
    "insert.thickness": Text("Of the clamped rim, from one gasket to the other."),
    "gasket.outer_diameter": Text("Of the part that is pressed, without a centring ring."),
    "gasket.inner_diameter": Text("Of the part that is pressed, without an inner ring."),
    "gasket.thickness": Text("Before tightening. For an oval or octagonal ring, its height."),
    "gasket.partition_length": Text("The total length of the ribs that cross the gasket."),
    "gasket.partition_width": Text("The width of one rib across its length."),
    "gasket.mean_diameter": Text("Midway between the inner and outer edges of the gasket."),
    "gasket.width": Text("Radially, from the inner edge of the gasket to the outer."),
    **dict.fromkeys(
        ("bolts.diameter", "studs.diameter"),
        Text("The nominal size of the thread: 24 or M24, or 3/4″ for an inch thread."),
    ),
    "bolts.circle_diameter": Text("The circle through the centres of the bolt holes."),
    "bolts.grip_length": Text("Between the faces that the nuts, or the nut and the head, bear on."),
    **dict.fromkeys(("bolts.pitch", "studs.pitch"), Text("The distance between neighbouring turns of the thread.")),
    **dict.fromkeys(
        ("bolts.shank_diameter", "studs.shank_diameter"), Text("The plain part between the threaded ends.")
    ),
    "studs.engagement_length": Text("The threaded length screwed into the vessel's flange."),
    "studs.bore": Text("The hole along the axis of the stud."),
    "fatigue.fillet_radius": Text("The rounding at the thick end of the hub, on the back of the plate."),
    "vessel_diameter": Text("The bore that the cover closes."),
    "gap": Text("Between the faces of the cover and the flange, outside the seal."),
    "cover.thickness": Text("From the face towards the flange to the face that the washers bear on."),
    "flange.thickness": Text("The section of the forging, for which the steel's strength is given."),
    "washers.thickness": Text("Between the cover and the nut."),
    "seal.inner_diameter": Text("The inner edge of the ring or gasket; see the enlarged view."),
    **dict.fromkeys(("seal.thickness", "seal.width"), Text("Radially, at the widest part; see the enlarged view.")),
    "seal.height": Text("Along the axis of the vessel, over the whole ring or gasket."),
    "seal.cylinder_height": Text("The straight band between the cones of the ring."),
    "seal.contact_depth": Text("From the face of the cover to the middle of the ring's upper cone."),
    "seal.contact_diameter": Text("The line on which the ring touches the cones of the cover and the flange."),
    "seal.mean_diameter": Text("Through the middle of the ring's section and of its groove."),
    "seal.groove_offset": Text("Added to the depth at which the ring touches the groove."),
    "seal.spigot_height": Text("How far the cover's sealing face stands out towards the gasket."),
}


def size_hint(path: str, entries: Entries) -> Text | None:
    field = re.sub(r"\.\d+", "", path)
    part_type = entries.get(f"{path.rpartition('.')[0]}.type")
    return _HINTS.get(f"{part_type}:{field}") or _HINTS.get(field)
