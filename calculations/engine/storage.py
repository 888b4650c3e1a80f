"""A result as JSON, whole and worded in both languages, so that it reads the same under any later version."""

import json
from collections.abc import Mapping
from typing import Any

from django.utils import translation

from calculations.engine.old_results import upgraded
from calculations.engine.refusal import Notice
from calculations.engine.result import Argument, Check, Choice, Reservation, Result, Section, Step, UsedReading
from calculations.engine.text import LANGUAGES, FixedText, Text

FORMAT = 2

_ROWS: dict[str, Any] = {
    "checks": Check,
    "readings": UsedReading,
    "sections": Section,
    "steps": Step,
    "choices": Choice,
    "reservations": Reservation,
}


def dump_result(result: Result) -> dict[str, Any]:
    """Texts stand once, in `texts`; elsewhere `{"t": N}` points to one."""
    texts: dict[Text, int] = {}

    def plain(value: Any) -> Any:
        if isinstance(value, Text):
            return {"t": texts.setdefault(value, len(texts))}
        return [plain(item) for item in value] if isinstance(value, tuple) else value

    def row(item: Any) -> dict[str, Any]:
        defaults = item._field_defaults
        return {name: plain(v) for name, v in item._asdict().items() if name not in defaults or v != defaults[name]}

    stored = {
        "format": FORMAT,
        "kind": result.kind,
        "title": result.title,
        # Pairs, because PostgreSQL does not keep the order of an object's keys.
        "standards": plain(tuple(result.standards.items())),
        "values": plain(tuple(result.values.items())),
        "warnings": [[warning.field, plain(warning.message)] for warning in result.warnings],
        "notes": plain(result.notes),
        "not_checked": plain(result.not_checked),
        "basis": result.basis,
        "grounds": plain(result.grounds),
        "exhibits": json.dumps(result.exhibits, ensure_ascii=False, separators=(",", ":")),
        **{name: [row(item) for item in getattr(result, name)] for name in _ROWS},
    }
    worded = {}
    for language in LANGUAGES:
        with translation.override(language):
            worded[language] = [str(text) for text in texts]
    return {**stored, "texts": worded}


def load_result(stored: Mapping[str, Any]) -> Result:
    if stored["format"] == 1:
        stored = upgraded(stored)
    if stored["format"] != FORMAT:
        raise ValueError(f"unknown result format {stored['format']!r}")
    worded = stored["texts"]
    texts = [FixedText(dict(zip(worded, versions, strict=True))) for versions in zip(*worded.values(), strict=True)]

    def live(value: Any) -> Any:
        if isinstance(value, dict):
            return texts[value["t"]]
        return tuple(map(live, value)) if isinstance(value, list) else value

    def row(kind: Any, item: dict[str, Any]) -> Any:
        fields = {name: live(value) for name, value in item.items()}
        if "arguments" in fields:
            fields["arguments"] = tuple(Argument(*argument) for argument in fields["arguments"])
        return kind(**fields)

    return Result(
        kind=stored["kind"],
        title=stored["title"],
        standards=dict(live(stored["standards"])),
        values=dict(live(stored["values"])),
        warnings=tuple(Notice(*live(warning)) for warning in stored["warnings"]),
        notes=live(stored["notes"]),
        not_checked=live(stored["not_checked"]),
        basis=stored["basis"],
        grounds=live(stored["grounds"]),
        exhibits=json.loads(stored["exhibits"]),
        **{name: tuple(row(kind, item) for item in stored[name]) for name, kind in _ROWS.items()},
    )
