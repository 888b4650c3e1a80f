"""What an object adds to the generic searches. Its `Kind` names one of these."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.module_loading import import_string

from calculations.engine.text import Text
from calculations.kinds import get_kind
from calculations.services import Outcome
from materials.lookup import Library

# New values by dotted path. None clears a field.
Changes = dict[str, Any]


class Question(NamedTuple):
    """An answer of the workbench. `find` gives the context of the template `calculations/design/_NAME.html`."""

    find: Callable[[Outcome], dict[str, Any]]
    # Whether it can be answered at all, and whether its button is of use.
    applies: Callable[[Outcome], bool] = lambda outcome: True
    is_offered: Callable[[Outcome], bool] = lambda outcome: True


@dataclass(frozen=True)
class Searches:
    # Yields the `Lever`s for a `Proposer`.
    levers: Callable[[Any], Iterable[Any]]
    # The changes to entered figures that some changes to a case's data would leave untrue.
    implied: Callable[[Mapping[str, Any], Changes], Changes]
    # The paths of those changes that a proposal lists.
    told: Callable[[Changes], Iterable[str]] = list
    # Takes back what a `Proposer` does not need of some passing changes.
    trimmed: Callable[[Any, Changes], Changes] = lambda proposer, changes: changes
    # Whether a failing case is of a standard object that may be cured without altering it, and those cures.
    needs_cures: Callable[[Outcome], bool] = lambda outcome: False
    cures: Callable[[Outcome, Library], list[Any]] = lambda outcome, library: []
    cures_in_words: Callable[[Outcome, Library], Text | None] = lambda outcome, library: None
    # Its own answers, and those that replace generic ones, by name.
    questions: Mapping[str, Question] = field(default_factory=dict)


def searches_of(outcome: Outcome) -> Searches:
    found: Searches = import_string(get_kind(outcome.resolved.kind).searches)
    return found
