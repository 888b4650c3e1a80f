"""Garbage collection in Zatvor's own processes."""

import atexit
import gc


def collect_seldom(new_objects: int = 50_000) -> None:
    """The default settings take a third of a command's start and end, and a tenth of a report's time."""
    gc.set_threshold(new_objects, 2, 2)
    # Python would search everything for cycles just before the system takes the memory back.
    atexit.register(gc.freeze)
