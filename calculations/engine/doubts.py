"""Recalculate a doubt. It speaks only if it changes the verdict."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Reading
from calculations.engine.text import Joined, Text

# Fills a sheet with the variant of a case.
Attempt = Callable[[Sheet], object]


class Variant(NamedTuple):
    """What became of a variant. It has neither field if it passes."""

    failure: Check | None = None
    refusal: Text | None = None

    @property
    def passes(self) -> bool:
        return not (self.failure or self.refusal)


def try_variant(scratch: Sheet, attempt: Attempt) -> Variant:
    try:
        attempt(scratch)
    except RefusalError as error:
        return Variant(refusal=error.errors[0].message)
    failures = [check for check in scratch.checks if check.required and check.value > check.limit]
    return Variant(max(failures, key=lambda check: (not check.rule, check.utilisation), default=None))


def doubt(
    sheet: Sheet, key: str, subject: Text, attempt: Attempt, field: str = "", changes: Mapping[str, Any] | None = None
) -> bool:
    """Return whether a variant passes. If it fails, that is the reservation `key`.

    `subject` is a sentence that says what the variant is; `changes` turn the entered case into it.
    """
    scratch = sheet.scratch()
    variant = try_variant(scratch, attempt)
    sheet.adopt_waivers(scratch)
    if variant.failure:
        sheet.reserve(key, Joined(" ", subject, what_fails(variant.failure)), field, changes)
    elif variant.refusal:
        sheet.not_checked(Joined(" ", subject, not_calculable(variant.refusal)))
    return variant.passes


def doubt_reading(sheet: Sheet, reading: Reading, other_form: list[str], attempt: Attempt) -> None:
    """Say so if the verdict turns on a reading. `other_form` is the case's `as_printed` with that reading switched."""
    variant = try_variant(sheet.scratch(other_form), attempt)
    subject = Text("{place}: the standard can be read in another way.", place=reading.place)
    if variant.refusal:
        sheet.not_checked(Joined(" ", subject, not_calculable(variant.refusal)))
    elif variant.passes != sheet.passes:
        sheet.mark_decisive(reading)
        outcome = what_fails(variant.failure) if variant.failure else Text("Then all checks hold.")
        if reading.corrects and reading.key in other_form:
            subject = Text(
                "{place}: the printed form is wrong, and is not used. Suppose that it were.", place=reading.place
            )
            sheet.note(Joined(" ", subject, outcome))
        else:
            sheet.reserve("reading", Joined(" ", subject, outcome), "as_printed", {"as_printed": other_form})


def what_fails(check: Check) -> Text:
    if check.rule or not math.isfinite(check.utilisation):
        return Text("Then this check fails: {check}.", check=check.title)
    # Rounded up, so that a failure never reads 1.
    utilisation = math.ceil(check.utilisation * 100) / 100
    return Text("Then this check fails: {check}, with a utilisation of {value}.", check=check.title, value=utilisation)


def not_calculable(reason: Text) -> Text:
    return Text("This variant cannot be calculated. {reason}", reason=reason)
