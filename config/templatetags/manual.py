"""Links from the program's pages to the manual."""

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext

register = template.Library()


@register.simple_tag
def help_link(page: str, anchor: str = "", label: str = "") -> SafeString:
    """Return a link that opens in a tab of its own, so that a half-filled form stays as it is."""
    url = reverse("manual:page", args=[page]) + (f"#{anchor}" if anchor else "")
    return format_html(
        '<a class="help-link d-print-none" href="{}" target="zatvor-help">{}</a>', url, label or gettext("Help")
    )
