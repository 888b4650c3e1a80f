"""Everything typed into a form, as text by dotted path, including what the chosen types do not show.

A key with a colon describes its path:
`regimes:count` is the length of a list; `cover:on` switches an optional part on; `bolts.material:json` is a value
kept whole from a case file; `bolts.necked:set` says that the file spelled out a default.
"""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from django.core.exceptions import BadRequest
from pydantic import BaseModel

from calculations.case.files import read_case
from calculations.case.schema import Spec, join, specs
from calculations.engine.refusal import RefusalError
from calculations.forms.numbers import write_number

ON, OFF = "1", "0"
# The hidden input that carries the entries which have no input of their own.
KEPT = "kept"
CODE = "standard"
READINGS = "as_printed"
WAIVERS = "waivers"
FIXED = ("format", "kind")


class Entries(dict[str, str]):
    @classmethod
    def of(cls, model: type[BaseModel], data: Mapping[str, Any]) -> "Entries":
        readings, waivers = data.get(READINGS), data.get(WAIVERS)
        found = dict(_flatten(model, {k: v for k, v in data.items() if k not in (*FIXED, READINGS, WAIVERS)}, ""))
        if isinstance(waivers, dict):
            found |= {f"{WAIVERS}.{key}": str(reason) for key, reason in waivers.items()} or {f"{WAIVERS}:set": ON}
        if isinstance(readings, list):
            found |= {f"{READINGS}:set": ON} | {f"{READINGS}.{key}": ON for key in readings}
        return cls(_encodable(found))

    @classmethod
    def posted(cls, model: type[BaseModel], post: Mapping[str, Any]) -> "Entries":
        kept = _unpack(post.get(KEPT) or "{}")
        if not all(isinstance(text, str) for text in kept.values()):
            raise BadRequest("The form's kept entries are damaged.")
        sent, names = kept | {key: post[key] for key in post}, specs(model)
        return cls(_encodable({key: sent[key] for key in sent if key.partition(".")[0].partition(":")[0] in names}))

    def whole(self, path: str) -> Any:
        text = self.get(f"{path}:json")
        value = _unpack(f'{{"value": {text}}}')["value"] if text else None
        # Half of a surrogate pair may hide in an escape, and the page shows some of these values.
        if text and "\\ud" in text.lower():
            return json.loads(json.dumps(value, ensure_ascii=False).encode(errors="replace"))
        return value

    def count(self, path: str) -> int:
        text = self.get(f"{path}:count", "")
        return int(text) if text.isdecimal() and len(text) < 5 else 0

    def under(self, path: str) -> dict[str, str]:
        """A part's entries, by the rest of their keys."""
        return {key[len(path) :]: text for key, text in self.items() if key.startswith(f"{path}.")}

    def put(self, path: str, part: Mapping[str, str]) -> None:
        for rest in self.under(path):
            del self[path + rest]
        self.update({path + rest: text for rest, text in part.items()})

    def add(self, path: str) -> None:
        """Switch on an optional part, or the item that follows a list's last."""
        parent, _, last = path.rpartition(".")
        if last.isdecimal():
            self[f"{parent}:count"] = str(int(last) + 1)
        else:
            self[f"{path}:on"] = ON

    def remove(self, path: str) -> None:
        """What was typed stays, so that adding the part again undoes this."""
        parent, _, last = path.rpartition(".")
        if not last.isdecimal():
            self[f"{path}:on"] = OFF
            return
        first, count = int(last), self.count(parent)
        items = [self.under(join(parent, index)) for index in range(first, count)]
        for index, item in enumerate(items[1:] + items[:1], first):
            self.put(join(parent, index), item)
        self[f"{parent}:count"] = str(max(count - 1, 0))

    def follow(self, before: "Entries", after: "Entries") -> None:
        """Take over a change of the case, and leave the rest as it was typed."""
        for key in before.keys() - after.keys():
            self.pop(key, None)
        self.update({key: text for key, text in after.items() if before.get(key) != text})


def _flatten(model: type[BaseModel], part: Mapping[str, Any], path: str) -> Iterator[tuple[str, str]]:
    for name, spec in specs(model).items():
        if part.get(name) is not None:
            yield from _flatten_field(spec, part[name], join(path, name))


def _flatten_field(spec: Spec, value: Any, path: str) -> Iterator[tuple[str, str]]:
    match spec.shape, value:
        case "hidden", _:
            yield f"{path}:json", json.dumps(value)
        case "part", dict():
            yield f"{path}:on", ON
            yield from _flatten(spec.model_for(value), value, path)
        case "list", list():
            yield f"{path}:count", str(len(value))
            for index, item in enumerate(value):
                if isinstance(item, dict):
                    yield from _flatten(spec.model_for(item), item, join(path, index))
        case "material", dict():
            yield path, str(value.get("name", ""))
            yield f"{path}:json", json.dumps(value)
        case "number", int() | float():
            yield path, write_number(value)
        case _:
            yield path, (ON if value else OFF) if isinstance(value, bool) else str(value)
            if value == spec.default:
                yield f"{path}:set", ON


def _unpack(text: str) -> dict[str, Any]:
    try:
        return read_case(text)
    except RefusalError as error:
        raise BadRequest(str(error)) from None


def _encodable(entries: Mapping[str, str]) -> dict[str, str]:
    """JSON can spell half of a surrogate pair, which no page can carry."""
    return {key: text.encode(errors="replace").decode() for key, text in entries.items()}
