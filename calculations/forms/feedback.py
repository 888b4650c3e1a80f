"""Put each error, warning and proposal at the input that it is about."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calculations.case.paths import value_at
from calculations.case.validation import REQUIRED
from calculations.common.sizing import PROPOSED
from calculations.engine.refusal import Notice
from calculations.engine.text import Joined, Text
from calculations.flange.form.picking import SIZE_TITLES, Picker
from calculations.forms.editor import Editor
from calculations.forms.nodes import Entry, Group
from calculations.forms.numbers import write_number
from calculations.kinds import method_of
from calculations.services import Outcome


class Remark(NamedTuple):
    """`path` is an input, a group, or empty for the whole case. `missing`: nothing is wrong but an empty input."""

    path: str
    title: str
    message: str
    missing: bool = False


class Feedback:
    """What the form says about a case, which has either an `outcome` or `errors`."""

    def __init__(
        self, editor: Editor, picker: Picker | None, outcome: Outcome | None, errors: Iterable[Notice]
    ) -> None:
        self.editor, self.picker, self.outcome, self.errors = editor, picker, outcome, errors
        self.data = editor.data
        # Also for inputs that hold another value.
        self._advice = editor.form.proposals(self.data, outcome)

    @cached_property
    def remarks(self) -> list[Remark]:
        """The errors of an invalid case, or the warnings of a valid one."""
        if self.outcome:
            notices = self.outcome.result.warnings
        else:
            notices = (*self.errors, *self.editor.form.further_errors(self.data))
            notices = self.picker.with_gaps(notices) if self.picker else notices
        return _place(notices, self.editor) if notices else []

    @cached_property
    def proposals(self) -> dict[str, Any]:
        """What the method took, or the form proposes, for the inputs that are empty."""
        values = self.outcome.result.values if self.outcome else {}
        found = {key.removeprefix(PROPOSED): value for key, value in values.items() if key.startswith(PROPOSED)}
        return {path: value for path, value in (found | self._advice).items() if value_at(self.data, path) is None}

    @cached_property
    def adoptable(self) -> dict[str, Any]:
        """The proposals that a button types in. A typed gasket factor or test pressure would not follow its source."""
        offered = self.proposals if method_of(self.data).offers.proposes_sizes else self._advice
        return {path: value for path, value in self.proposals.items() if path in offered and path != "test_pressure"}

    @cached_property
    def messages(self) -> dict[str, dict[str, str]]:
        """What is said under each input."""
        said = {entry.path: {"level": "note", "text": entry.note} for entry in self.editor.root.inputs() if entry.note}
        for path, value in self._advice.items():
            if path not in said and value_at(self.data, path) not in (None, value):
                said[path] = {"level": "note", "text": _("Proposed: %(value)s") % {"value": _written(value)}}
        for remark in self.remarks:
            level = "warning" if self.outcome else "missing" if remark.missing else "error"
            earlier = said.get(remark.path)
            text = f"{earlier['text']} · {remark.message}" if earlier else remark.message
            said[remark.path] = {"level": level, "text": text}
        return said | (self.picker.messages() if self.picker else {})

    @cached_property
    def placeholders(self) -> dict[str, str]:
        """What stands in grey in each input that is left empty."""
        defaults = {entry.path: entry.spec.default for entry in self.editor.root.inputs() if entry.spec.quantity}
        taken = defaults | self.editor.form.estimates(self.data, self.outcome) | self.proposals
        return {path: _written(value) for path, value in taken.items() if value is not None}


def _written(value: Any) -> str:
    """Return a proposed number, name or inline material as it would be typed."""
    if isinstance(value, int | float):
        return write_number(float(f"{value:.6g}"))
    return str(value.get("name", "") if isinstance(value, dict) else value)


def _place(notices: Iterable[Notice], editor: Editor) -> list[Remark]:
    """Return each notice as a remark at the nearest input or group."""
    titles: dict[str, Text] = dict(SIZE_TITLES)
    unreadable = {}
    for node, title in editor.root.walk():
        if isinstance(node, Entry):
            titles[node.path] = Joined(": ", title, node.spec.title)
            unreadable[node.path] = node.error
        elif isinstance(node, Group):
            titles[node.path] = node.title
    remarks = []
    for notice in notices:
        path = field = editor.form.shown_as(notice.field)
        while path and path not in titles:
            path = path.rpartition(".")[0]
        rest = field.removeprefix(path).lstrip(".")
        message = unreadable.get(field) or (f"{rest}: {notice.message}" if rest else str(notice.message))
        remarks.append(Remark(path, str(titles.get(path, "")), message, notice.message == REQUIRED and not rest))
    return list(dict.fromkeys(remarks))
