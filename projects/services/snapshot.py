"""A calculation's outcome, packed for storage."""

import math
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic_core import to_json

import config
from calculations.engine.result import Check
from calculations.engine.storage import dump_result
from calculations.engine.text import Joined, Text
from calculations.engine.verdict import judgement
from calculations.services import Outcome
from materials import lookup
from projects.models import Revision
from projects.rechecks.basis import basis_of
from projects.rechecks.finding import Finding
from projects.text import wordings


@dataclass(frozen=True)
class Snapshot:
    """A revision ready to be stored. It is made before the transaction, so that packing holds no lock."""

    kind: str
    title: str
    program_version: str
    editions: list[str]
    verdict: str
    verdict_basis: str
    reservations: list[dict[str, Any]]
    utilisation: float | None
    governing: dict[str, str]
    entered_json: str
    packed_resolved: bytes
    packed_result: bytes
    # (table, key, digest)
    records: tuple[tuple[str, str, str], ...]
    # What the program and tables named by `basis` make of it. An empty basis leaves it to be rechecked.
    finding: Finding
    basis: str
    # The calculation's own, for a copy of it.
    vessel: str = ""
    medium: str = ""

    @classmethod
    def of(cls, outcome: Outcome, library: lookup.Library | None = None) -> "Snapshot":
        """Pack an outcome that has just been calculated, with `library` if one is given."""
        result = outcome.result
        if result.checks and not result.steps:
            raise ValueError("a revision needs the derivation: calculate with record=True")
        check, resolved = result.governing, outcome.resolved.as_data()
        records = [part["record"] for part in tabulated_parts(resolved)]
        library = library or lookup.current()
        is_outdated = any(library.is_outdated(**record) for record in records)
        return cls(
            kind=result.kind,
            title=result.title,
            program_version=config.__version__,
            editions=list(result.standards),
            verdict=result.verdict,
            verdict_basis=result.basis,
            reservations=[{"key": item.key, "message": wordings(item.message)} for item in result.reservations],
            utilisation=check.utilisation if check and math.isfinite(check.utilisation) else None,
            governing=wordings(check_title(check)) if check else {},
            entered_json=to_json(outcome.entered.as_data()).decode(),
            packed_resolved=_packed(to_json(resolved)),
            packed_result=_packed(to_json(dump_result(result))),
            records=tuple(sorted({(record["table"], record["key"], record["digest"]) for record in records})),
            finding=Finding(judgement(result).standing),
            basis="" if is_outdated or not result.checks else basis_of(library),
        )

    @classmethod
    def stored(cls, revision: Revision) -> "Snapshot":
        return cls(
            kind=revision.calculation.kind,
            title=revision.title,
            program_version=revision.program_version,
            editions=revision.editions,
            verdict=revision.verdict,
            verdict_basis=revision.verdict_basis,
            reservations=revision.reservations,
            utilisation=revision.utilisation,
            governing=revision.governing,
            entered_json=revision.content.entered_json,
            packed_resolved=bytes(revision.content.packed_resolved) or _packed(revision.content.resolved_json.encode()),
            packed_result=bytes(revision.content.packed_result),
            records=tuple((use.table, use.key, use.digest) for use in revision.record_uses.all()),
            finding=revision.recheck.finding,
            basis=revision.recheck.basis,
            vessel=revision.calculation.vessel,
            medium=revision.calculation.medium,
        )


def check_title(check: Check) -> Text:
    return Joined(": ", check.part, check.name) if check.part else check.name


def _packed(content: bytes) -> bytes:
    # With less memory zlib writes shorter blocks, which suit the unlike columns of a result.
    packer = zlib.compressobj(memLevel=5)
    return packer.compress(content) + packer.flush()


def tabulated_parts(data: Any) -> Iterator[dict[str, Any]]:
    """The parts of a resolved case that were taken from a reference record."""
    if isinstance(data, dict) and "record" in data:
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from tabulated_parts(item)
