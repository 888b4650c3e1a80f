"""Carry what the exporting installation made of a revision to the importing one, whose tables may differ."""

from dataclasses import replace

from calculations.engine.refusal import Notice
from calculations.engine.result import Reservation, Result
from calculations.engine.text import Joined, Text
from calculations.services import Outcome
from materials.lookup import Library
from projects.models import Revision
from projects.rechecks import backlog, changes
from projects.services.snapshot import tabulated_parts
from projects.transfer.format import RevisionFile, SourceRecheck

RESERVATION = "source_verdict"

_VERDICTS = {
    "reserved": Text("Has further reservations where the project file came from."),
    "fail": Text("FAILS where the project file came from."),
    "refused": Text("Gives no result where the project file came from."),
}


def recheck_of(revision: Revision, library: Library) -> SourceRecheck:
    """Return what an export says of how a revision stands today."""
    finding, names = backlog.current_finding(revision, library), []
    used = tabulated_parts(revision.content.resolved)
    if finding.overturned or any(library.is_outdated(**part["record"]) for part in used):
        newer = changes.newer_data(revision, library)
        names = list(newer.names) if newer.alter_figures else []
    return SourceRecheck.model_validate(
        {"standing": finding.standing, "overturned": finding.overturned, "newer_data": names}
    )


def with_source_verdict(outcome: Outcome, described: RevisionFile) -> Outcome:
    """Add a reservation to a pass that the source did not give, and otherwise warn if the source's data differed."""
    result, names = outcome.result, described.recheck.newer_data if described.recheck else []
    data = (
        [Text("The reference data there differ from this revision's: {names}.", names=", ".join(names))]
        if names
        else []
    )
    if result.passed and (verdict := _worse_verdict(described, result)):
        reservation = Reservation(RESERVATION, Joined(" ", verdict, *data))
        return replace(outcome, result=replace(result, reservations=(reservation, *result.reservations)))
    if data:
        warning = Notice("", Joined(" ", Text("This revision came in a project file."), *data))
        return replace(outcome, result=replace(result, warnings=(*result.warnings, warning)))
    return outcome


def _worse_verdict(described: RevisionFile, here: Result) -> Text | None:
    saved = {reservation.key for reservation in described.reservations}
    there = described.recheck.standing if described.recheck and described.recheck.overturned else described.verdict
    # After an upgrade both ends find the same new reservations, and those speak for themselves.
    if there == "reserved" and any(reservation.key not in saved for reservation in here.reservations):
        there = "pass"
    if there == "pass" and RESERVATION in saved:
        return Text("Was overturned in an office that the project came through.")
    return _VERDICTS.get(there)
