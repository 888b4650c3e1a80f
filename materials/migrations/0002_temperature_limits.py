import django.core.validators
from django.db import migrations, models

HINT = "Leave it empty for no limit. The program's own limits come from common practice, not from a standard."


class Migration(migrations.Migration):
    dependencies = [
        ("materials", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="gasket",
            name="max_temperature",
            field=models.FloatField(
                blank=True,
                help_text=HINT,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(-273),
                    django.core.validators.MaxValueValidator(1200),
                ],
                verbose_name="highest temperature, °C",
            ),
        ),
        migrations.AddField(
            model_name="gasket",
            name="min_temperature",
            field=models.FloatField(
                blank=True,
                help_text=HINT,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(-273),
                    django.core.validators.MaxValueValidator(1200),
                ],
                verbose_name="lowest temperature, °C",
            ),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="max_temperature",
            field=models.FloatField(
                blank=True,
                help_text=HINT,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(-273),
                    django.core.validators.MaxValueValidator(1200),
                ],
                verbose_name="highest temperature, °C",
            ),
        ),
        migrations.AddField(
            model_name="historicalgasket",
            name="min_temperature",
            field=models.FloatField(
                blank=True,
                help_text=HINT,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(-273),
                    django.core.validators.MaxValueValidator(1200),
                ],
                verbose_name="lowest temperature, °C",
            ),
        ),
        migrations.AddField(
            model_name="historicalsteel",
            name="min_temperature",
            field=models.FloatField(
                blank=True,
                help_text=HINT,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(-273),
                    django.core.validators.MaxValueValidator(1200),
                ],
                verbose_name="lowest temperature, °C",
            ),
        ),
        migrations.AddField(
            model_name="steel",
            name="min_temperature",
            field=models.FloatField(
                blank=True,
                help_text=HINT,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(-273),
                    django.core.validators.MaxValueValidator(1200),
                ],
                verbose_name="lowest temperature, °C",
            ),
        ),
        migrations.AlterField(
            model_name="gasket",
            name="seating_stress",
            field=models.FloatField(
                validators=[
                    django.core.validators.MinValueValidator(0),
                    django.core.validators.MaxValueValidator(1000),
                ],
                verbose_name="seating stress, MPa",
            ),
        ),
        migrations.AlterField(
            model_name="historicalgasket",
            name="seating_stress",
            field=models.FloatField(
                validators=[
                    django.core.validators.MinValueValidator(0),
                    django.core.validators.MaxValueValidator(1000),
                ],
                verbose_name="seating stress, MPa",
            ),
        ),
    ]
