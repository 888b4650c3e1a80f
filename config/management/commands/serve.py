import errno
import os
import sys
import threading
import webbrowser
from argparse import ArgumentTypeError
from collections.abc import Callable
from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.kinds import all_kinds
from config import __version__, environment, passphrase, presence, server
from materials import lookup
from projects.accounts.setup import first_run_path
from projects.reports.errors import RenderError
from projects.reports.pdf.pango import INSTALLATION, pango_advice, require_pango
from projects.reports.signatures import keys, vault

EVERY_ADDRESS = ("0.0.0.0", "::")


def port_number(text: str) -> int:
    if not 0 <= int(text) <= 65535:
        raise ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


class Command(BaseCommand):
    help = "Run the web application."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=port_number, default=8000, metavar="N", help="8000; 0 takes a free one")
        parser.add_argument(
            "--host", default="127.0.0.1", help="the address to listen on; only this machine by default"
        )
        parser.add_argument(
            "--workers", type=int, default=server.default_workers(), metavar="N", help="processes; %(default)s here"
        )
        parser.add_argument("--open", action="store_true", help="open the first page in the browser")

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        if workers < 1 or (workers > 1 and sys.platform == "win32"):
            raise CommandError("--workers must be at least 1, and exactly 1 on Windows.")
        host = host.strip("[]") or "0.0.0.0"
        shown = "127.0.0.1" if host in EVERY_ADDRESS else environment.host_as_sent(host, "--host")
        try:
            listeners = server.listen(host, port)
        except OSError as error:
            option = "--port" if error.errno in (errno.EADDRINUSE, errno.EACCES) else "--host"
            values = {"host": host, "port": port, "reason": error.strerror, "option": option}
            raise CommandError(
                self.worded(
                    lambda: _("Cannot listen on %(host)s port %(port)d: %(reason)s. Try another %(option)s.") % values
                )
            ) from error
        with presence.serving():
            call_command("clearsessions")
            self.check_keys()
            # Loaded once here, the application is shared by the workers and the first request does not wait for it.
            import_module(settings.ROOT_URLCONF)
            all_kinds()
            lookup.current()
            self.check_pango()
            self.check_hosts(host, shown)
            address, path = f"http://{shown}:{listeners[0].getsockname()[1]}", first_run_path()
            link = path and f"{settings.PUBLIC_URL or address}{path}"
            self.stdout.write(self.worded(lambda: announcement(address, link)))
            self.stdout.flush()
            if options["open"]:
                open_in_browser(link or f"{settings.PUBLIC_URL or address}/")
            server.run(listeners, workers)

    def check_keys(self) -> None:
        """The server starts even if the keys do not open: the pages that replace them must be reachable."""
        if vault.adopt_ignored_passphrase():
            self.stderr.write(
                "ZATVOR_KEY_PASSPHRASE starts with $, and release 1.0.0 ignored it. The signing keys are now "
                "encrypted with it: `zatvor backup` needs it too."
            )
        if trouble := passphrase.trouble(vault.stored_keys()):
            self.stderr.write(f"{trouble} Until then, they sign nothing.")
        else:
            keys.authority()

    def check_hosts(self, host: str, shown: str) -> None:
        """Make the address that is announced an allowed one, also for workers that read the settings anew."""
        if host in EVERY_ADDRESS and settings.ALLOWED_HOSTS == settings.LOOPBACK_HOSTS:
            self.stderr.write(
                self.worded(
                    lambda: _("Other computers are refused until ZATVOR_PUBLIC_URL has the address that they type.")
                )
            )
        settings.ALLOWED_HOSTS.append(shown)
        os.environ["ZATVOR_ALLOWED_HOSTS"] = ",".join(settings.ALLOWED_HOSTS)

    def check_pango(self) -> None:
        try:
            require_pango()
        except RenderError:
            self.stderr.write(f"{self.worded(pango_advice)}\n{INSTALLATION}\n\n")

    def worded(self, message: Callable[[], str]) -> str:
        """Return a message in English, which scripts read. At a terminal, the Russian follows it."""
        versions = []
        for language in ("en", "ru") if self.stdout.isatty() else ("en",):
            with translation.override(language):
                versions.append(message())
        return "\n\n".join(versions)


def announcement(address: str, first_run_link: str | None) -> str:
    lines = [
        _("Zatvor %(version)s is serving at %(address)s/ (Ctrl+C stops it)")
        % {"version": __version__, "address": address},
        _("Data and keys: %(folder)s") % {"folder": settings.DATA_DIR},
    ]
    if first_run_link:
        lines[:0] = [_("Create the first administrator through this one-time link:"), "", f"    {first_run_link}", ""]
    return "\n".join(lines)


def open_in_browser(url: str) -> None:
    # In a thread, because a browser that was not running yet may keep its caller until it is closed.
    threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
