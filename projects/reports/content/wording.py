"""Small phrases that several sections share."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.common.method import Method
from calculations.engine.layout import Literal, Node, Row, Symbol
from calculations.engine.result import Check, Result, Step
from calculations.engine.text import FixedText, Text
from calculations.kinds import KIND_NAMES, get_kind, method_of
from projects.reports.content.blocks import Figure, Table

_ANNEX = re.compile(r"[А-Я][.\d]*")
# The program's own rules are numbered F.1 and Z.1 onwards, and the report says so once.
_OWN_RULE = re.compile(r"[FZ]\.\d+")
_SUBSCRIPTED = re.compile(r"(?<!\w)([^\W\d_])_([^\W_]+)")
_PHRASES_OF_1_0_0 = {
    " Чтобы проверить все с наибольшим, выберите «Одна затяжка для всех режимов».": "",
    "; в скане ": "; в использованной копии стандарта ",
    "пользователем, по умолчанию": "автором расчёта, а если не задана, равна",
    "недоступен": "не использовался",
    "недоступны": "не использовались",
}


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


def for_a_checker(words: object) -> str:
    """Return a text, without the phrases in which results stored by release 1.0.0 address the program's user."""
    stated = str(words)
    for old, new in _PHRASES_OF_1_0_0.items() if isinstance(words, FixedText) else ():
        stated = stated.replace(old, new)
    return stated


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


def caption(block: Table | Figure) -> str:
    if not block.number:
        return block.caption
    form = _("Table %(number)d — %(caption)s") if isinstance(block, Table) else _("Figure %(number)d — %(caption)s")
    return form % {"number": block.number, "caption": block.caption}
