"""Forwarders for promised modules whose names have moved."""

import warnings
from collections.abc import Callable
from importlib import import_module
from typing import Any


def moved_to(*homes: str) -> Callable[[str], Any]:
    """Return a module's `__getattr__`, which finds each name in the first of these modules that has it."""

    def find(name: str) -> Any:
        for home in () if name.startswith("__") else map(import_module, homes):
            if hasattr(home, name):
                warnings.warn(f"Import {name} from {home.__name__}.", DeprecationWarning, stacklevel=2)
                return getattr(home, name)
        raise AttributeError(name)

    return find
