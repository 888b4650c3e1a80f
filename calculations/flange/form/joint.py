"""The form of a flange joint. Its second side is a twin, another flange or a cover, and a regime may be a test."""

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calculations.case.fields import Label
from calculations.case.schema import Spec, specs
from calculations.engine.refusal import Notice
from calculations.engine.text import Text
from calculations.flange.case import Regime
from calculations.flange.form import fatigue, proposals
from calculations.flange.form.explanations import EXPLANATIONS
from calculations.flange.form.picking import SIZE_TITLES, Picker
from calculations.forms import options
from calculations.forms.editor import Editor
from calculations.forms.entries import OFF, ON, READINGS, Entries
from calculations.forms.nodes import Group, Input, Offer, extra_spec
from calculations.forms.plain import PlainForm
from calculations.services import Outcome
from materials.lookup import Library

FIRST, SECOND, COVER = "flanges.0", "flanges.1", "cover"
MATE = "flanges:mate"
REGIMES = "regimes."
# Ends the path of the offer that adds a regime as a test.
AS_TEST = ":test"

_MATE_SPEC = extra_spec(
    "choice",
    Label(
        Text("Second side"),
        choices={"same": Text("the same as flange 1"), "flange": Text("another flange"), "cover": Text("a cover")},
    ),
)
_TEST_HINT = Text("The usual test pressure is 1.25·p·[σ]₂₀/[σ]. Enter the one from the vessel's documents.")
_TEST_NAMES = {"pressure": Text("Test pressure"), "temperature": Text("Test temperature")}
_STARTS_WITH = {"simulate": True}
_MANUAL_PAGES = {COVER: "covers", fatigue.FATIGUE: "fatigue", "basis": "ratings", "simulate": "simulation"}


def _as_in_test(spec: Spec) -> Spec:
    """Return a field of a regime as a test shows it."""
    if spec.quantity and spec.name in _TEST_NAMES:
        hint = _TEST_HINT if spec.name == "pressure" else spec.hint
        return replace(spec, quantity=replace(spec.quantity, name=_TEST_NAMES[spec.name]), hint=hint)
    return spec if spec.required else replace(spec, advanced=True)


_EXTRA_FIELDS = {MATE: _MATE_SPEC} | {f"{REGIMES}{name}": _as_in_test(specs(Regime)[name]) for name in _TEST_NAMES}


class JointPicker(Picker):
    """The picker of catalogue flanges, as the workbench calls it."""

    template = "calculations/form/_catalogue.html"
    titles: Mapping[str, Text] = SIZE_TITLES

    def press_button(self) -> None:
        if "fill" in self.post:
            self.pick(self.post["fill"])
        elif "fit" in self.post:
            self.fit()
        self.retitle()


