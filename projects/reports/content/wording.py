"""Small phrases that several sections share."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.common.method import Method
from calculations.engine.layout import Literal, Node, Row, Symbol
from calculations.engine.result import Check, Result, Step
from calculations.engine.text import Text
from calculations.kinds import KIND_NAMES, get_kind, method_of
from projects.reports.content.blocks import Figure, Table
from projects.reports.content.old_wording import for_a_checker

_ANNEX = re.compile(r"[А-Я][.\d]*|[A-Z]")
# The program's own rules are numbered F.1, W.1 and so on, and the report says so once.
_OWN_RULE = re.compile(r"[CFPRWZ]\.\d+")
_SUBSCRIPTED = re.compile(r"(?<!\w)([^\W\d_])_([^\W_]+)")


def method(result: Result) -> Method[Any] | None:
    """Return the method that gave a result, or None if this version has no such kind."""
    return method_of(result) if result.kind in KIND_NAMES else None


def kind_title(result: Result) -> str:
    return str(get_kind(result.kind).title) if result.kind in KIND_NAMES else result.kind


def subject(result: Result) -> str:
    return result.title.strip() or kind_title(result)


def joined(parts: Iterable[object], separator: str = ", ") -> str:
    return separator.join(words for part in parts if part is not None and (words := str(part)))


def listed(names: Sequence[str]) -> str:
    """Return “Flange 1 and 2” for two names that differ in their last word."""
    stem = names[0].rpartition(" ")[0]
    rest = [name.removeprefix(f"{stem} ") for name in names[1:]]
    return f" {_('and')} ".join([names[0], *rest])


def lowered(words: object) -> str:
    """Return words to stand inside a sentence. A name in capitals, such as a standard's, stays as it is."""
    stated = str(words)
    return stated if stated[1:2].isupper() or stated.startswith("Zatvor") else stated[:1].lower() + stated[1:]


def sentence(words: object) -> str:
    stated = capfirst(for_a_checker(words).strip())
    return stated if stated.endswith((".", "!", "?")) else f"{stated}."


def with_unit(node: Node, unit: Text | None) -> Node:
    name = str(unit or "")
    return Row((node, Literal(name if name == "°" else f"\N{NO-BREAK SPACE}{name}"))) if name else node


def is_own_rule(place: str) -> bool:
    return bool(_OWN_RULE.fullmatch(place))


def clause(item: Step | Check, result: Result) -> str:
    """Where an item stands in a standard. The main standard goes without saying."""
    place = item.clause
    if is_own_rule(place):
        return place
    if place[:1].isdigit():
        place = (_("cl. %(number)s") % {"number": place}).replace(" ", "\N{NO-BREAK SPACE}")
    elif _ANNEX.fullmatch(place):
        place = _("annex %(letter)s") % {"letter": place}
    is_main = str(item.standard) == str(next(iter(result.standards.values())))
    return joined([None if is_main else item.standard, place])


def with_symbols(words: str) -> list[str | Node]:
    """`α_M` with a real subscript. Only for the program's own texts: a user's underscore stays."""
    pieces = _SUBSCRIPTED.split(words)
    content: list[str | Node] = [pieces[0]]
    for base, sub, rest in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        content += [Symbol(base, sub, ""), rest]
    return content


def continued(table: Table) -> str:
    """Return what heads a table on a further sheet. A form has no number, and repeats only its head."""
    return _("Table %(number)d, continued") % {"number": table.number} if table.number else ""


def caption(block: Table | Figure) -> str:
    if not block.number:
        return block.caption
    if isinstance(block, Table) and block.continues:
        return continued(block)
    form = _("Table %(number)d — %(caption)s") if isinstance(block, Table) else _("Figure %(number)d — %(caption)s")
    return form % {"number": block.number, "caption": block.caption}
