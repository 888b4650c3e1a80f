from django.db import models


class WriteAnswer(models.Model):
    """The answer to a write, kept for its repeats: see `projects.repeats`."""

    id = models.CharField(primary_key=True, max_length=64)
    created_at = models.DateTimeField(db_index=True)
    # Encrypted.
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.id
