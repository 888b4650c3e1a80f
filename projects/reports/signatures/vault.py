"""Private keys as the database keeps them: encrypted with the installation's passphrase."""

from cryptography.hazmat.primitives import serialization
from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from config import passphrase
from config.datadir import PASSPHRASE_FILE, stored_secret
from config.environment import referred_to
from projects.reports.errors import SigningError
from projects.reports.models import SigningKey
from projects.reports.signatures.certificates import PrivateKey


def stored_keys() -> list[str]:
    return list(_with_private_key().values_list("private_key", flat=True))


def encrypt(key: PrivateKey) -> str:
    """Encrypt a key with the passphrase of the others. A passphrase is generated only while there are no others."""
    others = stored_keys()
    in_force = passphrase.best(passphrase.candidates(), others)
    if others and not in_force:
        raise SigningError(advice())
    return _encrypted(key, in_force or stored_secret(settings.DATA_DIR / PASSPHRASE_FILE))


def decrypt(pem: str) -> PrivateKey:
    if not (found := passphrase.best(passphrase.candidates(), [pem])):
        raise SigningError(advice())
    key = serialization.load_pem_private_key(pem.encode(), found.encode())
    assert isinstance(key, PrivateKey)
    return key


def is_closed(key: SigningKey) -> bool:
    """Whether the key is in use and no passphrase at hand opens it."""
    return bool(key.private_key) and not passphrase.best(passphrase.candidates(), [key.private_key])


def closed_keys() -> list[SigningKey]:
    return [key for key in _with_private_key() if is_closed(key)]


@transaction.atomic
def adopt_ignored_passphrase() -> int:
    """Encrypt the keys with a `$…` passphrase that release 1.0.0 ignored. Return how many were changed."""
    given = settings.KEY_PASSPHRASE
    # The name of a variable would be a poor passphrase.
    if not given.startswith("$") or referred_to(given):
        return 0
    keys = _with_private_key().select_for_update()
    behind = [key for key in keys if not passphrase.opens(given, key.private_key) and not is_closed(key)]
    for key in behind:
        key.private_key = _encrypted(decrypt(key.private_key), given)
    return SigningKey.objects.bulk_update(behind, ["private_key"])


def advice() -> str:
    return _(
        "The signing key cannot be decrypted. An administrator must restore the file signing.key or "
        "ZATVOR_KEY_PASSPHRASE, or replace the keys."
    )


def _with_private_key() -> QuerySet[SigningKey]:
    return SigningKey.objects.exclude(private_key="")


def _encrypted(key: PrivateKey, secret: str) -> str:
    encryption = serialization.BestAvailableEncryption(secret.encode())
    return key.private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption).decode()
