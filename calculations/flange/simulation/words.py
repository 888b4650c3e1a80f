"""The sentences that both the result and its exhibit say."""

from collections.abc import Iterable
from decimal import ROUND_CEILING

from calculations.design.search import round_to
from calculations.engine.numbers import DIGITS
from calculations.engine.text import Joined, Text
from calculations.flange.case import FlangeCase

# Stored figures name these by key.
OMISSIONS = {
    "washers": Text("the washers"),
    "ribs": Text("the partition's ribs"),
    "groove": Text("the cover's groove"),
    "nozzle": Text("the stiffness of a nozzle in the cover"),
    "insert": Text("the bending of the tubesheet"),
    "protection": Text("the lining or cladding"),
}


def kilonewtons_up(load: float) -> float:
    return round_to(load, ROUND_CEILING, DIGITS) / 1000


def state_name(number: int) -> Text:
    return Text("Regime {n}", n=number) if number else Text("Assembly")


def tight_from(least_load: float) -> Text:
    return Text(
        "By the simulation the joint stays tight from a tightening load of {load} kN.", load=kilonewtons_up(least_load)
    )


def omissions(case: FlangeCase) -> list[str]:
    """Return the keys of what this joint has and the model lacks."""
    present = {
        "washers": case.washers,
        "ribs": case.gasket.partition_length,
        "groove": getattr(case.cover, "groove_depth", None),
        "nozzle": getattr(case.cover, "opening_diameter", None),
        "insert": case.insert,
        "protection": any(flange.protection for flange in case.flanges),
    }
    return [key for key, found in present.items() if found]


def left_out(keys: Iterable[str]) -> Text:
    always = Text("creep, yielding, friction, the scatter of tightening, raised faces and fillets")
    return Text("The model leaves out: {things}.", things=Joined("; ", always, *(OMISSIONS[key] for key in keys)))
