"""What every request passes through."""

import logging
import time
from collections.abc import Callable

from django.contrib.auth.models import User
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.encoding import escape_uri_path

from config import __version__, errors, limits

Handler = Callable[[HttpRequest], HttpResponse]

# Bootstrap draws its ticks and arrows from data: images.
POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)
SLOW_SECONDS = 2

logger = logging.getLogger("config.requests")


def health(get_response: Handler) -> Handler:
    """Answers /healthz ahead of the checks of host and scheme, since a balancer asks by address and without TLS."""

    def respond(request: HttpRequest) -> HttpResponse:
        if request.path not in ("/healthz", "/healthz/"):
            return get_response(request)
        state, status = "ok", 200
        try:
            User.objects.exists()
        except Error as error:
            logger.error("The database is not available: %s", error)
            state, status = "database unavailable", 503
        body = {"status": state, "version": __version__}
        return JsonResponse(body, status=status, headers={"Cache-Control": "no-store"})

    return respond


def content_security_policy(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return respond


def request_limits(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length) > limits.request_bytes(request.path):
            return errors.too_large(request)
        # PostgreSQL refuses to so much as compare a text with NUL in it.
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return errors.bad_request(request)
        return get_response(request)

    return respond


def request_log(get_response: Handler) -> Handler:
    """Logs changes, refusals and slow answers; the rest, mostly live updates, only at the level DEBUG."""

    def respond(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response = get_response(request)
        seconds, status = time.perf_counter() - started, response.status_code
        changed = request.method == "POST" and status in (201, 302, 303)
        logger.log(
            logging.INFO if changed or status >= 400 or seconds > SLOW_SECONDS else logging.DEBUG,
            "%s %s %s %d %.0f ms user=%r",
            request.META.get("REMOTE_ADDR"),
            request.method,
            escape_uri_path(request.path),
            status,
            seconds * 1000,
            _known_user(request),
        )
        return response

    return respond


def _known_user(request: HttpRequest) -> str:
    """One who has just logged in or is loaded already: asking for one would query a database that may be down."""
    user = getattr(request, "user", None)
    return getattr(user if type(user) is User else getattr(request, "_cached_user", None), "username", "")
