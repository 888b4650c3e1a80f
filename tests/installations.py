"""Whole installations, apart from the test database, for tests that run the program in other processes."""

import json
import os
import secrets
import shutil
import sqlite3
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from tests import database
from tests.servers import serving
from tests.support import zatvor

POSTGRESQL_URL = os.environ.get("DATABASE_URL", "")


@dataclass
class Installation:
    data_dir: Path
    database_url: str = ""

    def run(self, *arguments, **variables):
        return zatvor(self.data_dir, *arguments, **{"DATABASE_URL": self.database_url, **variables})

    def output_of(self, *arguments):
        finished = self.run(*arguments)
        assert finished.returncode == 0, finished.stdout + finished.stderr
        return finished.stdout

    def call(self, module, function, *arguments):
        """What the function returns, through JSON, when it runs on this installation."""
        if not self.database_url:
            database.provide(self.data_dir)
        code = (
            f"from config.installation import prepare; prepare(); import json, {module}; "
            f"print(json.dumps({module}.{function}(*{arguments!r})))"
        )
        return json.loads(self.output_of("manage", "shell", "--verbosity", "0", "--command", code))

    def serve(self, *arguments, **options):
        return serving(self.data_dir, *arguments, **{"DATABASE_URL": self.database_url, **options})

    def connect(self):
        if self.database_url:
            return _postgresql(self.database_url)
        return closing(sqlite3.connect(self.data_dir / "zatvor.sqlite3", timeout=60, isolation_level=None))

    def query(self, statement):
        with self.connect() as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else []

    def count(self, table):
        return self.query(f"SELECT count(*) FROM {table}")[0][0]

    def rows(self, prefix=""):
        """The rows of every table whose name starts so."""
        listing = (
            "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
            if self.database_url
            else "SELECT name FROM sqlite_master WHERE type = 'table'"
        )
        tables = [name for (name,) in self.query(listing) if name.startswith(prefix)]
        return {table: self.query(f"SELECT * FROM {table} ORDER BY 1") for table in tables}

    @property
    def database_name(self):
        return urlsplit(self.database_url).path.lstrip("/")


def _postgresql(url):
    # On Windows on ARM, it can be imported only where PostgreSQL is installed.
    import psycopg

    return psycopg.connect(url, autocommit=True)


def administer(statement, server_url=POSTGRESQL_URL):
    with _postgresql(server_url) as connection:
        connection.execute(statement)


@contextmanager
def new_installation(data_dir, copy_of=None, server_url=POSTGRESQL_URL):
    """Empty unless it is a copy. It is on SQLite if there is no `server_url`."""
    if copy_of:
        shutil.copytree(copy_of.data_dir, data_dir)
    if not server_url:
        yield Installation(data_dir)
        return
    name = f"test_zatvor_{secrets.token_hex(6)}"
    administer(f"CREATE DATABASE {name}" + (f" TEMPLATE {copy_of.database_name}" if copy_of else ""), server_url)
    try:
        yield Installation(data_dir, urlsplit(server_url)._replace(path=f"/{name}").geturl())
    finally:
        administer(f"DROP DATABASE {name} WITH (FORCE)", server_url)