class JointForm(PlainForm):
    explanations = EXPLANATIONS
    manual_pages = _MANUAL_PAGES
    extra_fields = _EXTRA_FIELDS
    starts_with = _STARTS_WITH
    catalogue_role = options.FLANGE

    def picker(self, editor: Editor, post: Mapping[str, Any], library: Library) -> JointPicker:
        return JointPicker(editor, post, library)

    def build(self) -> tuple[Group, dict[str, Any]]:
        entries = self.entries
        if entries.get(MATE) not in ("same", "flange", "cover"):
            self._choose_mate()
        mate = entries[MATE]
        entries["flanges:count"] = "2" if mate == "flange" else "1"
        entries[f"{COVER}:on"] = ON if mate == "cover" else OFF
        if mate == "flange" and not entries.under(SECOND):
            entries.put(SECOND, entries.under(FIRST))
        root, data = super().build()
        if mate == "same":
            data["flanges"].append(copy.deepcopy(data["flanges"][0]))
        _arrange_sides(root, Input(MATE, _MATE_SPEC, mate, redraws=True))
        _arrange_regimes(root, data)
        _hide_absent_parts(root, data)
        fatigue.arrange(root)
        for part in root.children:
            if isinstance(part, Group):
                part.manual = self.manual_pages.get(part.path, "")
        return root, data

    def follow(self, before: Entries, after: Entries) -> None:
        if self._has_twin:
            self.entries.put(SECOND, self.entries.under(FIRST))
        super().follow(before, after)
        self._choose_mate()

    def add(self, path: str) -> None:
        part = path.removesuffix(AS_TEST)
        super().add(part)
        if part != path and self.entries.get(f"{part}.kind") not in proposals.TESTS:
            self.entries.put(part, {".kind": proposals.TESTS[0]})
        elif part == fatigue.FATIGUE:
            # Show each curve whose constants the user is to confirm.
            for constant in self.estimates(self.build()[1]):
                self.entries.setdefault(f"{constant.rpartition('.')[0]}:on", ON)

    def shown_as(self, field: str) -> str:
        is_of_twin = self._has_twin and f"{field}.".startswith(f"{SECOND}.")
        return field.replace(SECOND, FIRST, 1) if is_of_twin else field

    def proposals(self, data: Mapping[str, Any], outcome: Outcome | None = None) -> dict[str, Any]:
        return proposals.propose(data, outcome)

    def estimates(self, data: Mapping[str, Any], outcome: Outcome | None = None) -> dict[str, float]:
        return fatigue.estimates(data, outcome)

    def further_errors(self, data: Mapping[str, Any]) -> list[Notice]:
        return fatigue.errors_behind_counts(data)

    @property
    def _has_twin(self) -> bool:
        return self.entries.get(MATE) == "same"

    def _choose_mate(self) -> None:
        """Name the second side that the entries describe."""
        entries = self.entries
        if entries.get(f"{COVER}:on") == ON:
            entries[MATE] = "cover"
        elif entries.under(SECOND) == entries.under(FIRST):
            entries[MATE] = "same"
            entries.put(SECOND, {})
        else:
            entries[MATE] = "flange"
            # A case with one flange is unfinished: its second must not be made up from the first.
            entries.setdefault(f"{SECOND}.type", entries.get(f"{FIRST}.type", ""))


def _arrange_sides(root: Group, choice: Input) -> None:
    """Open the second side with the choice of what it is."""
    sides = {node.path: node for node in root.children if node.path in (FIRST, SECOND, COVER)}
    groups = [side for side in sides.values() if isinstance(side, Group)]
    if len(groups) == 1:
        groups.append(Group(SECOND, Text("Flange {n}", n=2)))
    for group in groups:
        group.removable = False
    groups[1].children.insert(0, choice)
    start = root.children.index(groups[0])
    root.children[start:] = [*groups, *(node for node in root.children[start:] if node.path not in sides)]


def _arrange_regimes(root: Group, data: dict[str, Any]) -> None:
    """Put the duty first, word each test as a test, and offer to add one."""
    duty = [node for node in root.children if node.path.startswith(REGIMES)]
    for group, regime in zip((node for node in duty if isinstance(node, Group)), data["regimes"], strict=True):
        for entry in group.children:
            if isinstance(entry, Input):
                entry.redraws |= entry.spec.name == "kind"
                if regime.get("kind") in proposals.TESTS:
                    entry.spec = _as_in_test(entry.spec)
    if isinstance(duty[-1], Offer):
        duty.append(Offer(duty[-1].path + AS_TEST, Text("Pressure test")))
    root.children = [*duty, *(node for node in root.children if not node.path.startswith(REGIMES))]


def _hide_absent_parts(root: Group, data: dict[str, Any]) -> None:
    """Hide the empty inputs about a part that this joint does not have."""
    is_loose = any(flange.get("type") == "loose" for flange in data["flanges"])
    present = {
        "part_temperatures.ring": is_loose,
        "part_temperatures.flange2": COVER not in data,
        "part_temperatures.cover": COVER in data,
        "part_temperatures.insert": "insert" in data,
        "fatigue.flange2": COVER not in data,
        "fatigue.ring": is_loose,
        f"{READINGS}.ring_rotation_limit": is_loose,
    }
    root.hide_empty(lambda path: any(path.endswith(end) for end, is_present in present.items() if not is_present))
