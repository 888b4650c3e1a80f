"""From a case and the reference data to a result. Every page, command and report comes through here."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from calculations import provenance
from calculations.case.base import Case
from calculations.case.validation import REQUIRED, printable, validate
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.result import Result, UsedReading
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.kinds import KIND_NAMES, get_kind, method_of, switchable_readings
from calculations.kinds.resolver import Resolver
from calculations.methods.fitness import RULES
from materials.lookup import Library


@dataclass(frozen=True)
class Outcome:
    """`entered` is the case as given, with materials by name; `resolved` holds every reference value inline."""

    entered: Case
    resolved: Case
    result: Result


def calculate(data: Mapping[str, Any], *, record: bool = True, library: Library | None = None) -> Outcome:
    """Raises RefusalError. Without `record` the result has values and checks but no derivation."""
    entered = parse(data)
    resolved = resolve(entered, library)
    foreign: list[str] = []
    if claimed := [path for path, _ in provenance.claims(data)]:
        honest, foreign = provenance.vouched(resolved.as_data(), claimed, partial(resolve_data, library=library))
        resolved = parse(honest)
    result = assess(resolved, record=record, library=library)
    return Outcome(entered, resolved, warned(result, provenance.foreign_values(foreign)) if foreign else result)


def warned(result: Result, message: Text) -> Result:
    return replace(result, warnings=(Notice("", message), *result.warnings))


def parse(data: Mapping[str, Any]) -> Case:
    if data.get("kind") not in KIND_NAMES:
        known = Text("Must be one of: {allowed}.", allowed=", ".join(KIND_NAMES))
        raise refusal("kind", known if "kind" in data else REQUIRED)
    case: Case = validate(get_kind(data["kind"]).model, data)
    for key in case.as_printed:
        if key not in (switchable := switchable_readings()):
            message = Text("Unknown reading “{key}”. Known: {known}.", key=printable(key), known=", ".join(switchable))
            raise refusal("as_printed", message)
    if errors := list(_bad_waivers(case)):
        raise RefusalError(*errors)
    return case


def _bad_waivers(case: Case) -> Iterator[Notice]:
    for key, reason in case.waivers.items():
        if key not in RULES:
            known = ", ".join(rule.key for rule in RULES.values() if rule.waivable)
            yield Notice("waivers", Text("Unknown rule “{key}”. Known: {known}.", key=printable(key), known=known))
        elif not RULES[key].waivable:
            yield Notice(f"waivers.{key}", Text("The rule “{name}” cannot be waived.", name=RULES[key].condition.name))
        elif not any(character.isalnum() for character in reason):
            yield Notice(f"waivers.{key}", Text("Give the reason why this rule need not hold."))


def resolve(case: Case, library: Library | None = None) -> Case:
    resolver = Resolver(library)
    resolved: Case = get_kind(case.kind).resolve(case, resolver)
    resolver.raise_errors()
    return resolved


def resolve_data(data: Mapping[str, Any], library: Library | None = None) -> dict[str, Any]:
    return resolve(parse(data), library).as_data()


def run(resolved: Case, *, record: bool = False) -> Result:
    """The procedure alone, for searches that vary a resolved case with `model_copy`."""
    method = method_of(resolved)
    sheet = Sheet(method.standards[0], record=record, as_printed=resolved.as_printed, waivers=resolved.waivers)
    method.procedure(sheet, resolved)
    return sheet.finish(resolved.kind, resolved.title)


def assess(resolved: Case, *, record: bool = False, library: Library | None = None) -> Result:
    """Return the result with all its reservations, including those that take further runs to find."""
    return _flag_decisive_readings(resolved, run(resolved, record=record))


def _flag_decisive_readings(case: Case, result: Result) -> Result:
    """Try each switchable reading the other way, and warn where the verdict turns on it."""
    decisive = [reading for reading in result.readings if reading.switchable and _turns_on(reading, case, result)]
    if not decisive:
        return result
    warnings = [
        Notice(
            "as_printed",
            Text(
                "The verdict depends on a reading: {place} ({key}). Its other form gives another verdict.",
                place=reading.place,
                key=reading.key,
            ),
        )
        for reading in decisive
    ]
    readings = tuple(reading._replace(decisive=reading in decisive) for reading in result.readings)
    return replace(result, readings=readings, warnings=(*warnings, *result.warnings))


def _turns_on(reading: UsedReading, case: Case, result: Result) -> bool:
    switched = case.model_copy(update={"as_printed": sorted(set(case.as_printed) ^ {reading.key})})
    try:
        return run(switched).verdict != result.verdict
    except RefusalError:
        return True
