"""Which calculations use a record. This app cannot import `projects`, which registers the answers instead."""

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol


class Use(NamedTuple):
    """`url` is empty, and `title` gives nothing away, where the user may not open the calculation."""

    title: str
    url: str
    outdated: bool
    # In words, how today's program and tables judge it; and whether they overturn what was saved.
    verdict: str = ""
    overturned: bool = False


class Uses(NamedTuple):
    """`listed` is one page, with overturned calculations first and then outdated ones. The counts are of all pages."""

    listed: Sequence[Use] = ()
    total: int = 0
    outdated: int = 0
    overturned: int = 0
    # Not yet rechecked with today's tables.
    pending: int = 0
    has_next: bool = False


class Provider(Protocol):
    def calculations(self, table: str, key: str, digest: str, user: Any, page: int) -> Uses:
        """Return those whose latest revision used the record. One is outdated if it used another digest."""

    def is_used(self, table: str, key: str) -> bool:
        """Whether any revision at all holds values of the record."""


_providers: list[Provider] = []


def register(provider: Provider) -> None:
    _providers.append(provider)


def calculations(table: str, key: str, digest: str, user: Any, page: int = 1) -> Uses:
    answers = [provider.calculations(table, key, digest, user, page) for provider in _providers]
    return Uses(
        [use for answer in answers for use in answer.listed],
        sum(answer.total for answer in answers),
        sum(answer.outdated for answer in answers),
        sum(answer.overturned for answer in answers),
        sum(answer.pending for answer in answers),
        any(answer.has_next for answer in answers),
    )


def is_used(table: str, key: str) -> bool:
    return any(provider.is_used(table, key) for provider in _providers)
