"""Keep a sent file while its user settles its doubtful columns, and remember what was chosen."""

from collections.abc import Mapping
from datetime import timedelta

from django.contrib.auth.models import User
from django.utils import timezone

from calculations.engine.text import FixedText, Text
from config.lib.tabular import UNIT, Choice, Choices, Heading, Reading, Table, clean_text
from projects.batch.columns import LIFE
from projects.batch.lists import BY_KEY, describe_unknown, lacks_unit
from projects.batch.models import Layout, Upload

# Files that have not been calculated.
KEPT_FOR, KEPT_PER_USER = timedelta(days=1), 5
SKIP = "skip"


def keep(user: User, name: str, content: bytes) -> Upload:
    idle = Upload.objects.filter(runs=None).only("pk")
    surplus = list(idle.filter(owner=user).order_by("-created_at").values_list("pk", flat=True)[KEPT_PER_USER:])
    (idle.filter(created_at__lt=timezone.now() - KEPT_FOR) | idle.filter(pk__in=surplus)).delete()
    return Upload.objects.create(owner=user, name=name, content=content)


def doubt_about(table: Table, heading: Heading) -> Text | None:
    """Return why a user must say what the column means, or in what unit it is."""
    if heading.fault:
        return FixedText(heading.fault)
    if heading.is_unknown:
        return describe_unknown(heading)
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


def has_doubts(reading: Reading, *, skip_unknown: bool = False) -> bool:
    return any(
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
                heading.unit if key in BY_KEY and BY_KEY[key].units else "",
            )
            if key in (*BY_KEY, UNIT, SKIP) and (is_changed or doubt_about(table, heading)):
                choices[table.signature][heading.letter] = Choice(key, unit)
    return choices


def remembered(user: User) -> Choices:
    return {
        layout.signature: {letter: Choice(*choice) for letter, choice in layout.choices.items()}
        for layout in Layout.objects.filter(owner=user)
    }


def remember(user: User, reading: Reading, choices: Choices) -> None:
    """Rows without headings are not remembered: the next ones may have other columns."""
    for signature in {table.signature for table in reading.tables + reading.omitted if table.line}:
        Layout.objects.update_or_create(
            owner=user, signature=signature, defaults={"choices": choices.get(signature, {})}
        )
