"""Sectional drawings to scale, as SVG. They hold symbols, numbers and names of parts, never a user's text."""

from collections.abc import Mapping
from typing import Any

from django.utils.module_loading import import_string

from calculations.drawings.sizes import IncompleteError, Sizes
from calculations.drawings.svg import render
from calculations.engine.result import Result
from calculations.kinds import KIND_NAMES, get_kind


def draw(case: Mapping[str, Any], result: Result | None = None, standalone: bool = False) -> str:
    """Return the drawing, or "" while the case lacks a size.

    A `standalone` drawing needs no stylesheet, and sets its views side by side.
    """
    return _drawn(case, result, standalone=standalone, is_sketch=False)


def sketch(case: Mapping[str, Any]) -> str:
    """Return a drawing of the chosen types of parts with symbols in place of sizes, for a case that lacks some."""
    return _drawn(case, None, standalone=False, is_sketch=True)


def _drawn(case: Mapping[str, Any], result: Result | None, *, standalone: bool, is_sketch: bool) -> str:
    if case.get("kind") not in KIND_NAMES or not (views := get_kind(case["kind"]).drawing):
        return ""
    sizes = Sizes(case, result.values if result else {}, is_sketch)
    try:
        drawn = import_string(views)(sizes)
    except IncompleteError:
        return ""
    return render(drawn, {check.place for check in result.failures} if result else set(), standalone)
