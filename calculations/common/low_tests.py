"""What an entered test pressure says of itself."""

from calculations.engine.sheet import Sheet
from calculations.engine.text import Text

_LOW = Text("The pressure of a test is no higher than the design pressure.")


def remark_on_low_test(sheet: Sheet, test: float, design: float, field: str) -> None:
    """A test under half the design pressure is probably a slip, which would hide what the real one does."""
    if test < design / 2:
        sheet.reserve("implausible_value", _LOW, field)
    elif test <= design:
        sheet.warn(field, _LOW)
