"""The passphrase that encrypts the signing keys in the database. A key here is its encrypted PKCS#8 in PEM."""

from collections.abc import Collection, Iterable

from cryptography.hazmat.primitives.serialization import load_pem_private_key
from django.conf import settings

from config.datadir import PASSPHRASE_FILE, read_secret
from config.environment import referred_to


def candidates() -> list[str]:
    """The passphrases that this installation's keys may have. The one that it is set to use comes first."""
    given, stored = settings.KEY_PASSPHRASE, read_secret(settings.DATA_DIR / PASSPHRASE_FILE)
    # Release 1.0.0 took such a value for the name of another variable, and used the file if there was none.
    found = [given, referred_to(given), stored] if given.startswith("$") else [given or stored]
    return [passphrase for passphrase in found if passphrase]


def opens(passphrase: str, key: str) -> bool:
    try:
        load_pem_private_key(key.encode(), passphrase.encode(), unsafe_skip_rsa_key_validation=True)
    except (ValueError, TypeError):
        return False
    return True


def best(passphrases: Iterable[str], keys: Collection[str]) -> str:
    """The first of the passphrases that open the most keys. It is empty if there are keys and none opens."""
    opened = {passphrase: sum(opens(passphrase, key) for key in keys) for passphrase in passphrases if passphrase}
    return max(
        (passphrase for passphrase in opened if opened[passphrase] or not keys), key=opened.__getitem__, default=""
    )


def trouble(keys: Collection[str]) -> str:
    """For the console: why some of the keys do not open and what to do. It is empty if all of them open."""
    passphrase = best(candidates(), keys)
    closed = sum(not opens(passphrase, key) for key in keys)
    if not closed:
        return ""
    given, file = settings.KEY_PASSPHRASE, settings.DATA_DIR / PASSPHRASE_FILE
    if passphrase:
        cause = "They have another passphrase than the rest."
    elif given and best([given.strip().strip("\"'")], keys):
        cause = "ZATVOR_KEY_PASSPHRASE has quotes or spaces around it: remove them."
    elif given and best([read_secret(file)], keys):
        cause = f"Their passphrase is the one in {file}: unset ZATVOR_KEY_PASSPHRASE."
    elif given:
        cause = "ZATVOR_KEY_PASSPHRASE is not their passphrase."
    else:
        state = "holds another passphrase" if read_secret(file) else "is missing or empty"
        cause = f"{file} {state}: put the right file back, or set ZATVOR_KEY_PASSPHRASE as the server has it."
    return (
        f"{closed} of {len(keys)} signing keys cannot be opened. {cause} "
        "If the passphrase is lost, replace those keys in the administration pages."
    )
