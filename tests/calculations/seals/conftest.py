import pytest


@pytest.fixture(autouse=True)
def reference_tables(library):
    """Even an inline steel is compared with the record of its name."""
