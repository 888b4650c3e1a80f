"""What makes a failing standard pipe flange pass while it stays standard."""

from itertools import islice

from calculations.design.levers import Lever, steel_lever
from calculations.design.proposal import Proposal, Proposer
from calculations.design.suggestions import proposals_of
from calculations.engine.text import Joined, Text
from calculations.flange.design.catalogue_levers import catalogue_lever, gasket_lever
from calculations.services import Outcome
from materials.lookup import Library

# Of the gaskets that are tried with every steel of the studs.
MOST_GASKETS = 6


def needs_cures(outcome: Outcome) -> bool:
    """Return whether the case fails and has an unchanged pipe flange of a catalogue."""
    rows = [flange.catalogue for flange in getattr(outcome.resolved, "flanges", ())]
    unchanged = (row for n, row in enumerate(rows, 1) if row and outcome.result.values.get(f"flange{n}.standard"))
    return not outcome.result.passed and any(row.is_pipe_flange for row in unchanged)


def cures(outcome: Outcome, library: Library) -> list[Proposal]:
    """Return the gaskets, the studs and the next class that pass; a gasket with studs if neither is enough alone."""
    if not needs_cures(outcome):
        return []
    proposer = Proposer(outcome, library)
    gaskets, studs = gasket_lever(proposer), steel_lever(proposer, "bolts", of_flanges=True)
    gasket_steps, stud_steps = list(gaskets.steps), list(studs.steps)
    found = proposals_of(
        proposer, [gaskets._replace(steps=gasket_steps, shown=2), studs._replace(steps=stud_steps, shown=2)]
    )
    if not found:
        pairs = (gasket | steel for gasket in islice(gasket_steps, MOST_GASKETS) for steel in stud_steps)
        found = proposals_of(proposer, [Lever(Text("Another gasket and bolt steel"), pairs)])
    return found + proposals_of(proposer, [catalogue_lever(proposer)])


def cures_in_words(outcome: Outcome, library: Library) -> Text | None:
    """Return a sentence with the cures, for a terminal, a program or a list. None if the case needs none."""
    if not needs_cures(outcome):
        return None
    if not (found := cures(outcome, library)):
        return Text("No other gasket, steel of the studs or higher class of this flange passes.")
    return Text("The joint passes with any one of these: {cures}.", cures=Joined("; ", *map(_worded, found)))


def _worded(proposal: Proposal) -> Text:
    names = (str(value) for path, value in proposal.changes.items() if path.endswith(("0.designation", ".material")))
    words = Joined(": ", proposal.title, Joined(", ", *names))
    return Text("{change} (with reservations)", change=words) if proposal.result.reservations else words
