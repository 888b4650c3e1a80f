"""Error pages. They are drawn without the database, which may be the very thing that failed."""

import errno
import logging
import os
import re
import sys
from contextlib import suppress
from http import HTTPStatus
from typing import Any

from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from config import limits

POSTGRESQL_DISK_FULL = "53100"
RETRY_AFTER_SECONDS = 30
SECRET_FIELD = re.compile("password|passphrase")

logger = logging.getLogger(__name__)


def bad_request(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return too_large(request)
    if isinstance(exception, DisallowedHost):
        return _unknown_host(request)
    advice = _("The server could not read the request. Go back and try again.")
    return _page(request, HTTPStatus.BAD_REQUEST, _("The request was refused"), advice)


def too_large(request: HttpRequest) -> HttpResponse:
    advice = _(
        "A request may hold %(files)d MB of files, and %(text)d MB of text in %(fields)d fields. Nothing was changed."
    ) % {
        "files": limits.request_bytes(request.path) // limits.MEGABYTE,
        "text": limits.MAX_FORM_BYTES // limits.MEGABYTE,
        "fields": limits.MAX_FORM_FIELDS,
    }
    return _page(request, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, _("The request is too large"), advice)


def forbidden(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    advice = _("Your role does not allow this. Ask the owner of the project or an administrator.")
    return _page(request, HTTPStatus.FORBIDDEN, _("Not allowed"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _("Nothing was changed. Go back, reload the page and send the form again. Cookies must be allowed.")
    return _page(request, HTTPStatus.FORBIDDEN, _("The form is out of date"), advice)


def not_found(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    advice = _("There is no such page, or it belongs to a project that you are not a member of.")
    return _page(request, HTTPStatus.NOT_FOUND, _("Page not found"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    outage = describe_outage(sys.exception())
    status = HTTPStatus.SERVICE_UNAVAILABLE if outage else HTTPStatus.INTERNAL_SERVER_ERROR
    advice = _("The request was not completed. Try again later, or tell the administrator: the details are in the log.")
    response = _page(request, status, outage or _("A fault of the server"), advice, **_input_of(request))
    if outage:
        response["Retry-After"] = RETRY_AFTER_SECONDS
    return response


def describe_outage(error: BaseException | None) -> str:
    """The trouble in the user's words if it lies with the disk or the database, and otherwise nothing."""
    cause, number = error and error.__cause__, getattr(disk_fault(error), "errno", None)
    if (
        number in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        or getattr(cause, "sqlite_errorname", None) == "SQLITE_FULL"
        or getattr(cause, "sqlstate", None) == POSTGRESQL_DISK_FULL
    ):
        return _("The server's disk is full")
    if number == errno.EIO or getattr(cause, "sqlite_errorname", "").startswith("SQLITE_IOERR"):
        return _("The server's disk is full or failing")
    if isinstance(error, OperationalError | InterfaceError):
        return _("The database is not available")
    # The session store reports a failed write as an error of its own.
    return describe_outage(error.__context__) if error and error.__context__ else ""


def disk_fault(error: BaseException | None) -> OSError | None:
    """Return the failure of input or output that lies behind an error, if any."""
    if error is None or isinstance(error, OSError):
        return error
    # lxml, which writes workbooks and Word files, has an error of its own that only names the cause, as IO_ENOSPC.
    if type(error).__name__ == "SerialisationError" and str(error).startswith("IO_"):
        number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        return OSError(number, os.strerror(number))
    return disk_fault(error.__cause__ or error.__context__)


def _unknown_host(request: HttpRequest) -> HttpResponse:
    host = request.headers.get("Host", "")[:300]
    logger.warning("Refused the host %r: it is in neither ZATVOR_PUBLIC_URL nor ZATVOR_ALLOWED_HOSTS", host)
    advice = _("The server is not set up for this address. Its administrator should set ZATVOR_PUBLIC_URL.")
    if "_" in host:
        advice += " " + _("A host name cannot have an underscore: use the server's IP address.")
    return _page(request, HTTPStatus.BAD_REQUEST, _("The request was refused"), advice)


def _input_of(request: HttpRequest) -> dict[str, Any]:
    """What was posted, to be sent again as it came. Its CSRF token is not renewed, so a forged form stays forged."""
    # The fault may lie in reading the body.
    with suppress(Exception):
        fields = [(name, value) for name, values in request.POST.lists() for value in values]
        return {
            "address": request.build_absolute_uri(),
            "fields": [(name, value) for name, value in fields if not SECRET_FIELD.search(name)],
            "incomplete": bool(request.FILES) or any(map(SECRET_FIELD.search, request.POST)),
        }
    return {}


def _page(request: HttpRequest, status: HTTPStatus, title: str, advice: str, **context: Any) -> HttpResponse:
    if request.path.startswith("/api/v1/"):
        return JsonResponse({"errors": [{"field": "", "message": f"{title}. {advice}"}]}, status=status)
    context |= {"title": title, "advice": advice, "status": status.value, "LANGUAGE_CODE": get_language()}
    response = HttpResponse(render_to_string("error.html", context), status=status)
    response["Cache-Control"] = "no-store"
    return response
