"""Sections of pictures, tables and sentences that are drawn from the figures stored with a result.

A procedure puts plain JSON into `Sheet.exhibits` under a key. Its `Method`, or its `Kind`, names the function that
turns that into an `Exhibit`. Pages, the PDF and the Word file show all exhibits alike.
"""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.module_loading import import_string

from calculations.engine.result import Result
from calculations.engine.text import Text
from calculations.kinds import get_kind, method_of


class Picture(NamedTuple):
    """`svg` is whole, worded in the active language, and needs no stylesheet."""

    caption: Text
    svg: str


class Table(NamedTuple):
    """Cells that are plain strings are already formatted."""

    caption: Text
    heads: Sequence[Text]
    rows: Sequence[Sequence[Text | str]]


class Exhibit(NamedTuple):
    """An item that is a `Text` is a paragraph. Pages also show `more`, for which a report has no room.

    `downloads` has the title of each file on offer, with the name of the route that makes it from a posted `case`.
    """

    title: Text
    items: Sequence[Text | Picture | Table]
    more: Sequence[Text | Picture | Table] = ()
    downloads: Sequence[tuple[Text, str]] = ()


def exhibits_of(result: Result) -> list[Exhibit]:
    painters = {**get_kind(result.kind).exhibits, **method_of(result).exhibits}
    return [import_string(painters[key])(figures, result) for key, figures in result.exhibits.items()]
