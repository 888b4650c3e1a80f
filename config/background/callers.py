"""Who waits for a piece of work: a request, a job or a command."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse

# The key of the WSGI environment under which the server offers `Caller.waiting`.
WAITING = "zatvor.waiting"
CLIENT_CLOSED_REQUEST = 499


class Abandoned(BaseException):
    """Nobody wants the work any more. Like KeyboardInterrupt, it passes the handlers of faults."""


@dataclass(frozen=True)
class Caller:
    # The queues are fair between owners. It is a function because the API learns its user late.
    owner: Callable[[], object] = lambda: None
    is_gone: Callable[[], bool] = lambda: False
    # Takes the place in the queue: 1 for the next, and 0 once the work has begun.
    tell_place: Callable[[int], None] = lambda place: None
    # Entered for as long as the thread only waits.
    waiting: Callable[[], AbstractContextManager[object]] = nullcontext


COMMAND = Caller()
current: ContextVar[Caller] = ContextVar("caller", default=COMMAND)


@contextmanager
def on_behalf_of(caller: Caller) -> Iterator[None]:
    token = current.set(caller)
    try:
        yield
    finally:
        current.reset(token)


def middleware(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Make each request the caller of the work that it asks for."""

    def respond(request: HttpRequest) -> HttpResponse:
        caller = Caller(
            owner=lambda: request.user.pk or request.META.get("REMOTE_ADDR"),
            is_gone=request.META.get("waitress.client_disconnected", COMMAND.is_gone),
            waiting=request.META.get(WAITING, nullcontext),
        )
        try:
            with on_behalf_of(caller):
                return get_response(request)
        except Abandoned:
            return HttpResponse(status=CLIENT_CLOSED_REQUEST)

    return respond
