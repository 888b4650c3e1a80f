"""What each field of a high-pressure seal means, and where each size is measured."""

from calculations.engine.text import Text

EXPLANATIONS = {
    "pressure": Text("The greatest gauge pressure in service."),
    "temperature": Text("That of the vessel's wall beside the seal. The temperatures of the parts follow from it."),
    "insulated": Text("Insulation changes the temperatures of the cover, the flange and the studs."),
    "method": Text("The document whose formulas give the load on the studs."),
    "seal.type": Text("Each type keeps its own sizes, so you can try another and come back."),
    "seal.liner": Text("The soft foil between the ring and its seats."),
    "seal.metal": Text("Decides the stress that seats the flat gasket."),
    **dict.fromkeys(
        ("seal.material", "cover.material", "flange.material", "studs.material"),
        Text("Type part of the steel's name, in either alphabet, and choose it from the list."),
    ),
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
    "studs.diameter": Text("The nominal size of the thread: 24 or M24, or 3/4″ for an inch thread."),
    "studs.pitch": Text("The distance between neighbouring turns of the thread."),
    "studs.shank_diameter": Text("The plain part between the threaded ends."),
    "studs.engagement_length": Text("The threaded length screwed into the vessel's flange."),
    "studs.bore": Text("The hole along the axis of the stud."),
    "studs.tightening": Text("How the load is controlled at assembly, and whether all studs are loaded at once."),
}
