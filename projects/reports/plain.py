"""Typed records as plain JSON data, and back. Texts are worded in both languages."""

from dataclasses import fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

from calculations.engine.result import Result
from calculations.engine.storage import dump_result, load_result
from calculations.engine.text import LANGUAGES, FixedText, Text


def dump(value: Any) -> Any:
    if isinstance(value, Text):
        return {language: value.into(language) for language in LANGUAGES}
    if isinstance(value, Result):
        return dump_result(value)
    kind: Any = type(value)
    if hints := _fields(kind):
        return {name: dump(getattr(value, name)) for name in hints}
    if isinstance(value, tuple | list):
        return list(map(dump, value))
    return float(value) if isinstance(value, float) else value


def load(kind: Any, data: Any) -> Any:
    """Return `data` as the type `kind`. A field that was added to a record since takes its default."""
    origin, arguments = get_origin(kind), get_args(kind)
    if data is None or not isinstance(data, dict | list):
        return data
    if origin in (Union, UnionType):
        return load(next(one for one in arguments if one is not NoneType), data)
    if isinstance(data, list):
        is_uniform = origin is not tuple or arguments[-1] is ...
        items = map(load, arguments[:1] * len(data) if is_uniform else arguments, data)
        return tuple(items) if origin is tuple else list(items)
    if kind is Text:
        return FixedText(data)
    if kind is Result:
        return load_result(data)
    return kind(**{name: load(hint, data[name]) for name, hint in _fields(kind).items() if name in data})


@cache
def _fields(kind: Any) -> dict[str, Any]:
    """Return the type of each field of a dataclass or a named tuple, and nothing for another type."""
    names = [one.name for one in fields(kind)] if is_dataclass(kind) else getattr(kind, "_fields", ())
    return {name: get_type_hints(kind)[name] for name in names}
