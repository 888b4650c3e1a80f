"""Take in a case from a project file or a report, neither of which can be trusted.

The result is always computed here. A reference value keeps its source and status only if this installation's own
tables give the same; otherwise it counts as typed in, and cannot be what makes the calculation pass.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from calculations.case.paths import changed, value_at
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Result
from calculations.engine.text import Text
from calculations.kinds import method_of
from calculations.provenance import claims, disowned, foreign_values, own_version, same_figures, title
from calculations.services import Outcome, calculate, parse, resolve_data, warned
from materials.lookup import Library


class _Vetted(NamedTuple):
    """A case twice: with this installation's materials by name, and with the file's values where they differ."""

    by_name: dict[str, Any]
    with_own_values: dict[str, Any]
    # The names of the parts whose values differ.
    foreign: list[str]


def adopt(frozen: Mapping[str, Any], entered: Mapping[str, Any], library: Library) -> Outcome:
    """Calculate a case whose reference values are inline. `entered` only suggests their names. Raises RefusalError."""
    return _calculated(_vetted(frozen, entered, library), library)


def adopt_for_history(frozen: Mapping[str, Any], entered: Mapping[str, Any], library: Library) -> Outcome:
    """Like `adopt`, but a well-formed case that is refused here is kept without a result, which counts as failing.

    An earlier version may have accepted it, and one old revision must not keep a whole project out.
    """
    case = _vetted(frozen, entered, library)
    try:
        return _calculated(case, library)
    except RefusalError as error:
        kept = parse(case.with_own_values)
        standards = {standard.key: standard.name for standard in method_of(kept).standards}
        nothing: dict[str, Any] = dict.fromkeys(
            ("checks", "notes", "not_checked", "readings", "sections", "steps", "choices"), ()
        )
        return Outcome(
            parse(case.by_name), kept, Result(kept.kind, kept.title, standards, {}, warnings=error.errors, **nothing)
        )


def _vetted(frozen: Mapping[str, Any], entered: Mapping[str, Any], library: Library) -> _Vetted:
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
    by_name = _with_typed_title(changed(data, named), entered.get("title"), library)
    return _Vetted(by_name, changed(data, kept), foreign)


def _with_typed_title(data: dict[str, Any], typed: object, library: Library) -> dict[str, Any]:
    """Put back the title as it was typed, if all that it lost was a designation that no longer fitted."""
    if typed and typed != data.get("title"):
        with suppress(RefusalError):
            if resolve_data(data | {"title": typed}, library).get("title") == data.get("title"):
                return data | {"title": typed}
    return data


def _calculated(case: _Vetted, library: Library) -> Outcome:
    if not case.foreign:
        return calculate(case.by_name, library=library)
    outcome = calculate(case.with_own_values, library=library)
    if outcome.result.passed and not (local := calculate(case.by_name, library=library)).result.passed:
        return _warned(
            local,
            Text(
                "The imported file passes with its own values of {names}. "
                "This installation's tables were used instead, and with them it fails.",
                names=", ".join(dict.fromkeys(case.foreign)),
            ),
        )
    return _warned(replace(outcome, entered=parse(case.by_name)), foreign_values(case.foreign))


def _name(part: Any, typed: object) -> str | None:
    name = value_at(part, "name")
    return typed if name and isinstance(typed, str) else name


def _warned(outcome: Outcome, message: Text) -> Outcome:
    return replace(outcome, result=warned(outcome.result, message))
