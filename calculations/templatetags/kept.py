"""Show the values that the form keeps from a case file, and the lists that its pickers fall back on."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from django import template
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext

from calculations.case.schema import join
from calculations.engine.numbers import format_number
from calculations.forms import options
from calculations.forms.case_form import CaseForm
from calculations.forms.entries import all_fields
from calculations.forms.plain import PlainForm
from materials import lookup
from materials.inline import PROPERTY_NAMES

register = template.Library()


@register.filter
def listed(value: Any) -> list[tuple[str, str]]:
    return [(name, text) for name, text in _rows(value, "") if name != "name"]


@register.simple_tag
def said(form: CaseForm, path: str) -> SafeString:
    """Return the line under one of the picker's inputs, which a live update rewrites."""
    message = form.messages.get(path, {})
    return format_html(
        '<div id="note_{}" class="said is-{}" data-said>{}</div>',
        path,
        message.get("level", ""),
        message.get("text", ""),
    )


@register.simple_tag
def option_lists(form: PlainForm) -> SafeString:
    roles = {
        form.catalogue_role,
        *(spec.label.role for _path, _type, spec in all_fields(form.kind.model) if spec.label),
    }
    return _option_lists(frozenset(roles - {""}), lookup.current().version, get_language())


@lru_cache(maxsize=16)
def _option_lists(roles: frozenset[str], *_current: object) -> SafeString:
    """The lists stay the same until the reference data or the language changes."""
    lists = {role: options.search(role).options for role in sorted(roles)}
    return render_to_string("calculations/form/_option_lists.html", {"lists": lists})


def _rows(value: Any, path: str) -> Iterator[tuple[str, str]]:
    if path in PROPERTY_NAMES and isinstance(value, dict):
        points = (f"{str(t).removesuffix('.0')} °C: {_plain(figure)}" for t, figure in value.items())
        yield gettext(PROPERTY_NAMES[path]), "; ".join(point.replace(" ", "\N{NO-BREAK SPACE}") for point in points)
    elif isinstance(value, dict | list):
        for name, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _rows(item, join(path, name))
    else:
        yield path, _plain(value)


def _plain(value: Any) -> str:
    return format_number(value, 10) if isinstance(value, float) else str(value)
