"""The thinnest flat cover that the method's own checks allow."""

from collections.abc import Callable
from math import ceil
from typing import NamedTuple

from calculations.design.variation import Trial
from calculations.engine.result import Check

MOST_ROUNDS = 8


class Cover(NamedTuple):
    thickness: float
    rim_thickness: float

    @property
    def changes(self) -> dict[str, float]:
        return {f"cover.{name}": size for name, size in self._asdict().items()}

    def at_least(self, other: "Cover") -> "Cover":
        """Return the cover that is no thinner than either, and no thinner in the middle than at its rim."""
        rim = max(self.rim_thickness, other.rim_thickness)
        return Cover(max(self.thickness, other.thickness, rim), rim)


NO_COVER = Cover(1, 1)


def is_of_thickness(check: Check) -> bool:
    """Return whether a check only asks for a thicker flat cover."""
    return check.size in NO_COVER.changes


def needed_cover(trial: Trial) -> Cover | None:
    """Return the whole millimetres that a run asks for, or None if it did not check a flat cover."""
    needs = [[check.value for check in trial.checks if check.size == path] for path in NO_COVER.changes]
    return Cover(*(ceil(max(sizes)) for sizes in needs)) if all(needs) else None


def thinnest_cover(probe: Callable[[Cover], Trial], start: Cover, least: Cover = NO_COVER) -> Cover | None:
    """Return the thinnest cover that is not under `least`, or None if the method gives none.

    A cover's thickness changes the bolt load and the band of its steel, so what it needs is found in rounds.
    """
    cover, found = start, None
    for number in range(MOST_ROUNDS):
        if (needed := needed_cover(probe(cover))) is None:
            break
        needed = needed.at_least(least)
        if needed.at_least(cover) == cover:
            found = cover
        if needed == cover or (found and number > 2):
            break
        # Going only upwards after the first rounds ends a swing between two bands.
        cover = needed if number < 2 else needed.at_least(cover)
    return found
