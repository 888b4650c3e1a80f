"""A refusal in the form's own words and units, without the names that a case file uses."""

from functools import cache

from django.apps import apps
from django.utils.translation import gettext

from calculations.engine.text import Text
from calculations.forms.nodes import Input
from config.lib.numbers import bare_number
from materials.inline import PROPERTY_NAMES


def message_at(field: Input, message: Text) -> str:
    """Return the message about an input's own value."""
    if field.error:
        return field.error
    if field.spec.shape == "choice" and "allowed" in message.parameters:
        return gettext("Choose a value from the list.")
    if (
        field.unit.power
        and isinstance(limit := message.parameters.get("limit"), float)
        and len(message.parameters) == 1
    ):
        return str(
            Text(message.message, limit=Text("{value} {unit}", value=field.unit.of(limit), unit=field.unit.name))
        )
    return str(message)


def message_within(path: str, message: Text) -> str:
    """Return the message about a path inside a value that has no inputs, such as a material's `expansion.20`."""
    said = gettext("This value is not valid.") if "allowed" in message.parameters else str(message)
    return f"{name}: {said}" if (name := _in_words(path)) else said


def _in_words(path: str) -> str:
    words, is_in_table = [], False
    for step in path.split("."):
        if is_in_table and bare_number(step) is not None:
            words.append(f"{step} °C")
        elif step in PROPERTY_NAMES:
            words.append(gettext(PROPERTY_NAMES[step]))
        elif step in _record_titles():
            words.append(str(_record_titles()[step]))
        is_in_table = step in PROPERTY_NAMES
    return ", ".join(words)


@cache
def _record_titles() -> dict[str, object]:
    """Return the titles that the reference tables give their columns, which an inline material shares."""
    models = apps.get_app_config("materials").get_models()
    fields = (field for model in models for field in model._meta.fields if not field.is_relation)
    # A plain string is a title that Django made up from the column's name.
    return {field.name: field.verbose_name for field in fields if not isinstance(field.verbose_name, str)}
