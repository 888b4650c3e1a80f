"""A built-in template library whose `{% csrf_token %}` also gives the form its key, so that no form can lack one."""

import secrets

from django import template
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html

from projects.repeats import KEY_FIELD

register = template.Library()


@register.simple_tag(takes_context=True)
def csrf_token(context: template.Context) -> str:
    token = CsrfTokenNode().render(context)
    field = '{}<input type="hidden" name="{}" value="{}" data-no-draft>'
    return token and format_html(field, token, KEY_FIELD, secrets.token_hex(16))
