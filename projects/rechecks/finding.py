"""What today's program and reference data make of a stored revision."""

from dataclasses import dataclass

from calculations.engine.text import Text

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
