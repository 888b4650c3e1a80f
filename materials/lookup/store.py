"""The records at one moment, with a cache of the answers that were found in them."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast

from django.db.models import Model

from materials.models import (
    TABLES,
    Record,
    ReferenceState,
)

R = TypeVar("R", bound=Record)
M = TypeVar("M", bound=Model)
Method = TypeVar("Method", bound=Callable[..., Any])

MAX_ANSWERS = 20_000
_UNANSWERED = object()


class NotFoundError(LookupError):
    """No record, or several. The message is in the active language and names the candidates."""


def cached(method: Method) -> Method:
    """Cache a method's answers in its library. They must be the same in every language."""

    @wraps(method)
    def answer_of(self: "Store", *args: Hashable, **kwargs: Hashable) -> Any:
        question = (method, args, *kwargs.items())
        answer = self._answers.get(question, _UNANSWERED)
        if answer is _UNANSWERED:
            if len(self._answers) > MAX_ANSWERS:
                self._answers.clear()
            answer = self._answers[question] = method(self, *args, **kwargs)
        return answer

    return cast(Method, answer_of)


class Store:
    """Reads each table once, when it is first needed."""

    def __init__(self, version: str | None = None) -> None:
        self.version = version
        self._tables: dict[type[Model], list[Any]] = {}
        self._answers: dict[Hashable, Any] = {}

    def records(self, model: type[R]) -> list[R]:
        """Return the active records of a table. Threads share them, so never change them."""
        return [record for record in self._table(model) if not record.archived]

    def is_outdated(self, table: str, key: str, digest: str) -> bool:
        """Return whether the record has other figures now, or is archived. Unknown records are not outdated."""
        return table in TABLES and self._digests(table).get(key, digest) != digest

    def _table(self, model: type[M]) -> list[M]:
        if model not in self._tables:
            rows = list(model.objects.defer("shipped") if issubclass(model, Record) else model._default_manager.all())
            if ReferenceState.current_version() != self.version:
                # Read after an edit, which may yet be rolled back: `current` must not hand this library out again.
                self.version = None
            self._tables[model] = rows
        return self._tables[model]

    @cached
    def _digests(self, table: str) -> dict[str, str]:
        return {record.key: record.digest() for record in self._table(TABLES[table])}
