"""Put each error, warning and proposal at the input that it is about."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calculations.case.paths import value_at
from calculations.case.validation import REQUIRED
from calculations.common.sizing import PROPOSED
from calculations.engine.refusal import Notice
from calculations.engine.text import Joined, Text
from calculations.forms.editor import Editor
from calculations.forms.nodes import Group, Input
from calculations.forms.numbers import write_number
from calculations.forms.plain import CataloguePicker
from calculations.forms.wording import message_at, message_within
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
        self, editor: Editor, picker: CataloguePicker | None, outcome: Outcome | None, errors: Iterable[Notice]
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
        return _place(notices, self.editor, self.picker.titles if self.picker else {}) if notices else []

    @cached_property
    def proposals(self) -> dict[str, Any]:
        """What the method took, or the form proposes, for the inputs that are empty."""
        values = self.outcome.result.values if self.outcome else {}
        found = {key.removeprefix(PROPOSED): value for key, value in values.items() if key.startswith(PROPOSED)}
        return {path: value for path, value in (found | self._advice).items() if value_at(self.data, path) is None}

    @cached_property
    def adoptable(self) -> dict[str, Any]:
        """The proposals that a button types in. A typed gasket factor would not follow its source."""
        offered = self.proposals if method_of(self.data).offers.proposes_sizes else self._advice
        wanted = offered.keys() - self.editor.form.never_adopted
        return {path: value for path, value in self.proposals.items() if path in wanted}

    @cached_property
    def messages(self) -> dict[str, dict[str, str]]:
        """What is said under each input."""
        said = {entry.path: {"level": "note", "text": entry.note} for entry in self._inputs.values() if entry.note}
        for path, value in self._advice.items():
            if path not in said and value_at(self.data, path) not in (None, value):
                said[path] = {"level": "note", "text": _("Proposed: %(value)s") % {"value": self._written(path, value)}}
        for remark in self.remarks:
            level = "warning" if self.outcome else "missing" if remark.missing else "error"
            earlier = said.get(remark.path)
            text = f"{earlier['text']} · {remark.message}" if earlier else remark.message
            said[remark.path] = {"level": level, "text": text}
        return said | (self.picker.messages() if self.picker else {})

    @cached_property
    def placeholders(self) -> dict[str, str]:
        """What stands in grey in each input that is left empty."""
        defaults = {entry.path: entry.spec.default for entry in self._inputs.values() if entry.spec.quantity}
        taken = defaults | self.editor.form.estimates(self.data, self.outcome) | self.proposals
        return {path: self._written(path, value) for path, value in taken.items() if value is not None}

    @cached_property
    def _inputs(self) -> dict[str, Input]:
        return {entry.path: entry for entry in self.editor.root.inputs()}

    def _written(self, path: str, value: Any) -> str:
        """Return a proposed number, name or inline material as it would be typed."""
        if isinstance(value, int | float):
            shown = self._inputs[path].unit.of(value) if path in self._inputs else value
            return write_number(float(f"{shown:.6g}"))
        return str(value.get("name", "") if isinstance(value, dict) else value)


def _place(notices: Iterable[Notice], editor: Editor, other_titles: Mapping[str, Text]) -> list[Remark]:
    """Return each notice as a remark at the nearest input or group."""
    titles, inputs = dict(other_titles), {}
    for node, title in editor.root.walk():
        if isinstance(node, Input):
            titles[node.path] = Joined(": ", title, node.spec.title)
            inputs[node.path] = node
        elif isinstance(node, Group):
            titles[node.path] = node.title
    remarks = []
    for notice in notices:
        path = field = editor.form.shown_as(notice.field)
        while path and path not in titles:
            path = path.rpartition(".")[0]
        rest = field.removeprefix(path).lstrip(".")
        message = message_at(inputs[field], notice.message) if field in inputs else message_within(rest, notice.message)
        remarks.append(Remark(path, str(titles.get(path, "")), message, notice.message == REQUIRED and not rest))
    return list(dict.fromkeys(remarks))
