"""The file of a backup while it is being written. It holds secrets, so a killed backup must not leave it behind."""

import os
import re
import secrets
import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from config.backup.archive import MANIFEST

# A ZIP file has the name of its first member at this offset.
FIRST_NAME = 30


class Draft:
    """Only its owner can read it. Where the system allows, it has no name until it is whole."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / f".zatvor-{secrets.token_hex(4)}.partial"
        handle = _nameless(folder)
        self._is_nameless = handle is not None
        if handle is None:
            handle = os.open(self.path, os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0), 0o600)
        self.file: IO[bytes] = os.fdopen(handle, "wb")

    def keep_as(self, path: Path) -> None:
        self.file.flush()
        os.fsync(self.file.fileno())
        if self._is_nameless:
            # The absolute path makes the descriptor of a folder idle, but only with one does Python follow the link.
            os.link(f"/proc/self/fd/{self.file.fileno()}", self.path, src_dir_fd=self.file.fileno())
        self.file.close()
        self.path.replace(path)


@contextmanager
def draft_in(folder: Path) -> Iterator[Draft]:
    _remove_abandoned(folder)
    draft = Draft(folder)
    try:
        with draft.file:
            yield draft
    finally:
        draft.path.unlink(missing_ok=True)


def _nameless(folder: Path) -> int | None:
    if sys.platform == "linux" and Path("/proc/self/fd").is_dir():
        with suppress(OSError):
            return os.open(folder, os.O_WRONLY | os.O_TMPFILE, 0o600)
    return None


def _remove_abandoned(folder: Path) -> None:
    for path in folder.glob(".*"):
        with suppress(OSError):
            if re.fullmatch(r"\.zatvor-[0-9a-f]{8}\.partial", path.name) or _is_draft_of_1_0_0(path):
                path.unlink()


def _is_draft_of_1_0_0(path: Path) -> bool:
    if not re.fullmatch(r"\..+\.[a-z0-9_]{8}", path.name) or not path.is_file() or zipfile.is_zipfile(path):
        return False
    with path.open("rb") as file:
        start = file.read(FIRST_NAME + len(MANIFEST))
    return start.startswith(b"PK") and start[FIRST_NAME:] == MANIFEST.encode()
