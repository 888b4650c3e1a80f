"""What each field of a flange joint means, and where each size is measured."""

from calculations.engine.text import Text

EXPLANATIONS = {
    "insulated": Text("Bolts under insulation are nearly as hot as the flanges; bare ones stay cooler."),
    "common_preload": Text("Tick it if the bolts are not tightened anew between the test and service."),
    "bolt_spacing_correction": Text("Raises the moment on a flange whose bolts stand far apart."),
    "regimes.name": Text("Any words by which the report is to call this regime, such as “Steaming”."),
    "regimes.kind": Text("A test is checked with the allowable stresses for tests."),
    "regimes.temperature": Text(
        "That of the shell or pipe beside the joint. The temperatures of the parts follow from it."
    ),
    "regimes.bending_moment": Text(
        "From the piping, the wind or the weight: the resultant about the two axes in the plane of the gasket."
    ),
    "flanges.type": Text(
        "A weld-neck flange has a hub, a flat one is welded round the shell, and a loose ring bears on a collar."
    ),
    "flanges.designation": Text(
        "Names the catalogue's flange, with which the sizes are compared. The search above fills it in."
    ),
    **dict.fromkeys(
        ("flanges.hub_factors.beta_F", "flanges.hub_factors.beta_V", "flanges.hub_factors.f"),
        Text("Replaces the value that the program calculates from the sizes of the hub."),
    ),
    **dict.fromkeys(
        (
            "flanges.material",
            "flanges.ring.material",
            "cover.material",
            "insert.material",
            "bolts.material",
            "washers.material",
        ),
        Text("Type part of the steel's name, in either alphabet, and choose it from the list."),
    ),
    "flanges:mate": Text("What is bolted to flange 1."),
    "cover.type": Text("A flat plate, or a spherical crown welded into a flange."),
    "gasket.material": Text(
        "Type part of the gasket's name, and choose it from the list. Its factors come from the reference data."
    ),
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
    "cover.groove_width": Text("Across the groove that takes the edge of a heat exchanger's pass partition."),
    "cover.groove_depth": Text("From the cover's inner face to the bottom of the groove."),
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
    "bolts.type": Text("A stud has a nut at each end; a bolt has a head."),
    "bolts.diameter": Text("The nominal size of the thread: 24 or M24, or 3/4″ for an inch thread."),
    "bolts.count": Text("All round the joint."),
    "bolts.circle_diameter": Text("The circle through the centres of the bolt holes."),
    "bolts.tightening": Text(
        "How the load is controlled at assembly: not at all, by a torque wrench, or by hydraulic tensioners."
    ),
    "bolts.necked": Text("The plain part is turned down below the root of the thread."),
    "bolts.grip_length": Text("Between the faces that the nuts, or the nut and the head, bear on."),
    "bolts.hole_diameter": Text("The holes in the flange, through which the bolts pass."),
    "bolts.pitch": Text("The distance between neighbouring turns of the thread."),
    "washers.thickness": Text("Between the nut and the part that it bears on."),
    "fatigue.fillet_radius": Text("The rounding at the thick end of the hub, on the back of the plate."),
    "fatigue.confirmed": Text(
        "Until you tick this, the constants that the program proposes are a reservation of the verdict."
    ),
}
