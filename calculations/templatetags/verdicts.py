"""A verdict in one line, and its reservations, for any page. The words come from `calculations.engine.verdict`."""

from collections.abc import Iterable

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from calculations.engine.numbers import format_utilisation
from calculations.engine.result import Reservation, Result
from calculations.engine.verdict import Judgement, Standing, judgement

register = template.Library()


@register.simple_tag
def verdict_badge(subject: Result | Judgement | Standing, utilisation: float | None = None) -> SafeString:
    """Return a green, amber or red label. Its tooltip lists the reservations, if the subject has them."""
    judged = _judged(subject)
    return format_html(
        '<span class="verdict-badge is-{}" data-standing="{}" title="{}">{} {}{}</span>',
        judged.standing,
        judged.standing,
        "\n".join(str(reservation.message) for reservation in judged.reservations),
        judged.sign,
        judged.title,
        "" if utilisation is None else f" · {format_utilisation(utilisation)}",
    )


@register.simple_tag
def reservation_list(reservations: Iterable[Reservation | str]) -> SafeString:
    """Return an amber list of reservations or of their stored messages, or nothing if there are none."""
    items = format_html_join("", "<li>{}</li>", ((getattr(each, "message", each),) for each in reservations))
    return format_html('<ul class="reservations">{}</ul>', items) if items else items


def _judged(subject: Result | Judgement | Standing) -> Judgement:
    if isinstance(subject, Result):
        return judgement(subject)
    return subject if isinstance(subject, Judgement) else Judgement(subject)
