"""The kinds of calculation. Each object's module `kind` ties it to its codes and reference data."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import Any

from calculations.case.base import Case
from calculations.common.method import Method
from calculations.engine.result import Result
from calculations.engine.standard import READINGS, Reading
from calculations.kinds.base import Kind
from materials.lookup import Library

# Imported on demand, so that `zatvor calc` pays only for the methods it runs.
PACKAGES = {"flange_joint": "flange", "high_pressure_seal": "seal", "valve_bolting": "valve"}
KIND_NAMES = tuple(PACKAGES)


@cache
def get_kind(name: str) -> Kind[Any]:
    return import_module(f"calculations.{PACKAGES[name]}.kind").KIND


def all_kinds() -> list[Kind[Any]]:
    return [get_kind(name) for name in KIND_NAMES]


def method_of(subject: Case | Result | Mapping[str, Any]) -> Method[Any]:
    """Return the method that a case follows, or that gave a result. Half-typed data gets its kind's default."""
    if isinstance(subject, Case):
        return get_kind(subject.kind).method(getattr(subject, "standard", None))
    if isinstance(subject, Result):
        return get_kind(subject.kind).method(next(iter(subject.standards), None))
    return get_kind(subject["kind"]).method(subject.get("standard"))


@cache
def switchable_readings() -> dict[str, Reading]:
    """Return the readings of all methods that a case's `as_printed` may name."""
    all_kinds()
    return {key: reading for key, reading in READINGS.items() if reading.printed}


def starting_standard(kind: str, library: Library) -> str:
    """Return the code with which the office starts new calculations and lists. A case that names none keeps its own."""
    return get_kind(kind).method(library.starting_standard(kind)).key
