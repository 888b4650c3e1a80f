"""Keep a calculated list."""

from collections.abc import Callable, Iterator
from datetime import timedelta
from itertools import islice
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet
from django.utils import timezone

from calculations.engine.text import LANGUAGES, Text
from projects.batch import preview
from projects.batch.column import Column
from projects.batch.joints import Answers, Joint, cached_wording
from projects.batch.models import Row, Run, Upload
from projects.short_transactions import short_transaction

KEPT_FOR, UNFINISHED_FOR = timedelta(days=30), timedelta(days=1)
KEPT_PER_USER = 20
CHUNK = 500

Wording = dict[str, str]


def runs_of(user: User) -> QuerySet[Run]:
    return Run.objects.filter(owner=user, is_whole=True).defer("workbook").order_by("-created_at")


def store(user: User, answers: Answers, workbook: bytes, upload: Upload | None = None) -> Run:
    # What a fast clock has dated ahead must not outlive newer lists.
    Run.objects.filter(created_at__gt=timezone.now()).update(created_at=timezone.now())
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


def _rows(run: Run, answers: Answers, word: Callable[[Text], Wording], positions: dict[Column, int]) -> Iterator[Row]:
    line, has_sheets = 0, answers.line_list.has_several_sheets
    for joint in answers.joints:
        row = _row(joint, word, positions)
        row.run, row.line = run, (line := max(line + 1, joint.line))
        if has_sheets or line != joint.line or len(joint.rows) > 1:
            row.place = ", ".join(f"{one.sheet}: {one.line}" if has_sheets else str(one.line) for one in joint.rows)
        yield row


def _row(joint: Joint, word: Callable[[Text], Wording], positions: dict[Column, int]) -> Row:
    duty = _shown_duty(joint)
    return Row(
        title=joint.title,
        designation=joint.designation,
        pressure=duty.get("pressure"),
        temperature=duty.get("temperature"),
        verdict=joint.verdict,
        basis=joint.basis,
        grounds=[word(ground) for ground in joint.grounds],
        utilisation=joint.utilisation,
        governing=word(joint.governing) if joint.governing else {},
        context=word(joint.context) if joint.context else {},
        faults=[word(fault) for fault in joint.faults],
        failed=joint.failed,
        total=joint.total,
        reservations=[word(reservation) for reservation in joint.reservations],
        warnings=[word(warning) for warning in joint.warnings],
        defaults=[positions[column] for column in joint.defaults],
        case_json=joint.case_json,
    )


def _shown_duty(joint: Joint) -> dict[str, float]:
    """Return the figures of the governing regime if it is an operating one, and otherwise of the first."""
    regimes = joint.case["regimes"]
    governing = regimes[joint.regime - 1] if 0 < joint.regime <= len(regimes) else {}
    shown = governing if governing.get("kind") == "operating" else regimes[0]
    return {name: value for name, value in shown.items() if isinstance(value, float)}


def _worded(data: Any) -> Any:
    """Return nested lists and mappings with each text in every language."""
    if isinstance(data, dict):
        return {name: _worded(value) for name, value in data.items()}
    if isinstance(data, list):
        return [_worded(item) for item in data]
    return _wording(data) if isinstance(data, Text) else data


def _wording(text: Text) -> Wording:
    return {language: text.into(language) for language in LANGUAGES}
