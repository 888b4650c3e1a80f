"""X.509 certificates and private keys, apart from where they are kept."""

import datetime
from collections.abc import Sequence
from typing import TypeVar

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID, PublicKeyAlgorithmOID
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.reports.errors import SigningError

E = TypeVar("E", bound=x509.ExtensionType)
PrivateKey = ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey
# A private key with its certificate, then those of its issuers.
Identity = tuple[PrivateKey, list[x509.Certificate]]

# Longer than a vessel's service life: PDF readers doubt a signature once its certificate has expired.
LIFETIME = datetime.timedelta(days=40 * 365)
# X.509 allows 64 characters in a name, and `cryptography` counts them in bytes.
NAME_BYTES = 64


def issue(name: str, organisation: str, issuer: Identity | None) -> Identity:
    """A new signing identity or, without an issuer, a new authority."""
    key = ec.generate_private_key(ec.SECP256R1())
    subject = _name(name, organisation)
    issuer_key, chain = issuer or (key, [])
    now = timezone.now()
    usage = x509.KeyUsage(
        digital_signature=bool(issuer),
        content_commitment=bool(issuer),
        key_cert_sign=not issuer,
        crl_sign=not issuer,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    builder = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(chain[0].subject if chain else subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        # Servers' clocks differ.
        .not_valid_before(now - datetime.timedelta(days=1))
        .not_valid_after(chain[0].not_valid_after_utc if chain else now + LIFETIME)
        .add_extension(x509.BasicConstraints(ca=not issuer, path_length=None if issuer else 0), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )
    if chain and (identifier := _extension(chain[0], x509.SubjectKeyIdentifier)):
        builder = builder.add_extension(x509.AuthorityKeyIdentifier(identifier.digest, None, None), critical=False)
    return key, [builder.sign(issuer_key, hashes.SHA256()), *chain]


def read_pkcs12(content: bytes, password: str) -> Identity:
    try:
        key, certificate, others = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except (ValueError, UnsupportedAlgorithm):
        raise SigningError(
            _("The password is wrong, or this is not a PKCS#12 file with an RSA or ECDSA key.")
        ) from None
    if key is None or certificate is None:
        raise SigningError(_("The file must hold a private key together with its certificate."))
    if not isinstance(key, PrivateKey) or key.key_size < (2048 if isinstance(key, rsa.RSAPrivateKey) else 256):
        raise SigningError(_("The key must be RSA of at least 2048 bits or ECDSA of at least 256 bits."))
    if certificate.public_key_algorithm_oid == PublicKeyAlgorithmOID.RSASSA_PSS:
        raise SigningError(_("An RSA-PSS key cannot sign reports. Ask for an ordinary RSA or an ECDSA key."))
    if not valid_at(certificate, timezone.now()):
        raise SigningError(_("The certificate has expired or is not valid yet."))
    if (usage := _extension(certificate, x509.KeyUsage)) and not (
        is_authority(certificate) or usage.digital_signature or usage.content_commitment
    ):
        raise SigningError(_("The certificate does not permit signing."))
    return key, [certificate, *others]


def is_authority(certificate: x509.Certificate) -> bool:
    constraints, usage = _extension(certificate, x509.BasicConstraints), _extension(certificate, x509.KeyUsage)
    return bool(constraints and constraints.ca and (usage is None or usage.key_cert_sign))


def issued_by(certificate: x509.Certificate, authority: x509.Certificate) -> bool:
    try:
        certificate.verify_directly_issued_by(authority)
    except (ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm):
        return False
    return is_authority(authority)


def valid_at(certificate: x509.Certificate, moment: datetime.datetime) -> bool:
    return certificate.not_valid_before_utc <= moment <= certificate.not_valid_after_utc


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def common_name(name: x509.Name) -> str:
    attributes = name.get_attributes_for_oid(NameOID.COMMON_NAME)
    return str(attributes[0].value) if attributes else name.rfc4514_string()


def as_pem(chain: Sequence[x509.Certificate]) -> str:
    return "".join(certificate.public_bytes(serialization.Encoding.PEM).decode() for certificate in chain)


def _name(name: str, organisation: str) -> x509.Name:
    parts = {NameOID.ORGANIZATION_NAME: organisation, NameOID.COMMON_NAME: name}
    return x509.Name(
        x509.NameAttribute(oid, value.encode()[:NAME_BYTES].decode(errors="ignore"))
        for oid, value in parts.items()
        if value
    )


def _extension(certificate: x509.Certificate, kind: type[E]) -> E | None:
    return next((item.value for item in certificate.extensions if isinstance(item.value, kind)), None)
