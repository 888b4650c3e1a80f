"""The product's settings on a throw-away data folder."""

import atexit
import os
import shutil
import tempfile

os.environ["ZATVOR_DATA_DIR"] = tempfile.mkdtemp(prefix="zatvor-tests-")
atexit.register(shutil.rmtree, os.environ["ZATVOR_DATA_DIR"], ignore_errors=True)

from config import pango  # noqa: E402
from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in production: an in-memory database locks differently between threads.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
DATABASES["default"]["CONN_MAX_AGE"] = 0
ALLOWED_HOSTS = ["testserver", "localhost", "127.0.0.1"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Some tests import WeasyPrint themselves.
pango.locate()
