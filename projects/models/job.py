import uuid
from datetime import timedelta

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

# A live job's process touches its row every second or so.
STALE_AFTER = timedelta(seconds=90)


class Job(models.Model):
    """Work in the background. Any server process can report on it; only the one that started it runs it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    title = models.TextField()
    back_url = models.TextField()
    created_at = models.DateTimeField(default=timezone.now, db_index=True)
    alive_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)

    stage = models.TextField(blank=True)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    # In the queue for a worker: 1 is next, and 0 is not waiting.
    place = models.PositiveIntegerField(default=0)

    # While the job runs, an error asks it to stop.
    error = models.TextField(blank=True)
    next_url = models.TextField(blank=True)
    file_name = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("projects:job", args=[self.pk])

    @property
    def failure(self) -> str:
        """Why the job failed, or nothing."""
        if self.finished_at:
            return self.error
        # A sign of life from the future was given before the clock was set back.
        if abs(timezone.now() - self.alive_at) > STALE_AFTER:
            return _("The work was interrupted, probably by a restart of the server. Start it again.")
        return ""

    @property
    def poll_milliseconds(self) -> int:
        """The pause before the page asks again. It grows with the job's age, to leave the processor to the work."""
        age = (timezone.now() - self.created_at).total_seconds()
        return round(min(max(200 * age, 500), 3000))

    @property
    def state(self) -> str:
        if self.failure:
            return "failed"
        return "done" if self.finished_at else "running"


class JobFile(models.Model):
    """A piece of a job's file. The pieces follow one another in the order of their ids."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="pieces")
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.job.file_name
