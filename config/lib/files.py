"""Files that the commands write."""

import os
from pathlib import Path


def write_whole(path: Path, content: bytes) -> None:
    """In one step, so that a full disk cannot spoil an earlier file of that name. Raises OSError."""
    partial = path.with_name(f"{path.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
