"""Settle which of a table's columns are read, and in what units."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence

from django.utils.translation import gettext as _

from config.lib.tabular.cells import Cell, Labelled
from config.lib.tabular.fields import UNIT, Schema
from config.lib.tabular.headings import Choice, Heading
from config.lib.tabular.rows import Table

# A table's signature -> the letter of a column -> what the user chose for it.
Choices = Mapping[str, Mapping[str, Choice]]

_PIECES = ("шт", "компл", "pcs", "pc", "ea", "set")


def side_by_side(headings: list[Heading], schema: Schema) -> list[list[Heading]]:
    """Return the headings of each table, where whole tables stand next to each other."""
    required = {field.key for field in schema.required}
    groups: list[list[Heading]] = [[]]
    seen: list[set[str]] = [set()]
    keys: set[str] = set()
    for heading in headings:
        if heading.field and heading.field.key in keys and heading.field.key != UNIT and seen[-1] >= required:
            groups.append([])
            seen.append(set())
            keys = set()
        groups[-1].append(heading)
        if heading.field:
            seen[-1].add(heading.field.supplies)
            keys.add(heading.field.key)
    return groups if seen[-1] >= required else [headings]


def signature_of(headings: Sequence[Heading]) -> str:
    texts = [(heading.index, heading.text.casefold(), heading.units) for heading in headings if heading.text]
    return hashlib.sha256(repr(texts or len(headings)).encode()).hexdigest()[:32]


def choose_columns(table: Table, schema: Schema) -> None:
    """Fill in the table's `columns` and `missing`, and mark the columns that are outranked or repeated."""
    targets = {heading.field.target for heading in table.headings if heading.field}
    for heading in table.headings:
        if heading.field and heading.field.not_beside in targets and not heading.is_chosen:
            heading.field, heading.fault = None, ""
    ranks = {field: (bool(field.stands_for), rank) for rank, field in enumerate(schema.fields.values())}
    read = [(heading, heading.field) for heading in table.headings if heading.field and not heading.field.is_idle]
    for heading, field in sorted(read, key=lambda pair: ranks[pair[1]]):
        first = table.columns.setdefault(field.target, heading)
        if first.field is not field and (unclear := _unclear_rival(first, heading)):
            message = _("Columns %(first)s and %(second)s may both be “%(header)s”. Rename or remove one.")
            letters = [one.letter for one in sorted((first, heading), key=lambda one: one.index)]
            title = schema.fields[field.target].title
            unclear.fault = message % {"first": letters[0], "second": letters[1], "header": title}
        elif first.field is not field:
            heading.is_outranked, heading.fault = True, ""
        elif first is not heading and not field.is_remark and field.key != UNIT:
            message = _("Columns %(first)s and %(second)s are both “%(header)s”. Remove one.")
            heading.fault = message % {"first": first.letter, "second": heading.letter, "header": field.title}
    table.columns = dict(sorted(table.columns.items(), key=lambda item: item[1].index))
    table.columns.pop(UNIT, None)
    supplied = {heading.field.supplies for heading in table.columns.values() if heading.field}
    table.missing = [field for field in schema.required if field.key not in supplied]


def _unclear_rival(first: Heading, second: Heading) -> Heading | None:
    """Return the one in doubt of two numeric columns, unless they are a design and a working value of one thing."""
    if first.scales is None:
        return None
    # A column that is called the design value in so many words wins over any other under the same upper heading.
    if first.field and not (first.field.stands_for or first.field.is_vague) and first.group == second.group:
        return None
    vague = next((one for one in (first, second) if one.field and one.field.is_vague), None)
    return vague or (first if first.group and first.group != second.group else None)


def units_of_row(
    table: Table, named: Sequence[tuple[Heading, str]], cells: Mapping[str, Cell]
) -> Iterator[tuple[str, str]]:
    """Yield a column's key and the unit that a column of units gives it. The key is "" for a unit that fits none.

    A unit serves the column that its heading names, or else the one beside it, and any other that has no unit at all.
    """
    spare, served = [], set()
    for source, unit in named:
        fitting = [one for one in table.headings if one.scales and one.scales.scale(unit)]
        beside = [one for one in fitting if source.index in (one.index + one.width, one.index - 1)]
        if source.serves:
            beside = [one for one in fitting if one.field and one.field.target == source.serves]
        if not (beside if source.serves else fitting) and unit.lower().rstrip(".") not in _PIECES:
            yield "", unit
        targets = [one for one in beside if one.index < source.index][-1:] or beside or fitting
        for key, heading in table.columns.items():
            if any(heading is one for one in targets):
                served.add(key)
                yield key, unit
            elif not heading.units and not isinstance(cells[key], Labelled) and any(heading is one for one in fitting):
                spare.append((key, unit))
    yield from ((key, unit) for key, unit in spare if key not in served)
