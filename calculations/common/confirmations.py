"""A code whose text was not read says so, until an administrator who holds it confirms each of its points."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from materials.inline.confirmations import Confirmations


class Point(NamedTuple):
    """Something that the program takes a standard to say. `key` is stored, so it never changes."""

    key: str
    place: Text
    text: Text
    evidence: Text


def state_confirmations(sheet: Sheet, points: Sequence[Point], confirmations: Confirmations | None) -> None:
    code, answers = sheet.standard.name, confirmations.answers if confirmations else {}
    for point in points:
        if (answer := answers.get(point.key)) and not answer.is_right:
            message = Text(
                "{person} found on {date} that {code} differs from this calculation in {place}: “{words}”",
                person=answer.person,
                date=answer.day,
                code=code,
                place=point.place,
                words=answer.remark,
            )
            sheet.reserve("edition_unread", message, "standard")
    if waiting := sum(point.key not in answers for point in points):
        message = Text(
            "The text of {code} was not read, and the calculation must be confirmed against it. "
            "Points that are not yet confirmed: {waiting} of {total}.",
            code=code,
            waiting=waiting,
            total=len(points),
        )
        sheet.reserve("edition_unread", message, "standard")
    elif all(answers[point.key].is_right for point in points):
        signers = dict.fromkeys(f"{answers[point.key].person}, {answers[point.key].day}" for point in points)
        sheet.state(Text("Confirmed against the text of {code} by: {who}.", code=code, who=Joined("; ", *signers)))
