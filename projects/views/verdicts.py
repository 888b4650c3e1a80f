"""What a page needs in order to list verdicts."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest

from projects import rechecking, today
from projects.models import Revision


class VerdictList:
    """Make it before selecting the rows, so that filters see whatever has been rechecked by then."""

    def __init__(self, request: HttpRequest) -> None:
        self._is_poll = "HX-Request" in request.headers
        self._headway = rechecking.catch_up()

    def context(self, revisions: Iterable[Revision | None], *, filtered: bool = False) -> dict[str, Any]:
        """Return `today` for the tags of `project_tags`, and `headway` while this page waits for the recheck.

        A page that is `filtered` by verdict waits for every revision, since any of them may yet belong on it.
        """
        shown = [revision for revision in revisions if revision]
        states = today.look_up(shown)
        waiting = [pk for pk, state in states.items() if state.finding is None]
        if waiting and self._is_poll:
            # The page is on the screen already, and its rows need not wait for their turn.
            list(rechecking.recheck_each(waiting))
            states, waiting = today.look_up(shown), []
        return {"today": states, "headway": self._headway if waiting or filtered else None}
