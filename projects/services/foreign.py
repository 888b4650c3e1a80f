"""Take in a case from a project file or a report, neither of which can be trusted.

The result is always computed here. A reference value keeps its source and status only if this installation's own
tables give the same; otherwise it counts as typed in, and cannot be what makes the calculation pass.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from calculations.case.paths import changed, value_at
from calculations.engine.text import Text
from calculations.provenance import claims, disowned, foreign_values, own_version, same_figures, title
from calculations.services import Outcome, calculate, parse, resolve_data, warned
from materials.lookup import Library


def adopt(frozen: Mapping[str, Any], entered: Mapping[str, Any], library: Library) -> Outcome:
    """`frozen` has its reference values inline; `entered` only suggests their names. Raises RefusalError."""
    data = parse(frozen).as_data()
    named: dict[str, Any] = {}
    kept: dict[str, Any] = {}
    foreign: list[str] = []
    for path, part in claims(data, entered):
        name = _name(part, value_at(entered, path))
        own = own_version(data, path, name, partial(resolve_data, library=library))
        named[path] = name if own else disowned(part)
        if own and same_figures(own, part):
            kept[path] = own
        else:
            kept[path] = disowned(part, value_at(own, "record"))
            foreign.append(name or title(part, path))
    by_name = changed(data, named)
    if not foreign:
        return calculate(by_name, library=library)
    names = ", ".join(dict.fromkeys(foreign))
    outcome = calculate(changed(data, kept), library=library)
    if outcome.result.passed and not (local := calculate(by_name, library=library)).result.passed:
        return _warned(
            local,
            Text(
                "The imported file passes with its own values of {names}. "
                "This installation's tables were used instead, and with them it fails.",
                names=names,
            ),
        )
    return _warned(replace(outcome, entered=parse(by_name)), foreign_values(foreign))


def _name(part: Any, typed: object) -> str | None:
    name = value_at(part, "name")
    return typed if name and isinstance(typed, str) else name


def _warned(outcome: Outcome, message: Text) -> Outcome:
    return replace(outcome, result=warned(outcome.result, message))
