"""A result or a refusal as the JSON of `zatvor calc` and the API."""

from typing import Any

from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check, Result


def result_json(result: Result) -> dict[str, Any]:
    governing = result.governing
    return {
        "verdict": result.verdict,
        "governing": governing.key if governing else None,
        "reservations": [{"key": item.key, "message": str(item.message)} for item in result.reservations],
        "values": dict(result.values),
        "checks": {check.key: _check_json(check) for check in result.checks},
        # Programs written before there were reservations look for them here.
        "warnings": [str(item.message) for item in result.reservations]
        + [str(item.message) for item in result.warnings],
        "notes": [str(note) for note in result.notes],
        "not_checked": [str(item) for item in result.not_checked],
        "readings": [reading.key for reading in result.readings],
        "decisive_readings": [reading.key for reading in result.readings if reading.decisive],
    }


def refusal_json(error: RefusalError) -> dict[str, Any]:
    errors = [{"field": notice.field, "message": str(notice.message)} for notice in error.errors]
    return {"verdict": "invalid", "errors": errors}


def _check_json(check: Check) -> dict[str, Any]:
    described = {"value": check.value, "limit": check.limit}
    return described if check.required else {**described, "required": False}
