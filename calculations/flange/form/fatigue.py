"""Fatigue in the form of a flange joint: the constants to confirm, and everything that is missing at once."""

from collections.abc import Mapping
from typing import Any

from calculations import services
from calculations.engine.refusal import Notice, RefusalError
from calculations.forms.nodes import Group, Input
from calculations.kinds import method_of
from calculations.services import Outcome

FATIGUE = "fatigue"
# The constants do not depend on these, so any number stands in for one that is not typed yet.
_COUNTS = {"assemblies": 1, "cycles": 1}


def arrange(root: Group) -> None:
    """Put the confirmation after the constants that it confirms."""
    for part in root.children:
        if isinstance(part, Group) and part.path == FATIGUE:
            part.children.sort(key=lambda node: isinstance(node, Input) and node.spec.name == "confirmed")


def estimates(data: Mapping[str, Any], outcome: Outcome | None) -> dict[str, float]:
    """Return the constants that are taken for the empty fields, by path."""
    if not _is_asked(data):
        return {}
    try:
        resolved = outcome.resolved if outcome else services.resolve(services.parse(_with_counts(data)))
        return method_of(data).fatigue_constants(resolved)
    except RefusalError:
        return {}


def errors_behind_counts(data: Mapping[str, Any]) -> list[Notice]:
    """Return what else fatigue lacks while its numbers of cycles are empty, which stops the case from being read."""
    if _is_asked(data) and _COUNTS.keys() - data[FATIGUE].keys():
        try:
            services.run(services.resolve(services.parse(_with_counts(data))))
        except RefusalError as error:
            return [notice for notice in error.errors if notice.field.startswith(FATIGUE)]
    return []


def _is_asked(data: Mapping[str, Any]) -> bool:
    return FATIGUE in data and method_of(data).uses(FATIGUE)


def _with_counts(data: Mapping[str, Any]) -> dict[str, Any]:
    return {**data, FATIGUE: {**_COUNTS, **data[FATIGUE]}}
