"""Hold a case's inline reference values to the sources that they claim.

Anyone can edit a case file. A value keeps its source and status only if this installation's tables give the same.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from calculations.case.paths import changed, value_at
from calculations.case.schema import join
from calculations.engine.refusal import RefusalError
from calculations.engine.text import Text

Data = dict[str, Any]
# From a case to its resolved form.
Resolve = Callable[[Data], Data]

_SOURCE = Text("An imported file, not checked")
# The digest of a record whose values a case claimed, but does not have.
IMPORTED = "imported"
_MARKS = {"provenance", "record"}
_ADDED_SINCE_1_0 = (
    *("min_temperature", "max_temperature", "yield_strength", "tensile_strength", "name_en", "strengths_borrowed"),
    *("max_pressure_smooth", "max_pressure_confined", "elastomer", "annex_g", "seat"),
)


def claims(data: Any, entered: Mapping[str, Any] | None = None, path: str = "") -> Iterator[tuple[str, Any]]:
    """The parts that claim to come from reference tables, or that `entered` names. A list of threads is one part."""
    is_named = entered and path.endswith("material") and isinstance(value_at(entered, path), str)
    if (isinstance(data, dict) and (is_named or not _MARKS.isdisjoint(data))) or path == "studs.threads":
        yield path, data
    elif isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            if isinstance(item, dict | list):
                yield from claims(item, entered, join(path, key))


def own_version(data: Data, path: str, name: str | None, resolve: Resolve) -> Any:
    """What the tables give for a part, or None. `name` is None for what is looked up unasked, such as a bolt's area."""
    try:
        return value_at(resolve(changed(data, {path: name})), path)
    except RefusalError:
        return None


def figures(part: Any) -> Any:
    if isinstance(part, dict):
        return {name: figures(value) for name, value in part.items() if name not in _MARKS}
    return list(map(figures, part)) if isinstance(part, list) else part


def same_figures(own: Any, part: Any) -> bool:
    """Return whether a part says nothing but what the tables do. It may lack figures that a later release added."""
    if isinstance(own, dict) and isinstance(part, dict):
        part = {name: own[name] for name in _ADDED_SINCE_1_0 if name in own} | part
        part |= {name: points | part[name] for name, points in _continued(own) if isinstance(part.get(name), dict)}
    return figures(own) == figures(part)


def _continued(steel: Data) -> Iterator[tuple[str, Data]]:
    """Yield each table's name with the points by which the program continues it."""
    for name, origin in steel.get("provenance", {}).items():
        if isinstance(origin, dict) and isinstance(steel.get(name), dict):
            yield name, {t: steel[name][t] for t, status in origin.get("points", {}).items() if status == "continued"}


def disowned(part: Any, record: dict[str, str] | None = None) -> Any:
    """The same figures as typed in. `record` is the one that they should have come from."""
    if not isinstance(part, dict):
        return list(map(disowned, part)) if isinstance(part, list) else part
    plain = {name: disowned(value) for name, value in part.items() if name not in _MARKS}
    if claimed := part.get("provenance"):
        origin = {"source": _SOURCE.into("ru"), "source_en": _SOURCE.into("en"), "status": "entered"}
        # A steel has one for each property.
        plain["provenance"] = origin if isinstance(claimed.get("status"), str) else dict.fromkeys(claimed, origin)
    if record:
        # No digest matches this one, so a revision offers to be recalculated with the installation's values.
        plain["record"] = {**record, "digest": IMPORTED}
    return plain


def _unlinked(part: Any) -> Any:
    return {name: value for name, value in part.items() if name != "record"} if isinstance(part, dict) else part


def title(part: Any, path: str) -> str:
    return value_at(part, "name") or value_at(part, "designation") or path


def foreign_values(names: list[str]) -> Text:
    listed = ", ".join(dict.fromkeys(names))
    return Text(
        "The values of {names} came from an imported file and are not in this installation's tables.", names=listed
    )


def vouched(resolved: Data, paths: list[str], resolve: Resolve) -> tuple[Data, list[str]]:
    """The case with only the sources that hold, and the names of the parts that lost theirs."""
    changes, foreign = {}, []
    for path in paths:
        part = value_at(resolved, path)
        claims_record = value_at(part, "record.digest") not in (None, IMPORTED)
        if part is None or (not claims_record and _unlinked(part) == disowned(part)):
            continue
        own = own_version(resolved, path, value_at(part, "name"), resolve)
        if own and same_figures(own, part):
            changes[path] = own
        else:
            changes[path] = disowned(part, value_at(own, "record"))
            foreign.append(title(part, path))
    return changed(resolved, changes), foreign
