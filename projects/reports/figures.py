"""The figures of a report that its result does not hold. They are calculated before the layout, as plain JSON data."""

from typing import Any

from projects.rechecks import changes
from projects.reports import plain
from projects.reports.document import Part
from projects.reports.searches import capacity_of, comparison_of


def figures_of(part: Part, full: bool, compare_codes: bool = False) -> dict[str, Any]:
    """Return a report's figures. There is no capacity unless today's program and tables stand by the part's result.

    Those that the part brings from its issued report are kept. This needs no database, so it can run in a worker.
    """
    case = changes.reproduced(part.case, part.result) if part.is_current else None
    kept = part.figures if case and part.figures else {}
    figures: dict[str, Any] = {}
    if case:
        stored = kept.get("full") == full and kept.get("capacity")
        figures = {"full": full, "capacity": stored or plain.dump(capacity_of(case, part, full=full))}
    if compare_codes:
        figures["codes"] = kept.get("codes") or plain.dump(comparison_of(part.entered or part.case))
    return figures
