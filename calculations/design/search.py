"""How far a load can grow before a check fails."""

from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cache
from itertools import cycle, pairwise

from calculations.design.variation import Trial
from calculations.engine.numbers import DIGITS, rounded

Probe = Callable[[float], Trial]

# Ends a search that closes in on zero, where significant digits never run out.
NEGLIGIBLE = 1e-6
SPOT_CHECKS = 3


def edge(probe: Probe, passing: float, failing: float) -> tuple[float, float]:
    """Neighbouring printable numbers, of which the first passes and the second does not.

    Only numbers that print in full are tried, so the figure that a user reads is the one that was calculated.
    """
    probe = cache(probe)
    # Checks are nearly linear in a load, so aiming saves most runs; halving now and then bounds their number.
    aims = cycle((True, True, True, False))
    while (middle := midway(passing, failing)) is not None:
        value = (_aim(probe, passing, failing) if next(aims) else None) or middle
        if probe(value).passed:
            passing = value
        else:
            failing = value
    return passing, failing


def _aim(probe: Probe, passing: float, failing: float) -> float | None:
    """Where the first check would cross its limit if all ran straight between the two values."""
    reserves = {check.key: check.limit - check.value for check in probe(passing).checks if check.holds}
    shares = [
        reserves[check.key] / (reserves[check.key] + check.value - check.limit)
        for check in probe(failing).checks
        if check.failed and check.key in reserves
    ]
    crossing = passing + min(shares, default=0) * (failing - passing)
    low, high = sorted((passing, failing))
    printable = (round_to(crossing, direction, DIGITS) for direction in (ROUND_FLOOR, ROUND_CEILING))
    return next((value for value in printable if low < value < high), None)


def reach(probe: Probe, start: float, guess: float, ceiling: float) -> tuple[float, float | None]:
    """The end of the unbroken passing range that begins at `start`, and the first failing value, if any."""
    probe = cache(probe)
    passing, value = start, min(max(rounded(guess, 2), rounded(1.1 * start, 2)), ceiling)
    while passing < ceiling and probe(value).passed:
        passing, value = value, min(rounded(1.5 * value, 2), ceiling)
    passing, failing = edge(probe, passing, value) if passing < ceiling else (ceiling, None)
    while (hole := _hole(probe, start, passing)) is not None:
        passing, failing = edge(probe, start, hole)
    return passing, failing


def _hole(probe: Probe, start: float, end: float) -> float | None:
    """A failing value between two that pass."""
    spots = [rounded(start + (end - start) * n / (SPOT_CHECKS + 1), DIGITS) for n in range(1, SPOT_CHECKS + 1)]
    stretches = list(pairwise([start, *(spot for spot in spots if start < spot < end), end]))[::-1]
    while stretches:
        low, high = stretches.pop()
        if not probe(high).passed:
            return high
        if _excuse_lapses(probe(low), probe(high)) and (middle := midway(low, high)) is not None:
            stretches += [(middle, high), (low, middle)]
    return None


def _excuse_lapses(one: Trial, other: Trial) -> bool:
    """Stresses are convex in a load, so a check that holds at both ends of a stretch holds within it.

    That is not so for one that is exceeded but excused at one end only: it may bind before it begins to hold.
    """

    def exceeded(trial: Trial) -> set[str]:
        return {check.key for check in trial.checks if not check.holds and not check.rule}

    def required(trial: Trial) -> set[str]:
        return {check.key for check in trial.checks if check.required}

    return bool(exceeded(one) & required(other) or exceeded(other) & required(one))


def midway(one: float, other: float) -> float | None:
    """A printable number between two others, or None once they are neighbours."""
    low, high = sorted((one, other))
    middle = rounded((low + high) / 2, DIGITS)
    return middle if low < middle < high and high > NEGLIGIBLE else None


def round_to(value: float, direction: str, digits: int) -> float:
    """`direction` is one of the roundings of `decimal`."""
    number = Decimal(repr(float(value)))
    return float(number.quantize(Decimal(1).scaleb(number.adjusted() - digits + 1), direction))
