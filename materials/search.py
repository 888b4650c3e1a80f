"""The search of the browser and of the admin."""

from collections.abc import Iterable
from typing import Any, TypeVar, cast

from config.lib.names import rank
from materials.flange_query import MAX_QUERY_LENGTH, Query
from materials.flange_search import matching_records
from materials.models import AsmeGasket, AsmeRing, FlangeRecord, Record

R = TypeVar("R", bound=Record)


def search(records: Iterable[R], typed: str) -> list[R]:
    """Return the records of one table that a query means: the best first, and otherwise in the order given."""
    typed = typed[:MAX_QUERY_LENGTH].strip()
    table: list[Any] = list(records)
    if not typed or not table:
        return table
    if isinstance(table[0], FlangeRecord):
        return cast(list[R], matching_records(typed, table)[0])
    if isinstance(table[0], AsmeGasket | AsmeRing):
        query = Query.read(typed)
        sized = (
            one for one in table if query.nps in (None, one.nps) and query.pressure_class in (None, one.pressure_class)
        )
        return list(sized) if query.nps or query.pressure_class else []
    ranks = {record: found for record in table if (found := rank(typed, record.search_keys())) is not None}
    return sorted(ranks, key=ranks.__getitem__)
