"""Keep every revision's recheck up to date in the background, so that lists need only read it.

After an upgrade or any edit of the tables, no stored recheck has today's basis. The first page that lists verdicts
starts the work. Until a revision's turn comes, lists show it as not yet rechecked.
"""

import logging
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from django.db import Error, OperationalError
from django.db.models import Case, Q, QuerySet, When

from calculations import workers
from calculations.engine.text import Text
from config import background
from materials import lookup
from projects.models import Recheck, Revision, Status
from projects.rechecks import changes
from projects.rechecks.basis import basis_of
from projects.rechecks.finding import REFUSED, Finding
from projects.short_transactions import short_transaction

# Revisions that a worker takes at once, and that are rechecked with one state of the tables.
PIECE, ROUND = 20, 1000

logger = logging.getLogger(__name__)


class RecheckProgress(NamedTuple):
    done: int
    total: int


def pending() -> QuerySet[Recheck]:
    """Return the rechecks that were made with another program or other tables."""
    basis = basis_of(lookup.current())
    # Two ranges use the index, which "not equal" does not.
    return Recheck.objects.filter(Q(basis__lt=basis) | Q(basis__gt=basis))


def catch_up() -> RecheckProgress | None:
    """Start rechecking if anything is pending, and return how far it has got. Return None if nothing is."""
    waiting = pending()
    if not waiting.exists():
        return None
    background.once("recheck", _sweep)
    left, total = waiting.count(), Recheck.objects.count()
    return RecheckProgress(total - left, total) if left else None


def overturned() -> QuerySet[Recheck]:
    """Return the overturned revisions of all projects: the signed ones first, and then by title."""
    rows = Recheck.objects.filter(overturned=True, revision__calculation__project__staging=False)
    rows = rows.select_related("revision__calculation__project")
    return rows.order_by(_drafts_last(), "revision__title", "revision__calculation", "-revision__number")


def current_finding(revision: Revision, library: lookup.Library) -> Finding:
    """Return the stored finding if it has today's basis, or else a new one, which is not stored."""
    stored = revision.recheck
    return stored.finding if stored.basis == basis_of(library) else _examine(revision, library)


def recheck_now(revision: Revision, library: lookup.Library) -> Finding:
    """Recheck one revision that a user is looking at, and keep the finding for the lists."""
    finding = _examine(revision, library)
    fresh = Recheck.of(revision, basis_of(library), finding)
    kept = Recheck.objects.filter(
        pk=revision.pk, basis=fresh.basis, standing=fresh.standing, overturned=fresh.overturned
    )
    if not kept.exists():
        # The page must open even while the database takes no writes.
        with suppress(OperationalError):
            _keep([fresh])
    return finding


def recheck_each(revision_ids: Sequence[int]) -> Iterator[int]:
    """Recheck these revisions in worker processes as the caller iterates, yielding how many are done."""
    done = 0
    for start in range(0, len(revision_ids), ROUND):
        # Taken anew for each round, so that little work is wasted when the tables are edited meanwhile.
        library, pieces = lookup.current(), _pieces(revision_ids[start : start + ROUND])
        for findings in workers.spread(_examine_all, pieces, library):
            _keep([Recheck.of(Revision(pk=pk), basis_of(library), finding) for pk, finding in findings.items()])
            done += len(findings)
            yield done


def by_urgency(rechecks: QuerySet[Recheck]) -> list[int]:
    """Return the ids of their revisions: the signed, then the latest of each calculation, then the newest."""
    superseded_last = Case(When(revision__latest_of=None, then=1), default=0)
    return list(rechecks.order_by(_drafts_last(), superseded_last, "-pk").values_list("pk", flat=True))


def _drafts_last() -> Case:
    return Case(When(revision__status=Status.DRAFT, then=1), default=0)


def _pieces(revision_ids: Sequence[int]) -> Iterator[list[Revision]]:
    revisions = Revision.objects.select_related("content").defer("content__packed_result")
    for start in range(0, len(revision_ids), PIECE):
        yield list(revisions.filter(pk__in=revision_ids[start : start + PIECE]))


def _examine_all(revisions: list[Revision]) -> dict[int, Finding]:
    return {revision.pk: _examine(revision, lookup.current()) for revision in revisions}


def _examine(revision: Revision, library: lookup.Library) -> Finding:
    try:
        return changes.recheck(revision, library)
    except Error:
        raise
    except Exception:
        # One revision must not stop the rest, nor keep its pass unchecked.
        logger.exception("Revision %s could not be rechecked", revision.pk)
        return Finding(REFUSED, True, (Text("The program failed on these inputs. The details are in its log."),))


def _keep(rechecks: list[Recheck]) -> None:
    with short_transaction():
        Recheck.objects.bulk_update(rechecks, ["basis", "standing", "overturned", "reasons"])


def _sweep() -> None:
    while revision_ids := by_urgency(pending()):
        list(recheck_each(revision_ids))
