"""A refusal of a case in words for a page that has no form to mark."""

from collections.abc import Mapping
from typing import Any

from calculations.engine.refusal import RefusalError
from calculations.kinds import KIND_NAMES, get_kind


def in_words(error: RefusalError, case: Mapping[str, Any] | None = None) -> str:
    """Return the errors, each under the label that the case's form gives its field, and never under its path."""
    from calculations.forms.editor import Editor
    from calculations.forms.feedback import Feedback

    if not case or case.get("kind") not in KIND_NAMES:
        return " ".join(dict.fromkeys(str(notice.message) for notice in error.errors))
    remarks = Feedback(Editor.of(get_kind(case["kind"]), case), None, None, error.errors).remarks
    return " ".join(f"{remark.title}: {remark.message}" if remark.title else remark.message for remark in remarks)
