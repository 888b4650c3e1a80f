"""What a flange joint adds to the generic searches."""

from collections.abc import Mapping
from typing import Any, cast

from calculations.case.paths import value_at
from calculations.design.levers import sizes_above
from calculations.design.limits import refuse_long_search
from calculations.design.proposal import Proposer
from calculations.design.searches import Changes, Question, Searches
from calculations.design.suggestions import suggestions
from calculations.flange.case import FlangeCase
from calculations.flange.design.cures import cures, cures_in_words, needs_cures
from calculations.flange.design.hub import lightest
from calculations.flange.design.levers import joint_levers
from calculations.flange.views import selection_url
from calculations.services import Outcome
from materials import lookup

# A catalogue flange changes some twenty fields, and its designation says most of that.
_SAID_OF_A_NEW_FLANGE = (
    "flanges.0.designation",
    "material",
    "bolts.count",
    "bolts.diameter",
    "bolts.preload",
    "cover.thickness",
    "cover.rim_thickness",
)


def _implied(data: Mapping[str, Any], changes: Changes) -> Changes:
    implied: Changes = {}
    growth = 0.0
    for path, value in changes.items():
        side, _, name = path.rpartition(".")
        if path == "cover.rim_thickness" or (path.startswith("flanges.") and name == "thickness"):
            more = (value or 0) - (value_at(data, path) or 0)
            growth += more
            if more > 0 and (blank := value_at(data, f"{side}.blank_thickness")):
                implied[f"{side}.blank_thickness"] = round(blank + more, 6)
        elif name in ("hub_thickness", "hub_length", "shell_thickness"):
            implied[f"{side}.hub_factors"] = None
        elif path == "bolts.diameter":
            implied |= dict.fromkeys(("bolts.area", "bolts.pitch", "bolts.hole_diameter"))
    if growth and (grip := value_at(data, "bolts.grip_length")):
        implied["bolts.grip_length"] = round(grip + growth, 6)
    return implied


def _told(changes: Changes) -> list[str]:
    return [path for path in changes if "flanges.0.designation" not in changes or path.endswith(_SAID_OF_A_NEW_FLANGE)]


def _trimmed(proposer: Proposer, changes: Changes) -> Changes:
    """Unlike flanges grow in step while searching; afterwards each keeps only what it needs."""
    one_size_of_each = sorted(path.split(".")[:2] for path in changes) == [["flanges", "0"], ["flanges", "1"]]
    are_sizes = all(isinstance(value, int) for value in changes.values())
    if not (one_size_of_each and are_sizes) or proposer.data["flanges"][0] == proposer.data["flanges"][1]:
        return changes
    for path, value in changes.items():
        present = value_at(proposer.data, path)
        lesser = ({**changes, path: size} for size in (present, *sizes_above(present, value)))
        changes = next((step for step in lesser if proposer.attempt(step).passed), changes)
    return changes


def _suggestions(outcome: Outcome) -> dict[str, Any]:
    refuse_long_search(outcome.resolved)
    library = lookup.current()
    return {"proposals": suggestions(outcome, library), "selection_url": selection_url(outcome, library)}


def _cures(outcome: Outcome) -> dict[str, Any]:
    refuse_long_search(outcome.resolved)
    library = lookup.current()
    return {"proposals": cures(outcome, library), "selection_url": selection_url(outcome, library)}


def _lightest(outcome: Outcome) -> dict[str, Any]:
    refuse_long_search(outcome.resolved)
    return {"lightest": lightest(outcome, lookup.current())}


def _has_hub_to_lighten(outcome: Outcome) -> bool:
    """A flange that is judged by its rating would lose it."""
    flanges = cast(FlangeCase, outcome.resolved).flanges
    return outcome.result.basis != "rating" and any(flange.type == "weld_neck" for flange in flanges)


SEARCHES = Searches(
    levers=joint_levers,
    implied=_implied,
    told=_told,
    trimmed=_trimmed,
    needs_cures=needs_cures,
    cures=cures,
    cures_in_words=cures_in_words,
    questions={
        "suggestions": Question(_suggestions),
        "cures": Question(_cures, is_offered=needs_cures),
        "lightest": Question(_lightest, is_offered=_has_hub_to_lighten),
    },
)
