"""From a case and the reference data to a result. Every page, command and report comes through here."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from calculations import provenance
from calculations.case.base import Case
from calculations.case.validation import REQUIRED, printable, validate
from calculations.common.fitness import RULES
from calculations.common.method import Method
from calculations.engine.doubts import doubt_reading
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.kinds import KIND_NAMES, get_kind, method_of, switchable_readings
from calculations.kinds.resolver import Resolver
from materials.lookup import Library


@dataclass(frozen=True)
class Outcome:
    """`entered` is the case as given, with materials by name; `resolved` holds every reference value inline."""

    entered: Case
    resolved: Case
    result: Result


def calculate(
    data: Mapping[str, Any],
    *,
    record: bool = True,
    library: Library | None = None,
    conclude: bool = True,
    with_notes: bool = True,
) -> Outcome:
    """Raises RefusalError. Without `record` the result has no derivation. Without `with_notes` it may lack notes."""
    resolver = Resolver(library)
    entered = _parse_and_look_up(data, resolver)
    resolved = _resolve(entered, resolver)
    if not (claimed := [path for path, _ in provenance.claims(data)]):
        return Outcome(entered, resolved, _assess(resolved, resolver, record, conclude, with_notes))
    honest, foreign = provenance.vouched(resolved.as_data(), claimed, partial(resolve_data, library=library))
    # What lost its source and can be looked up, such as a rating, is replaced by resolving again.
    resolver = Resolver(resolver.library)
    resolved = _resolve(parse(honest), resolver)
    result = _assess(resolved, resolver, record, conclude, with_notes)
    return Outcome(entered, resolved, warned(result, provenance.foreign_values(foreign)) if foreign else result)


def _parse_and_look_up(data: Mapping[str, Any], resolver: Resolver) -> Case:
    """Parse a case. A refusal also lists its unknown materials, so that all errors come at once."""
    try:
        return parse(data)
    except RefusalError as error:
        if data.get("kind") not in KIND_NAMES:
            raise
        faulty = {notice.field for notice in error.errors}
        unknown = resolver.unknown_names(get_kind(data["kind"]).model, data)
        raise RefusalError(*error.errors, *(notice for notice in unknown if notice.field not in faulty)) from None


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
    return _resolve(case, Resolver(library))


def _resolve(case: Case, resolver: Resolver) -> Case:
    resolved: Case = get_kind(case.kind).resolve(case, resolver)
    resolver.raise_errors()
    return resolved


def resolve_data(data: Mapping[str, Any], library: Library | None = None) -> dict[str, Any]:
    return resolve(parse(data), library).as_data()


def run(resolved: Case, *, record: bool = False) -> Result:
    """Return the result of one run, for searches. It lacks the reservations that only `assess` finds."""
    return _filled_sheet(resolved, record).finish(resolved.kind, resolved.title)


def assess(resolved: Case, *, record: bool = False, library: Library | None = None, conclude: bool = True) -> Result:
    """Return the result with all its reservations, including those that take further runs to find.

    Without `conclude` it lacks the kind's costly last step, such as a simulation, as a search's trials do.
    """
    resolver = Resolver(library)
    return _assess(_resolve(resolved, resolver), resolver, record, conclude)


def _filled_sheet(resolved: Case, record: bool) -> Sheet:
    method = method_of(resolved)
    sheet = Sheet(method.standards[0], record=record, as_printed=resolved.as_printed, waivers=resolved.waivers)
    method.procedure(sheet, resolved)
    return sheet


def _assess(resolved: Case, resolver: Resolver, record: bool, conclude: bool, with_notes: bool = True) -> Result:
    """`resolver` is the one that resolved the case."""
    sheet, method = _filled_sheet(resolved, record), method_of(resolved)
    sheet.needs_notes = with_notes
    for notice in resolver.overstated:
        sheet.reserve("entered_material", notice.message, notice.field)
    if reconsider := get_kind(resolved.kind).reconsider:
        sheet.later(partial(reconsider, sheet, resolved, method, resolver.library))
    sheet.reconsider()
    for reading in sheet.switchable_readings:
        other_form = sorted(set(resolved.as_printed) ^ {reading.key})
        variant = resolved.model_copy(update={"as_printed": other_form})
        doubt_reading(sheet, reading, other_form, partial(_fill, method, variant))
    if conclude and (last_step := get_kind(resolved.kind).conclude):
        last_step(sheet, resolved)
    return sheet.finish(resolved.kind, resolved.title)


def _fill(method: Method[Any], case: Case, sheet: Sheet) -> None:
    method.procedure(sheet, case)
