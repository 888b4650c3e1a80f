"""What each field of a valve's bolting means, and where each size is measured."""

from calculations.engine.text import Text

EXPLANATIONS = {
    "service": Text("Decides the safety factors of the bolts."),
    "pressure": Text("The greatest gauge pressure in service."),
    "gasket.mean_diameter": Text("Midway between the inner and outer edges of the gasket."),
    "gasket.width": Text("Radially, from the inner edge of the gasket to the outer."),
    "bolts.material": Text("Type part of the steel's name, in either alphabet, and choose it from the list."),
    "bolts.count": Text("All round the joint."),
    "bolts.diameter": Text("The nominal size of the thread: 24 or M24, or 3/4″ for an inch thread."),
    "bolts.pitch": Text("The distance between neighbouring turns of the thread."),
    "bolts.shank_diameter": Text("The plain part between the threaded ends."),
}
