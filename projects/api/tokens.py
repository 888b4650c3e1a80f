"""Issue and recognise API tokens, and count their requests."""

import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import BigIntegerField, Case, F, Q, Value, When
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.api.models import Token, Usage
from projects.errors import ProjectError
from projects.text import check_field

MAX_TOKENS = 50
PREFIX = "ztv_"


@transaction.atomic
def issue(user: User, name: str, *, read_only: bool = False, days: int | None = None) -> str:
    """The new token's secret, which cannot be read again."""
    if Token.objects.filter(user=user).count() >= MAX_TOKENS:
        raise ProjectError(_("You have %(limit)s tokens already. Revoke one first.") % {"limit": MAX_TOKENS})
    secret = PREFIX + secrets.token_hex(24)
    Token.objects.create(
        user=user,
        name=check_field(Token, "name", name),
        beginning=secret[: len(PREFIX) + 4],
        digest=_digest(secret),
        read_only=read_only,
        expires_at=timezone.now() + timedelta(days) if days else None,
    )
    return secret


def recognise(secret: str) -> Token | None:
    token = Token.objects.select_related("user").filter(digest=_digest(secret), user__is_active=True).first()
    if token is None or token.expired:
        return None
    now = timezone.now()
    if token.used_at is None or abs(now - token.used_at) > timedelta(minutes=1):
        Token.objects.filter(pk=token.pk).update(used_at=now)
    return token


def count_request(user: User) -> int:
    """0 if the request is within the user's rate, and otherwise the seconds until the next one will be."""
    minute, second = divmod(int(timezone.now().timestamp()), 60)
    if _take(user, minute):
        return 0
    Usage.objects.get_or_create(user=user)
    return 0 if _take(user, minute) else 60 - second


def _take(user: User, minute: int) -> bool:
    """One statement, so that simultaneous requests cannot both take the last place."""
    # A machine whose clock lags a little must not start the minute again. A count from further ahead was made before
    # the clock was set back.
    is_new = ~Q(minute__in=(minute, minute + 1))
    has_room = Usage.objects.filter(is_new | Q(requests__lt=settings.API_REQUESTS_PER_MINUTE), user=user)
    return bool(
        has_room.update(
            requests=Case(When(is_new, then=Value(1)), default=F("requests") + 1),
            minute=Case(When(is_new, then=Value(minute)), default=F("minute"), output_field=BigIntegerField()),
        )
    )


def _digest(secret: str) -> str:
    # 192 random bits need no slow hash.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
