from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reports", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="signedfile",
            name="compared",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="signedfile",
            name="file_digest",
            field=models.CharField(db_index=True, max_length=64),
        ),
    ]
