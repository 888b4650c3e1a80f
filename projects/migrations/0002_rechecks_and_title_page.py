import django.db.models.deletion
from django.db import migrations, models

import projects.text


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.RenameModel("JobFile", "WholeJobFile"),
        migrations.CreateModel(
            name="JobFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("content", models.BinaryField()),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="pieces", to="projects.job"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Recheck",
            fields=[
                (
                    "revision",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="recheck",
                        serialize=False,
                        to="projects.revision",
                    ),
                ),
                ("basis", models.CharField(db_index=True, max_length=80)),
                ("standing", models.CharField(max_length=10)),
                ("overturned", models.BooleanField(db_index=True, default=False)),
                ("reasons", models.JSONField(default=list)),
            ],
            options={
                "verbose_name": "revision whose result has changed",
                "verbose_name_plural": "revisions whose result has changed",
            },
        ),
        migrations.AddField(
            model_name="calculation",
            name="medium",
            field=models.CharField(
                blank=True, max_length=200, validators=[projects.text.validate_printable], verbose_name="working medium"
            ),
        ),
        migrations.AddField(
            model_name="calculation",
            name="vessel",
            field=models.CharField(
                blank=True,
                max_length=200,
                validators=[projects.text.validate_printable],
                verbose_name="vessel or pipeline",
            ),
        ),
        migrations.AddField(
            model_name="job",
            name="place",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="profile",
            name="patronymic",
            field=models.CharField(
                blank=True, max_length=60, validators=[projects.text.validate_printable], verbose_name="patronymic"
            ),
        ),
        migrations.AddField(
            model_name="project",
            name="city",
            field=models.CharField(
                blank=True,
                max_length=100,
                validators=[projects.text.validate_printable],
                verbose_name="city on the title page",
            ),
        ),
        migrations.AddField(
            model_name="project",
            name="letter",
            field=models.CharField(
                blank=True,
                help_text="For the title block, by GOST 2.103: for example, П, Т, О or И.",
                max_length=4,
                validators=[projects.text.validate_printable],
                verbose_name="stage letter",
            ),
        ),
        migrations.AddField(
            model_name="project",
            name="medium",
            field=models.CharField(
                blank=True, max_length=200, validators=[projects.text.validate_printable], verbose_name="working medium"
            ),
        ),
        migrations.AddField(
            model_name="project",
            name="staging",
            field=models.BooleanField(default=False, editable=False),
        ),
        migrations.AddField(
            model_name="project",
            name="standards_checker",
            field=models.CharField(
                blank=True,
                help_text="The surname for the title block.",
                max_length=60,
                validators=[projects.text.validate_printable],
                verbose_name="standards checker",
            ),
        ),
        migrations.AddField(
            model_name="project",
            name="vessel",
            field=models.CharField(
                blank=True,
                max_length=200,
                validators=[projects.text.validate_printable],
                verbose_name="vessel or pipeline",
            ),
        ),
        migrations.AddField(
            model_name="revision",
            name="reservations",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="signature",
            name="key_fingerprint",
            field=models.CharField(db_index=True, default="", max_length=64),
        ),
        migrations.AlterField(
            model_name="remark",
            name="name",
            field=models.CharField(max_length=362),
        ),
        migrations.AlterField(
            model_name="revision",
            name="author_name",
            field=models.CharField(max_length=362, validators=[projects.text.validate_printable]),
        ),
        migrations.AlterField(
            model_name="signature",
            name="name",
            field=models.CharField(max_length=362),
        ),
    ]
