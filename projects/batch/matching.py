"""Match a list's joints with a project's calculations by their tags, and find what saving the list would change."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from django.db.models import Q

from calculations.case.paths import value_at
from calculations.engine.refusal import RefusalError
from calculations.engine.text import FixedText
from calculations.services import parse
from projects.batch.cases import column_at
from projects.batch.columns import KIND
from projects.batch.models import Run, Verdict
from projects.batch.rows import tag_key
from projects.models import Project, Revision

# Begins the comment of a revision that a list has saved. Every release has worded it so, and it survives an export,
# so it is what tells such a revision from an edit.
FROM_LIST = FixedText({"en": "From the line list ", "ru": "Из ведомости "})
_OF_PIPE = ("flanges.0.inner_diameter", "flanges.0.shell_thickness")


class Change(StrEnum):
    NEW = "new"
    CHANGED = "changed"
    # The calculation has been edited or made in the workbench, and differs from the row.
    EDITED = "edited"
    # The tag's calculation is in the archive.
    ARCHIVED = "archived"
    UNLISTED = "unlisted"
    # The row is not calculated, or fails while only passing ones are saved.
    LEFT_OUT = "left_out"
    UNCHANGED = "unchanged"


# These are done only where the user says so.
ASKED = (Change.EDITED, Change.ARCHIVED, Change.UNLISTED)


@dataclass(slots=True)
class Listed:
    """A joint of the list. Without a `tag`, its case is titled by its designation."""

    line: int
    place: str
    tag: str
    designation: str
    verdict: str
    case_json: str

    @property
    def title(self) -> str:
        return self.tag or self.designation


@dataclass(slots=True)
class Stored:
    """A calculation of the project with its latest revision. `listed_json` is the case that a list last gave it."""

    pk: int
    number: int
    version: int
    title: str
    is_archived: bool
    verdict: str
    status: str
    case_json: str
    listed_json: str = ""
    listed_title: str = ""

    @property
    def is_edited(self) -> bool:
        return not self.listed_json or bool(differences(self.listed_json, self.case_json))


@dataclass(frozen=True)
class Match:
    change: Change
    listed: Listed | None
    stored: Stored | None

    @property
    def token(self) -> str:
        """What a tick in the preview sends. It no longer fits once the calculation has a newer revision."""
        return f"{self.change}-{self.stored.pk}-{self.stored.version}" if self.stored else ""


def token_of_all(matches: list[Match]) -> str:
    """Return what the tick for a whole group sends. It fits only while the group is the one that was shown."""
    return hashlib.sha256(" ".join(match.token for match in matches).encode()).hexdigest()[:32]


def match(run: Run, project: Project | None, *, only_passing: bool) -> dict[Change, list[Match]]:
    """Return the list's joints, and the project's calculations that are no longer listed, by what would change."""
    fields = ("line", "place", "title", "designation", "verdict", "case_json")
    joints = [Listed(*row) for row in run.rows.order_by("line").values_list(*fields)]
    calculations = _stored(project) if project else []
    pairs = _pairs(joints, calculations)
    saved = (Verdict.PASS,) if only_passing else (Verdict.PASS, Verdict.FAIL)
    matches: dict[Change, list[Match]] = {change: [] for change in Change}
    for joint in joints:
        stored = pairs.get(joint.line)
        change = _change(joint, stored) if joint.verdict in saved else Change.LEFT_OUT
        matches[change].append(Match(change, joint, stored))
    taken = {stored.pk for stored in pairs.values()}
    matches[Change.UNLISTED] = [
        Match(Change.UNLISTED, None, stored)
        for stored in reversed(calculations)
        if stored.listed_json and not stored.is_archived and stored.pk not in taken
    ]
    return matches


def _change(joint: Listed, stored: Stored | None) -> Change:
    if not stored:
        return Change.NEW
    if stored.is_archived:
        return Change.ARCHIVED
    if _is_same(joint, stored.case_json):
        # Today's program or tables may judge the same joint otherwise.
        return Change.UNCHANGED if joint.verdict == stored.verdict else Change.CHANGED
    return Change.EDITED if stored.is_edited else Change.CHANGED


def _stored(project: Project) -> list[Stored]:
    """Return the project's flange joints, the newest first."""
    fields = ("pk", "number", "version", "title", "archived", "latest__verdict", "latest__status")
    rows = project.calculations.filter(kind=KIND).order_by("-number")
    found = {row[0]: Stored(*row) for row in rows.values_list(*fields, "latest__content__entered_json")}
    from_lists = Q(*(Q(comment__startswith=words) for words in FROM_LIST.parameters.values()), _connector=Q.OR)
    revisions = Revision.objects.filter(from_lists, calculation__project=project).order_by("number")
    for pk, title, case_json in revisions.values_list("calculation", "title", "content__entered_json"):
        if pk in found:
            found[pk].listed_title, found[pk].listed_json = title, case_json
    return list(found.values())


