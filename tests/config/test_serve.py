import io
import os
import queue
import re
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.core.management import call_command

from tests.installations import new_installation
from tests.servers import wait_for
from tests.support import PASSWORD
from tests.visitor import Visitor

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers through /proc")


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    with new_installation(tmp_path_factory.mktemp("served")) as made:
        yield made


def workers_of(server):
    """Those that serve pages, and the one that keeps the queue of reports."""
    pid = server.process.pid
    return {int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()}


def is_listening(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) == 0


def test_two_servers_start_together_and_share_the_link_and_the_session(tmp_path):
    with new_installation(tmp_path) as fresh, ExitStack() as stack, ThreadPoolExecutor() as pool:
        first, second = pool.map(stack.enter_context, [fresh.serve(migrates=True), fresh.serve(migrates=True)])
        assert fresh.query("SELECT purpose FROM reports_signingkey") == [("authority",)]
        assert first.url.startswith("http://127.0.0.1:")
        assert "Откройте" not in first.output
        path = re.search(r"link:\s+http://[^/]+(\S+)", first.output)[1]
        visitor = Visitor(second.url)
        assert visitor.get(path).status == 200
        account = {"username": "chief", "first_name": "Chief", "last_name": "Engineer"}
        visitor.post(path, {**account, "password1": PASSWORD, "password2": PASSWORD})
        assert "Chief Engineer" in visitor.get(f"{first.url}/").text
        assert Visitor(first.url).get(path).status == 404
        with fresh.serve() as third:
            assert "one-time link" not in third.output


def test_it_serves_static_files_without_debug_pages(installation):
    with installation.serve() as server:
        visitor = Visitor(server.url)
        assert visitor.get("/static/css/site.css").headers["Content-Type"].startswith("text/css")
        assert visitor.get("/static/admin/css/base.css").status == 200
        missing = visitor.get("/no-such-page/")
        assert (missing.status, "Страница не найдена" in missing.text) == (404, True)
        assert "127.0.0.1 GET /no-such-page/ 404" in server.output


def test_a_busy_port_is_reported(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        finished = installation.run("serve", "--port", taken.getsockname()[1])
    assert finished.returncode != 0
    assert "Try another --port" in finished.stderr
    assert "Traceback" not in finished.stderr


def test_without_pango_it_says_how_to_install_it_and_serves(installation, tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango-1.0-0')")
    path = os.pathsep.join([str(tmp_path), *sys.path])
    with installation.serve(PYTHONPATH=path) as server:
        assert "apt install libpango" in server.output
        assert Visitor(server.url).get("/accounts/login/").status == 200


def test_behind_tls_it_believes_the_proxy(installation):
    with installation.serve(ZATVOR_PUBLIC_URL="https://zatvor.test") as server:
        assert "https://zatvor.test/accounts/first-run/" in server.output
        visitor = Visitor(server.url)
        assert visitor.get("/healthz").status == 200
        proxied = {"Host": "zatvor.test", "X-Forwarded-Proto": "https", "X-Forwarded-For": "127.0.0.9"}
        page = visitor.get("/accounts/login/", proxied)
        assert "max-age" in page.headers["Strict-Transport-Security"]
        assert "Secure" in page.headers["Set-Cookie"]
        visitor.get("/no-such-page/", proxied)
        assert "127.0.0.9 GET /no-such-page/ 404" in server.output


def test_without_a_proxy_a_client_cannot_name_its_own_address(installation):
    with installation.serve() as server:
        Visitor(server.url).get("/no-such-page/", {"X-Forwarded-For": "127.0.0.9"})
        assert "127.0.0.1 GET /no-such-page/" in server.output


@on_linux
def test_a_dead_worker_is_replaced_and_termination_is_clean(installation):
    with installation.serve("--workers", "2") as server:
        wait_for(lambda: len(workers_of(server)) == 3)
        victim = max(workers_of(server))
        os.kill(victim, signal.SIGKILL)
        wait_for(lambda: len(workers_of(server) - {victim}) == 3)
        assert Visitor(server.url).get("/healthz").status == 200
        server.process.terminate()
        assert server.process.wait(60) == 0
        assert not is_listening(server.url)


@on_linux
def test_workers_do_not_outlive_a_killed_server(installation):
    with installation.serve("--workers", "3") as server:
        wait_for(lambda: len(workers_of(server)) == 4)
        server.process.kill()
        assert wait_for(lambda: not is_listening(server.url))


def test_at_a_terminal_the_russian_follows_the_english_and_the_browser_opens(db, monkeypatch, settings):
    screen, opened = io.StringIO(), queue.SimpleQueue()
    screen.isatty = lambda: True
    settings.ALLOWED_HOSTS = []
    monkeypatch.setenv("ZATVOR_ALLOWED_HOSTS", "")
    monkeypatch.setattr("config.server.run", lambda listeners, workers: listeners[0].close())
    monkeypatch.setattr("webbrowser.open", opened.put)
    call_command("serve", "--port", "0", "--open", stdout=screen)
    link = re.search(r"link:\s+(\S+)", screen.getvalue())[1]
    english, russian = screen.getvalue().split("Откройте")
    assert "is serving at" in english
    assert link in russian
    assert opened.get(timeout=60) == link
