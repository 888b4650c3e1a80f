"""`zatvor serve` in processes of its own, on loopback."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlencode, urlsplit

from tests import database
from tests.support import environment

PATIENCE_SECONDS = 120


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition, seconds=PATIENCE_SECONDS):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
    return value


@dataclass
class Server:
    process: subprocess.Popen
    log: Path

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    @property
    def url(self):
        return re.search(r"serving at (\S+)/ ", self.output)[1]

    def kill(self):
        """Every process at once, as a power cut would."""
        if sys.platform == "win32":
            self.process.kill()
        else:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


@contextmanager
def serving(data_dir, *arguments, command=(sys.executable, "-m", "config"), migrates=False, **variables):
    if not migrates and not variables.get("DATABASE_URL"):
        database.provide(data_dir)
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder, open(Path(folder, "log"), "wb") as log:
        process = subprocess.Popen(
            [*command, "serve", "--port", "0", *arguments],
            env=environment(data_dir, **variables),
            cwd=folder,
            stdout=log,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        server = Server(process, Path(log.name))
        try:
            wait_for(lambda: "Data and keys" in server.output or process.poll() is not None)
            assert process.poll() is None, server.output
            yield server
        finally:
            server.kill()


@contextmanager
def asking(visitor, path, fields, times):
    """Post a form so many times without waiting for the answers, and hang up at the end."""
    cookies = {cookie.name: cookie.value for cookie in visitor.cookies}
    headers = {
        "Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items()),
        "X-CSRFToken": cookies["csrftoken"],
        "Content-Type": "application/x-www-form-urlencoded",
    }
    with ExitStack() as connections:
        for _ in range(times):
            connection = connections.enter_context(closing(HTTPConnection(urlsplit(visitor.url).netloc)))
            connection.request("POST", path, urlencode(fields, doseq=True), headers)
        yield
