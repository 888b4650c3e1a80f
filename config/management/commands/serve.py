import errno
import os
import sys
from argparse import ArgumentTypeError
from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation

from calculations.kinds import all_kinds
from config import __version__, environment, passphrase, presence, server
from materials import lookup
from projects.accounts.setup import first_run_path
from projects.reports.errors import RenderError
from projects.reports.pdf.pango import require_pango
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

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        if workers < 1 or (workers > 1 and sys.platform == "win32"):
            raise CommandError("--workers must be at least 1, and exactly 1 on Windows.")
        host = host.strip("[]") or "0.0.0.0"
        shown = "127.0.0.1" if host in EVERY_ADDRESS else environment.host_as_sent(host, "--host")
        try:
            listeners = server.listen(host, port)
        except OSError as error:
            option = "--port" if error.errno in (errno.EADDRINUSE, errno.EACCES) else "--host"
            raise CommandError(
                f"Cannot listen on {host} port {port}: {error.strerror}. Try another {option}."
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
            self.announce(f"http://{shown}:{listeners[0].getsockname()[1]}")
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
            self.stderr.write("Other computers are refused until ZATVOR_PUBLIC_URL has the address that they type.")
        settings.ALLOWED_HOSTS.append(shown)
        os.environ["ZATVOR_ALLOWED_HOSTS"] = ",".join(settings.ALLOWED_HOSTS)

    def check_pango(self) -> None:
        try:
            with translation.override("en"):
                require_pango()
        except RenderError as advice:
            self.stderr.write(f"{advice}\n\n")

    def announce(self, address: str) -> None:
        if path := first_run_path():
            self.stdout.write(
                f"Create the first administrator through this one-time link:\n\n"
                f"    {settings.PUBLIC_URL or address}{path}\n\n"
            )
        self.stdout.write(f"Zatvor {__version__} is serving at {address}/ (Ctrl+C stops it)")
        self.stdout.write(f"Data and keys: {settings.DATA_DIR}")
        self.stdout.flush()
