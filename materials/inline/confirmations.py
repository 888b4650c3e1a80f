"""An office's confirmations of a standard, as a resolved case holds them."""

from pydantic import Field, StrictBool

from materials.inline.base import Frozen, Provenance, RecordRef, Words


class Answer(Frozen):
    """`day` is in ISO form."""

    is_right: StrictBool
    person: Words
    day: Words
    remark: Words = ""


class Confirmations(Frozen):
    # By the key of the point. One that nobody has answered is missing.
    answers: dict[Words, Answer] = Field(default={}, max_length=100)
    provenance: Provenance
    record: RecordRef | None = None
