"""The tightening card. A method declares which of the modules here finds its window."""

from contextlib import suppress
from types import ModuleType

from calculations.case.base import Case
from calculations.common.offers import CardKind
from calculations.design.duty import FLANGE, SEAL
from calculations.design.tightening.card import Card
from calculations.design.variation import offers_of
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.text import Text
from calculations.flange.card import design_load
from calculations.flange.card import preload as flange
from calculations.seal import card as seal

# Each has `stages(case)`, the occasions of tightening by key, and `card(case, stage)`.
_WINDOWS: dict[CardKind, ModuleType] = {"preload": flange, "design_load": design_load, "seal": seal}
# Release 1.0.0 offered this name. Nothing here uses it.
KINDS = {FLANGE: flange, SEAL: seal}


def stages_of(resolved: Case) -> dict[str, Text]:
    """Return the occasions of tightening by key; none if the method gives no card."""
    window = offers_of(resolved).card
    return _WINDOWS[window].stages(resolved) if window else {}


def card_of(resolved: Case, stage: str) -> Card:
    """Return the card of one occasion. Raises RefusalError for a failing case, and where no load suits."""
    if (window := offers_of(resolved).card) is None:
        raise refusal("", Text("This method gives no tightening load."))
    return _WINDOWS[window].card(resolved, stage)


def cards_of(resolved: Case) -> list[tuple[Text, Card]]:
    """Return the cards that a fitter needs, with their occasions: one if a load suits all regimes, or else several."""
    found = []
    for stage, occasion in stages_of(resolved).items():
        with suppress(RefusalError):
            found.append((occasion, card_of(resolved, stage)))
            if stage == flange.ALL:
                break
    return found
