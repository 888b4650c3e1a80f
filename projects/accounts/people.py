"""How a person is named in revisions and signatures."""

from django.contrib.auth.models import User
from django.db import transaction

from projects.models import Profile


def name_of(user: User) -> str:
    """Return the full name, such as «Иван Петрович Сидоров», or the user name if there is none."""
    if not user.get_full_name():
        return user.get_username()
    return " ".join(filter(None, (user.first_name, patronymic_of(user), user.last_name)))


def short_name_of(user: User) -> str:
    """Return the surname with initials, such as «Сидоров И. П.»."""
    if not user.last_name:
        return name_of(user)
    initials = (f"{name[0]}." for name in f"{user.first_name} {patronymic_of(user)}".split())
    return " ".join([user.last_name, *initials])


def surname_of(user: User) -> str:
    return user.last_name or name_of(user)


def patronymic_of(user: User) -> str:
    return user.profile.patronymic if hasattr(user, "profile") else ""


def position_of(user: User) -> str:
    return Profile.objects.filter(user=user).values_list("position", flat=True).first() or ""


@transaction.atomic
def save_person(user: User, position: str, patronymic: str | None = None) -> None:
    """Save the user's names and profile. Without `patronymic`, the stored one stays."""
    user.save(update_fields=["first_name", "last_name", "email"])
    details = {"position": position} if patronymic is None else {"position": position, "patronymic": patronymic}
    user.profile, _created = Profile.objects.update_or_create(user=user, defaults=details)
