"""A result or a refusal as the JSON of `zatvor calc` and the API."""

import json
from typing import Any

from pydantic_core import to_json

from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check, Result

_ENCODER = json.JSONEncoder(ensure_ascii=False)


def result_json(result: Result) -> dict[str, Any]:
    governing = result.governing
    reservations = [{"key": item.key, "message": str(item.message)} for item in result.reservations]
    return {
        "verdict": result.verdict,
        "governing": governing.key if governing else None,
        "basis": result.basis,
        "grounds": [str(ground) for ground in result.grounds],
        "reservations": reservations,
        "values": dict(result.values),
        "checks": {check.key: _check_json(check) for check in result.checks},
        # Programs written before there were reservations look for them here.
        "warnings": [item["message"] for item in reservations] + [str(item.message) for item in result.warnings],
        "notes": [str(note) for note in result.notes],
        "not_checked": [str(item) for item in result.not_checked],
        "readings": [reading.key for reading in result.readings],
        "decisive_readings": [reading.key for reading in result.readings if reading.decisive],
    }


def refusal_json(error: RefusalError) -> dict[str, Any]:
    errors = [{"field": notice.field, "message": str(notice.message)} for notice in error.errors]
    return {"verdict": "invalid", "errors": errors}


def json_line(output: dict[str, Any]) -> str:
    """Return the output on one line, spaced as `json.dumps` does it.

    Most of it is the numbers of `values` and `checks`, which pydantic writes several times faster.
    """
    members = []
    for name, member in output.items():
        if name in ("values", "checks"):
            # No key of theirs holds a comma or a colon.
            text = to_json(member).decode().replace(",", ", ").replace(":", ": ")
        else:
            text = _ENCODER.encode(member)
        members.append(f'"{name}": {text}')
    return "{" + ", ".join(members) + "}"


def _check_json(check: Check) -> dict[str, Any]:
    described = {"value": check.value, "limit": check.limit}
    return described if check.required else {**described, "required": False}
