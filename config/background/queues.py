"""The queue for a pool's workers. It is fair between owners, and nobody's first call waits for another's many."""

import atexit
import logging
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum, auto

from config.background.callers import Abandoned
from config.background.worker import ENDED, Worker

TICK_SECONDS = 0.1
# About what a worker takes to start. An abandoned call that ends in this time does not cost its worker.
START_SECONDS = 1.5

logger = logging.getLogger(__name__)

# Is told the call's place in the queue at every tick, or 0 once it runs. It raises Abandoned to stop the call.
Watcher = Callable[[int], None]


class Fault(Enum):
    BUSY = auto()
    TIMED_OUT = auto()
    CRASHED = auto()


@dataclass(frozen=True)
class Terms:
    """How a pool runs. Workers start when they are needed."""

    # A module that each worker imports when it starts. It tells the pools apart.
    preload: str
    # So many calls run at once, whoever's they are.
    size: int
    # So many more may run for owners who have none running.
    reserve: int
    niceness: int
    # A worker is replaced after so many calls, which returns whatever its C libraries have kept.
    calls_in_a_life: int
    # How many seconds a call may wait for a worker.
    patience: float = float("inf")
    # Whether a full pool starts one more worker, so that the next owner need not wait for its start.
    spare: bool = False


@dataclass(eq=False)
class _Ticket:
    owner: object
    arrived: float = field(default_factory=time.monotonic)


class Queue:
    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._waiting: list[_Ticket] = []
        self._running: list[_Ticket] = []
        self._idle: list[Worker] = []
        self._changed = threading.Condition()
        atexit.register(self.close)

    def perform(self, owner: object, call: bytes, seconds: float, watch: Watcher) -> bytes | Fault:
        """Wait for a worker, and return its answer to a pickled call."""
        ticket = _Ticket(owner)
        with self._changed:
            self._waiting.append(ticket)
        try:
            while place := self._try_to_start(ticket):
                watch(place)
                if time.monotonic() - ticket.arrived > self._terms.patience:
                    return Fault.BUSY
            watch(0)
            return self._call(ticket, call, seconds, watch)
        finally:
            with self._changed:
                (self._running if ticket in self._running else self._waiting).remove(ticket)
                self._changed.notify_all()

    def start(self, count: int) -> None:
        """Have so many workers, ahead of the calls."""
        with self._changed:
            self._idle += [self._new_worker() for _ in range(count - len(self._idle) - len(self._running))]

    def close(self) -> None:
        with self._changed:
            while self._idle:
                self._idle.pop().stop()

    def _try_to_start(self, ticket: _Ticket) -> int:
        """Return 0 if the call may run within a tick, and otherwise its place."""
        with self._changed:
            if not self._changed.wait_for(lambda: self._may_start(ticket), TICK_SECONDS):
                return self._in_order().index(ticket) + 1
            self._waiting.remove(ticket)
            self._running.append(ticket)
            self._changed.notify_all()
            return 0

    def _may_start(self, ticket: _Ticket) -> bool:
        is_first = all(other.owner != ticket.owner for other in self._running)
        room = self._terms.size + (self._terms.reserve if is_first else 0)
        return len(self._running) < room and self._in_order()[0] is ticket

    def _in_order(self) -> list[_Ticket]:
        """Return the waiting calls: every owner's first, then every owner's second, and so on."""
        earlier, rounds = Counter(ticket.owner for ticket in self._running), {}
        for ticket in self._waiting:
            rounds[ticket] = earlier[ticket.owner]
            earlier[ticket.owner] += 1
        return sorted(rounds, key=rounds.__getitem__)

    def _crowds_others(self, ticket: _Ticket) -> bool:
        """Whether the reserve is in use while this call's owner has an earlier one running."""
        with self._changed:
            first = next(other for other in self._running if other.owner == ticket.owner)
            return len(self._running) > self._terms.size and first is not ticket

    def _call(self, ticket: _Ticket, call: bytes, seconds: float, watch: Watcher) -> bytes | Fault:
        try:
            worker = self._take()
        except OSError as error:
            logger.error("A worker could not be started: %s", error)
            return Fault.CRASHED
        answer, started = None, time.monotonic()
        try:
            worker.send(call)
            self._start_spare()
            while (answer := worker.receive(TICK_SECONDS)) is None:
                watch(0)
                age = time.monotonic() - started
                if age > seconds:
                    logger.error("A worker was stopped after %d s", seconds)
                    return Fault.TIMED_OUT
                if age > START_SECONDS and self._crowds_others(ticket):
                    worker.demote()
            if answer == ENDED:
                logger.error("A worker ended unexpectedly")
            return answer or Fault.CRASHED
        except Abandoned:
            answer = worker.receive(max(started + START_SECONDS - time.monotonic(), 0))
            raise
        finally:
            # An answer that came later would reach the next caller.
            if answer:
                self._put_back(worker)
            else:
                worker.stop(patience=0)

    def _take(self) -> Worker:
        with self._changed:
            while self._idle:
                if (worker := self._idle.pop()).is_alive:
                    return worker
                worker.stop()
        return self._new_worker()

    def _start_spare(self) -> None:
        with self._changed, suppress(OSError):
            if self._terms.spare and len(self._running) == self._terms.size and not self._idle:
                self._idle.append(self._new_worker())

    def _put_back(self, worker: Worker) -> None:
        with self._changed:
            is_spent = worker.is_demoted or worker.calls >= self._terms.calls_in_a_life
            if not is_spent and len(self._idle) <= self._terms.size:
                self._idle.append(worker)
                return
        worker.stop()

    def _new_worker(self) -> Worker:
        return Worker(self._terms.niceness, self._terms.preload)


_queues: dict[Terms, Queue] = {}
_making = threading.Lock()


def queue_of(terms: Terms) -> Queue:
    with _making:
        if terms not in _queues:
            _queues[terms] = Queue(terms)
        return _queues[terms]
