import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count

import pytest
from django.db import connection
from django.utils import translation

from calculations import workers
from calculations.engine.refusal import RefusalError
from calculations.services import calculate
from config.background import Abandoned, Caller, Pool, Terms, WorkError, connection_kept, on_behalf_of, once, queues
from config.background.callers import COMMAND
from config.background.queues import Fault, Queue
from tests.servers import wait_for
from tests.support import case

TERMS = Terms("os", size=2, reserve=1, niceness=1, calls_in_a_life=100)


@pytest.fixture(scope="module")
def pool():
    yield Pool(TERMS, expected=(KeyError,))
    queues.queue_of(TERMS).close()


class Office:
    """Calls named like `a1`, owned by their first letter, on stand-ins for workers. Each runs until it is finished."""

    def __init__(self, monkeypatch, **terms):
        self.queue, self.places, self.finished, self.demoted = Queue(replace(TERMS, **terms)), {}, set(), set()
        self.threads, office = ThreadPoolExecutor(20), self

        class Worker:
            is_alive, is_demoted, calls = True, False, 0

            def send(self, call):
                self.name = call.decode()

            def receive(self, seconds):
                time.sleep(0.005)
                return b"done" if {self.name, "all"} & office.finished else None

            def demote(self):
                office.demoted.add(self.name)

            def stop(self, patience=0):
                pass

        monkeypatch.setattr(self.queue, "_new_worker", Worker)
        monkeypatch.setattr(queues, "TICK_SECONDS", 0.005)
        monkeypatch.setattr(queues, "START_SECONDS", 0)

    def ask(self, *names):
        for name in names:
            watch = lambda place, name=name: self.places.update({name: place})  # noqa: E731
            answer = self.threads.submit(self.queue.perform, name[0], name.encode(), 60, watch)
            wait_for(lambda name=name: name in self.places)
        return answer

    def expect(self, **places):
        wait_for(lambda: self.places.items() >= places.items(), 20)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.finished.add("all")
        self.threads.shutdown()


def test_a_first_call_overtakes_another_owners_many(monkeypatch):
    with Office(monkeypatch) as office:
        office.ask("a1", "a2", "a3", "a4", "b1", "b2", "c1")
        office.expect(a1=0, a2=0, b1=0, c1=1, b2=2, a3=3, a4=4)
        wait_for(lambda: office.demoted)
        assert office.demoted == {"a2"}
        office.finished.add("a1")
        office.expect(c1=0, a3=1, b2=2, a4=3)
        office.finished |= {"b1", "c1"}
        office.expect(b2=0, a3=1, a4=2)


def test_a_full_pool_has_a_worker_ready_for_the_next_owner(monkeypatch):
    with Office(monkeypatch, spare=True) as office:
        office.ask("a1", "a2", "a3")
        wait_for(lambda: len(office.queue._idle) == 1)


def test_a_full_pool_says_that_it_is_busy(monkeypatch):
    with Office(monkeypatch, size=1, patience=0) as office:
        assert office.ask("a1", "a2").result() is Fault.BUSY


def test_a_worker_is_reused_and_then_replaced():
    pool = Pool(replace(TERMS, calls_in_a_life=2))
    first, second, third = (pool.run(60, os.getpid) for _ in range(3))
    queues.queue_of(pool.terms).close()
    assert os.getpid() != first == second != third


@pytest.mark.parametrize(
    ("seconds", "call", "error", "message"),
    [
        (0.2, (time.sleep, 600), WorkError, "was stopped"),
        (60, (os._exit, 3), WorkError, "failed"),
        (60, (int, "x"), WorkError, "failed"),
        (60, (threading.Lock,), WorkError, "failed"),
        (60, ({}.pop, "expected"), KeyError, "expected"),
    ],
)
def test_a_slow_crashed_or_failed_call_costs_only_itself(pool, seconds, call, error, message):
    with pytest.raises(error, match=message):
        pool.run(seconds, *call)
    with translation.override("ru"):
        assert pool.run(60, translation.get_language) == "ru"


def test_an_abandoned_call_is_stopped(pool, monkeypatch):
    monkeypatch.setattr(queues, "START_SECONDS", 0)
    worker, places = pool.run(60, os.getpid), []
    with on_behalf_of(Caller(is_gone=lambda: bool(places), tell_place=places.append)), pytest.raises(Abandoned):
        pool.run(600, time.sleep, 600)
    assert pool.run(60, os.getpid) != worker


@pytest.mark.parametrize("caller", [Caller(owner=lambda: 1), COMMAND])
def test_pieces_come_back_in_order_and_are_read_only_as_needed(pool, caller):
    pieces = count()
    with on_behalf_of(caller):
        results = pool.spread(60, hex, pieces)
        assert [next(results) for _ in range(50)] == [hex(number) for number in range(50)]
        results.close()
    assert next(pieces) < 70


def verdict(data):
    return os.getpid(), calculate(data, record=False).result.verdict


def test_a_worker_calculates_with_the_callers_reference_data(library, real_workers):
    joint = case("flange_coursework_99")
    process, answer = workers.run(verdict, joint)
    assert (process == os.getpid(), answer) == (False, "pass")
    with pytest.raises(RefusalError, match="regimes"):
        workers.run(verdict, joint | {"regimes": []})


@pytest.mark.django_db(transaction=True)
def test_a_waiting_thread_gives_up_its_connection_unless_it_needs_that_one(pool):
    connection.ensure_connection()
    with connection_kept():
        pool.run(60, abs, 1)
    assert connection.connection
    pool.run(60, abs, 1)
    assert connection.connection is None


def test_work_that_is_under_way_is_not_started_again():
    runs, release = [], threading.Event()

    def threads():
        return sum(thread.name == "sweep" for thread in threading.enumerate())

    for _ in range(3):
        once("sweep", lambda: (runs.append(1), release.wait(60)))
    wait_for(lambda: runs and threads() == 1)
    release.set()
    wait_for(lambda: not threads())
    assert runs == [1]
