"""Put each error, warning and proposal at the input that it is about."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from calculations.case.validation import REQUIRED
from calculations.engine.refusal import Notice
from calculations.engine.text import Joined, Text
from calculations.forms.nodes import Entry, Group


class Remark(NamedTuple):
    """`path` is an input, a group, or empty for the whole case. `missing`: nothing is wrong but an empty input."""

    path: str
    title: str
    message: str
    missing: bool = False


def place(
    notices: Iterable[Notice], root: Group, shown_as: Callable[[str], str], other_inputs: Mapping[str, Text]
) -> list[Remark]:
    """Return each notice as a remark at the nearest input or group.

    `shown_as` gives the path of the input that stands for a field. `other_inputs` names those outside `root`.
    """
    titles = dict(other_inputs)
    unreadable = {}
    for node, title in root.walk():
        if isinstance(node, Entry):
            titles[node.path] = Joined(": ", title, node.spec.title)
            unreadable[node.path] = node.error
        elif isinstance(node, Group):
            titles[node.path] = node.title
    remarks = []
    for notice in notices:
        path = field = shown_as(notice.field)
        while path and path not in titles:
            path = path.rpartition(".")[0]
        rest = field.removeprefix(path).lstrip(".")
        message = unreadable.get(field) or (f"{rest}: {notice.message}" if rest else str(notice.message))
        remarks.append(Remark(path, str(titles.get(path, "")), message, notice.message == REQUIRED and not rest))
    return list(dict.fromkeys(remarks))
