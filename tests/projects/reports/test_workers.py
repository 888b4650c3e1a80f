import os
import queue
import threading
import time

import pytest

from projects.reports import workers
from projects.reports.errors import RenderError


@pytest.fixture
def pool():
    pool = workers.Pool(size=1, timeout=0)
    yield pool
    pool.close()


def test_a_worker_is_reused_and_then_replaced(pool, monkeypatch):
    monkeypatch.setattr(workers, "JOBS_IN_A_LIFE", 2)
    first, second, third = (pool.run(60, os.getpid) for _ in range(3))
    assert os.getpid() != first == second != third


@pytest.mark.parametrize(
    ("seconds", "call", "message"),
    [(0.2, (time.sleep, 600), "was stopped"), (60, (os._exit, 3), "failed"), (60, (int, "x"), "failed")],
)
def test_a_slow_crashed_or_failed_job_costs_only_itself(pool, seconds, call, message):
    with pytest.raises(RenderError, match=message):
        pool.run(seconds, *call)
    assert pool.run(60, abs, -2) == 2


def test_a_full_pool_says_that_it_is_busy(pool, monkeypatch):
    started, release = threading.Event(), threading.Event()
    monkeypatch.setattr(workers.Worker, "call", lambda *_: (started.set(), release.wait(60))[::-1])
    holder = threading.Thread(target=pool.run, args=(60, os.getpid))
    holder.start()
    started.wait(60)
    with pytest.raises(RenderError, match="busy"):
        pool.run(60, os.getpid)
    release.set()
    holder.join()


def test_jobs_are_served_in_turn_and_told_their_place(monkeypatch):
    pool, finish, told = workers.Pool(size=1, timeout=60), threading.Semaphore(0), queue.Queue()
    monkeypatch.setattr(workers.Worker, "call", lambda *_: (finish.acquire(timeout=60), None))

    def job(name):
        workers.queue_watcher.set(lambda place: told.put((name, place)))
        pool.run(60, os.getpid)

    threads = [threading.Thread(target=job, args=(name,)) for name in "abc"]
    for thread, expected in zip(threads, [("a", 0), ("b", 1), ("c", 2)], strict=True):
        thread.start()
        assert told.get(timeout=60) == expected
    finish.release()
    assert {told.get(timeout=60), told.get(timeout=60)} == {("b", 0), ("c", 1)}
    finish.release(2)
    for thread in threads:
        thread.join()
    assert told.get(timeout=60) == ("c", 0)
    pool.close()
