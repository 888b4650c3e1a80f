"""Garbage collection in Zatvor's own processes."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_seldom(new_objects: int = 50_000) -> None:
    """The default settings take a third of a command's start and end, and a tenth of a report's time."""
    gc.set_threshold(new_objects, 2, 2)
    # Python would search everything for cycles just before the system takes the memory back.
    atexit.register(gc.freeze)


@contextmanager
def loading() -> Iterator[None]:
    """What is imported stays to the end, so neither search it for garbage now nor later."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
