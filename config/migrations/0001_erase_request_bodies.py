"""Release 1.0.0 let django-axes store the form of a failed attempt, with the passwords in it."""

from typing import Any

from django.db import migrations


def erase(apps: Any, editor: Any) -> None:
    connection = editor.connection
    apps.get_model("axes", "AccessAttempt").objects.using(connection.alias).update(get_data="", post_data="")
    # A restore runs this inside its transaction, on empty tables.
    if connection.in_atomic_block:
        return
    # The text of changed and deleted rows stays in the database's files until they are rewritten.
    sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        for statement in (
            ["VACUUM", "PRAGMA wal_checkpoint(TRUNCATE)"] if sqlite else ["VACUUM FULL axes_accessattempt"]
        ):
            cursor.execute(statement)


class Migration(migrations.Migration):
    atomic = False
    dependencies = [("axes", "0009_add_session_hash")]
    operations = [migrations.RunPython(erase, migrations.RunPython.noop)]
