"""The engineer's reasons for accepting a breach of the program's own rules.

A reason is first typed beside the failed rule, into the entry `waivers:KEY`. Once accepted, it is the entry
`waivers.KEY`, which is part of the case and has a field in the form.
"""

from calculations.case.fields import Label
from calculations.common.fitness import RULES
from calculations.engine.text import FixedText, Text
from calculations.forms.entries import WAIVERS, Entries
from calculations.forms.nodes import Group, Input, extra_spec

_HINT = Text("Each reason becomes a reservation of the verdict, and the report prints it.")


def typed_reason(entries: Entries, key: str) -> str:
    """Return the reason that was typed beside a rule and is not accepted yet."""
    return entries.get(f"{WAIVERS}:{key}", "")


def accept(entries: Entries, key: str) -> None:
    entries[f"{WAIVERS}.{key}"] = entries.pop(f"{WAIVERS}:{key}", "").strip()


def withdraw(entries: Entries, path: str) -> None:
    """Take a waiver out of the case. Its reason goes back beside the rule."""
    entries[path.replace(".", ":", 1)] = entries.pop(path)


def read(root: Group, entries: Entries) -> dict[str, dict[str, str]]:
    """Add the accepted waivers to the form, and return them as a part of the case."""
    reasons = {rest[1:]: text for rest, text in entries.under(WAIVERS).items()}
    if reasons:
        group = Group(WAIVERS, Text("Waivers of the fitness rules"), hint=_HINT)
        for key, reason in reasons.items():
            name = RULES[key].condition.name if key in RULES else FixedText(key)
            group.children.append(Input(f"{WAIVERS}.{key}", extra_spec("text", Label(name)), reason, removable=True))
        root.children.append(group)
    return {WAIVERS: reasons} if reasons or f"{WAIVERS}:set" in entries else {}
