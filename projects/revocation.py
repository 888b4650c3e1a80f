"""Which signatures were made with a key that has been revoked since."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet

from projects.models import Revision, Signature
from projects.reports.models import SigningKey


def revoked_signatures() -> QuerySet[Signature]:
    return _made_with(SigningKey.objects.filter(revoked_at__isnull=False))


def signed_with(keys: Iterable[SigningKey]) -> QuerySet[Revision]:
    """Return the revisions whose reports stop verifying if these keys are revoked."""
    signatures = _made_with(SigningKey.objects.filter(pk__in=[key.pk for key in keys]))
    return Revision.objects.filter(pk__in=signatures.values("revision"))


def _made_with(keys: QuerySet[SigningKey]) -> QuerySet[Signature]:
    """An authority's revocation reaches the keys that it issued."""
    reached = SigningKey.objects.filter(Q(pk__in=keys) | Q(issuer__in=keys))
    return Signature.objects.filter(key_fingerprint__in=reached.values("fingerprint"))
