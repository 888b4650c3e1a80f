"""A worker: a fresh interpreter that reads pickled calls from its standard input, and ends when that closes.

multiprocessing would import the parent's main module again, and its pools cannot stop one call.
"""

import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO

import django
from django.utils import translation

from config.memory import collect_seldom, loading

MEMORY_BYTES = 1536 << 20
LOWEST_PRIORITY = 19
# Stands for a message once its pipe has closed.
ENDED = b""

logger = logging.getLogger(__name__)


class Worker:
    """The parent's side."""

    def __init__(self, niceness: int, preload: str) -> None:
        search_path = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        variables = {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "PYTHONPATH": os.pathsep.join(search_path),
            # Each thread of NumPy's library would reserve its own share of the memory limit.
            "OPENBLAS_NUM_THREADS": "1",
        }
        self.calls = 0
        self.is_demoted = False
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve({niceness}, {preload!r})"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | variables,
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        )
        self._answers: SimpleQueue[bytes] = SimpleQueue()
        threading.Thread(target=_read, args=(self._process.stdout, self._answers), daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def send(self, call: bytes) -> None:
        assert self._process.stdin
        self.calls += 1
        # If the worker has died, its answer says so.
        with suppress(OSError):
            pickle.dump(call, self._process.stdin)
            self._process.stdin.flush()

    def receive(self, seconds: float) -> bytes | None:
        """Return the answer, ENDED if the worker has died, or None if it is still at work."""
        try:
            return self._answers.get(timeout=seconds)
        except Empty:
            return None

    def demote(self) -> None:
        """Leave the processor to all others. Only root could undo that, so this call is the worker's last."""
        if sys.platform != "win32" and not self.is_demoted:
            self.is_demoted = True
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self._process.pid, LOWEST_PRIORITY)

    def stop(self, patience: float = 2) -> None:
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()
        try:
            self._process.wait(patience)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()


def _read(pipe: IO[bytes], messages: SimpleQueue[bytes]) -> None:
    with pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            messages.put(pickle.load(pipe))
    messages.put(ENDED)


def serve(niceness: int, preload: str) -> None:
    """The worker's side."""
    # Ctrl+C in the console is the parent's business, and a library's stray print must not spoil an answer.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # A copy of the descriptor: on Windows, a read that waits on standard input can stall the loading of a library.
    source = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    calls: SimpleQueue[bytes] = SimpleQueue()
    idle = threading.Event()

    def listen() -> None:
        _read(source, calls)
        if not idle.is_set() or calls.qsize() > 1:
            os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    _restrain(niceness)
    collect_seldom()
    with loading():
        django.setup()
        import_module(preload)
    idle.set()
    while call := calls.get():
        idle.clear()
        answered = answer(call)
        idle.set()
        pickle.dump(answered, answers)
        answers.flush()


def _restrain(niceness: int) -> None:
    if sys.platform != "win32":
        import resource

        os.nice(max(niceness - os.nice(0), 0))
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))


def answer(call: bytes) -> bytes:
    """Make a call. Return, pickled, whether it returned, and its result, its expected error or None for a fault."""
    try:
        language, function, arguments, expected = pickle.loads(call)
        with translation.override(language):
            try:
                return pickle.dumps((True, function(*arguments)))
            except expected as error:
                return pickle.dumps((False, error))
    except Exception:
        logger.exception("A worker's call failed")
        return pickle.dumps((False, None))
