"""Keep a calculated list, and save its joints into a project."""

import json
import pickle
import tempfile
from collections.abc import Callable, Iterator
from datetime import timedelta
from itertools import islice
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.case.paths import value_at
from calculations.engine.refusal import RefusalError
from calculations.engine.text import LANGUAGES, Text
from calculations.services import calculate
from materials import lookup
from projects import access
from projects.batch.columns import PRESSURE, TEMPERATURE, Column
from projects.batch.joints import Answers, Joint, once_each
from projects.batch.models import Row, Run, Verdict
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import Project, Role
from projects.services.projects import create_project
from projects.services.revisions import create_calculations
from projects.services.snapshot import Snapshot

KEPT_FOR = timedelta(days=30)
KEPT_PER_USER = 20
CHUNK = 500

Wording = dict[str, str]


def runs_of(user: User) -> QuerySet[Run]:
    return Run.objects.filter(owner=user).defer("workbook").order_by("-created_at")


def store(user: User, answers: Answers, workbook: bytes) -> Run:
    word = once_each(_wording)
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
    )
    rows = iter([_row(run, joint, word, positions) for joint in answers.joints])
    with transaction.atomic():
        run.save()
        while chunk := list(islice(rows, CHUNK)):
            Row.objects.bulk_create(chunk)
    expired = Run.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).defer("workbook")
    for old in {*expired, *runs_of(user)[KEPT_PER_USER:]}:
        old.delete()
    return run


def save_joints(user: User, run: Run, target: Project | str, *, only_passing: bool, progress: Progress) -> Project:
    """All or none, into a project or into a new one of this name. Rows that are there already are left out."""
    rows = run.rows.filter(verdict__in=[Verdict.PASS] if only_passing else [Verdict.PASS, Verdict.FAIL])
    if isinstance(target, Project):
        access.require(user, target, Role.EDITOR)
        rows = rows.exclude(saved_to=target)
    waiting = list(rows.order_by("line").values_list("line", "verdict", "case_json"))
    if not waiting:
        raise ProjectError(
            _("There is nothing to save: the list has no such joints, or they are in this project already.")
        )
    # Thousands of derivations would not fit in memory, and must not be worked out while the project is locked.
    with tempfile.TemporaryFile() as spool:
        for done, snapshot in enumerate(_snapshots(waiting), 1):
            pickle.dump(snapshot, spool)
            progress(done, len(waiting))
        spool.seek(0)
        progress(stage=_("Saving into the project…"))
        with transaction.atomic():
            project = target if isinstance(target, Project) else create_project(user, name=target)
            if rows.update(saved_to=project) != len(waiting):
                raise ProjectError(_("The list was saved or deleted in the meantime."))
            comment = _("From the line list %(name)s") % {"name": run.name}
            create_calculations(user, project, (pickle.load(spool) for _row in waiting), comment=comment)
    return project


def _snapshots(rows: list[tuple[int, str, str]]) -> Iterator[Snapshot]:
    library = lookup.current()
    for line, verdict, case_json in rows:
        try:
            outcome = calculate(json.loads(case_json), library=library)
        except RefusalError:
            outcome = None
        if outcome is None or outcome.result.verdict != verdict:
            message = _("Row %(line)s has another verdict with today's reference data. Upload the list again.")
            raise ProjectError(message % {"line": line})
        yield Snapshot.of(outcome)


def _row(run: Run, joint: Joint, word: Callable[[Text], Wording], positions: dict[Column, int]) -> Row:
    return Row(
        run=run,
        line=joint.line,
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


def _wording(text: Text) -> Wording:
    return {language: text.into(language) for language in LANGUAGES}
