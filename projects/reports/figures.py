"""The figures of a report that its result does not hold. They are calculated before the layout, as plain JSON data."""

from typing import Any

from projects.rechecks import changes
from projects.reports.document import Part


def figures_of(part: Part, full: bool) -> dict[str, Any]:
    """Return the figures for a report, or none if today's program and tables do not stand by the part's result.

    Those that the part brings from its issued report are kept. This needs no database, so it can run in a worker.
    """
    case = changes.reproduced(part.case, part.result) if part.is_current else None
    if case is None:
        return {}
    if part.figures and part.figures["full"] == full:
        return dict(part.figures)
    return {"full": full}
