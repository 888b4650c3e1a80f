"""What an office has decided about the codes."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Confirmation(models.Model):
    """An administrator's answer on one point of a standard. Rows are only added: the latest for a point holds."""

    standard = models.CharField(max_length=50)
    point = models.CharField(max_length=50)
    # None withdraws an earlier answer.
    is_right = models.BooleanField(null=True)
    remark = models.CharField(max_length=300, blank=True)
    # The name as reports print it, which outlives the account.
    person = models.CharField(max_length=300)
    made = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]
        default_permissions = ("change",)
        verbose_name = verbose_name_plural = _("codes and editions")

    def __str__(self) -> str:
        return f"{self.standard}: {self.point}"


class StartingCode(models.Model):
    """The code with which new calculations and lists of one kind start."""

    kind = models.CharField(max_length=50, primary_key=True)
    standard = models.CharField(max_length=50)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.standard
