"""Restore a backup in one transaction: a damaged file changes nothing."""

import json
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

from config import passphrase, presence, restored_keys
from config.backup.archive import KEY_COLUMN, KEYS_TABLE, MANIFEST, Manifest, member_name, models_at, stored_fields
from config.installation import InstallationError, exclusively, known_among, prepare

BYTES_AT_ONCE = 1 << 20
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, ValueError, ValidationError, IntegrityError)


def restore_backup(path: Path, *, replace: bool = False) -> Manifest:
    try:
        with zipfile.ZipFile(path) as archive, exclusively():
            manifest = Manifest.model_validate_json(archive.read(MANIFEST))
            manifest.migrations = sorted(known_among(set(manifest.migrations), "The backup"))
            restored_keys.settle_note()
            _require_free(replace)
            key_passphrase = _passphrase_of(_signing_keys(archive, manifest), manifest)
            with connection.constraint_checks_disabled(), transaction.atomic():
                _rebuild_tables(manifest)
                _load(archive, manifest)
                restored_keys.write_note(manifest.secret_key, key_passphrase)
    except DAMAGE as error:
        detail = str(error).partition("\n")[0]
        message = f"{path} is damaged or is not a backup of Zatvor ({detail}). Nothing was changed."
        raise InstallationError(message) from error
    prepare()
    return manifest


def _require_free(replace: bool) -> None:
    if presence.is_served():
        raise InstallationError("A server is running on this installation. Stop it, then restore. Nothing was changed.")
    if not replace and User._meta.db_table in connection.introspection.table_names() and User.objects.exists():
        raise InstallationError("This installation has accounts. Add --force to replace everything in it.")


def _signing_keys(archive: zipfile.ZipFile, manifest: Manifest) -> list[str]:
    if KEYS_TABLE not in manifest.tables:
        return []
    column = manifest.tables[KEYS_TABLE].index(KEY_COLUMN)
    with archive.open(member_name(KEYS_TABLE)) as lines:
        return [key for line in lines if (key := json.loads(line)[column])]


def _passphrase_of(keys: list[str], manifest: Manifest) -> str:
    """The one that opens the keys, or nothing. The passphrase that a backup of 1.0.0 states may be wrong."""
    stated = manifest.key_passphrase
    found = passphrase.best([stated, *passphrase.candidates(), stated.strip("\"'")], keys)
    given = settings.KEY_PASSPHRASE
    # A passphrase that starts with $ falls back on the file, which the restore writes.
    if keys and found and given and given != found and not given.startswith("$"):
        raise InstallationError(
            "ZATVOR_KEY_PASSPHRASE is not the passphrase of this backup's signing keys. Unset it and restore again."
        )
    return found


def _rebuild_tables(manifest: Manifest) -> None:
    """Empty tables as the backup's version had them. Those of any other program in the database stay."""
    ours = ("django_", *(f"{label}_" for label in apps.app_configs))
    with connection.schema_editor() as editor:
        for table in connection.introspection.table_names():
            if table.startswith(ours):
                editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
    executor = MigrationExecutor(connection)
    steps = dict.fromkeys(
        step for target in manifest.migrations for step in executor.loader.graph.forwards_plan(target)
    )
    executor.migrate(manifest.migrations, plan=[(executor.loader.graph.nodes[step], False) for step in steps])


def _load(archive: zipfile.ZipFile, manifest: Manifest) -> None:
    models = models_at(manifest.migrations)
    # A migration may have added rows, which the backup has too.
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), list(models)))
    # On PostgreSQL this also defers again the foreign keys that a migration has made immediate.
    connection.check_constraints()
    for table, model in _readable(models, manifest).items():
        with archive.open(member_name(table)) as lines:
            _insert(model, manifest.tables[table], lines)
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _readable(models: dict[str, type[Model]], manifest: Manifest) -> dict[str, type[Model]]:
    """All tables but those of django-axes if a newer release has changed them. Its record of logins can be spared."""
    logins = [table for table, model in models.items() if model._meta.app_label == "axes"]
    if all(set(manifest.tables.get(table, ())) == set(stored_fields(models[table])) for table in logins):
        return models
    return {table: model for table, model in models.items() if table not in logins}


def _insert(model: type[Model], columns: list[str], lines: Iterable[bytes]) -> None:
    # Plain SQL, because saving a model would stamp it with the time of the restore.
    fields = [stored_fields(model)[column] for column in columns]
    quote = connection.ops.quote_name
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, columns))}) "
        f"VALUES ({', '.join(['%s'] * len(columns))})"
    )
    with connection.cursor() as cursor:
        for batch in _batches(lines):
            rows = [
                [
                    None if value is None else field.get_db_prep_save(field.to_python(value), connection)
                    for field, value in zip(fields, json.loads(line), strict=True)
                ]
                for line in batch
            ]
            cursor.executemany(statement, rows)


def _batches(lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line)
        if size >= BYTES_AT_ONCE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
