"""Everything typed into a form, as text by dotted path, including what the chosen types do not show.

A key with a colon describes its path:
`regimes:count` is the length of a list; `cover:on` switches an optional part on; `bolts.material:json` is a value
kept whole from a case file; `bolts.necked:set` says that the file spelled out a default.
A bare number is in its field's display unit.
"""

import json
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, get_args

from django.core.exceptions import BadRequest
from pydantic import BaseModel

from calculations.case.files import read_case
from calculations.case.schema import Spec, join, specs
from calculations.engine.display import display_unit
from calculations.engine.refusal import RefusalError
from calculations.forms.display import is_in_display_units, shifted
from calculations.forms.numbers import write_number

ON, OFF = "1", "0"
# The hidden input that carries the entries which have no input of their own.
KEPT = "kept"
CODE = "standard"
READINGS = "as_printed"
WAIVERS = "waivers"
FIXED = ("format", "kind")
_INDEX = re.compile(r"\.\d+")


class Entries(dict[str, str]):
    @classmethod
    def of(cls, model: type[BaseModel], data: Mapping[str, Any]) -> "Entries":
        readings, waivers = data.get(READINGS), data.get(WAIVERS)
        found = dict(_flatten(model, {k: v for k, v in data.items() if k not in (*FIXED, READINGS, WAIVERS)}, ""))
        if isinstance(waivers, dict):
            found |= {f"{WAIVERS}.{key}": str(reason) for key, reason in waivers.items()} or {f"{WAIVERS}:set": ON}
        if isinstance(readings, list):
            found |= {f"{READINGS}:set": ON} | {f"{READINGS}.{key}": ON for key in readings}
        return cls(_encodable(found))._shifted(model, -1)

    @classmethod
    def posted(cls, model: type[BaseModel], post: Mapping[str, Any]) -> "Entries":
        kept = _unpack(post.get(KEPT) or "{}")
        if not all(isinstance(text, str) for text in kept.values()):
            raise BadRequest("The form's kept entries are damaged.")
        sent, names = kept | {key: post[key] for key in post}, specs(model)
        entries = cls(_encodable({key: sent[key] for key in sent if key.partition(".")[0].partition(":")[0] in names}))
        return entries if is_in_display_units(post) else entries._shifted(model, -1)

    def in_case_units(self, model: type[BaseModel]) -> "Entries":
        """Return the entries with bare numbers in the units of a case file."""
        return self._shifted(model, 1)

    def _shifted(self, model: type[BaseModel], direction: int) -> "Entries":
        powers = _display_powers(model)
        return Entries({key: shifted(text, direction * powers.get(field_path(key), 0)) for key, text in self.items()})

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


def field_path(path: str) -> str:
    """Return a path without its list indexes."""
    return _INDEX.sub("", path)


def all_fields(model: type[BaseModel], path: str = "") -> Iterator[tuple[str, str, Spec]]:
    """Yield every field that a form can show, parts included: its `field_path`, its part's type and its description."""
    part_type = "" if "type" not in specs(model) else str(get_args(model.model_fields["type"].annotation)[0])
    for name, spec in specs(model).items():
        if spec.shape != "hidden":
            yield join(path, name), part_type, spec
        if spec.shape in ("part", "list"):
            for part in dict.fromkeys(spec.models.values()):
                yield from all_fields(part, join(path, name))


@cache
def _display_powers(model: type[BaseModel]) -> dict[str, int]:
    return {path: display_unit(spec.quantity.unit).power for path, _type, spec in all_fields(model) if spec.quantity}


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
