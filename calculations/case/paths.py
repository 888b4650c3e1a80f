"""Reach into a case's data by dotted path, such as `flanges.0.thickness`."""

import copy
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel

Model = TypeVar("Model", bound=BaseModel)


def value_at(data: Any, path: str) -> Any:
    """None where the path leads nowhere."""
    for step in path.split("."):
        if isinstance(data, list) and step.isdecimal() and int(step) < len(data):
            data = data[int(step)]
        elif isinstance(data, Mapping):
            data = data.get(step)
        else:
            return None
    return data


def changed(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy with these paths set, sharing the untouched parts; None removes a field."""
    result = dict(data)
    for path, value in changes.items():
        *parents, last = path.split(".")
        part: Any = result
        for step in parents:
            key: Any = int(step) if isinstance(part, list) else step
            part[key] = copy.copy(part[key] if isinstance(part, list) else part.get(key) or {})
            part = part[key]
        if isinstance(part, list):
            # The index after the last adds an item.
            part[int(last) : int(last) + 1] = [value]
        elif value is None:
            part.pop(last, None)
        else:
            part[last] = value
    return result


def varied(case: Model, changes: Mapping[str, Any]) -> Model:
    """Return a copy of a parsed case with these paths set. It is not validated again."""
    for path, value in changes.items():
        case = _with(case, path.split("."), value)
    return case


def _with(part: Any, steps: list[str], value: Any) -> Any:
    if not steps:
        return value
    step, *rest = steps
    if isinstance(part, list):
        return [_with(item, rest, value) if index == int(step) else item for index, item in enumerate(part)]
    return part.model_copy(update={step: _with(getattr(part, step), rest, value)})
