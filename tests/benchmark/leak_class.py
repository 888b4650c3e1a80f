"""A joint by EN 1591-1 against the same joint by GOST."""

import time
from functools import partial
from statistics import median

from calculations.services import calculate
from tests.benchmark.figures import Figure, compared, span
from tests.support import case

JOINTS = {"without a leak class": "en1591_flat", "with a leak class": "en1591_preload"}


def processor_time(action):
    started = time.process_time()
    action()
    return time.process_time() - started


def against_gost():
    figures = []
    for title, name in JOINTS.items():
        own = case(name)
        own["bolts"].pop("preload", None)
        gost = own | {"standard": "gost_r_52857_4", "leak_class": None}
        actions = [partial(calculate, data, record=False) for data in (own, gost)]
        by_en, by_gost = map(median, zip(*(map(processor_time, actions) for _ in range(300)), strict=True))
        work = f"A joint by EN 1591-1 {title}, with all its reservations, in processor time"
        figures.append(Figure(work, compared(by_en, by_gost), f"by GOST: {span(by_gost)}", "3×", by_en <= 3 * by_gost))
    return figures
