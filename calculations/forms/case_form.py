"""The crispy form that shows a tree of entries. Validation is the case model's, not this form's."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import HTML, Field, Layout, LayoutObject
from django import forms
from django.template import Context
from django.template.loader import render_to_string
from django.utils.functional import cached_property
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from calculations.forms.editor import Editor
from calculations.forms.entries import CODE, OFF, READINGS
from calculations.forms.nodes import Group, Input, Kept, Node, Offer
from calculations.forms.plain import CataloguePicker
from calculations.kinds import method_of


class Block(LayoutObject):
    """A template around the layout objects inside it."""

    def __init__(self, template: str, *fields: LayoutObject, **context: Any) -> None:
        self.template = f"calculations/form/_{template}.html"
        self.fields = list(fields)
        self.context = context

    def render(self, form: forms.Form, context: Context, **options: Any) -> SafeString:
        inner = mark_safe(self.get_rendered_fields(form, context, **options))
        return render_to_string(self.template, {**self.context, "inner": inner})


class CaseForm(forms.Form):
    """`messages` and `placeholders` are by path."""

    use_required_attribute = False

    def __init__(
        self,
        editor: Editor,
        picker: CataloguePicker | None,
        messages: Mapping[str, Mapping[str, str]],
        placeholders: Mapping[str, str],
    ) -> None:
        super().__init__()
        root, entries, method = editor.root, editor.entries, method_of(editor.data)
        self.root, self.entries, self.messages = root, entries, messages
        self.picker = picker
        self.inputs = root.inputs()
        for entry in self.inputs:
            field = _field(entry, messages.get(entry.path, {}), placeholders.get(entry.path, ""))
            field.symbol = entry.spec.quantity and method.symbol(entry.path, entry.spec.quantity.symbol)
            part_type = entries.get(f"{entry.path.rpartition('.')[0]}.type")
            field.explanation = editor.form.explanation(entry.path, part_type)
            self.fields[entry.path] = field
        self.helper = FormHelper()
        self.helper.form_tag = self.helper.include_media = False
        self.helper.disable_csrf = True
        self.helper.layout = Layout(*self._sections())

    @cached_property
    def kept(self) -> str:
        """A browser sends nothing for a cleared checkbox, so each one is kept as off."""
        shown = {entry.path for entry in self.inputs}
        boxes = {entry.path: OFF for entry in self.inputs if entry.spec.shape == "flag"}
        unseen = {key: text for key, text in self.entries.items() if key not in shown}
        return json.dumps(unseen | boxes, separators=(",", ":"))

    @property
    def sections(self) -> list[Group]:
        return [node for node in self.root.children if isinstance(node, Group) and node.path != READINGS]

    def _sections(self) -> Iterator[LayoutObject]:
        """The choice of code comes first. Other inputs of no part stand together, where the first of them stands."""
        yield from (self._layout(node) for node in self.root.children if node.path == CODE)
        if self.picker:
            yield HTML("{% include form.picker.template %}")
        general: list[Node] = [
            node for node in self.root.children if isinstance(node, Input | Kept) and node.path != CODE
        ]
        for node in self.root.children:
            if isinstance(node, Group | Offer):
                yield self._layout(node)
            elif node is general[0]:
                yield self._layout(Group("", self.root.title, general))

    def _layout(self, node: Node) -> LayoutObject:
        match node:
            case Input():
                return Field(node.path, template="calculations/form/_field.html")
            case Offer():
                return Block("offer", offer=node)
            case Kept():
                return Block("kept", kept=node)
        folded = [child for child in node.children if self._is_folded(child)]
        inner = [self._layout(child) for child in node.children if not self._is_folded(child)]
        if folded:
            inner.append(Block("fold", *map(self._layout, folded), path=node.path))
        return Block("group", *inner, group=node, message=node.path and self.messages.get(node.path))

    def _is_folded(self, node: Node) -> bool:
        if isinstance(node, Input):
            return node.spec.advanced and not node.is_filled and node.path not in self.messages
        return isinstance(node, Offer) and node.advanced


def _field(entry: Input, message: Mapping[str, str], placeholder: str) -> Any:
    spec = entry.spec
    attributes: dict[str, Any] = {
        "aria-describedby": f"hint_{entry.path} note_{entry.path}",
        "aria-invalid": message.get("level") == "error" and "true",
        "aria-required": spec.required and spec.shape != "flag" and "true",
        "data-redraws": entry.redraws,
        "class": {"flag": "form-check-input", "choice": "form-select"}.get(spec.shape, "form-control"),
    }
    field: Any
    if spec.shape == "flag":
        field = forms.BooleanField(initial=entry.text != OFF, widget=forms.CheckboxInput(attributes))
    elif spec.shape == "choice":
        field = forms.ChoiceField(initial=entry.text, choices=_choices(entry), widget=forms.Select(attributes))
    else:
        attributes |= {"placeholder": placeholder or False, "spellcheck": spec.shape != "text" and "false"}
        if spec.label and spec.label.role:
            attributes |= {"list": f"options_{spec.label.role}", "data-picker": spec.label.role}
        field = forms.CharField(initial=entry.text, widget=forms.TextInput(attributes))
    field.label, field.entry, field.message = str(spec.title), entry, message
    return field


def _choices(entry: Input) -> list[tuple[str, str]]:
    """A value that is missing or unknown stays so, instead of turning into the first choice."""
    assert entry.spec.label
    choices = {str(key): str(name) for key, name in entry.spec.label.choices.items()}
    if entry.text and entry.text not in choices:
        choices[entry.text] = entry.text
    if not entry.text or (not entry.spec.required and entry.spec.default is None):
        choices = {"": _("choose…") if entry.spec.required else "—", **choices}
    return list(choices.items())
