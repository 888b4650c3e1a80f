"""Reservations about entered pressure tests."""

from collections.abc import Mapping

from calculations.engine.sheet import Sheet
from calculations.engine.text import Text

_NO_HIGHER = Text("The pressure of a test is no higher than the design pressure.")


def doubt_test_pressures(sheet: Sheet, tests: Mapping[str, float], design: float) -> None:
    """Give the reservation `doubtful_test` if no test reaches the design pressure. `tests` are pressures by field."""
    field = max(tests, key=tests.__getitem__)
    if tests[field] < design:
        message = Text(
            "The test at {test} MPa does not reach the design pressure of {design} MPa, so it does not prove the "
            "joint. Both pressures must be confirmed.",
            test=float(tests[field]),
            design=float(design),
        )
        sheet.reserve("doubtful_test", message, field)
    elif tests[field] == design:
        sheet.warn(field, _NO_HIGHER)


def doubt_test_unit(sheet: Sheet, test: float, design: float, field: str) -> None:
    """A test under half the design pressure is probably a slip, which would hide what the real one does."""
    if test < design / 2:
        message = Text("A test at {test} MPa is under half the design pressure. Its unit may be wrong.", test=test)
        sheet.reserve("implausible_value", message, field)
