"""Bring the database up to this version before a command uses it."""

import logging
import pkgutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from filelock import FileLock

from config import restored_keys
from materials import reference

ADVISORY_LOCK = int.from_bytes(b"zatvor")
PACKAGES = ("config", "calculations", "materials", "projects")

Migration = tuple[str, str]

logger = logging.getLogger(__name__)


class InstallationError(CommandError):
    """The message tells the administrator what to do."""

    def __init__(self, message: str) -> None:
        super().__init__(message, returncode=2)


def prepare() -> None:
    """Migrate and load the reference data; next to free when both are done."""
    finish_restore()
    applied = known_among(applied_migrations(), "The database")
    if shipped_migrations() <= applied and reference.is_current():
        return
    with exclusively():
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
        if not reference.is_current():
            reference.load()


def finish_restore() -> None:
    """Put the key files in place if a restore has left that undone."""
    if restored_keys.note_path().exists():
        with exclusively():
            restored_keys.settle_note()


@contextmanager
def exclusively() -> Iterator[None]:
    """Servers that start together, on one machine or several, take turns."""
    if connection.vendor != "postgresql":
        with FileLock(settings.DATA_DIR / "prepare.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_LOCK])


def applied_migrations() -> set[Migration]:
    """Those of the installed applications."""
    return {(app, name) for app, name in MigrationRecorder(connection).applied_migrations() if app in apps.app_configs}


def shipped_migrations() -> set[Migration]:
    # Names only: importing every migration would double the start-up time of `zatvor calc`.
    return {
        (app.label, module.name)
        for app in apps.get_app_configs()
        for module in pkgutil.iter_modules([str(Path(app.path) / "migrations")])
    }


def known_among(migrations: set[Migration], subject: str) -> set[Migration]:
    """Leave out the migrations of a newer library than the installed one. Those of a later Zatvor are an error."""
    unknown = migrations - shipped_migrations()
    ours = {app.label for app in apps.get_app_configs() if app.name.partition(".")[0] in PACKAGES}
    if later := sorted(migration for migration in unknown if migration[0] in ours):
        raise InstallationError(
            f"{subject} comes from a later version of Zatvor (it has the migration {'.'.join(later[0])}). "
            "Install that version."
        )
    if unknown:
        logger.warning("%s was used with a newer library than is installed: it has %s.%s", subject, *min(unknown))
    return migrations - unknown
