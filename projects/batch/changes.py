"""Word the preview of what saving a list into a project would change."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from calculations.engine.text import Joined, Text
from projects.batch.cases import column_at
from projects.batch.column import Column
from projects.batch.columns import FLANGE
from projects.batch.matching import ASKED, Change, Match, differences, token_of_all
from projects.batch.models import Verdict
from projects.models import Status

SHOWN, SHOWN_DIFFERENCES = 200, 6

_WORDING = {
    Change.EDITED: (
        _("Edited in the workbench"),
        _("They keep their edits. Tick those that are to get a new revision from the list instead."),
    ),
    Change.UNLISTED: (_("No longer listed"), _("They stay in the project. Tick those that are to go to the archive.")),
    Change.ARCHIVED: (
        _("Listed, but in the archive"),
        _("They stay there. Tick those that are to be restored, with a new revision from the list."),
    ),
    Change.LEFT_OUT: (_("Not saved"), _("Where the project has such a joint, its earlier verdict stays there.")),
    Change.CHANGED: (_("Changed joints"), _("Each gets a new revision.")),
    Change.NEW: (_("New joints"), _("Each becomes a calculation.")),
    Change.UNCHANGED: (_("Unchanged joints"), _("They stay as they are.")),
}


class Line(NamedTuple):
    match: Match
    title: str
    # In the project, and in the list.
    verdicts: tuple[Verdict | None, Verdict | None]
    remarks: list[Any]


class Group(NamedTuple):
    """`token` is what the tick for all its joints sends, or "" if it has no ticks."""

    change: Change
    title: Any
    effect: Any
    size: int
    token: str
    lines: list[Line]


def groups_of(matches: dict[Change, list[Match]]) -> list[Group]:
    return [
        Group(change, *wording, len(found), token_of_all(found) if change in ASKED else "", _lines(found[:SHOWN]))
        for change, wording in _WORDING.items()
        for found in [matches[change]]
    ]


def _lines(matches: list[Match]) -> list[Line]:
    lines = []
    for match in matches:
        sides = (match.stored, match.listed)
        title = next(side.title for side in sides[::-1] if side)
        old, new = (Verdict(side.verdict) if side else None for side in sides)
        lines.append(Line(match, title, (old, new), list(_remarks(match))))
    return lines


def _remarks(match: Match) -> Iterator[Any]:
    stored, listed = match.stored, match.listed
    if not stored or match.change == Change.UNCHANGED:
        return
    if stored.status != Status.DRAFT:
        yield Status(stored.status).label
    if not listed and stored.is_edited:
        yield _WORDING[Change.EDITED][0]
    if listed and listed.verdict != Verdict.INVALID:
        if (
            match.change == Change.EDITED
            and stored.listed_json
            and not differences(stored.listed_json, listed.case_json)
        ):
            yield _("The row itself has not changed.")
        yield from _worded_differences(stored.case_json, listed.case_json)


def _worded_differences(old_json: str, new_json: str) -> list[Text]:
    """Return the differences that a column shows, and whether there are others."""
    found = differences(old_json, new_json)
    named: dict[Text, Column] = {}
    for path, values in found.items():
        case_json = old_json if values[1] is None else new_json
        if column := column_at(path, json.loads(case_json)):
            old, new = ("—" if value is None else column.shown(value) for value in values)
            named[Joined(": ", column.title, Joined(" → ", old, new))] = column
    worded = list(named)[:SHOWN_DIFFERENCES]
    if len(named) > len(worded) or (FLANGE not in named.values() and not all(map(column_at, found))):
        worded.append(Text("Other inputs differ too.") if worded else Text("Sizes or other inputs differ."))
    return worded
