"""The product's settings on a throw-away data folder."""

import atexit
import os
import shutil
import sys
import tempfile

# The tests start hundreds of processes, and each would compile the whole program again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
os.environ["ZATVOR_DATA_DIR"] = tempfile.mkdtemp(prefix="zatvor-tests-")
atexit.register(shutil.rmtree, os.environ["ZATVOR_DATA_DIR"], ignore_errors=True)

from config import pango  # noqa: E402
from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in production: an in-memory database locks differently between threads.
    DATABASES["default"]["NAME"] = os.path.join(os.environ["ZATVOR_DATA_DIR"], "test.sqlite3")
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0
ALLOWED_HOSTS = ["testserver", "localhost", "127.0.0.1"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Some tests import WeasyPrint themselves.
pango.locate()
