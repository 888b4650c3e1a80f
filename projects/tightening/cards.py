"""What a crew is given for one joint: its cards, or the reason why it has none."""

from dataclasses import dataclass, replace

from calculations.design import tightening
from calculations.design.tightening.card import ALL, Card
from calculations.design.tightening.tooling import Tooling
from calculations.engine.refusal import RefusalError
from calculations.engine.text import Joined, Text
from calculations.engine.verdict import Judgement, judgement
from calculations.services import Outcome

FAILS = Text("No torque is given: the joint fails.")
NOT_CALCULATED = Text("No torque is given: the joint is not calculated.")


@dataclass(frozen=True)
class JointCards:
    """A joint has one card, or one for its test and one for operation. Without any, `obstacle` says why."""

    title: str
    # Each with its occasion, and without its derivation. The one for operation is the last.
    cards: tuple[tuple[Text, Card], ...] = ()
    obstacle: Text | None = None
    verdict: Judgement | None = None
    designation: str = ""
    # Where the joint comes from, such as its document number and revision.
    origin: Text | str = ""
    # What a crew must know before it uses the figures.
    cautions: tuple[Text, ...] = ()


def cards_for(outcome: Outcome, tooling: Tooling) -> JointCards:
    result, verdict = outcome.result, judgement(outcome.result)
    if not result.passed:
        return JointCards(result.title, obstacle=FAILS, verdict=verdict)
    found, refusals = {}, []
    stages = tightening.stages_of(outcome.resolved)
    for stage in stages or [ALL]:
        try:
            found[stage] = tightening.card_of(outcome.resolved, stage, tooling)
        except RefusalError as error:
            refusals.append(Joined(" ", *(notice.message for notice in error.errors)))
        if ALL in found:
            break
    # A crew that had the card for the test alone would leave the joint so for operation.
    if not found or (ALL not in found and len(found) < len(stages.keys() - {ALL})):
        return JointCards(result.title, obstacle=refusals[-1], verdict=verdict)
    added = tuple(one for card in found.values() for one in card.reservations)
    verdict = judgement(replace(result, reservations=tuple(dict.fromkeys(result.reservations + added))))
    in_order = sorted(found.items(), key=lambda item: item[0] == "operating")
    cards = tuple((stages[stage], _without_derivation(card)) for stage, card in in_order)
    return JointCards(result.title, cards, verdict=verdict)


def _without_derivation(card: Card) -> Card:
    bare = replace(card.derivation, values={}, sections=(), steps=(), choices=(), details=None)
    return replace(card, derivation=bare)
