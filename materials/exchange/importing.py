"""Import in two steps: plan what a file would change, then apply all of it or nothing."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from config.lib.names import fold, readings_of
from config.lib.tabular import CellError, Reading, Row, TableError, read_tables
from materials import derivation, lookup, services
from materials.changes import Content, Difference, differences, settle_statuses
from materials.exchange.columns import (
    Column,
    columns_of,
    required_columns,
    schema_by_columns,
    schema_of,
    steel_by_columns,
)
from materials.exchange.drafts import Draft, RatingDraft, RowError, SteelDraft
from materials.models import Gasket, NamedRecord, Rating, Record, ReferenceState, Steel
from materials.models.named import ROLES
from materials.properties import PROPERTIES
from materials.readiness import summary
from materials.validation import Problem, clashes, doubts, problems

MAX_ERRORS = 100
_OWN_SOURCE = gettext_lazy("The office's table")
_DRAFTS: dict[type[Record], type[Draft]] = {Steel: SteelDraft, Rating: RatingDraft}


class Write(NamedTuple):
    """Plain data, so that it can travel through a form. `stamp` is the stored record's, or empty for a new one."""

    key: str
    stamp: str
    content: Content


class Change(NamedTuple):
    record: Record
    before: Content | None
    write: Write

    def readiness(self) -> str:
        """Return what a steel or a gasket will be fit for, and nothing for other records."""
        return summary(self.record)

    def removes_anything(self) -> bool:
        return bool(self.before) and not all(difference.after for difference in self.differences())

    def differences(self) -> list[Difference]:
        return differences(type(self.record), self.before or {}, self.write.content)


@dataclass
class Plan:
    """With `errors` it has no changes. `doubts` need the editor's consent; `notes` say what was not read."""

    changes: list[Change] = field(default_factory=list)
    unchanged: int = 0
    errors: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # Each heading of the file that was read, with its meaning and its unit.
    columns: list[tuple[str, str, str]] = field(default_factory=list)

    def summary(self) -> str:
        added = sum(change.before is None for change in self.changes)
        counts = {"added": added, "changed": len(self.changes) - added, "same": self.unchanged}
        return _("New records: %(added)s. Changed: %(changed)s. Unchanged: %(same)s.") % counts


def plan_import(model: type[Record], content: bytes) -> Plan:
    """Writes nothing."""
    columns, required = columns_of(model), required_columns(model)
    try:
        reading = read_tables(content, schema_of(model))
    except TableError as error:
        return Plan(errors=[str(error)])
    if by_columns := model is Steel and not reading.rows and _read_by_columns(content):
        reading, columns, required = by_columns, steel_by_columns(), ("name", "temperature")
    plan = Plan(errors=reading.faults(), notes=_notes(reading), columns=_understood(reading))
    if plan.errors:
        return plan
    if not reading.rows:
        plan.errors.append(_("The file has a header but no rows."))
    stored = list(model.objects.filter(archived=False))
    by_identity = {record.identity(): record for record in stored}
    drafts: dict[Hashable, Draft] = {}
    library, new_names = lookup.current(), dict[Hashable, str]()
    for row in reading.rows:
        read = _read_row(row, columns, set(required) - {"value"}, plan.errors)
        for values in [] if not read else _points(read, plan) if by_columns else [read]:
            blank = model(**{name: values[name] for name in model.key_fields if name in values})
            if isinstance(blank, Steel | Gasket) and blank.identity() not in by_identity:
                _take_known_name(blank, library, new_names, plan)
            if (identity := blank.identity()) not in drafts:
                drafts[identity] = _DRAFTS.get(model, Draft)(by_identity.get(identity, blank), row)
            try:
                drafts[identity].add(row, values)
            except RowError as error:
                plan.errors.append(f"{row.place(error.column)}: {error}")
        if len(plan.errors) > MAX_ERRORS:
            break
    if not plan.errors:
        _review(plan, list(drafts.values()), stored)
    if len(plan.errors) > MAX_ERRORS:
        plan.errors[MAX_ERRORS:] = [_("There are more errors; these are the first %(count)s.") % {"count": MAX_ERRORS}]
    return plan


@transaction.atomic
def apply_import(model: type[Record], writes: list[Write], user: Any) -> list[Record]:
    """Raises ChangeError if a record has changed since the plan was made."""
    ReferenceState.touch()
    stored = {record.key: record for record in model.objects.all()}
    records = []
    for key, stamp, content in writes:
        if stamp != (stored[key].stamp() if key in stored else ""):
            raise services.ChangeError(_("The table has changed since the preview. Upload the file again."))
        records.append(stored.get(key) or model(key=key))
        records[-1].take(content)
    if records:
        services.save(records, user, services.IMPORTED)
    return records


