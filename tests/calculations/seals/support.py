import pytest

from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.services import calculate
from tests.support import case


def result_of(data, changes=None):
    """`data` is a case or the name of a reference case. Recorded, so that every number must be on the sheet."""
    return calculate(changed(case(data) if isinstance(data, str) else data, changes or {})).result


def refusal_of(data, changes=None):
    """The first field and message."""
    with pytest.raises(RefusalError) as raised:
        result_of(data, changes)
    return raised.value.errors[0].field, str(raised.value.errors[0].message)


def checks(result):
    return {check.key: check for check in result.checks}


def said(notices):
    return " ".join(f"{notice.field}: {notice.message}" for notice in notices)


def notes(result):
    return " ".join(map(str, result.notes))


def reserved(result):
    return {reservation.key for reservation in result.reservations}


def failed(result):
    return [check.key for check in result.failures]


def proposed(result):
    return {key.removeprefix("proposed."): value for key, value in result.values.items() if key.startswith("proposed.")}
