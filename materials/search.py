"""The search of the browser and of the admin."""

import re
from collections.abc import Iterable
from typing import Any, TypeVar

from config.lib.names import rank
from materials.designation import parse_designation
from materials.models import Flange, Record

R = TypeVar("R", bound=Record)
MAX_QUERY_LENGTH = 200


def search(records: Iterable[R], typed: str) -> list[R]:
    """Best first, and otherwise in the order given."""
    typed = typed[:MAX_QUERY_LENGTH].strip()
    if not typed:
        return list(records)
    ranked = [(found, record) for record in records if (found := _rank(record, typed)) is not None]
    return [record for _found, record in sorted(ranked, key=lambda pair: pair[0])]


def _rank(record: Any, typed: str) -> int | None:
    return _flange_rank(record, typed) if isinstance(record, Flange) else rank(typed, record.search_keys())


def _flange_rank(flange: Flange, typed: str) -> int | None:
    """By a designation, or by any of diameter, pressure and standard: «DN1000 2,5»."""
    try:
        wanted = parse_designation(typed)
    except ValueError:
        if re.search(r"[0-9][^\W\d]+[0-9]", typed):  # a grade such as 09Г2С
            return None
        numbers = {float(number.replace(",", ".")) for number in re.findall(r"[0-9]+(?:[.,][0-9]+)?", typed)}
        own = {flange.diameter, flange.nominal_pressure, float(flange.standard)}
        return 1 if numbers and numbers <= own else None
    same = (wanted.diameter, wanted.pressure) == (flange.diameter, flange.nominal_pressure)
    return 0 if same and wanted.standard in ("", flange.standard) else None
