"""What a report is made from."""

import datetime
import pickle
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils import timezone

from calculations.engine.result import Result
from calculations.engine.text import Text
from config import __version__
from projects.rechecks.finding import Finding


@dataclass(frozen=True)
class Heading:
    """What the title page and the title block say. `base_url` is the site's address, for the QR code."""

    project_number: str = ""
    project_name: str = ""
    customer: str = ""
    document_number: str = ""
    revision: int | str | None = None
    comment: str = ""
    author: str = ""
    date: datetime.date = field(default_factory=timezone.localdate)
    program_version: str = __version__
    draft: bool = False
    base_url: str = ""
    city: str = ""
    letter: str = ""
    standards_checker: str = ""
    # A copy that nobody will sign, so it says nothing of verifying signatures.
    unsigned: bool = False

    @property
    def will_be_signed(self) -> bool:
        return not (self.draft or self.unsigned)


@dataclass(frozen=True)
class Part:
    """One calculation. `case` is its resolved case, which the PDF embeds; `finding` is what today's program says."""

    result: Result
    case: Mapping[str, Any]
    revision: int | str | None = None
    vessel: str = ""
    medium: str = ""
    finding: Finding | None = None
    # The case as it was typed, with its materials by name.
    entered: Mapping[str, Any] | None = None
    # Sentences to print with the verdict.
    cautions: tuple[Text, ...] = ()
    # Today's tables give other figures than `case` holds.
    superseded_data: bool = False
    # From `figures.figures_of`.
    figures: Mapping[str, Any] | None = None

    @property
    def is_current(self) -> bool:
        """Whether a crew may be given pressures and torques that follow from `case`."""
        return not (self.overturned_by or self.superseded_data)

    @property
    def overturned_by(self) -> Finding | None:
        return self.finding if self.finding and self.finding.overturned else None


class PackedParts(Sequence[Part]):
    """Parts kept compressed and unpacked one at a time."""

    def __init__(self, parts: Iterable[Part]) -> None:
        self._packed = [zlib.compress(pickle.dumps(part), 1) for part in parts]

    def __len__(self) -> int:
        return len(self._packed)

    def __getitem__(self, index: Any) -> Any:
        return pickle.loads(zlib.decompress(self._packed[index]))


@dataclass(frozen=True)
class Order:
    """All that a render needs, so that it can run in a process that has no database."""

    parts: Sequence[Part]
    heading: Heading
    language: str
    summary: bool = False
    organisation: str = ""
    # A PNG image, or nothing.
    logo: bytes = b""
    verification_url: str = ""
    # Work every load case in full, and not only the governing one.
    full: bool = False
    compare_codes: bool = False
    us_units: bool = False
