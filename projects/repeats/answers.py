"""The stored answers to writes, and the lock under which a request and its repeats take turns."""

import base64
import hashlib
import json
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime, timedelta
from typing import NamedTuple

from cryptography.fernet import Fernet
from django.conf import settings
from django.db import Error, connection
from django.http import HttpResponse, HttpResponseRedirect
from django.utils import timezone
from filelock import FileLock

from config.background import connection_kept
from projects.models import WriteAnswer

KEPT_FOR = timedelta(days=1)


class Answer(NamedTuple):
    response: HttpResponse
    # The states of the browser's cookies in which it may be given again.
    senders: list[list[str]]
    given_at: datetime


class AnswerSlot:
    """The place of one request's answer.

    An answer may hold a session or a new API token, so it is encrypted with the request's digest, which is not stored.
    """

    def __init__(self, request_digest: bytes) -> None:
        self._cipher = Fernet(base64.urlsafe_b64encode(request_digest))
        self._name = hashlib.sha256(request_digest).hexdigest()

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Wait for the slot. The lock holds across server processes, and ends with the process that has it."""
        with ExitStack() as held:
            # On a full disk or without a database the view must still answer, if only to say so.
            with suppress(OSError, Error):
                held.enter_context(self._advisory_lock() if connection.vendor == "postgresql" else self._file_lock())
            yield

    def read(self) -> Answer | None:
        row = WriteAnswer.objects.filter(pk=self._name).first()
        if row is None:
            return None
        status, headers, cookies, content, senders = json.loads(
            zlib.decompress(self._cipher.decrypt(bytes(row.content)))
        )
        response = HttpResponseRedirect(headers["Location"]) if "Location" in headers else HttpResponse()
        response.status_code, response.content = status, content
        for name, value in headers.items():
            response[name] = value
        for cookie in cookies:
            response.cookies.load(cookie)
        return Answer(response, senders, row.created_at)

    def write(self, response: HttpResponse, senders: list[list[str]]) -> None:
        cookies = [cookie.OutputString() for cookie in response.cookies.values()]
        parts = [response.status_code, dict(response.headers), cookies, response.text, senders]
        now, content = timezone.now(), self._cipher.encrypt(zlib.compress(json.dumps(parts).encode()))
        WriteAnswer(self._name, now, content).save()
        WriteAnswer.objects.exclude(created_at__range=(now - KEPT_FOR, now + KEPT_FOR)).delete()

    @contextmanager
    def _file_lock(self) -> Iterator[None]:
        path = settings.DATA_DIR / "requests" / f"{self._name}.lock"
        with FileLock(path):
            try:
                yield
            finally:
                # Windows refuses, and there filelock removes the file itself.
                with suppress(OSError):
                    path.unlink()

    @contextmanager
    def _advisory_lock(self) -> Iterator[None]:
        number = int(self._name[:15], 16)
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [number])
        try:
            with connection_kept():
                yield
        finally:
            # A lost connection has released it already.
            with suppress(Error), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [number])
