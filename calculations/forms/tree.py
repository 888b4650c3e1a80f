"""Find the fields that the entries call for, and the case that they spell.

A live update needs no more than this, so it never pays for widgets.
"""

import re
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from pydantic import BaseModel

from calculations.case.fields import Label
from calculations.case.schema import Spec, join, specs
from calculations.common.method import Method
from calculations.engine.numbers import decimal_mark, format_number
from calculations.engine.text import Joined, Text
from calculations.forms import waivers
from calculations.forms.display import read_displayed
from calculations.forms.entries import CODE, FIXED, OFF, ON, READINGS, WAIVERS, Entries
from calculations.forms.nodes import Group, Input, Kept, Node, Offer, default_text, extra_spec
from calculations.kinds import switchable_readings
from calculations.kinds.base import Kind

LONGEST_LIST = 200
_UNUSED = Text("The chosen code does not use this. What is entered here is kept.")
_LIKE_THOUSANDS = re.compile(r"\s*[-+−]?[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")


def build(kind: Kind[Any], entries: Entries) -> tuple[Group, dict[str, Any]]:
    root = Group("", Text("General data"))
    data = {"format": 1, "kind": kind.name, **_read_part(kind.model, root, entries)}
    method = kind.method(data.get(CODE))
    _mark_unused(root, method)
    return root, data | waivers.read(root, entries) | _read_readings(method, root, entries)


def _mark_unused(root: Group, method: Method[Any]) -> None:
    """Hide the fields that the chosen code does not read. Those that have or need a value stay, and say so."""
    unused = {node.path: node for node, _title in root.walk() if not method.uses(node.path)}
    required = {path for path, node in unused.items() if isinstance(node, Input) and node.spec.required}
    root.hide_empty(lambda path: path in unused and path not in required)
    for path, node in unused.items():
        # Inside a part that is not used, the part alone says so.
        if path.rpartition(".")[0] not in unused:
            if isinstance(node, Group):
                node.hint = _UNUSED
            elif isinstance(node, Input):
                node.spec = replace(node.spec, hint=_UNUSED)


def _read_part(model: type[BaseModel], group: Group, entries: Entries) -> dict[str, Any]:
    data: dict[str, Any] = {}
    fields = specs(model)
    deciding = {"type", CODE, *(spec.only_if.sibling for spec in fields.values() if spec.only_if)}
    for name, spec in fields.items():
        path = join(group.path, name)
        if path in (*FIXED, READINGS, WAIVERS) or not _applies(spec, fields, group.path, entries):
            continue
        if spec.shape == "hidden":
            value = entries.whole(path)
            if value is not None:
                group.children.append(Kept(path, value))
        elif spec.shape == "list":
            value = _read_list(spec, _length_limits(model, name), path, group, entries)
        elif spec.shape == "part":
            value = _read_single(spec, path, group, entries)
        else:
            entry = Input(path, spec, entries.get(path, default_text(spec)), redraws=name in deciding)
            group.children.append(entry)
            value = _value(entry, entries)
            if value == spec.default and spec.shape != "number" and f"{path}:set" not in entries:
                continue
        if value is not None:
            data[name] = value
    return data


def _applies(spec: Spec, fields: dict[str, Spec], path: str, entries: Entries) -> bool:
    if not spec.only_if:
        return True
    sibling, sibling_path = fields[spec.only_if.sibling], join(path, spec.only_if.sibling)
    entry = Input(sibling_path, sibling, entries.get(sibling_path, default_text(sibling)))
    return _value(entry, entries) in spec.only_if.values


def _read_single(spec: Spec, path: str, parent: Group, entries: Entries) -> dict[str, Any] | None:
    if not spec.required and entries.get(f"{path}:on") != ON:
        parent.children.append(Offer(path, spec.title, spec.advanced))
        return None
    return _read_group(spec, Group(path, spec.title, removable=not spec.required, hint=spec.hint), parent, entries)


def _read_list(spec: Spec, limits: tuple[int, int], path: str, parent: Group, entries: Entries) -> list[Any] | None:
    least, most = limits
    count = min(max(entries.count(path), least if spec.required else 0), LONGEST_LIST)
    groups = [Group(join(path, index), spec.item_title(index), removable=count > least) for index in range(count)]
    items = [_read_group(spec, group, parent, entries) for group in groups]
    if count < most:
        parent.children.append(Offer(join(path, count), spec.item_title(count), spec.advanced))
    return items if items or spec.required else None


def _read_group(spec: Spec, group: Group, parent: Group, entries: Entries) -> dict[str, Any]:
    parent.children.append(group)
    if "" not in spec.models and len(set(spec.models.values())) > 1:
        entries.setdefault(join(group.path, "type"), next(iter(spec.models)))
    return _read_part(spec.model_for({"type": entries.get(join(group.path, "type"))}), group, entries)


def _length_limits(model: type[BaseModel], name: str) -> tuple[int, int]:
    marks = model.model_fields[name].metadata
    return (
        max((getattr(mark, "min_length", 0) for mark in marks), default=0),
        min((getattr(mark, "max_length", LONGEST_LIST) for mark in marks), default=LONGEST_LIST),
    )


def _value(entry: Input, entries: Entries) -> Any:
    """Text that cannot be read goes into the case as it is, so the case model refuses it."""
    spec, text = entry.spec, entry.text
    if spec.shape == "flag":
        return {ON: True, "on": True, OFF: False}.get(text, text)
    if spec.shape == "text":
        return text if text or spec.default == "" else None
    if spec.shape == "material":
        inline = entries.whole(entry.path)
        # A browser drops line breaks from an input's value.
        if isinstance(inline, dict) and "".join(str(inline.get("name")).split()) == "".join(text.split()):
            entry.inline = inline
        return entry.inline or text.strip() or None
    if not text.strip():
        return None
    if spec.label and spec.shape == "choice":
        return next((key for key in spec.label.choices if str(key) == text), text)
    return _number(entry)


def _number(entry: Input) -> float | str:
    assert entry.spec.quantity
    try:
        value, converted = read_displayed(entry.text, entry.spec.quantity.unit)
    except ValueError as error:
        entry.error = str(error)
        return entry.text
    is_like_thousands = _LIKE_THOUSANDS.match(entry.text) and decimal_mark() != ","
    if is_like_thousands or converted:
        read = f"{format_number(entry.unit.of(value), 7)} {entry.unit.name}"
        entry.note = _("= %(value)s: a comma is a decimal mark") % {"value": read} if is_like_thousands else f"= {read}"
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _read_readings(method: Method[Any], root: Group, entries: Entries) -> dict[str, list[str]]:
    chosen = [rest[1:] for rest, text in entries.under(READINGS).items() if text != OFF]
    standards = {standard.key for standard in method.standards}
    boxes: list[Node] = [
        Input(
            join(READINGS, key),
            extra_spec("flag", Label(Joined(". ", reading.place, reading.printed or "")), reading.text),
            ON if key in chosen else OFF,
        )
        for key, reading in switchable_readings().items()
        if reading.standard in standards or key in chosen
    ]
    if boxes:
        root.children.append(Group(READINGS, Text("Calculate as printed in the standard"), boxes))
    return {READINGS: chosen} if chosen or f"{READINGS}:set" in entries else {}
