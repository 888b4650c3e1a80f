"""Answer a repeated write as the first was answered.

This stands outside sessions and the CSRF check: a browser drops the first answer of a double click, with its cookies.
"""

import hashlib
import json
import logging
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.messages.storage.cookie import CookieStorage
from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.urls import Resolver404, resolve
from django.utils import timezone
from django.utils.translation import gettext as _

from config import limits
from projects.models import Job
from projects.repeats import KEY_FIELD, KEY_HEADER
from projects.repeats.answers import Answer, AnswerSlot

Handler = Callable[[HttpRequest], HttpResponse]

API_PATH = "/api/v1/"
# The names of routes whose forms store nothing, and so may be sent again at will.
READING_ROUTES = ("calculations:", "set_language")
# A later repeat is deliberate, so its sender is told that it did nothing.
DOUBLE_CLICK = timedelta(seconds=10)

logger = logging.getLogger(__name__)


def answer_repeats(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        if not (digest := _digest(request)):
            return get_response(request)
        slot, sender = AnswerSlot(digest), _sender(request)
        with slot.locked():
            # Without a database the view fails too, and words the outage.
            with suppress(Error):
                if (first := slot.read()) and sender in first.senders and _still_holds(first.response):
                    return _given_again(request, first)
            response = get_response(request)
            if _is_successful_write(request, response):
                try:
                    slot.write(response, [sender, _sender(request, response)])
                except Error:
                    logger.exception("The answer to a write could not be kept")
            return response

    return respond


def _digest(request: HttpRequest) -> bytes | None:
    """Return what identifies a write and its repeats, or None if the request has no key."""
    # htmx only asks for live results.
    if request.method in ("GET", "HEAD", "OPTIONS") or "HX-Request" in request.headers:
        return None
    content: list[Any]
    if request.path.startswith(API_PATH):
        key, length = request.headers.get(KEY_HEADER), request.headers.get("Content-Length", "")
        # Only a PDF to verify is larger, and that stores nothing.
        if not key or (length.isdecimal() and int(length) > limits.MAX_FORM_BYTES):
            return None
        content = [key, request.headers.get("Authorization"), hashlib.sha256(request.body).hexdigest()]
    elif request.POST.get(KEY_FIELD):
        # The workbench renews its CSRF token as it sends.
        content = [field for field in request.POST.lists() if field[0] != "csrfmiddlewaretoken"]
        content += [(name, _file_digest(file)) for name, files in request.FILES.lists() for file in files]
    else:
        return None
    return hashlib.sha256(json.dumps([settings.SECRET_KEY, request.method, request.path, content]).encode()).digest()


def _file_digest(file: Any) -> str:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    file.seek(0)
    return digest.hexdigest()


def _sender(request: HttpRequest, response: HttpResponse | None = None) -> list[str]:
    """Return the cookies that identify a browser: as it sent them, or as they are once it has the response."""
    changed = {name: cookie.value for name, cookie in response.cookies.items()} if response else {}
    cookies = request.COOKIES | changed
    return [cookies.get(name, "") for name in (settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME)]


def _is_successful_write(request: Any, response: HttpResponse) -> bool:
    """A refusal is not kept, so that the same form can be sent again once its cause is gone."""
    if response.status_code >= 400 or response.streaming or not request.resolver_match:
        return False
    if request.resolver_match.view_name.startswith(READING_ROUTES):
        return False
    if not (request.path.startswith(API_PATH) or "Location" in response or hasattr(response, "answers_write")):
        return False
    refused = any(message.level >= messages.ERROR for message in request._messages._queued_messages)
    return not refused and request.user.is_authenticated


def _still_holds(response: HttpResponse) -> bool:
    """A job that has failed, or has only made a file, changed nothing and may be started anew."""
    with suppress(Resolver404):
        if job_id := resolve(response.get("Location", "")).kwargs.get("job_id"):
            job = Job.objects.filter(pk=job_id).first()
            return bool(job and (job.next_url or job.state == "running"))
    return True


def _given_again(request: HttpRequest, first: Answer) -> HttpResponse:
    first.response["Idempotent-Replayed"] = "true"
    if timezone.now() - first.given_at > DOUBLE_CLICK and not request.path.startswith(API_PATH):
        notices = CookieStorage(request)
        notices.add(messages.INFO, _("This form had been sent already, so nothing was done a second time."))
        notices.update(first.response)
    return first.response
