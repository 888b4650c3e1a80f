"""What whoever relies on a revision must know about it today. A signer has to accept each, and reports print them."""

from dataclasses import dataclass

from calculations.engine.text import Text
from materials.lookup import Library
from projects.models import Revision
from projects.rechecks import changes
from projects.rechecks.basis import basis_of
from projects.rechecks.finding import REFUSED, Finding

NEWER_DATA = "newer_data"
OTHER_VERDICT = "other_verdict"


@dataclass(frozen=True)
class Examination:
    """A revision's finding, and its cautions by key. They hold for one `basis` and one `latest` revision."""

    finding: Finding
    cautions: dict[str, Text]
    basis: str
    latest: int

    def in_words(self) -> list[str]:
        """Return all that a report says of it."""
        return [self.finding.standing, *map(str, (*self.finding.reasons, *self.cautions.values()))]


def examine(revision: Revision, library: Library) -> Examination:
    finding, newer = changes.recheck(revision, library), changes.newer_data(revision, library)
    cautions = cautions_of(revision, changes.drift(revision), newer, finding)
    return Examination(finding, cautions, basis_of(library), revision.calculation.version)


def cautions_of(
    revision: Revision, drift: changes.Drift, newer: changes.NewerData, finding: Finding | None
) -> dict[str, Text]:
    found: dict[str, Text] = {}
    if newer.undo_pass:
        found["fails_with_newer_data"] = Text("With today's reference data this calculation FAILS.")
    if newer.refusal:
        found["refused_with_newer_data"] = Text("With today's reference data this calculation gives no result.")
    if drift.turns_verdict:
        found[OTHER_VERDICT] = Text("This version of the program gives another verdict for these inputs.")
    # A rule of the program and a limit from the tables can overturn together what neither overturns alone.
    if not found and finding and finding.overturned and finding.fails:
        found["refused_with_newer_data" if finding.standing == REFUSED else "fails_with_newer_data"] = finding.headline
    if not found and newer.alter_figures:
        found[NEWER_DATA] = Text(
            "This revision rests on superseded reference data: {names}.", names=", ".join(newer.names)
        )
    if (latest := revision.calculation.version) != revision.number:
        superseded = Text("This revision is superseded: revision {number} is the latest.", number=str(latest))
        found = {"superseded": superseded, **found}
    return found
