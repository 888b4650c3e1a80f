"""Load the reference data that ships with the program, without overwriting what an office has edited.

The tables are the JSON files in `data/`. A record's `key` must never change: revisions refer to it.
"""

import hashlib
import json
import logging
from pathlib import Path
from typing import Any

from django.contrib.auth.models import Group, Permission
from django.db import transaction
from django.utils.translation import gettext_noop

from materials.models import TABLES, Record, ReferenceState

DATA = Path(__file__).parent / "data"
EDITORS = "materials editor"
# Reasons in the history are stored in English and translated when shown.
LOADED = gettext_noop("Loaded with the program")

logger = logging.getLogger(__name__)


def is_current() -> bool:
    return ReferenceState.objects.filter(shipped_digest=_digest()).exists()


@transaction.atomic
def load() -> list[Record]:
    """Returns the records that this release corrects but the office has edited; they are left as they are."""
    ReferenceState.touch()
    new_tables = [model for model in TABLES.values() if not model.objects.exists()]
    conflicts = [record for model in TABLES.values() for record in _load(model)]
    ReferenceState.objects.update(shipped_digest=_digest())
    editors, created = Group.objects.get_or_create(name=EDITORS)
    # An office may have changed the group's rights to the tables that it already had.
    models = [model._meta.model_name for model in (TABLES.values() if created else new_tables)]
    editors.permissions.add(
        *Permission.objects.filter(content_type__app_label="materials", content_type__model__in=models)
    )
    for record in conflicts:
        logger.warning(
            "This release has other data for %s: %s. The office's version is kept; compare them in the admin.",
            record.table,
            record,
        )
    return conflicts


def shipped_records(model: type[Record]) -> list[Record]:
    """Unsaved, as the data file has them."""
    records = []
    rows = {row["key"]: row for path in _files(model.table) for row in json.loads(path.read_bytes())}
    for lender in rows.values():
        borrowers = lender.pop("lends_to", {})
        for key in borrowers.keys() & rows.keys():
            rows[key]["annex_g"] = lender["annex_g"] | {
                "kind": lender["name"],
                "kind_en": lender["name_en"],
                "match": borrowers[key],
            }
    for row in rows.values():
        if "tables" in row:
            row["tables"] = {name: _table(table) for name, table in row["tables"].items()}
        record = model(**row)
        record.shipped = record.content()
        records.append(record)
    return records


def _table(table: dict[str, Any]) -> dict[str, Any]:
    statuses = table.get("except", {})
    points = [[float(t), value, statuses.get(t, table["status"])] for t, value in table["values"].items()]
    return {"source": table["source"], "source_en": table["source_en"], "points": points}


def _files(table: str) -> list[Path]:
    """Return `TABLE.json`, and any `TABLE.SOURCE.json` that adds the records of another source."""
    return [DATA / f"{table}.json", *sorted(DATA.glob(f"{table}.*.json"))]


def _digest() -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for table in TABLES for path in _files(table))).hexdigest()


def _load(model: type[Record]) -> list[Record]:
    stored = {record.key: record for record in model.objects.all()}
    active = [record for record in stored.values() if not record.archived and record.content() != record.shipped]
    added, conflicts = [], []
    for release in shipped_records(model):
        record = stored.pop(release.key, None)
        if record is None:
            # The office got there first with a record of the same name: theirs stays the one in use.
            release.archived = release.conflict = any(release.clashes_with(own) for own in active)
            added.append(release)
            continue
        _fill_new_fields(record, release.content())
        if record.shipped != release.shipped and _upgrade(record, release.content()):
            conflicts.append(record)
    for withdrawn in stored.values():
        if withdrawn.content() == withdrawn.shipped and not withdrawn.archived:
            withdrawn.archived = True
            _save(withdrawn)
    model.history.bulk_history_create(model.objects.bulk_create(added), default_change_reason=LOADED)
    return conflicts + [record for record in added if record.conflict]


def _fill_new_fields(record: Record, content: dict[str, Any]) -> None:
    """Give a record, edited or not, the shipped values of the fields that its last release did not have."""
    if record.shipped is None or not (new := {name: content[name] for name in content.keys() - record.shipped.keys()}):
        return
    model, shipped = type(record), record.shipped | new
    model.objects.filter(pk=record.pk).update(shipped=shipped, **new)
    # The history too, or going back to an earlier version would erase them.
    model.history.filter(key=record.key).update(**new)
    record.take({**new, "shipped": shipped})


def _upgrade(record: Record, content: dict[str, Any]) -> bool:
    """Whether it conflicts."""
    edited = record.content() not in (record.shipped, content)
    type(record).objects.filter(pk=record.pk).update(shipped=content, conflict=edited)
    record.shipped, record.conflict = content, edited
    if not edited and record.content() != content:
        record.take(content)
        _save(record)
    return edited


def _save(record: Any) -> None:
    record._change_reason = LOADED
    record.save()
