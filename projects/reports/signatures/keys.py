"""The installation's keys: made on first use, imported, retired and revoked."""

import secrets
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TYPE_CHECKING

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.accounts.people import name_of, short_name_of
from projects.reports.errors import SigningError
from projects.reports.models import Organisation, SigningKey
from projects.reports.signatures import certificates, vault
from projects.reports.signatures.certificates import Identity

if TYPE_CHECKING:
    from django.contrib.auth.models import User

Purpose = SigningKey.Purpose
INSTALLATION_NAME = "Zatvor"


def signer_name(user: "User | None") -> str:
    return " ".join(name_of(user).split()) if user else INSTALLATION_NAME


def key_for(user: "User | None") -> SigningKey:
    """A person's imported key, else the organisation's, else one from the authority, issued if need be."""
    purpose = Purpose.PERSON if user else Purpose.INSTALLATION
    own = _in_use(purpose, user).first()
    if own and own.imported:
        return own
    if shared := _in_use(Purpose.ORGANISATION).first():
        return shared
    name, issuer = signer_name(user), authority()
    if own and own.subject == name and own.issuer_id == issuer.pk and _is_in_force(own):
        return own
    organisation = Organisation.current().name
    # A certificate would cut a long name short, and the surname comes last.
    certified = short_name_of(user) if user and len(name.encode()) > certificates.NAME_BYTES else name
    return _renew(
        own, purpose, user, name, lambda: certificates.issue(certified, organisation, identity(issuer)), issuer
    )


def authority() -> SigningKey:
    key = _in_use(Purpose.AUTHORITY).first()
    if key and (key.imported or _is_in_force(key)):
        return key
    # PDF readers look an issuer up by its name, so no two authorities may share one.
    name = f"Zatvor in-house authority {secrets.token_hex(4)}"
    organisation = Organisation.current().name
    return _renew(key, Purpose.AUTHORITY, None, name, lambda: certificates.issue(name, organisation, None))


def trust_anchors() -> str:
    """In PEM, the certificates that vouch for every signature made here, the newest first."""
    with suppress(SigningError):
        authority()
    return "".join(key.certificates for key in SigningKey.objects.filter(issuer=None, revoked_at=None))


def identity(key: SigningKey) -> Identity:
    if key.expires_at < timezone.now():
        raise SigningError(
            _("The certificate of “%(name)s” has expired. An administrator must replace it.") % {"name": key.subject}
        )
    if not _is_in_force(key):
        message = _("The certificate of “%(name)s” is not valid yet. An administrator must check the server's clock.")
        raise SigningError(message % {"name": key.subject})
    return vault.decrypt(key.private_key), x509.load_pem_x509_certificates(key.certificates.encode())


@transaction.atomic
def import_pkcs12(content: bytes, password: str, user: "User | None" = None) -> SigningKey:
    """Take a person's key, or the organisation's: an authority's issues certificates, any other signs for everyone."""
    imported = certificates.read_pkcs12(content, password)
    certificate = imported[1][0]
    if SigningKey.objects.filter(fingerprint=certificates.fingerprint(certificate)).exists():
        raise SigningError(_("This certificate has already been imported."))
    issues = not user and certificates.is_authority(certificate)
    _try_out(imported, issues)
    if user:
        purpose = Purpose.PERSON
        retire(_in_use(purpose, user))
    else:
        purpose = Purpose.AUTHORITY if issues else Purpose.ORGANISATION
        retire([*_in_use(purpose), *_in_use(Purpose.ORGANISATION)])
    return _store(imported, purpose, user, certificates.common_name(certificate.subject), imported=True)


def retire(keys: Iterable[SigningKey]) -> int:
    """Erase the private keys, and those that they issued. What they signed stays valid."""
    ids = [key.pk for key in keys]
    affected = SigningKey.objects.filter(Q(pk__in=ids) | Q(issuer__in=ids), retired_at=None)
    return affected.update(retired_at=timezone.now(), private_key="")


@transaction.atomic
def revoke(keys: Iterable[SigningKey]) -> int:
    """For stolen keys: nothing that they signed is trusted any longer, since a thief can backdate."""
    keys = list(keys)
    retire(keys)
    return SigningKey.objects.filter(pk__in=[key.pk for key in keys], revoked_at=None).update(revoked_at=timezone.now())


def _is_in_force(key: SigningKey) -> bool:
    """A certificate that was issued while the clock was fast is not valid yet once it has been set back."""
    return certificates.valid_at(x509.load_pem_x509_certificates(key.certificates.encode())[0], timezone.now())


def _try_out(imported: Identity, issues: bool) -> None:
    """Use the key as it will be used, so that an unfit one is refused before it replaces one that works."""
    from projects.reports.signatures import pades

    try:
        signer = certificates.issue(INSTALLATION_NAME, "", imported) if issues else imported
        fit = pades.can_sign(signer) and (not issues or certificates.issued_by(signer[1][0], imported[1][0]))
    except (ValueError, TypeError, UnsupportedAlgorithm):
        fit = False
    if not fit:
        raise SigningError(_("A trial signature with this key failed, so it was not imported."))


def _in_use(purpose: str, user: "User | None" = None) -> QuerySet[SigningKey]:
    return SigningKey.objects.filter(purpose=purpose, user=user, retired_at=None)


def _renew(
    old: SigningKey | None,
    purpose: str,
    user: "User | None",
    name: str,
    make: Callable[[], Identity],
    issuer: SigningKey | None = None,
) -> SigningKey:
    made = make()
    try:
        with transaction.atomic():
            retire([old] if old else [])
            return _store(made, purpose, user, name, issuer=issuer)
    except IntegrityError:
        # Another process was first.
        return _in_use(purpose, user).get()


def _store(
    made: Identity,
    purpose: str,
    user: "User | None",
    name: str,
    *,
    issuer: SigningKey | None = None,
    imported: bool = False,
) -> SigningKey:
    key, chain = made
    return SigningKey.objects.create(
        purpose=purpose,
        user=user,
        subject=name,
        issuer=issuer,
        imported=imported,
        fingerprint=certificates.fingerprint(chain[0]),
        certificates=certificates.as_pem(chain),
        private_key=vault.encrypt(key),
        expires_at=chain[0].not_valid_after_utc,
    )
