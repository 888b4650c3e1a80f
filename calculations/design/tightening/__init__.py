"""The tightening card. A kind names the module that makes its cards."""

from contextlib import suppress
from importlib import import_module
from types import ModuleType

from calculations.case.base import Case
from calculations.design.tightening.card import ALL, Card
from calculations.design.tightening.tooling import USUAL, Tooling
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.text import Text
from calculations.kinds import all_kinds, get_kind


def __getattr__(name: str) -> dict[str, ModuleType]:
    """Return `KINDS` of release 1.0.0. It is built on demand, because it loads every kind."""
    if name != "KINDS":
        raise AttributeError(name)
    return {kind.name: import_module(kind.card) for kind in all_kinds() if kind.card}


def stages_of(resolved: Case) -> dict[str, Text]:
    """Return the occasions of tightening by key; none if the kind has no card."""
    module = get_kind(resolved.kind).card
    return import_module(module).stages(resolved) if module else {}


def card_of(resolved: Case, stage: str, tooling: Tooling = USUAL) -> Card:
    """Return the card of one occasion. Raises RefusalError for a failing case, and where no load suits."""
    if not (module := get_kind(resolved.kind).card):
        raise refusal("", Text("This method gives no tightening load."))
    found: Card = import_module(module).card(resolved, stage, tooling)
    return found


def cards_of(resolved: Case, tooling: Tooling = USUAL) -> list[tuple[Text, Card]]:
    """Return the cards that a fitter needs, with their occasions: one if a load suits all regimes, or else several."""
    found = []
    for stage, occasion in stages_of(resolved).items():
        with suppress(RefusalError):
            found.append((occasion, card_of(resolved, stage, tooling)))
            if stage == ALL:
                break
    return found
