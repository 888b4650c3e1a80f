"""Long work on a real server: it holds up nobody else, and stops when nobody waits for it."""

import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest

from calculations.workbench import form_data
from calculations.workers import CALCULATORS
from config.server import THREADS
from tests.servers import asking, wait_for
from tests.support import case
from tests.visitor import Visitor

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds the processes through /proc")


def children(pid):
    found = []
    for task in Path(f"/proc/{pid}/task").glob("*/children"):
        # A thread may end meanwhile.
        with suppress(OSError):
            found += map(int, task.read_text().split())
    return found


def order(visitor):
    return visitor.post("/calculations/1/revisions/1/document/", {"document": "docx"})


def test_one_process_makes_the_reports_of_all_and_is_replaced_if_it_dies(office):
    with office.serve("--workers", "2") as server, ThreadPoolExecutor() as threads:
        visitor = Visitor(server.url).log_in("engineer")
        keeper, *page_servers = children(server.process.pid)
        job = order(visitor)
        wait_for(lambda: children(keeper))
        os.kill(keeper, signal.SIGKILL)
        assert "The work failed" in visitor.follow_job(job).text

        for page in threads.map(lambda _: visitor.follow_job(order(visitor)), range(2)):
            assert visitor.get(f"{page.url}file/").content.startswith(b"PK")
        assert [children(pid) for pid in page_servers] == [[], []]


@pytest.mark.parametrize("workers", [1, 2])
def test_one_users_searches_hold_up_nobody_and_end_with_their_requests(office, library, workers):
    form, question = form_data(case("flange_coursework_99")), "/calc/flange_joint/answers/pressure/"
    command, size = [sys.executable, "-m", "tests.faults.endless"], CALCULATORS.terms.size
    with office.serve("--workers", str(workers), command=command) as server:
        engineer, checker = (Visitor(server.url).log_in(name) for name in ("engineer", "checker"))
        keeper = children(server.process.pid)[0] if workers > 1 else server.process.pid
        with asking(engineer, question, form, workers * THREADS + size):
            wait_for(lambda: len(children(keeper)) == size)
            endless = set(children(keeper))
            assert checker.post("/calc/flange_joint/live/", form).status == 200
            assert "<svg" in checker.post(question, form).text
            assert endless < set(children(keeper))
        wait_for(lambda: not endless & set(children(keeper)))
        assert "Traceback" not in server.output
