"""Write a backup while the server runs."""

import base64
import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.db import connection, transaction
from django.db.models import BinaryField, Model, Value
from django.utils import timezone
from filelock import FileLock

from config import __version__, passphrase
from config.backup.archive import KEY_COLUMN, KEYS_TABLE, MANIFEST, Manifest, member_name, models_at, stored_fields
from config.backup.drafts import draft_in
from config.installation import InstallationError, applied_migrations, finish_restore, known_among

ROWS_AT_ONCE = 50
# A database that has not been upgraded from 1.0.0 yet has passwords in these.
LEFT_EMPTY = {"axes_accessattempt": ("get_data", "post_data")}


def write_backup(path: Path) -> None:
    """Write the file whole or not at all.

    If a signing key does not open, the data goes under another name, so as not to replace a good backup, and
    InstallationError is raised.
    """
    _require_replaceable(path)
    finish_restore()
    with FileLock(settings.DATA_DIR / "backup.lock"), draft_in(path.parent) as draft:
        with zipfile.ZipFile(draft.file, "w", zipfile.ZIP_DEFLATED) as archive, _snapshot():
            trouble = passphrase.trouble(_fill(archive))
        target = path.with_name(f"{path.stem}.keys-not-opened{path.suffix}") if trouble else path
        _require_replaceable(target)
        draft.keep_as(target)
    if trouble:
        raise InstallationError(f"{trouble} The data was saved as {target}, and {path} was not written.")


def _require_replaceable(path: Path) -> None:
    if path.exists() and not _is_backup(path):
        raise InstallationError(f"{path} exists and is not a backup. Choose another name.")


def _is_backup(path: Path) -> bool:
    """An empty file counts: that is how scripts reserve a name."""
    return path.stat().st_size == 0 or (zipfile.is_zipfile(path) and zipfile.Path(path, MANIFEST).exists())


@contextmanager
def _snapshot() -> Iterator[None]:
    """One moment of the database, without holding up anyone who writes."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
        else:
            # `atomic` would take the write lock.
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                connection.rollback()


def _fill(archive: zipfile.ZipFile) -> list[str]:
    """Write the tables and the manifest. Return the encrypted signing keys that were among the rows."""
    migrations = known_among(applied_migrations(), "The database")
    if not migrations:
        raise InstallationError("The database is empty. Check ZATVOR_DATA_DIR and DATABASE_URL.")
    models, created_at = dict(sorted(models_at(migrations).items())), timezone.now()
    for table, model in models.items():
        with archive.open(member_name(table), "w", force_zip64=True) as member:
            _write_rows(model, member)
    stored = models[KEYS_TABLE]._base_manager.values_list(KEY_COLUMN, flat=True) if KEYS_TABLE in models else ()
    keys = list(filter(None, stored))
    manifest = Manifest(
        version=__version__,
        created_at=created_at.isoformat(timespec="seconds"),
        migrations=sorted(migrations),
        secret_key=settings.SECRET_KEY,
        key_passphrase=passphrase.best(passphrase.candidates(), keys),
        tables={table: list(stored_fields(model)) for table, model in models.items()},
    )
    # Last, so that a file that was cut short has no passphrase.
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return keys


def _write_rows(model: type[Model], member: IO[bytes]) -> None:
    fields, erased = stored_fields(model), LEFT_EMPTY.get(model._meta.db_table, ())
    columns = [Value("") if column in erased else field.attname for column, field in fields.items()]
    holds_files = any(isinstance(field, BinaryField) for field in fields.values())
    for row in model._base_manager.order_by("pk").values_list(*columns).iterator(1 if holds_files else ROWS_AT_ONCE):
        member.write(json.dumps(row, default=_as_text).encode() + b"\n")


def _as_text(value: Any) -> str:
    """In the form that the field's `to_python` reads."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)
