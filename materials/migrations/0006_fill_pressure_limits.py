"""Give an office's own gaskets the limits of pressure of their kind. The loader does so for the shipped ones."""

from typing import Any

from django.db import migrations

from materials.limits import pressure_limits


def fill(apps: Any, schema_editor: Any) -> None:
    gaskets, history = (apps.get_model("materials", name).objects for name in ("Gasket", "HistoricalGasket"))
    shipped = [row["key"] for row in gaskets.values("key", "shipped") if row["shipped"]]
    # The history too, or going back to an earlier version would erase a limit.
    for rows in (gaskets, history):
        for row in list(rows.exclude(key__in=shipped).values()):
            rows.filter(pk=row[rows.model._meta.pk.name]).update(**pressure_limits(row["key"], row))


class Migration(migrations.Migration):
    dependencies = [("materials", "0005_ratings")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
