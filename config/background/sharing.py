"""One set of queues for all the processes of a server.

With queues in each process, a user could fill them all, and each one's workers would load the libraries anew. So one
process keeps them. The others connect to its local socket for each call, and hang up to abandon it.
"""

import secrets
import socket
import sys
import threading
from contextlib import suppress
from multiprocessing import AuthenticationError, connection, current_process

from config.background.callers import Abandoned
from config.background.queues import Fault, Terms, Watcher, queue_of

# Of the process that keeps the queues, if that is not this one.
keeper_address: str | None = None


def listen() -> socket.socket:
    """Return the keeper's socket. The server holds it, so calls wait there while a keeper that died is replaced."""
    listener = socket.socket(socket.AF_UNIX)
    # An abstract address has no file that a cleaner of temporary folders could remove.
    abstract = f"\0zatvor-{secrets.token_hex(8)}"
    listener.bind(abstract if sys.platform == "linux" else connection.arbitrary_address("AF_UNIX"))  # type: ignore[attr-defined]
    listener.listen(1024)
    return listener


def keep(listener: socket.socket) -> None:
    """Perform the calls that arrive at the socket, until interrupted."""
    while True:
        caller: connection.Connection = connection.Connection(listener.accept()[0].detach())
        threading.Thread(target=_attend, args=(caller,), daemon=True).start()


def join(address: str | bytes) -> None:
    """Send this process's calls to the keeper."""
    global keeper_address
    keeper_address = address.decode() if isinstance(address, bytes) else address


def perform(terms: Terms, owner: object, call: bytes, seconds: float, watch: Watcher) -> bytes | Fault:
    if keeper_address is None:
        return queue_of(terms).perform(owner, call, seconds, watch)
    try:
        with connection.Client(keeper_address, "AF_UNIX", current_process().authkey) as keeper:
            keeper.send((terms, owner, call, seconds))
            while isinstance(message := keeper.recv(), int):
                watch(message)
            return message
    except (OSError, EOFError):
        return Fault.CRASHED


def _attend(caller: connection.Connection) -> None:
    def watch(place: int) -> None:
        try:
            caller.send(place)
        except OSError:
            raise Abandoned from None

    with caller, suppress(Abandoned, AuthenticationError, OSError, EOFError):
        # Only the server's own processes have this key.
        connection.deliver_challenge(caller, current_process().authkey)
        connection.answer_challenge(caller, current_process().authkey)
        terms, owner, call, seconds = caller.recv()
        caller.send(queue_of(terms).perform(owner, call, seconds, watch))
