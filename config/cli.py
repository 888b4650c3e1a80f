"""The `zatvor` command. Each subcommand is a Django management command, run on a prepared installation."""

import io
import os
import sys
import traceback
from typing import NoReturn

from config import __version__
from config.memory import collect_seldom, loading

COMMANDS = {
    "serve": "run the web application",
    "calc": "calculate case files",
    "report": "write a signed PDF or a Word report of a case file",
    "verify": "verify the signatures of a report",
    "batch": "calculate a line list",
    "recheck": "list the revisions that today's program and tables overturn",
    "materials": "export or import reference tables",
    "backup": "write the whole installation to one file",
    "restore": "restore an installation from a backup",
    "manage": "run a Django management command",
}
# These take the database as it is, so that a backup can precede an upgrade and a restore can undo one.
UNPREPARED = ("backup", "restore")


def usage() -> str:
    rows = "\n".join(f"  {name:<10} {purpose}" for name, purpose in COMMANDS.items())
    return f"usage: zatvor COMMAND [ARGUMENTS]\n\n{rows}\n\n`zatvor COMMAND --help` describes a command."


def main(arguments: list[str] | None = None) -> None:
    name, *rest = (sys.argv[1:] if arguments is None else arguments) or ["--help"]
    if name in ("-h", "--help", "--version"):
        print(f"zatvor {__version__}" if name == "--version" else usage())
        return
    if name not in COMMANDS:
        _fail(f"unknown command {name!r}\n\n{usage()}")

    # A redirected stream on Windows takes a code page that lacks the standards' symbols.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")

    collect_seldom()
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    # Several threads only slow NumPy down on matrices as small as a joint's.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        try:
            _run(name, rest)
        finally:
            # A verdict's status must not stand if its output was lost.
            if sys.stdout:
                sys.stdout.flush()
    except Exception as error:
        _fail(_describe(error))


def _run(name: str, arguments: list[str]) -> None:
    with loading():
        import django
        from django.core.management import execute_from_command_line

        from config import environment

        django.setup()
    for notice in environment.notices:
        print(f"zatvor: {notice}", file=sys.stderr)
    if name == "manage":
        execute_from_command_line(["zatvor manage", *arguments])
        return
    if name not in UNPREPARED and not {"-h", "--help"} & set(arguments):
        from config.installation import prepare

        prepare()
    execute_from_command_line(["zatvor", name, *arguments])


def _describe(error: BaseException) -> str:
    """Return one line for a fault of the settings, the disk or the database, and the traceback for any other."""
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import CommandError
    from django.db import Error

    from config import environment
    from config.background import WorkError
    from config.errors import disk_fault

    if isinstance(error, CommandError | ImproperlyConfigured | WorkError):
        return str(error)
    if isinstance(error, Error):
        source = "DATABASE_URL" if environment.is_set("DATABASE_URL") else "ZATVOR_DATA_DIR"
        return f"the database failed: {' '.join(str(error).split())} (see {source})"
    if fault := disk_fault(error):
        return f"{fault.filename}: {fault.strerror}" if fault.filename else fault.strerror or str(fault)
    return "".join(traceback.format_exception(error)).rstrip()


def _fail(message: str) -> NoReturn:
    """Exit with status 2, since 1 means that a joint fails."""
    # Files that could not be written fail again as they are closed, and the standard streams would change the status.
    sys.unraisablehook = lambda unraisable: None
    for stream, text in ((sys.stdout, ""), (sys.stderr, f"zatvor: {message}\n")):
        try:
            print(text, end="", file=stream, flush=True)
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(2)
