"""What makes a failing standard object pass while it stays standard."""

from calculations.design.proposal import Proposal
from calculations.design.searches import searches_of
from calculations.engine.text import Text
from calculations.services import Outcome
from materials.lookup import Library


def needs_cures(outcome: Outcome) -> bool:
    return not outcome.result.passed and searches_of(outcome).needs_cures(outcome)


def cures(outcome: Outcome, library: Library) -> list[Proposal]:
    return searches_of(outcome).cures(outcome, library)


def cures_in_words(outcome: Outcome, library: Library) -> Text | None:
    """Return a sentence with the cures, for a terminal, a program or a report. None if the case needs none."""
    return searches_of(outcome).cures_in_words(outcome, library) if needs_cures(outcome) else None
