"""Read from a PDF that was signed here which key made its last signature. Nothing is verified."""

import re

from asn1crypto import cms

_BYTE_RANGE = re.compile(rb"/ByteRange\s*\[\s*0\s+(\d+)\s+(\d+)")


def last_signer(pdf: bytes) -> str:
    """Return the SHA-256 fingerprint of that key's certificate, or "" if the file has no readable signature."""
    ranges = _BYTE_RANGE.findall(pdf)
    if not ranges:
        return ""
    # The signature stands in the gap that it does not cover, as <hexadecimal digits>.
    start, end = map(int, ranges[-1])
    try:
        return _signer_of(cms.ContentInfo.load(bytes.fromhex(pdf[start + 1 : end - 1].decode()))["content"])
    except ValueError:
        # A damaged report must not stop an upgrade. Verification tells of the damage.
        return ""


def _signer_of(signed: cms.SignedData) -> str:
    wanted = signed["signer_infos"][0]["sid"].chosen
    for choice in signed["certificates"]:
        certificate = choice.chosen
        if (certificate.serial_number, certificate.issuer) == (wanted["serial_number"].native, wanted["issuer"]):
            return certificate.sha256.hex()
    return ""
