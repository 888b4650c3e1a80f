"""Wrong passwords, which django-axes counts: what is kept of them, what is logged, and the page of a lock."""

import logging
import math
from datetime import timedelta
from typing import Any

from axes.handlers.database import AxesDatabaseHandler
from axes.models import AccessAttempt
from django.conf import settings
from django.db.models.signals import pre_save
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.encoding import escape_uri_path

logger = logging.getLogger(__name__)


class Handler(AxesDatabaseHandler):
    def get_user_attempts(self, request: Any, credentials: dict[str, Any] | None = None) -> Any:
        # These were counted before the clock was set back, and would lock the account until it caught up.
        ahead = AccessAttempt.objects.filter(attempt_time__gt=timezone.now() + timedelta(minutes=1))
        if ahead.exists():
            ahead.delete()
        return super().get_user_attempts(request, credentials)

    def user_login_failed(self, sender: Any, credentials: dict[str, Any], request: Any = None, **kwargs: Any) -> None:
        if request is None:
            return
        was_locked = request.axes_locked_out
        super().user_login_failed(sender, credentials, request, **kwargs)
        logger.warning(
            "%s: user=%r address=%s path=%s%s",
            "Refused while locked" if was_locked else "Wrong password",
            str(credentials.get("username"))[:150],
            request.axes_ip_address,
            escape_uri_path(request.path),
            "; the account is now locked at this address" if request.axes_locked_out and not was_locked else "",
        )


@receiver(pre_save, sender=AccessAttempt)
def _keep_no_request_body(instance: AccessAttempt, **details: Any) -> None:
    """django-axes would store the whole form, and hide only a field that is named `password`."""
    instance.get_data = instance.post_data = ""


def locked_page(request: HttpRequest, response: HttpResponse, credentials: dict[str, Any]) -> HttpResponse:
    seconds = _time_left(request, credentials).total_seconds()
    page = render(request, "registration/locked.html", {"minutes": max(1, math.ceil(seconds / 60))}, status=429)
    page["Retry-After"] = math.ceil(seconds)
    return page


def _time_left(request: Any, credentials: dict[str, Any]) -> timedelta:
    """Each browser has a row of its own. The lock ends when so many rows have expired that the rest are too few."""
    (attempts,) = Handler().get_user_attempts(request, credentials)
    failures = 0
    for attempt in attempts.order_by("-attempt_time"):
        failures += attempt.failures_since_start
        if failures >= settings.AXES_FAILURE_LIMIT:
            return attempt.attempt_time + settings.AXES_COOLOFF_TIME - request.axes_attempt_time
    return timedelta()
