"""Fill the new tables and columns. It stands apart because PostgreSQL cannot alter a table that it has just filled."""

from typing import Any

from django.db import migrations

from projects.signers import last_signer


def await_recheck(apps: Any, schema_editor: Any) -> None:
    """An empty basis is never today's, so every earlier revision is rechecked."""
    revision, recheck = apps.get_model("projects", "Revision"), apps.get_model("projects", "Recheck")
    rows = revision.objects.values_list("pk", "verdict")
    recheck.objects.bulk_create((recheck(revision_id=pk, basis="", standing=verdict) for pk, verdict in rows), 500)


def name_signing_keys(apps: Any, schema_editor: Any) -> None:
    signature, report = apps.get_model("projects", "Signature"), apps.get_model("projects", "IssuedReport")
    for revision in list(report.objects.values_list("pk", flat=True)):
        pdf = bytes(report.objects.get(pk=revision).pdf)
        for pk, size in signature.objects.filter(revision=revision).values_list("pk", "pdf_size"):
            signature.objects.filter(pk=pk).update(key_fingerprint=last_signer(pdf[:size]))


def keep_job_files(apps: Any, schema_editor: Any) -> None:
    whole, piece = apps.get_model("projects", "WholeJobFile"), apps.get_model("projects", "JobFile")
    for job in list(whole.objects.values_list("pk", flat=True)):
        piece.objects.create(job_id=job, content=whole.objects.get(pk=job).content)


class Migration(migrations.Migration):
    dependencies = [("projects", "0002_rechecks_and_title_page")]

    operations = [
        migrations.RunPython(await_recheck),
        migrations.RunPython(name_signing_keys),
        migrations.RunPython(keep_job_files),
        migrations.DeleteModel("WholeJobFile"),
    ]
