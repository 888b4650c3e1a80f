"""Keep a calculated list, and save its joints into a project."""

import json
from collections.abc import Callable, Iterator
from datetime import timedelta
from itertools import islice
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.case.paths import value_at
from calculations.engine.refusal import RefusalError
from calculations.engine.text import LANGUAGES, Text
from calculations.services import calculate
from materials import lookup
from projects import access
from projects.batch import preview
from projects.batch.columns import PRESSURE, TEMPERATURE, Column
from projects.batch.joints import Answers, Joint, cached_wording
from projects.batch.models import Row, Run, Upload, Verdict
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import Project, Role
from projects.services.projects import create_project
from projects.services.snapshot import Snapshot
from projects.services.staging import staged_calculations
from projects.turns import short_transaction

KEPT_FOR, UNFINISHED_FOR = timedelta(days=30), timedelta(days=1)
KEPT_PER_USER = 20
CHUNK = 500

Wording = dict[str, str]


def runs_of(user: User) -> QuerySet[Run]:
    return Run.objects.filter(owner=user, is_whole=True).defer("workbook").order_by("-created_at")


def store(user: User, answers: Answers, workbook: bytes, upload: Upload | None = None) -> Run:
    word = cached_wording(_wording)
    defaults = answers.defaults
    positions = {column: position for position, column in enumerate(defaults)}
    run = Run(
        owner=user,
        name=answers.line_list.name,
        counts=answers.counts,
        reserved=answers.reserved,
        basis=answers.basis,
        notes=[word(note) for note in answers.line_list.notes],
        defaults=[(word(column.stated_default), count) for column, count in defaults.items()],
        not_checked=[word(item) for item in answers.not_checked],
        workbook=workbook,
        preview=_worded(preview.tables_of(answers.line_list.reading)),
        upload=upload,
        is_whole=False,
    )
    run.save()
    # Other users' saves get their turn between the pieces, and nobody sees the run until the last is written.
    rows = _rows(run, answers, word, positions)
    while chunk := list(islice(rows, CHUNK)):
        with short_transaction():
            Row.objects.bulk_create(chunk)
    run.is_whole = True
    run.save(update_fields=["is_whole"])
    _make_room(user)
    return run


def delete(run: Run) -> None:
    """Delete a run in pieces, and its file unless another run came from it."""
    Run.objects.filter(pk=run.pk).update(is_whole=False)
    while chunk := list(run.rows.values_list("pk", flat=True)[:CHUNK]):
        with short_transaction():
            Row.objects.filter(pk__in=chunk).only("pk").delete()
    run.delete()
    Upload.objects.filter(runs=None, pk__in=filter(None, [run.upload_id])).only("pk").delete()


def _make_room(user: User) -> None:
    now = timezone.now()
    expired = Run.objects.filter(
        Q(created_at__lt=now - KEPT_FOR) | Q(created_at__lt=now - UNFINISHED_FOR, is_whole=False)
    )
    for old in {*expired.defer("workbook"), *runs_of(user)[KEPT_PER_USER:]}:
        delete(old)


def save_joints(user: User, run: Run, target: Project | str, *, only_passing: bool, progress: Progress) -> Project:
    """All or none, into a project or into a new one of this name. Rows that are there already are left out."""
    rows = run.rows.filter(verdict__in=[Verdict.PASS] if only_passing else [Verdict.PASS, Verdict.FAIL])
    if isinstance(target, Project):
        access.require(user, target, Role.EDITOR)
        rows = rows.exclude(saved_to=target)
    waiting = list(rows.order_by("line").values_list("line", "place", "verdict", "case_json"))
    if not waiting:
        raise ProjectError(
            _("There is nothing to save: the list has no such joints, or they are in this project already.")
        )
    comment = _("From the line list %(name)s") % {"name": run.name}
    with staged_calculations(user, _snapshots(waiting, progress), comment=comment) as staged, transaction.atomic():
        project = target if isinstance(target, Project) else create_project(user, name=target)
        if rows.update(saved_to=project) != len(waiting):
            raise ProjectError(_("The list was saved or deleted in the meantime."))
        staged.publish(project)
    return project


def _snapshots(rows: list[tuple[int, str, str, str]], progress: Progress) -> Iterator[Snapshot]:
    library = lookup.current()
    for done, (line, place, verdict, case_json) in enumerate(rows, 1):
        try:
            outcome = calculate(json.loads(case_json), library=library)
        except RefusalError:
            outcome = None
        if outcome is None or outcome.result.verdict != verdict:
            message = _("Row %(line)s has another verdict with today's reference data. Upload the list again.")
            raise ProjectError(message % {"line": place or line})
        progress(done, len(rows))
        yield Snapshot.of(outcome, library)


def _rows(run: Run, answers: Answers, word: Callable[[Text], Wording], positions: dict[Column, int]) -> Iterator[Row]:
    line, has_sheets = 0, answers.line_list.has_several_sheets
    for joint in answers.joints:
        row = _row(joint, word, positions)
        row.run, row.line = run, (line := max(line + 1, joint.line))
        if has_sheets or line != joint.line:
            row.place = f"{joint.row.table.sheet}: {joint.line}" if has_sheets else str(joint.line)
        yield row


def _row(joint: Joint, word: Callable[[Text], Wording], positions: dict[Column, int]) -> Row:
    return Row(
        title=joint.title,
        designation=joint.designation,
        pressure=_number(joint.case, PRESSURE),
        temperature=_number(joint.case, TEMPERATURE),
        verdict=joint.verdict,
        utilisation=joint.utilisation,
        governing=word(joint.governing) if joint.governing else {},
        context=word(joint.context) if joint.context else {},
        faults=[word(fault) for fault in joint.faults],
        failed=joint.failed,
        total=joint.total,
        reservations=[word(reservation) for reservation in joint.reservations],
        warnings=[word(warning) for warning in joint.warnings],
        defaults=[positions[column] for column in joint.defaults],
        case_json=json.dumps(joint.case, ensure_ascii=False, separators=(",", ":")),
    )


def _number(case: dict[str, Any], column: Column) -> float | None:
    value = value_at(case, column.paths[0])
    return value if isinstance(value, float) else None


def _worded(data: Any) -> Any:
    """Return nested lists and mappings with each text in every language."""
    if isinstance(data, dict):
        return {name: _worded(value) for name, value in data.items()}
    if isinstance(data, list):
        return [_worded(item) for item in data]
    return _wording(data) if isinstance(data, Text) else data


def _wording(text: Text) -> Wording:
    return {language: text.into(language) for language in LANGUAGES}
