"""The format: `manifest.json`, and for each table `tables/NAME.jsonl` with one JSON array for each row."""

from collections.abc import Iterable
from typing import Any, Literal

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model
from pydantic import BaseModel

from config.installation import Migration

MANIFEST = "manifest.json"
KEYS_TABLE, KEY_COLUMN = "reports_signingkey", "private_key"


class Manifest(BaseModel):
    format: Literal["zatvor-backup-1"] = "zatvor-backup-1"
    version: str
    created_at: str
    migrations: list[Migration]
    secret_key: str
    # Empty if the passphrase of the signing keys was not at hand.
    key_passphrase: str
    # The columns of each table, in the order of its rows.
    tables: dict[str, list[str]]


def member_name(table: str) -> str:
    return f"tables/{table}.jsonl"


def models_at(migrations: Iterable[Migration]) -> dict[str, type[Model]]:
    """The models by table as those migrations left them, so that a later version reads an earlier backup."""
    loader: Any = MigrationLoader(connection)
    models = loader.project_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


def stored_fields(model: type[Model]) -> dict[str, Field]:
    """By column."""
    return {str(field.column): field for field in model._meta.local_concrete_fields if not field.generated}
