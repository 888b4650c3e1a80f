"""What today's program and reference data make of a stored revision."""

import hashlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import calculations
import config
import materials
from calculations.engine.text import Text
from materials.lookup import Library

REFUSED = "refused"
# The standings under which nobody may rely on a stored pass.
FAILING = ("fail", REFUSED)

_HEADLINES = {
    "pass": Text("With today's program and reference data this calculation passes, although it was saved as failing."),
    "reserved": Text("With today's program and reference data this calculation passes with new reservations."),
    "fail": Text("With today's program and reference data this calculation no longer passes."),
    REFUSED: Text("With today's program and reference data this calculation gives no result."),
}
_LABELS = {
    "pass": Text("Now passes"),
    "reserved": Text("Now has new reservations"),
    "fail": Text("Now fails"),
    REFUSED: Text("Now gives no result"),
}


@dataclass(frozen=True)
class Finding:
    """`standing` is today's: pass, reserved, fail or refused.

    A revision is `overturned` if it gets another verdict, a new reservation or a refusal. Only then has it `reasons`.
    """

    standing: str
    overturned: bool = False
    reasons: tuple[Text, ...] = ()

    @property
    def headline(self) -> Text:
        """One sentence that says how the revision is overturned."""
        return _HEADLINES[self.standing]

    @property
    def label(self) -> Text:
        """The headline in a few words, for lists."""
        return _LABELS[self.standing]

    @property
    def fails(self) -> bool:
        return self.standing in FAILING


def basis_of(library: Library) -> str:
    """Return a name for this program together with these tables. It changes whenever either does.

    Ask after calculating: a library learns only as it reads that the tables were edited meanwhile.
    """
    return f"{_program_digest()}:{library.version}"


@cache
def _program_digest() -> str:
    # The sources count too, because a correction can be installed without a new version number.
    digest = hashlib.sha256(config.__version__.encode())
    for package in (calculations, materials):
        for path in sorted(Path(package.__path__[0]).rglob("*.py"), key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r", b""))
    return digest.hexdigest()[:16]
