"""A migrated SQLite database with the shipped reference data. It is built once, and tests get copies."""

import hashlib
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from filelock import FileLock

ROOT = Path(__file__).parent.parent
CACHE = ROOT / ".pytest_cache" / "databases"
FILE_NAME = "zatvor.sqlite3"
# All that decides its content.
SOURCES = (
    "requirements.txt",
    "config/settings.py",
    "config/installation.py",
    "config/lib/names.py",
    "materials/*.py",
    "materials/models/*.py",
    "materials/data/*.json",
    *(f"{package}/**/migrations/*.py" for package in ("config", "calculations", "materials", "projects")),
)


@cache
def prepared():
    """Return the path of the original, which nothing may write to."""
    digest = hashlib.sha256()
    for path in sorted(path for pattern in SOURCES for path in ROOT.glob(pattern)):
        digest.update(path.name.encode() + path.read_bytes())
    original = CACHE / f"{digest.hexdigest()[:16]}.sqlite3"
    CACHE.mkdir(parents=True, exist_ok=True)
    with FileLock(CACHE / "lock"):
        if not original.exists():
            for outdated in sorted(CACHE.glob("*.sqlite3"), key=os.path.getmtime)[:-2]:
                outdated.unlink()
            _build(original)
    return original


def provide(data_dir):
    """Spare a test's new installation its first migration."""
    if "PYTEST_CURRENT_TEST" in os.environ and not Path(data_dir).is_file() and not Path(data_dir, FILE_NAME).exists():
        Path(data_dir).mkdir(mode=0o700, parents=True, exist_ok=True)
        shutil.copyfile(prepared(), Path(data_dir, FILE_NAME))


def reset(connection):
    """Put the original's content into Django's open database."""
    connection.ensure_connection()
    with closing(sqlite3.connect(f"{prepared().as_uri()}?immutable=1", uri=True)) as original:
        original.backup(connection.connection)


def _build(original):
    code = "import django; django.setup(); from config.installation import prepare; prepare()"
    with TemporaryDirectory(dir=CACHE) as folder:
        variables = {"ZATVOR_DATA_DIR": folder, "DATABASE_URL": "", "DJANGO_SETTINGS_MODULE": "config.settings"}
        subprocess.run([sys.executable, "-c", code], cwd=ROOT, env=os.environ | variables, check=True)
        with closing(sqlite3.connect(Path(folder, FILE_NAME))) as built:
            built.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        Path(folder, FILE_NAME).replace(original)
