# ruff: noqa: E501
import django.core.validators
import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import materials.models.base


class Migration(migrations.Migration):
    dependencies = [
        ("materials", "0004_pipe_flanges"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="AsmeRing",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        default=materials.models.base.new_token, editable=False, max_length=100, unique=True
                    ),
                ),
                ("archived", models.BooleanField(default=False, editable=False, verbose_name="archived")),
                ("shipped", models.JSONField(editable=False, null=True)),
                (
                    "conflict",
                    models.BooleanField(default=False, editable=False, verbose_name="conflicts with an upgrade"),
                ),
                ("source", models.CharField(max_length=200, verbose_name="source")),
                ("source_en", models.CharField(blank=True, max_length=200, verbose_name="source in English")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("from_standard", "from the standard"),
                            ("confirmed", "confirmed by the office"),
                            ("cross_checked", "cross-checked"),
                            ("single_source", "single source"),
                            ("edited", "edited"),
                            ("derived", "derived from the strengths"),
                            ("continued", "continued beyond the table"),
                            ("remembered", "not checked against a source"),
                            ("doubtful", "doubtful"),
                        ],
                        default="edited",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                (
                    "nps",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.125),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="size NPS, inches",
                    ),
                ),
                (
                    "pressure_class",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(25),
                            django.core.validators.MaxValueValidator(5000),
                        ],
                        verbose_name="pressure class",
                    ),
                ),
                (
                    "diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(6),
                            django.core.validators.MaxValueValidator(4000),
                        ],
                        verbose_name="nominal diameter DN",
                    ),
                ),
                ("number", models.CharField(max_length=10, verbose_name="ring number")),
                (
                    "pitch_diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="mean diameter of the ring, mm",
                    ),
                ),
                (
                    "width",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="width of the ring, mm",
                    ),
                ),
                (
                    "oval_height",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="height of an oval ring, mm",
                    ),
                ),
                (
                    "octagonal_height",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="height of an octagonal ring, mm",
                    ),
                ),
            ],
            options={
                "verbose_name": "ring of ASME B16.20",
                "verbose_name_plural": "ASME rings",
                "ordering": ["nps", "pressure_class"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Confirmation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("standard", models.CharField(max_length=50)),
                ("point", models.CharField(max_length=50)),
                ("is_right", models.BooleanField(null=True)),
                ("remark", models.CharField(blank=True, max_length=300)),
                ("person", models.CharField(max_length=300)),
                ("made", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "verbose_name": "codes and editions",
                "verbose_name_plural": "codes and editions",
                "ordering": ["pk"],
                "default_permissions": ("change",),
            },
        ),
        migrations.CreateModel(
            name="EnFlange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        default=materials.models.base.new_token, editable=False, max_length=100, unique=True
                    ),
                ),
                ("archived", models.BooleanField(default=False, editable=False, verbose_name="archived")),
                ("shipped", models.JSONField(editable=False, null=True)),
                (
                    "conflict",
                    models.BooleanField(default=False, editable=False, verbose_name="conflicts with an upgrade"),
                ),
                ("source", models.CharField(max_length=200, verbose_name="source")),
                ("source_en", models.CharField(blank=True, max_length=200, verbose_name="source in English")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("from_standard", "from the standard"),
                            ("confirmed", "confirmed by the office"),
                            ("cross_checked", "cross-checked"),
                            ("single_source", "single source"),
                            ("edited", "edited"),
                            ("derived", "derived from the strengths"),
                            ("continued", "continued beyond the table"),
                            ("remembered", "not checked against a source"),
                            ("doubtful", "doubtful"),
                        ],
                        default="edited",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                (
                    "diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(10),
                            django.core.validators.MaxValueValidator(4000),
                        ],
                        verbose_name="nominal diameter DN",
                    ),
                ),
                (
                    "pn",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="nominal pressure PN, bar",
                    ),
                ),
                (
                    "D",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="outer diameter D, mm",
                    ),
                ),
                (
                    "K",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="bolt circle K, mm",
                    ),
                ),
                (
                    "C2",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="thickness with the face C2, mm",
                    ),
                ),
                (
                    "H2",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="length with the face H2, mm",
                    ),
                ),
                (
                    "N1",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="hub at the plate N1, mm",
                    ),
                ),
                (
                    "A",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="hub at the weld A, mm",
                    ),
                ),
                (
                    "d1",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="raised face d1, mm",
                    ),
                ),
                (
                    "face_height",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="height of the raised face, mm",
                    ),
                ),
                (
                    "hole_diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="hole diameter, mm",
                    ),
                ),
                (
                    "bolt_diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(600),
                        ],
                        verbose_name="thread diameter, mm",
                    ),
                ),
                (
                    "bolt_count",
                    models.IntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(4),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="number of bolts",
                    ),
                ),
            ],
            options={
                "verbose_name": "flange of EN 1092-1",
                "verbose_name_plural": "EN flanges",
                "ordering": ["diameter", "pn"],
            },
        ),
        migrations.CreateModel(
            name="Lubricant",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        default=materials.models.base.new_token, editable=False, max_length=100, unique=True
                    ),
                ),
                ("archived", models.BooleanField(default=False, editable=False, verbose_name="archived")),
                ("shipped", models.JSONField(editable=False, null=True)),
                (
                    "conflict",
                    models.BooleanField(default=False, editable=False, verbose_name="conflicts with an upgrade"),
                ),
                ("source", models.CharField(max_length=200, verbose_name="source")),
                ("source_en", models.CharField(blank=True, max_length=200, verbose_name="source in English")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("from_standard", "from the standard"),
                            ("confirmed", "confirmed by the office"),
                            ("cross_checked", "cross-checked"),
                            ("single_source", "single source"),
                            ("edited", "edited"),
                            ("derived", "derived from the strengths"),
                            ("continued", "continued beyond the table"),
                            ("remembered", "not checked against a source"),
                            ("doubtful", "doubtful"),
                        ],
                        default="edited",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("name_en", models.CharField(blank=True, max_length=100, verbose_name="name in English")),
                (
                    "aliases",
                    models.CharField(
                        blank=True, help_text="Separated by semicolons.", max_length=300, verbose_name="other names"
                    ),
                ),
                (
                    "nut_factor",
                    models.FloatField(
                        help_text="The torque of one bolt is K·d·F.",
                        validators=[
                            django.core.validators.MinValueValidator(0.05),
                            django.core.validators.MaxValueValidator(0.6),
                        ],
                        verbose_name="nut factor K",
                    ),
                ),
            ],
            options={
                "verbose_name": "lubricant",
                "verbose_name_plural": "lubricants",
                "ordering": ["-nut_factor", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Rating",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        default=materials.models.base.new_token, editable=False, max_length=100, unique=True
                    ),
                ),
                ("archived", models.BooleanField(default=False, editable=False, verbose_name="archived")),
                ("shipped", models.JSONField(editable=False, null=True)),
                (
                    "conflict",
                    models.BooleanField(default=False, editable=False, verbose_name="conflicts with an upgrade"),
                ),
                ("source", models.CharField(max_length=200, verbose_name="source")),
                ("source_en", models.CharField(blank=True, max_length=200, verbose_name="source in English")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("from_standard", "from the standard"),
                            ("confirmed", "confirmed by the office"),
                            ("cross_checked", "cross-checked"),
                            ("single_source", "single source"),
                            ("edited", "edited"),
                            ("derived", "derived from the strengths"),
                            ("continued", "continued beyond the table"),
                            ("remembered", "not checked against a source"),
                            ("doubtful", "doubtful"),
                        ],
                        default="edited",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                (
                    "standard",
                    models.CharField(
                        choices=[("B16.5", "ASME B16.5"), ("1092-1", "EN 1092-1"), ("33259", "GOST 33259")],
                        max_length=10,
                        verbose_name="standard",
                    ),
                ),
                ("group", models.CharField(max_length=20, verbose_name="group of steels")),
                (
                    "pressure_class",
                    models.FloatField(
                        blank=True,
                        help_text="Only for ASME B16.5.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(25),
                            django.core.validators.MaxValueValidator(5000),
                        ],
                        verbose_name="pressure class",
                    ),
                ),
                ("points", models.JSONField(default=list, editable=False, verbose_name="rating by temperature")),
            ],
            options={
                "verbose_name": "pressure rating",
                "verbose_name_plural": "pressure ratings",
                "ordering": ["standard", "pk"],
            },
        ),
        migrations.CreateModel(
            name="StartingCode",
            fields=[
                ("kind", models.CharField(max_length=50, primary_key=True, serialize=False)),
                ("standard", models.CharField(max_length=50)),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.AddField(
            model_name="gasket",
            name="annex_g",
            field=models.JSONField(blank=True, null=True, verbose_name="figures of EN 13445-3 annex G"),
        ),
        migrations.AddField(
            model_name="gasket",
            name="elastomer",
            field=models.BooleanField(default=False, verbose_name="rubber or vegetable fibre"),
        ),
        migrations.AddField(
            model_name="gasket",
            name="en_13555",
            field=models.JSONField(blank=True, null=True, verbose_name="curves by EN 13555"),
        ),
        migrations.AddField(
            model_name="gasket",
            name="en_1591_only",
            field=models.BooleanField(default=False, verbose_name="only for EN 1591-1"),
        ),
        migrations.AddField(
            model_name="gasket",
            name="expansion",
            field=models.JSONField(blank=True, null=True, verbose_name="coefficient of linear expansion"),
        ),
        migrations.AddField(
            model_name="gasket",
            name="greatest_stress",
            field=models.FloatField(
                blank=True,
                help_text="For the window of tightening. Empty: the program's own.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0.1),
                    django.core.validators.MaxValueValidator(2000),
                ],
                verbose_name="greatest stress at assembly, MPa",
            ),
        ),
        migrations.AddField(
            model_name="gasket",
            name="max_pressure_confined",
            field=models.FloatField(
                blank=True,
                help_text="Leave it empty for no limit. The program's own limits come from common practice, not from a standard.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0.01),
                    django.core.validators.MaxValueValidator(2000),
                ],
                verbose_name="greatest pressure in a recess or groove, MPa",
            ),
        ),
        migrations.AddField(
            model_name="gasket",
            name="max_pressure_smooth",
            field=models.FloatField(
                blank=True,
                help_text="Leave it empty for no limit. The program's own limits come from common practice, not from a standard.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0.01),
                    django.core.validators.MaxValueValidator(2000),
                ],
                verbose_name="greatest pressure on a smooth face, MPa",
            ),
        ),
        migrations.AddField(
            model_name="gasket",
            name="target_stress",
            field=models.FloatField(
                blank=True,
                help_text="For the window of tightening. Empty: the program's own.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0.1),
                    django.core.validators.MaxValueValidator(2000),
                ],
                verbose_name="target stress at assembly, MPa",
            ),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="annex_g",
            field=models.JSONField(blank=True, null=True, verbose_name="figures of EN 13445-3 annex G"),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="elastomer",
            field=models.BooleanField(default=False, verbose_name="rubber or vegetable fibre"),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="en_13555",
            field=models.JSONField(blank=True, null=True, verbose_name="curves by EN 13555"),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="en_1591_only",
            field=models.BooleanField(default=False, verbose_name="only for EN 1591-1"),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="expansion",
            field=models.JSONField(blank=True, null=True, verbose_name="coefficient of linear expansion"),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="greatest_stress",
            field=models.FloatField(
                blank=True,
                help_text="For the window of tightening. Empty: the program's own.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0.1),
                    django.core.validators.MaxValueValidator(2000),
                ],
                verbose_name="greatest stress at assembly, MPa",
            ),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="max_pressure_confined",
            field=models.FloatField(
                blank=True,
                help_text="Leave it empty for no limit. The program's own limits come from common practice, not from a standard.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0.01),
                    django.core.validators.MaxValueValidator(2000),
                ],
                verbose_name="greatest pressure in a recess or groove, MPa",
            ),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="max_pressure_smooth",
            field=models.FloatField(
                blank=True,
                help_text="Leave it empty for no limit. The program's own limits come from common practice, not from a standard.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0.01),
                    django.core.validators.MaxValueValidator(2000),
                ],
                verbose_name="greatest pressure on a smooth face, MPa",
            ),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="target_stress",
            field=models.FloatField(
                blank=True,
                help_text="For the window of tightening. Empty: the program's own.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0.1),
                    django.core.validators.MaxValueValidator(2000),
                ],
                verbose_name="target stress at assembly, MPa",
            ),
        ),
        migrations.AddField(
            model_name="historicalsteel",
            name="asme_group",
            field=models.CharField(
                blank=True,
                help_text="Such as 1.1. Empty: no rating.",
                max_length=20,
                verbose_name="rating group of ASME B16.5",
            ),
        ),
        migrations.AddField(
            model_name="historicalsteel",
            name="borrowed_group",
            field=models.BooleanField(
                default=False,
                help_text="ASME B16.5 does not list this steel, so a result that rests on the rating gets a reservation.",
                verbose_name="the ASME group is borrowed",
            ),
        ),
        migrations.AddField(
            model_name="historicalsteel",
            name="en_group",
            field=models.CharField(
                blank=True,
                help_text="Such as 3E0. Empty: no rating.",
                max_length=20,
                verbose_name="rating group of EN 1092-1",
            ),
        ),
        migrations.AddField(
            model_name="historicalsteel",
            name="gost_group",
            field=models.CharField(
                blank=True,
                help_text="Empty: by the steel's class.",
                max_length=20,
                verbose_name="rating group of GOST flanges",
            ),
        ),
        migrations.AddField(
            model_name="steel",
            name="asme_group",
            field=models.CharField(
                blank=True,
                help_text="Such as 1.1. Empty: no rating.",
                max_length=20,
                verbose_name="rating group of ASME B16.5",
            ),
        ),
        migrations.AddField(
            model_name="steel",
            name="borrowed_group",
            field=models.BooleanField(
                default=False,
                help_text="ASME B16.5 does not list this steel, so a result that rests on the rating gets a reservation.",
                verbose_name="the ASME group is borrowed",
            ),
        ),
        migrations.AddField(
            model_name="steel",
            name="en_group",
            field=models.CharField(
                blank=True,
                help_text="Such as 3E0. Empty: no rating.",
                max_length=20,
                verbose_name="rating group of EN 1092-1",
            ),
        ),
        migrations.AddField(
            model_name="steel",
            name="gost_group",
            field=models.CharField(
                blank=True,
                help_text="Empty: by the steel's class.",
                max_length=20,
                verbose_name="rating group of GOST flanges",
            ),
        ),
        migrations.AlterField(
            model_name="asmeflange",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="asmegasket",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="flange",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="gasket",
            name="m",
            field=models.FloatField(
                validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(20)],
                verbose_name="gasket factor m",
            ),
        ),
        migrations.AlterField(
            model_name="gasket",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="historicalasmeflange",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="historicalasmegasket",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="historicalflange",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="historicalgasket",
            name="m",
            field=models.FloatField(
                validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(20)],
                verbose_name="gasket factor m",
            ),
        ),
        migrations.AlterField(
            model_name="historicalgasket",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="historicalinchstud",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="historicalpipeflange",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="historicalthread",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="historicalwasher",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="inchstud",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="pipeflange",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="thread",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.AlterField(
            model_name="washer",
            name="status",
            field=models.CharField(
                choices=[
                    ("from_standard", "from the standard"),
                    ("confirmed", "confirmed by the office"),
                    ("cross_checked", "cross-checked"),
                    ("single_source", "single source"),
                    ("edited", "edited"),
                    ("derived", "derived from the strengths"),
                    ("continued", "continued beyond the table"),
                    ("remembered", "not checked against a source"),
                    ("doubtful", "doubtful"),
                ],
                default="edited",
                max_length=20,
                verbose_name="status",
            ),
        ),
        migrations.CreateModel(
            name="HistoricalAsmeRing",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        db_index=True, default=materials.models.base.new_token, editable=False, max_length=100
                    ),
                ),
                ("archived", models.BooleanField(default=False, editable=False, verbose_name="archived")),
                ("source", models.CharField(max_length=200, verbose_name="source")),
                ("source_en", models.CharField(blank=True, max_length=200, verbose_name="source in English")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("from_standard", "from the standard"),
                            ("confirmed", "confirmed by the office"),
                            ("cross_checked", "cross-checked"),
                            ("single_source", "single source"),
                            ("edited", "edited"),
                            ("derived", "derived from the strengths"),
                            ("continued", "continued beyond the table"),
                            ("remembered", "not checked against a source"),
                            ("doubtful", "doubtful"),
                        ],
                        default="edited",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                (
                    "nps",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.125),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="size NPS, inches",
                    ),
                ),
                (
                    "pressure_class",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(25),
                            django.core.validators.MaxValueValidator(5000),
                        ],
                        verbose_name="pressure class",
                    ),
                ),
                (
                    "diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(6),
                            django.core.validators.MaxValueValidator(4000),
                        ],
                        verbose_name="nominal diameter DN",
                    ),
                ),
                ("number", models.CharField(max_length=10, verbose_name="ring number")),
                (
                    "pitch_diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="mean diameter of the ring, mm",
                    ),
                ),
                (
                    "width",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="width of the ring, mm",
                    ),
                ),
                (
                    "oval_height",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="height of an oval ring, mm",
                    ),
                ),
                (
                    "octagonal_height",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="height of an octagonal ring, mm",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical ring of ASME B16.20",
                "verbose_name_plural": "historical ASME rings",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalEnFlange",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        db_index=True, default=materials.models.base.new_token, editable=False, max_length=100
                    ),
                ),
                ("archived", models.BooleanField(default=False, editable=False, verbose_name="archived")),
                ("source", models.CharField(max_length=200, verbose_name="source")),
                ("source_en", models.CharField(blank=True, max_length=200, verbose_name="source in English")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("from_standard", "from the standard"),
                            ("confirmed", "confirmed by the office"),
                            ("cross_checked", "cross-checked"),
                            ("single_source", "single source"),
                            ("edited", "edited"),
                            ("derived", "derived from the strengths"),
                            ("continued", "continued beyond the table"),
                            ("remembered", "not checked against a source"),
                            ("doubtful", "doubtful"),
                        ],
                        default="edited",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                (
                    "diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(10),
                            django.core.validators.MaxValueValidator(4000),
                        ],
                        verbose_name="nominal diameter DN",
                    ),
                ),
                (
                    "pn",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="nominal pressure PN, bar",
                    ),
                ),
                (
                    "D",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="outer diameter D, mm",
                    ),
                ),
                (
                    "K",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="bolt circle K, mm",
                    ),
                ),
                (
                    "C2",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="thickness with the face C2, mm",
                    ),
                ),
                (
                    "H2",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="length with the face H2, mm",
                    ),
                ),
                (
                    "N1",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="hub at the plate N1, mm",
                    ),
                ),
                (
                    "A",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="hub at the weld A, mm",
                    ),
                ),
                (
                    "d1",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="raised face d1, mm",
                    ),
                ),
                (
                    "face_height",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="height of the raised face, mm",
                    ),
                ),
                (
                    "hole_diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(20000),
                        ],
                        verbose_name="hole diameter, mm",
                    ),
                ),
                (
                    "bolt_diameter",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(600),
                        ],
                        verbose_name="thread diameter, mm",
                    ),
                ),
                (
                    "bolt_count",
                    models.IntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(4),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="number of bolts",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical flange of EN 1092-1",
                "verbose_name_plural": "historical EN flanges",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalLubricant",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        db_index=True, default=materials.models.base.new_token, editable=False, max_length=100
                    ),
                ),
                ("archived", models.BooleanField(default=False, editable=False, verbose_name="archived")),
                ("source", models.CharField(max_length=200, verbose_name="source")),
                ("source_en", models.CharField(blank=True, max_length=200, verbose_name="source in English")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("from_standard", "from the standard"),
                            ("confirmed", "confirmed by the office"),
                            ("cross_checked", "cross-checked"),
                            ("single_source", "single source"),
                            ("edited", "edited"),
                            ("derived", "derived from the strengths"),
                            ("continued", "continued beyond the table"),
                            ("remembered", "not checked against a source"),
                            ("doubtful", "doubtful"),
                        ],
                        default="edited",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("name_en", models.CharField(blank=True, max_length=100, verbose_name="name in English")),
                (
                    "aliases",
                    models.CharField(
                        blank=True, help_text="Separated by semicolons.", max_length=300, verbose_name="other names"
                    ),
                ),
                (
                    "nut_factor",
                    models.FloatField(
                        help_text="The torque of one bolt is K·d·F.",
                        validators=[
                            django.core.validators.MinValueValidator(0.05),
                            django.core.validators.MaxValueValidator(0.6),
                        ],
                        verbose_name="nut factor K",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical lubricant",
                "verbose_name_plural": "historical lubricants",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalRating",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        db_index=True, default=materials.models.base.new_token, editable=False, max_length=100
                    ),
                ),
                ("archived", models.BooleanField(default=False, editable=False, verbose_name="archived")),
                ("source", models.CharField(max_length=200, verbose_name="source")),
                ("source_en", models.CharField(blank=True, max_length=200, verbose_name="source in English")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("from_standard", "from the standard"),
                            ("confirmed", "confirmed by the office"),
                            ("cross_checked", "cross-checked"),
                            ("single_source", "single source"),
                            ("edited", "edited"),
                            ("derived", "derived from the strengths"),
                            ("continued", "continued beyond the table"),
                            ("remembered", "not checked against a source"),
                            ("doubtful", "doubtful"),
                        ],
                        default="edited",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                (
                    "standard",
                    models.CharField(
                        choices=[("B16.5", "ASME B16.5"), ("1092-1", "EN 1092-1"), ("33259", "GOST 33259")],
                        max_length=10,
                        verbose_name="standard",
                    ),
                ),
                ("group", models.CharField(max_length=20, verbose_name="group of steels")),
                (
                    "pressure_class",
                    models.FloatField(
                        blank=True,
                        help_text="Only for ASME B16.5.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(25),
                            django.core.validators.MaxValueValidator(5000),
                        ],
                        verbose_name="pressure class",
                    ),
                ),
                ("points", models.JSONField(default=list, editable=False, verbose_name="rating by temperature")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical pressure rating",
                "verbose_name_plural": "historical pressure ratings",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
    ]
