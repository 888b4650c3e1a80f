"""A result as JSON, whole and worded in both languages, so that it reads the same under any later version."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.utils import translation

from calculations.engine.old_results import upgraded
from calculations.engine.refusal import Notice
from calculations.engine.result import Argument, Check, Choice, Reservation, Result, Section, Step, UsedReading
from calculations.engine.text import LANGUAGES, FixedText, Text

FORMAT = 2

_ROWS: dict[str, Any] = {
    "readings": UsedReading,
    "sections": Section,
    "choices": Choice,
    "reservations": Reservation,
    # Side by side, since they repeat each other's numbers and zlib looks back only 32 KB.
    "steps": Step,
    "checks": Check,
}


def dump_result(result: Result) -> dict[str, Any]:
    """Return the result with each kind of row as columns, which are quick to write and compress well.

    Texts stand once, in `texts`. A column of texts holds their numbers; elsewhere `{"t": N}` points to one.
    """
    texts = _Texts()
    keyed = {step.key: step.value for step in result.steps if step.key}
    stored = {
        "format": FORMAT,
        "kind": result.kind,
        "title": result.title,
        # Pairs, because PostgreSQL does not keep the order of an object's keys.
        "standards": texts.plain(tuple(result.standards.items())),
        "warnings": [[warning.field, texts.plain(warning.message)] for warning in result.warnings],
        "notes": texts.plain(result.notes),
        "not_checked": texts.plain(result.not_checked),
        "basis": result.basis,
        "grounds": texts.plain(result.grounds),
        "exhibits": json.dumps(result.exhibits, ensure_ascii=False, separators=(",", ":")),
        **{name: _columns(kind, getattr(result, name), texts, result.steps) for name, kind in _ROWS.items()},
        # A name alone has the value of the step with that key.
        "values": [name if keyed.get(name) == value else [name, value] for name, value in result.values.items()],
    }
    return {**stored, "texts": texts.worded()}


class _Texts:
    """Numbers the texts of one result."""

    def __init__(self) -> None:
        self._numbers: dict[Text, int] = {}
        # Most texts are constants that occur many times, and an id is far quicker to look up than a text.
        self._by_id: dict[int, int | None] = {id(None): None}

    def numbers(self, column: Sequence[Any]) -> list[int | None]:
        ids, known = list(map(id, column)), self._by_id
        for key, text in dict(zip(ids, column, strict=True)).items():
            if key not in known:
                known[key] = self._numbers.setdefault(text, len(self._numbers))
        return list(map(known.__getitem__, ids))

    def plain(self, value: Any) -> Any:
        if isinstance(value, Text):
            return {"t": self.numbers([value])[0]}
        return [self.plain(item) for item in value] if isinstance(value, tuple) else value

    def worded(self) -> dict[str, list[str]]:
        worded = {}
        for language in LANGUAGES:
            with translation.override(language):
                worded[language] = [text._worded(language) for text in self._numbers]
        return worded


def _columns(kind: Any, rows: Sequence[Any], texts: _Texts, steps: Sequence[Step]) -> dict[str, Any]:
    """Return the values of each field. A step's `id` is its position, so it is left out."""
    columns: dict[str, Any] = {}
    for name, column in zip(kind._fields, zip(*rows, strict=True), strict=False):
        are_texts = {issubclass(one, Text) for one in set(map(type, column)) - {type(None)}}
        if name == "arguments":
            # None stands for the step's own symbol.
            symbols = [tuple([None if sign == steps[step].symbol else sign for step, sign in one]) for one in column]
            # Counted back from the row, these repeat from one load case to the next.
            back = [row - step for row, arguments in enumerate(column) for step, _symbol in arguments]
            columns[name] = _pooled(symbols, symbols) | {"back": back}
        elif name == "expression":
            columns[name] = _pooled(column, list(map(id, column)))
        elif are_texts == {True}:
            columns[name] = {"texts": texts.numbers(column)}
        elif name != "id":
            columns[name] = texts.plain(column) if True in are_texts else list(column)
    return columns


def _pooled(column: Sequence[Any], keys: Sequence[Any]) -> dict[str, Any]:
    """Return each different value once, and the position of each row's. Values with one key are the same."""
    pool = dict(zip(keys, column, strict=True))
    positions = {key: position for position, key in enumerate(pool)}
    return {"pool": list(pool.values()), "at": list(map(positions.__getitem__, keys))}


def load_result(stored: Mapping[str, Any]) -> Result:
    if stored["format"] == 1:
        stored = upgraded(stored)
    if stored["format"] != FORMAT:
        raise ValueError(f"unknown result format {stored['format']!r}")
    loader = _Loader(stored)
    live, rows = loader.live, {name: tuple(loader.rows(kind, stored[name])) for name, kind in _ROWS.items()}
    keyed = {step.key: step.value for step in rows["steps"]}
    return Result(
        kind=stored["kind"],
        title=stored["title"],
        standards=dict(live(stored["standards"])),
        values=dict((one, keyed[one]) if isinstance(one, str) else one for one in stored["values"]),
        warnings=tuple(Notice(*live(warning)) for warning in stored["warnings"]),
        notes=live(stored["notes"]),
        not_checked=live(stored["not_checked"]),
        basis=stored["basis"],
        grounds=live(stored["grounds"]),
        exhibits=json.loads(stored["exhibits"]),
        **rows,
    )


class _Loader:
    def __init__(self, stored: Mapping[str, Any]) -> None:
        worded, self._steps = stored["texts"], stored["steps"]
        versions = zip(*worded.values(), strict=True)
        self._texts = [FixedText(dict(zip(worded, one, strict=True))) for one in versions]

    def live(self, value: Any) -> Any:
        if isinstance(value, dict):
            return self._texts[value["t"]]
        return tuple(map(self.live, value)) if isinstance(value, list | tuple) else value

    def rows(self, kind: Any, stored: Any) -> Iterator[Any]:
        """Yield the rows from their columns, or from a mapping for each, as format 1 has them."""
        if isinstance(stored, list):
            rows = [{name: self.live(value) for name, value in row.items()} for row in stored]
        else:
            rows = [
                dict(zip(stored, row, strict=True)) for row in zip(*map(self._column, stored.values()), strict=True)
            ]
        for position, row in enumerate(rows):
            if "arguments" in row:
                row["arguments"] = tuple(Argument(*argument) for argument in row["arguments"])
            yield kind(**{"id": position, **row} if kind is Step else row)

    def _column(self, stored: Any) -> Sequence[Any]:
        if isinstance(stored, list):
            return list(map(self.live, stored))
        if "texts" in stored:
            return [None if number is None else self._texts[number] for number in stored["texts"]]
        pool = self.live(stored["pool"])
        column = [pool[position] for position in stored["at"]]
        if "back" not in stored:
            return column
        back = iter(stored["back"])
        arguments = ([(row - next(back), symbol) for symbol in symbols] for row, symbols in enumerate(column))
        return [
            [(step, self._steps["symbol"][step] if sign is None else sign) for step, sign in one] for one in arguments
        ]
