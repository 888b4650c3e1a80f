"""The folder of the embedded database and the keys."""

import os
import secrets
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock
from platformdirs import user_data_path

from config import environment

SECRET_KEY_FILE = "secret.key"
PASSPHRASE_FILE = "signing.key"


def data_dir() -> Path:
    folder = Path(environment.text("ZATVOR_DATA_DIR") or user_data_path("zatvor", appauthor=False))
    try:
        folder = folder.expanduser().resolve()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except (OSError, RuntimeError) as error:
        raise ImproperlyConfigured(f"ZATVOR_DATA_DIR must be a folder that this user can write to: {error}.") from None
    return folder


def read_secret(path: Path) -> str:
    """The secret in a file, or nothing if there is no such file."""
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace").strip()
    except FileNotFoundError:
        return ""


def stored_secret(path: Path) -> str:
    """The secret in a file that only its owner reads. It is generated if the file is missing or empty."""
    if not read_secret(path):
        with FileLock(path.with_suffix(".lock")):
            if not read_secret(path):
                write_secret(path, secrets.token_urlsafe(48))
    return read_secret(path)


def write_secret(path: Path, secret: str) -> None:
    """Replace the file in one step, so that a crash cannot leave half a key."""
    draft = path.with_suffix(".new")
    with open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w", encoding="utf-8") as file:
        file.write(secret)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
