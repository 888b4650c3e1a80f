"""Find reference data by name. Calculations see the database only through `Library`."""

from contextvars import ContextVar

from django.db.models import Model

from materials.lookup.fasteners import Fasteners
from materials.lookup.flanges import Flanges
from materials.lookup.materials import LONG_LIFE_HOURS
from materials.lookup.names import MAX_CANDIDATES, Option
from materials.lookup.office import Office
from materials.lookup.ratings import Ratings
from materials.lookup.store import MAX_ANSWERS, NotFoundError
from materials.models import TABLES, Confirmation, ReferenceState, StartingCode

__all__ = [
    "LONG_LIFE_HOURS",
    "MAX_ANSWERS",
    "MAX_CANDIDATES",
    "Library",
    "NotFoundError",
    "Option",
    "current",
    "handed_over",
]


class Library(Ratings, Flanges, Fasteners, Office):
    """The active records at one moment. Answers are cached, so a repeated question makes no query."""

    def detached(self) -> "Library":
        """Return a copy that holds every table, for a process that has no database."""
        copy = Library(self.version)
        models: list[type[Model]] = [*TABLES.values(), Confirmation, StartingCode]
        copy._tables = {model: self._table(model) for model in models}
        return copy


_shared = Library()
# Set by a process that has no database, such as the one that renders reports.
handed_over: ContextVar[Library | None] = ContextVar("handed_over", default=None)


def current() -> Library:
    """Return a library that has every committed edit, whichever process made it. It costs one query."""
    global _shared
    if handed := handed_over.get():
        return handed
    version, library = ReferenceState.current_version(), _shared
    if version is None or version != library.version:
        library = _shared = Library(version)
    return library