def _pairs(joints: list[Listed], calculations: list[Stored]) -> dict[int, Stored]:
    """Return the calculation of each joint that has one, by the joint's line.

    Calculations in use go before archived ones, and their titles before the tags that they were renamed from.
    """
    pairs: dict[int, Stored] = {}
    for is_archived, title in ((False, "title"), (False, "listed_title"), (True, "title"), (True, "listed_title")):
        taken = {stored.pk for stored in pairs.values()}
        namesakes: dict[str, tuple[list[Listed], list[Stored]]] = defaultdict(lambda: ([], []))
        for stored in calculations:
            if stored.is_archived == is_archived and stored.pk not in taken:
                namesakes[tag_key(getattr(stored, title))][1].append(stored)
        for joint in joints if namesakes else ():
            if joint.line not in pairs:
                namesakes[tag_key(joint.tag or json.loads(joint.case_json).get("title", ""))][0].append(joint)
        for listed, stored_ones in namesakes.values():
            pairs |= _pair_namesakes(listed, stored_ones)
    return pairs


def _pair_namesakes(joints: list[Listed], calculations: list[Stored]) -> dict[int, Stored]:
    """Pair those of one title: equal ones first, then those of one flange, then a lone joint with the newest.

    A joint without a tag is known only by being equal, since another list may hold the same flange.
    """
    if len(joints) == len(calculations) == 1 and joints[0].tag:
        return {joints[0].line: calculations[0]}
    pairs: dict[int, Stored] = {}
    likenesses: tuple[Callable[[str], Any], ...] = (_listed_fields, _flange_of, lambda _case: None)
    for likeness in likenesses if joints and calculations else ():
        waiting = [one for one in joints if one.line not in pairs and (one.tag or likeness is _listed_fields)]
        if likeness is likenesses[-1] and len(waiting) > 1:
            break
        taken, alike = {stored.pk for stored in pairs.values()}, defaultdict(list)
        for stored in reversed(calculations):
            if stored.pk not in taken:
                alike[likeness(stored.listed_json or stored.case_json)].append(stored)
        for joint in reversed(waiting):
            if candidates := alike[likeness(joint.case_json)]:
                pairs[joint.line] = candidates.pop()
    return pairs


def _flange_of(case_json: str) -> Any:
    return value_at(json.loads(case_json), "flanges.0.designation")


def _listed_fields(case_json: str) -> frozenset[tuple[str, Any]]:
    """Return the fields that a row's cells give, which are the same under any release."""
    fields = _fields(case_json).items()
    return frozenset((path, one) for path, one in fields if path != "title" and (column_at(path) or path in _OF_PIPE))


def _is_same(joint: Listed, case_json: str) -> bool:
    """A later release's catalogue may fill in more fields. That is no change of the joint, nor is a tag's spelling."""
    old, new = (dict(_leaves(json.loads(one).get("regimes"), "")) for one in (case_json, joint.case_json))
    # Most changes are of the duty, and show without the slower parsing.
    if any(old[path] != new[path] for path in old.keys() & new.keys()):
        return False
    found = differences(case_json, joint.case_json)
    return all(path == "title" or (was is None and not column_at(path)) for path, (was, _now) in found.items())


def differences(old_json: str, new_json: str) -> dict[str, tuple[Any, Any]]:
    """Return the old and the new value of each field in which two cases differ, by its path."""
    if old_json == new_json or json.loads(old_json) == json.loads(new_json):
        return {}
    old, new = _fields(old_json), _fields(new_json)
    return {path: (old.get(path), new.get(path)) for path in new | old if old.get(path) != new.get(path)}


def _fields(case_json: str) -> dict[str, Any]:
    """Return a case's values by path, with the defaults of those that it leaves out."""
    case = json.loads(case_json)
    with suppress(RefusalError):
        case = parse(case).model_dump(mode="json", exclude_none=True)
    return dict(_leaves(case, ""))


def _leaves(data: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(data, Mapping | list):
        for step, item in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from _leaves(item, f"{path}.{step}" if path else str(step))
    else:
        yield path, data
