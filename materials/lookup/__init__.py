"""Find reference data by name. Calculations see the database only through `Library`."""

from materials.lookup.fasteners import Fasteners
from materials.lookup.flanges import Flanges
from materials.lookup.materials import LONG_LIFE_HOURS, Materials
from materials.lookup.names import MAX_CANDIDATES, Option
from materials.lookup.store import MAX_ANSWERS, NotFoundError
from materials.models import ReferenceState

__all__ = ["LONG_LIFE_HOURS", "MAX_ANSWERS", "MAX_CANDIDATES", "Library", "NotFoundError", "Option", "current"]


class Library(Materials, Flanges, Fasteners):
    """The active records at one moment. Answers are cached, so a repeated question makes no query."""


_shared = Library()


def current() -> Library:
    """Return a library that has every committed edit, whichever process made it. It costs one query."""
    global _shared
    version, library = ReferenceState.current_version(), _shared
    if version is None or version != library.version:
        library = _shared = Library(version)
    return library