def _read_by_columns(content: bytes) -> Reading | None:
    """Return the reading of a steel's table that has a column for each property, if the file is one."""
    reading = read_tables(content, schema_by_columns())
    has_properties = any(PROPERTIES.keys() & table.columns.keys() for table in reading.tables if table.rows)
    return reading if has_properties else None


def _points(values: dict[str, Any], plan: Plan) -> list[dict[str, Any]]:
    """Return a row of properties as a row for each. The plan notes what is assumed."""
    assumed = {}
    if not values.get("role"):
        role = "bolt" if values.get("bolt_allowable_stress") else "vessel"
        note = _("The file does not say what the steels are for, so they are taken for: %(role)s.")
        assumed[note % {"role": ROLES[role]}] = {"role": role}
    if not values.get("source"):
        note = _("The file names no source, so its figures are credited to “%(source)s”.") % {"source": _OWN_SOURCE}
        with translation.override("ru"):
            source = str(_OWN_SOURCE)
        with translation.override("en"):
            assumed[note] = {"source": source, "source_en": str(_OWN_SOURCE)}
    plan.notes += [note for note in assumed if note not in plan.notes]
    common = values | {name: value for one in assumed.values() for name, value in one.items()}
    return [common | {"property": name, "value": values[name]} for name in PROPERTIES if values.get(name) is not None]


def _take_known_name(record: NamedRecord, library: lookup.Library, new_names: dict[Hashable, str], plan: Plan) -> None:
    """Rename «Сталь 20» to the stored «20», or to the file's earlier spelling of a new grade, and say so."""
    role, typed = getattr(record, "role", "gasket"), record.name
    keys = [(role, reading) for reading in readings_of(typed)[-1:]]
    record.name = library.known_name(typed, role) or next((new_names.setdefault(key, typed) for key in keys), typed)
    note = _("“%(typed)s” is read as “%(name)s”.") % {"typed": typed, "name": record.name}
    if fold(record.name) != fold(typed) and note not in plan.notes[-MAX_ERRORS:]:
        plan.notes.append(note)


def _understood(reading: Reading) -> list[tuple[str, str, str]]:
    headings = (heading for table in reading.tables for heading in table.columns.values())
    return list(dict.fromkeys((one.text, str(one.field and one.field.title), one.unit) for one in headings))


def _notes(reading: Reading) -> list[str]:
    skipped = (
        (
            _("These columns are not known and were not read: %(names)s."),
            [one.text or one.letter for _table, one in reading.unknown()],
        ),
        (_("These sheets were not read: %(names)s."), reading.other_sheets),
    )
    return [message % {"names": "; ".join(names)} for message, names in skipped if names] + list(
        map(str, reading.notes)
    )


def _read_row(row: Row, columns: dict[str, Column], required: set[str], errors: list[str]) -> dict[str, Any] | None:
    if row.problem:
        errors.append(f"{row.place()}: {row.problem}")
        return None
    values = {}
    for name in row.table.columns:
        try:
            value = columns[name].read(row)
            if name in required and value in (None, ""):
                raise CellError(_("The cell must not be empty."))
            values[name] = value
        except CellError as error:
            errors.append(f"{row.place(name)}: {error}")
    return values if len(values) == len(row.table.columns) else None


def _review(plan: Plan, drafts: list[Draft], stored: list[Record]) -> None:
    changed = {}
    for draft in drafts:
        draft.finish()
        record = draft.record
        found = problems(record) if record.content() != draft.stored else []
        if isinstance(record, Steel) and not found:
            found = list(derivation.outdated(record))
        located = {problem.message for problem in found if draft.row_of(problem)}
        plan.errors += [_located(draft, one) for one in found if draft.row_of(one) or one.message not in located]
        if len(plan.errors) > MAX_ERRORS:
            return
        if found:
            continue
        settle_statuses(record, draft.stored)
        if record.content() == draft.stored:
            plan.unchanged += 1
            continue
        changed[record.key] = draft
        accepted = doubts(type(record)(**draft.stored)) if draft.stored else []
        plan.doubts += [_located(draft, doubt) for doubt in doubts(record) if doubt not in accepted]
    for record, problem in clashes([draft.record for draft in changed.values()], stored):
        plan.errors.append(_located(changed[record.key], problem))
    plan.errors = list(dict.fromkeys(plan.errors))
    if not plan.errors:
        plan.changes = [
            Change(draft.record, draft.stored, Write(key, draft.stamp, draft.record.content()))
            for key, draft in changed.items()
        ]


def _located(draft: Draft, problem: Problem) -> str:
    row = draft.row_of(problem) or draft.first_row
    column = problem.table if problem.field == "value" and problem.table in row.table.columns else problem.field
    if column in row.table.columns:
        return f"{row.place(column)}: {problem.message}"
    title = columns_of(type(draft.record))[problem.field].title
    return _("%(place)s, column “%(title)s”, which the file lacks: %(message)s") % {
        "place": row.place(),
        "title": title,
        "message": problem.message,
    }
