"""Give stored steels and gaskets their temperature limits, whether an office has edited them or not."""

from typing import Any

from django.db import migrations

from materials.limits import gasket_limits, steel_limits


def fill(apps: Any, schema_editor: Any) -> None:
    for name, limits in (("Steel", steel_limits), ("Gasket", gasket_limits)):
        model, history = apps.get_model("materials", name), apps.get_model("materials", f"Historical{name}")
        # The history too, or going back to an earlier version would erase a limit.
        for rows in (model.objects, history.objects):
            for row in list(rows.values()):
                changes = limits(row["key"], row)
                if shipped := row.get("shipped"):
                    # The loader takes any difference from the shipped content for a correction in the new release.
                    changes["shipped"] = shipped | limits(row["key"], shipped)
                rows.filter(pk=row[rows.model._meta.pk.name]).update(**changes)


class Migration(migrations.Migration):
    dependencies = [("materials", "0002_temperature_limits")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
