"""The name of the program and the tables that a result was calculated with."""

import hashlib
from functools import cache
from pathlib import Path

import calculations
import config
import config.lib
import materials
from materials.lookup import Library


def basis_of(library: Library) -> str:
    """Return a name for this program together with these tables. It changes whenever either does.

    Ask after calculating: a library learns only as it reads that the tables were edited meanwhile.
    """
    return f"{_program_digest()}:{library.version}"


@cache
def _program_digest() -> str:
    # The sources count too, because a correction can be installed without a new version number.
    digest = hashlib.sha256(config.__version__.encode())
    for package in (calculations, materials, config.lib):
        for path in sorted(Path(package.__path__[0]).rglob("*.py"), key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r", b""))
    return digest.hexdigest()[:16]
