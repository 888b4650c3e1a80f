"""Keep a sent file while its user settles its doubtful columns, and remember what was chosen."""

import hashlib
from collections.abc import Mapping
from datetime import timedelta

from django.contrib.auth.models import User
from django.utils import timezone

from calculations.design.tightening.tooling import Tooling
from calculations.engine.text import FixedText, Text
from config.lib.tabular import UNIT, Choice, Choices, Heading, Placements, Reading, Table, clean_text
from projects.batch.columns import BY_KEY, LIFE
from projects.batch.lists import Settings, describe_unknown, lacks_axis, lacks_unit, suggested_column
from projects.batch.models import Layout, Upload

# Files that have not been calculated.
KEPT_FOR, KEPT_PER_USER = timedelta(days=1), 5
SKIP = "skip"
MAX_SHEETS = 50
# Begins the signature under which the places of a file's tables are remembered.
_PLACES = "@"


def keep(
    user: User,
    name: str,
    content: bytes,
    settings: Settings | None = None,
    placements: Placements | None = None,
    tooling: Tooling | None = None,
) -> Upload:
    # What a fast clock has dated ahead must not outlive newer files.
    Upload.objects.filter(created_at__gt=timezone.now()).update(created_at=timezone.now())
    idle = Upload.objects.filter(runs=None).only("pk")
    surplus = list(idle.filter(owner=user).order_by("-created_at").values_list("pk", flat=True)[KEPT_PER_USER:])
    (idle.filter(created_at__lt=timezone.now() - KEPT_FOR) | idle.filter(pk__in=surplus)).delete()
    return Upload.objects.create(
        owner=user,
        name=name,
        content=content,
        list_settings=settings or {},
        placements=placements or {},
        tooling=tooling and tooling._asdict(),
    )


def doubt_about(table: Table, heading: Heading) -> Text | None:
    """Return why a user must say what the column means, or in what unit it is."""
    if heading.fault:
        return FixedText(heading.fault)
    if heading.is_unknown or suggested_column(table, heading):
        return describe_unknown(table, heading)
    column = BY_KEY.get(meaning_of(heading))
    if column is None or table.columns.get(column.key) is not heading:
        return None
    if column.is_working(heading) and not heading.is_chosen:
        return Text(
            "This is a working value, and the file has no design value. Confirm that it is to be taken for one."
        )
    # People give forces, moments and lives in other units than the program's more often than not.
    is_open = heading.is_chosen or ((column.usual_unit or column is LIFE) and heading.text != column.key)
    return Text("The file names no unit. Choose one.") if is_open and lacks_unit(table, column.key) else None


def has_doubts(reading: Reading, *, skip_unknown: bool = False, axis: str = "") -> bool:
    return (lacks_axis(reading) and not axis) or any(
        table.missing or (doubt_about(table, heading) and not (skip_unknown and heading.is_unknown))
        for table in (reading.without_incomplete() if skip_unknown else reading).tables
        for heading in table.headings
    )


def meaning_of(heading: Heading) -> str:
    """Return the key of the column that is read from this heading, UNIT, or SKIP."""
    is_read = heading.field and not (heading.field.is_idle or heading.is_outranked)
    return heading.field.target if heading.field and is_read else SKIP


def field_name(table: Table, heading: Heading) -> str:
    """Return the name under which the form sends a column's meaning. Its unit comes under that name and "-unit"."""
    return f"{table.signature}-{heading.letter}"


def chosen(unaided: Reading, posted: Mapping[str, str]) -> Choices:
    """Return the form's choices that settle a doubt, or differ from how the file is read without any."""
    tables = unaided.tables + unaided.omitted
    choices: dict[str, dict[str, Choice]] = {table.signature: {} for table in tables}
    for table in tables:
        for heading in table.headings:
            name = field_name(table, heading)
            key, unit = posted.get(name, ""), clean_text(posted.get(f"{name}-unit", "")[:30])
            is_changed = (key, unit) != (
                meaning_of(heading),
                heading.unit if key in BY_KEY and (BY_KEY[key].units or BY_KEY[key].text_unit) else "",
            )
            if key in (*BY_KEY, UNIT, SKIP) and (is_changed or doubt_about(table, heading)):
                choices[table.signature][heading.letter] = Choice(key, unit)
    return choices


def placed(unaided: Reading, posted: Mapping[str, str]) -> Placements:
    """Return the sheets that the form leaves out, and those whose headings it puts in other rows than were found."""
    placements: dict[str, list[int]] = {}
    for number, outline in enumerate(unaided.outlines[:MAX_SHEETS]):
        first, last = (posted.get(f"sheet-{number}-{end}", "")[:8] for end in ("first", "last"))
        if first == SKIP:
            placements[outline.name] = []
        elif first.isdecimal():
            rows = [int(first), max(int(first), int(last) if last.isdecimal() and int(first) else 0)]
            if tuple(rows) != outline.heading_rows:
                placements[outline.name] = rows
    return placements


def remembered_placements(user: User, unaided: Reading) -> Placements:
    layout = Layout.objects.filter(owner=user, signature=_signature_of_file(unaided)).first()
    return dict(layout.choices) if layout else {}


def remember_placements(user: User, unaided: Reading, placements: Placements) -> None:
    signature = _signature_of_file(unaided)
    if placements:
        Layout.objects.update_or_create(owner=user, signature=signature, defaults={"choices": placements})
    else:
        Layout.objects.filter(owner=user, signature=signature).delete()


def _signature_of_file(reading: Reading) -> str:
    """Return what is the same for files with the same sheets and the same headings in the same rows."""
    tables = sorted((table.sheet, table.line, table.signature) for table in reading.tables + reading.omitted)
    return (_PLACES + hashlib.sha256(repr(tables).encode()).hexdigest())[:32]


def remembered(user: User) -> Choices:
    return {
        layout.signature: {letter: Choice(*choice) for letter, choice in layout.choices.items()}
        for layout in Layout.objects.filter(owner=user).exclude(signature__startswith=_PLACES)
    }


def remember(user: User, reading: Reading, choices: Choices) -> None:
    """Rows without headings are not remembered: the next ones may have other columns."""
    for signature in {table.signature for table in reading.tables + reading.omitted if table.line}:
        Layout.objects.update_or_create(
            owner=user, signature=signature, defaults={"choices": choices.get(signature, {})}
        )
