"""The verdict as people read it. Every page, list, document and command words it through this module."""

from typing import Literal, NamedTuple

from calculations.engine.result import Basis, Reservation, Result
from calculations.engine.text import Text

# Green, amber and red.
Standing = Literal["pass", "reserved", "fail"]

_TITLES = {"pass": Text("Passes"), "reserved": Text("Passes with reservations"), "fail": Text("Fails")}
_SIGNS = {"pass": "✓", "reserved": "⚠", "fail": "✗"}


class Judgement(NamedTuple):
    """A verdict with its reservations. `failed` of `total` required checks do not hold; both are 0 if unknown."""

    standing: Standing
    reservations: tuple[Reservation, ...] = ()
    failed: int = 0
    total: int = 0
    basis: Basis = "calculation"
    grounds: tuple[Text, ...] = ()

    @property
    def title(self) -> Text:
        return _TITLES[self.standing]

    @property
    def sign(self) -> str:
        return _SIGNS[self.standing]

    @property
    def headline(self) -> Text:
        """The title, with the number of failed checks if there are any."""
        if self.failed:
            return Text("Checks that fail: {failed} of {total}", failed=self.failed, total=self.total)
        return Text("All checks hold") if self.standing == "pass" else self.title


def standing_of(verdict: str, has_reservations: bool) -> Standing:
    """Return the standing of a stored verdict, for lists that do not load the result."""
    if verdict != "pass":
        return "fail"
    return "reserved" if has_reservations else "pass"


def judgement(result: Result) -> Judgement:
    total = sum(check.required for check in result.checks)
    standing = standing_of(result.verdict, bool(result.reservations))
    return Judgement(standing, result.reservations, len(result.failures), total, result.basis, result.grounds)
