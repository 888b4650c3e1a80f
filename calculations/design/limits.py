"""A search must not hold a server's thread for minutes. Its time grows with the regimes that each run takes in."""

from calculations.case.base import Case
from calculations.design.duty import are_tests_coupled, is_coupled, regimes_of
from calculations.engine.refusal import refusal
from calculations.engine.text import Text

MOST_REGIMES = 15
MOST_CHARTS = 4


def count_regimes(case: Case) -> int:
    return len(regimes_of(case)) or 1


def most_charts(case: Case) -> int:
    """Return how many charts to draw. Coupled regimes all run at every point, so many of them get fewer charts."""
    return min(MOST_CHARTS, max(MOST_REGIMES // count_regimes(case), 1)) if is_coupled(case) else MOST_CHARTS


def refuse_long_search(case: Case) -> None:
    """For a search that runs the whole case hundreds of times."""
    if count_regimes(case) > MOST_REGIMES:
        message = Text(
            "This search takes up to {most} regimes. Search in a copy with the heaviest ones, then check them all.",
            most=MOST_REGIMES,
        )
        raise refusal("regimes", message)


def refuse_long_pressure_search(case: Case) -> None:
    """Without fatigue or one tightening for the tests too, a search is short enough for any number of regimes."""
    if are_tests_coupled(case) and count_regimes(case) > MOST_REGIMES:
        message = Text(
            "With one tightening for all regimes, or with fatigue, the server finds the greatest pressure for up to "
            "{most} regimes. For more, download the case file and run “zatvor calc --max-pressure”.",
            most=MOST_REGIMES,
        )
        raise refusal("regimes", message)
