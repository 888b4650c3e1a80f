"""The first administrator. There is no default password: the link is the only way in, and works once."""

from django.contrib.auth.models import User
from django.contrib.contenttypes.models import ContentType
from django.db import transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from projects.models import Profile


def first_run_path() -> str | None:
    """The path of the one-time link, or None once an account exists."""
    return None if User.objects.exists() else reverse("first_run", args=[_token()])


def is_open(token: str) -> bool:
    return constant_time_compare(token, _token()) and not User.objects.exists()


@transaction.atomic
def create_first_administrator(user: User, patronymic: str = "") -> bool:
    """False if someone else got there first."""
    # An empty table has no row to lock, so simultaneous visitors queue on the row that describes it.
    ContentType.objects.select_for_update().get(app_label="auth", model="user")
    if User.objects.exists():
        return False
    user.is_staff = user.is_superuser = True
    user.save()
    Profile.objects.create(user=user, patronymic=patronymic)
    return True


def _token() -> str:
    # Derived from the secret key, so that every server process knows it.
    return salted_hmac("zatvor.first-run", "", algorithm="sha256").hexdigest()[:32]
