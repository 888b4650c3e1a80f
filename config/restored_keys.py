"""Put a backup's two key files in place together with its data, even if the restore is killed.

Just before its commit, a restore writes them to a note, with a mark by which the new data can be told from the old.
The next command that finds the note either carries it out or, if the data is still the old, throws it away.
"""

import json
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from config import environment
from config.datadir import PASSPHRASE_FILE, SECRET_KEY_FILE, read_secret, write_secret


def note_path() -> Path:
    return settings.DATA_DIR / "restore.pending"


def write_note(secret_key: str, passphrase: str) -> None:
    """An empty value leaves its file as it is."""
    files = {SECRET_KEY_FILE: secret_key, PASSPHRASE_FILE: passphrase}
    write_secret(note_path(), json.dumps({"mark": _mark(), "files": files}))


def settle_note() -> None:
    """The caller holds the installation's lock, so no restore is under way."""
    if not (content := read_secret(note_path())):
        return
    note = json.loads(content)
    if note["mark"] == _mark():
        for name in (PASSPHRASE_FILE, SECRET_KEY_FILE):
            if note["files"][name]:
                write_secret(settings.DATA_DIR / name, note["files"][name])
        # This process has read its settings already.
        if not environment.is_set("ZATVOR_SECRET_KEY"):
            settings.SECRET_KEY = read_secret(settings.DATA_DIR / SECRET_KEY_FILE)
    note_path().unlink()


def _mark() -> str:
    """The moment at which the tables were made. A restore makes them anew."""
    recorder = MigrationRecorder(connection)
    return str(recorder.has_table() and recorder.migration_qs.order_by("pk").values_list("applied", flat=True).first())
