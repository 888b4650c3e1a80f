from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.text import validate_printable

# A first name, a patronymic and a surname, with the spaces between them.
FULL_NAME_LENGTH = 150 + 60 + 150 + 2


class Profile(models.Model):
    """What a signature says of a person that Django's user does not hold. A user need not have a profile."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="profile")
    patronymic = models.CharField(_("patronymic"), max_length=60, blank=True, validators=[validate_printable])
    position = models.CharField(_("job title"), max_length=100, blank=True, validators=[validate_printable])

    class Meta:
        verbose_name = _("details for signatures")
        verbose_name_plural = _("details for signatures")

    def __str__(self) -> str:
        return self.position
