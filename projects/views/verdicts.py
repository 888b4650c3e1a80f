"""What a page needs in order to list verdicts."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest

from projects.models import Revision
from projects.rechecks import backlog, states


class VerdictList:
    """Make it before selecting the rows, so that filters see whatever has been rechecked by then."""

    def __init__(self, request: HttpRequest) -> None:
        self._is_poll = "HX-Request" in request.headers
        self._recheck_progress = backlog.catch_up()

    def context(self, revisions: Iterable[Revision | None], *, filtered: bool = False) -> dict[str, Any]:
        """Return `today` for the tags of `project_tags`, and `recheck_progress` while this page waits for the recheck.

        A page that is `filtered` by verdict waits for every revision, since any of them may yet belong on it.
        """
        shown = [revision for revision in revisions if revision]
        found = states.look_up(shown)
        waiting = [pk for pk, state in found.items() if state.finding is None]
        if waiting and self._is_poll:
            # The page is on the screen already, and its rows need not wait for their turn.
            list(backlog.recheck_each(waiting))
            found, waiting = states.look_up(shown), []
        return {
            "today": found,
            "is_rechecking": bool(self._recheck_progress),
            "recheck_progress": self._recheck_progress if waiting or filtered else None,
        }
