"""A lubricant of threads and nuts."""

from typing import Annotated

from pydantic import Field

from materials.inline.base import Named, Provenance, RecordRef


class Lubricant(Named):
    """`nut_factor` is K in the torque K·d·F of one bolt."""

    nut_factor: Annotated[float, Field(strict=True, ge=0.05, le=0.6)]
    provenance: Provenance
    record: RecordRef | None = None
