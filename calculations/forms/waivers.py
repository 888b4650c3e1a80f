"""The engineer's reasons for accepting a breach of the program's own rules.

A reason is first typed beside the failed rule, into the entry `waivers:KEY`. Once accepted, it is the entry
`waivers.KEY`, which is part of the case and has a field in the form. The entry `waivers:KEY:for` holds the breach that
it was accepted for, so that a worse one asks for it again.
"""

import json
from collections.abc import Mapping
from typing import Any

from calculations.case.fields import Label
from calculations.case.paths import value_at
from calculations.common.fitness import RULES
from calculations.engine.result import Result
from calculations.engine.text import FixedText, Text
from calculations.forms.entries import WAIVERS, Entries
from calculations.forms.nodes import Group, Input, extra_spec

_HINT = Text("Each reason becomes a reservation of the verdict, and the report prints it.")


def typed_reason(entries: Entries, key: str) -> str:
    """Return the reason that was typed beside a rule and is not accepted yet."""
    return entries.get(f"{WAIVERS}:{key}", "")


def accept(entries: Entries, key: str) -> None:
    entries[f"{WAIVERS}.{key}"] = entries.pop(f"{WAIVERS}:{key}", "").strip()
    entries.pop(f"{WAIVERS}:{key}:for:json", None)


def lapse_outgrown(entries: Entries, data: Mapping[str, Any], result: Result) -> bool:
    """Withdraw each waiver whose breach has grown or concerns another material, and return whether any was."""
    lapsed = False
    for key in data.get(WAIVERS, ()):
        now, then = _breaches(result, data, key), entries.whole(f"{WAIVERS}:{key}:for")
        if not isinstance(then, dict):
            entries[f"{WAIVERS}:{key}:for:json"] = json.dumps(now)
        elif not all(_is_covered(breach, then.get(check)) for check, breach in now.items()):
            reason = entries.pop(f"{WAIVERS}.{key}")
            entries[f"{WAIVERS}:{key}"] = typed_reason(entries, key) or reason
            lapsed = True
    return lapsed


def _is_covered(breach: list[Any], accepted: Any) -> bool:
    match accepted:
        case [int() | float() as excess, materials]:
            return bool(breach[0] <= excess and breach[1] == materials)
    return False


def _breaches(result: Result, data: Mapping[str, Any], key: str) -> dict[str, list[Any]]:
    """Return, for each check that breaks a rule, its excess and the materials that its figures come from."""
    found = {}
    for check in (check for check in result.checks if check.rule == key and not check.holds):
        steps = [result.steps[argument.step] for argument in check.arguments]
        # A limit that is taken straight from a record has the material's name as its source.
        names = {step.source.message for step in steps if step.kind == "constant" and step.source}
        seen = set()
        while steps:
            step = steps.pop()
            if step.field.endswith("material"):
                names.add(str(value_at(data, f"{step.field}.name") or value_at(data, step.field)))
            steps += [result.steps[argument.step] for argument in step.arguments if argument.step not in seen]
            seen |= {argument.step for argument in step.arguments}
        found[check.key] = [check.value - check.limit, sorted(names)]
    return found


def withdraw(entries: Entries, path: str) -> None:
    """Take a waiver out of the case. Its reason goes back beside the rule."""
    entries[path.replace(".", ":", 1)] = entries.pop(path)


def read(root: Group, entries: Entries) -> dict[str, dict[str, str]]:
    """Add the accepted waivers to the form, and return them as a part of the case."""
    reasons = {rest[1:]: text for rest, text in entries.under(WAIVERS).items()}
    if reasons:
        group = Group(WAIVERS, Text("Waivers of the program's own rules"), hint=_HINT)
        for key, reason in reasons.items():
            name = RULES[key].condition.name if key in RULES else FixedText(key)
            group.children.append(Input(f"{WAIVERS}.{key}", extra_spec("text", Label(name)), reason, removable=True))
        root.children.append(group)
    return {WAIVERS: reasons} if reasons or f"{WAIVERS}:set" in entries else {}
