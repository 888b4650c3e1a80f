import gc
import os
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

import pytest
from django.db import connection
from django.test import TransactionTestCase
from django.utils import translation
from filelock import FileLock
from hypothesis import HealthCheck, settings

from calculations.workers import CALCULATORS
from config.background import CORES
from config.memory import collect_seldom
from materials import lookup
from projects.reports.workers import RENDERERS
from tests import database
from tests.installations import POSTGRESQL_URL, administer, new_installation
from tests.support import PASSWORD

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since many tests wait for a server or a browser."""
    return CORES + 1


def pytest_collection_finish():
    gc.freeze()
    collect_seldom()
    if "PYTEST_XDIST_WORKER" in os.environ and hasattr(os, "nice"):
        # Or the other tests would starve the workers of a pool, which run at a low priority.
        os.nice(7)


@pytest.fixture(scope="session")
def django_db_setup(django_db_blocker):
    """A copy of a prepared database, which a transactional test gets back instead of being emptied."""
    with django_db_blocker.unblock(), ExitStack() as stack:
        reset = stack.enter_context(postgresql_copy()) if POSTGRESQL_URL else partial(database.reset, connection)
        reset()
        with django_db_blocker.block(), pytest.MonkeyPatch.context() as patch:
            patch.setattr(TransactionTestCase, "_fixture_teardown", lambda test: reset())
            yield


@contextmanager
def postgresql_copy():
    """Give Django a database of its own, and yield a function that makes it a new copy of a prepared one."""
    with new_installation(Path(os.environ["ZATVOR_DATA_DIR"])) as original:
        original.output_of("recheck")  # Any command prepares the database.
        connection.settings_dict["NAME"] = name = f"{original.database_name}_copy"

        def drop():
            connection.close()
            administer(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")

        def reset():
            drop()
            administer(f"CREATE DATABASE {name} TEMPLATE {original.database_name}")

        yield reset
        drop()


@pytest.fixture
def library(db):
    """The shipped reference data."""
    return lookup.current()


@pytest.fixture(autouse=True)
def english():
    """Messages outside a request are in English; pages are in Russian unless the client chose otherwise."""
    with translation.override("en"):
        yield


@pytest.fixture(autouse=True)
def pools(request, monkeypatch):
    """Searches, lists and reports run in the test's process, where its patches hold, unless it takes `real_workers`."""
    for pool in (CALCULATORS, RENDERERS):
        monkeypatch.setattr(pool, "in_process", "real_workers" not in request.fixturenames)


@pytest.fixture
def real_workers():
    pass


@pytest.fixture
def engineer(django_user_model, library):
    return django_user_model.objects.create_user("engineer", password=PASSWORD)


@pytest.fixture
def signed_in(client, engineer):
    """A client of `engineer` that reads English."""
    client.force_login(engineer, backend="django.contrib.auth.backends.ModelBackend")
    client.cookies["django_language"] = "en"
    return client


@pytest.fixture(scope="session")
def original_office(tmp_path_factory):
    """On SQLite, the processes of one run share it."""
    run_folder = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ and not POSTGRESQL_URL:
        run_folder = run_folder.parent
    with new_installation(run_folder / "original-office") as installation:
        with FileLock(run_folder / "office.lock"):
            if not installation.data_dir.exists():
                installation.call("tests.office", "populate")
        yield installation


@pytest.fixture
def office(original_office, tmp_path):
    """A separate installation with the people, project and signed report of tests/office.py."""
    with new_installation(tmp_path / "office", copy_of=original_office) as installation:
        yield installation
