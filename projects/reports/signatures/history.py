"""A PDF reader on which pyHanko compares revisions quickly.

To judge a changed object, pyHanko asks for every path to it from the trailer. It answers by listing all paths to all
objects, and a report has over a million. Here the same walk runs for one object at a time, and leaves out the objects
that do not lead to that one. The paths found are the same, so the verdicts are too.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from pyhanko.pdf_utils.generic import IndirectObject, NullObject, PdfObject, Reference
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader, RawPdfPath


class Reader(PdfFileReader):
    def get_historical_resolver(self, revision: int) -> HistoricalResolver:
        if revision not in self._historical_resolver_cache:
            self._historical_resolver_cache[revision] = _Revision(self, revision)
        return self._historical_resolver_cache[revision]


class _Revision(HistoricalResolver):
    def __init__(self, reader: PdfFileReader, revision: int) -> None:
        super().__init__(reader, revision)
        self._paths: dict[Reference, set[RawPdfPath]] = {}

    def _load_reverse_xref_cache(self) -> None:
        """Paths are found when they are asked for."""

    def _get_usages_of_ref(self, ref: Reference) -> set[RawPdfPath]:
        if ref not in self._paths:
            self._paths[ref] = set()
            if ref in self._referrers:
                view = _Pruned(self, self._leading_to(ref))
                view._load_reverse_xref_cache()
                self._paths[ref] = view._get_usages_of_ref(ref)
        return self._paths[ref]

    @cached_property
    def _referrers(self) -> dict[Reference, set[Reference]]:
        """For each object that the trailer leads to, the objects that refer to it."""
        referrers: dict[Reference, set[Reference]] = {ref: set() for ref in _references(self.trailer_view)}
        waiting = list(referrers)
        while waiting:
            source = waiting.pop()
            for target in _references(self(source)):
                if target not in referrers:
                    waiting.append(target)
                referrers.setdefault(target, set()).add(source)
        return referrers

    def _leading_to(self, ref: Reference) -> set[Reference]:
        found, waiting = {ref}, [ref]
        while waiting:
            new = self._referrers[waiting.pop()] - found
            found |= new
            waiting += new
        return found


class _Pruned(HistoricalResolver):
    """A revision in which pyHanko's walk sees only the `kept` objects. It reads the rest as null."""

    def __init__(self, whole: _Revision, kept: set[Reference]) -> None:
        super().__init__(whole.reader, whole.revision)
        self._whole, self._kept = whole, kept

    def get_object(self, ref: Reference, as_metadata_stream: bool = False) -> PdfObject:
        return self._whole.get_object(ref, as_metadata_stream)

    def __call__(self, ref: Reference) -> PdfObject:
        return self.get_object(ref) if ref in self._kept else NullObject()


def _references(value: Any) -> Iterator[Reference]:
    if isinstance(value, IndirectObject):
        yield value.reference
    elif isinstance(value, dict):
        # pyHanko does not follow /Parent either.
        for key, item in value.items():
            if key != "/Parent":
                yield from _references(item)
    elif isinstance(value, list):
        for item in value:
            yield from _references(item)
