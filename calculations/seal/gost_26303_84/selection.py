"""Choose the number of studs and their thread for a load (rule Z.9)."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from calculations.common import sizing, stud_circle
from calculations.common.properties import inline, title_of
from calculations.common.threads import Thread, coarse_pitch, is_too_coarse, within_blank_range
from calculations.engine.refusal import refusal
from calculations.engine.text import Text
from calculations.seal.gost_26303_84 import formulas as f
from calculations.seal.gost_26303_84.case import GREATEST_COUNT, Studs

COUNT_STEP = 4
# Clause 3.2.1 covers no pitch under 3 mm, which is that of M24.
SMALLEST_THREAD = 24


class Layout(NamedTuple):
    thread: Thread
    number: int


class Demand(NamedTuple):
    """What the choice of studs depends on. The areas are sections of all the shanks, in mm²."""

    load: float
    # With less than this, a check fails.
    required_area: float
    # With less than this, the result has a reservation.
    advised_area: float
    seal_outer_diameter: float

    def at_least(self, other: "Demand") -> "Demand":
        return Demand._make(map(max, self, other))


def thread_is_covered(diameter: float, pitch: float) -> bool:
    """Clause 3.2.1."""
    return 3 <= pitch <= 6 and f.thread_fineness(diameter, pitch) <= (33 if pitch == 6 else 20)


def candidate_threads(studs: Studs) -> list[Thread]:
    """The threads that agree with what the case gives, ascending. Never empty."""
    if studs.diameter is not None:
        return [_given_thread(studs, studs.diameter)]
    threads = sorted((t for t in studs.threads or () if t.diameter >= SMALLEST_THREAD), key=lambda t: t.diameter)
    if studs.pitch is not None:
        threads = [thread.model_copy(update={"pitch": studs.pitch}) for thread in threads]
    threads = [thread for thread in threads if _takes_the_shank(thread, studs)]
    if not threads:
        raise refusal("studs.diameter", Text("No thread of the reference data suits the given shank, bore and pitch."))
    threads = [thread for thread in threads if within_blank_range(inline(studs.material), thread.diameter)] or threads
    return [thread for thread in threads if thread_is_covered(thread.diameter, thread.pitch)] or threads


def select(studs: Studs, threads: list[Thread], demand: Demand, *, advised: bool) -> Layout:
    """Return the smallest thread that carries the load next to the seal or, failing that, the least stud circle.

    With `advised`, studs that need no reservation come first.
    """
    if studs.count and studs.shank_diameter:
        return Layout(threads[0], studs.count)
    D_n = demand.seal_outer_diameter

    def circle(layout: Layout) -> float:
        return sizing.stud_circle(D_n, layout.thread.diameter, layout.number)

    def crowding(layout: Layout) -> float:
        return circle(layout) / stud_circle.natural_circle(D_n, layout.thread.diameter)

    for area in (demand.advised_area, demand.required_area) if advised else (demand.required_area,):
        layouts = list(_layouts(studs, threads, area, D_n))
        if fitting := next((layout for layout in layouts if crowding(layout) <= 1), None):
            return fitting
        if allowed := [x for x in layouts if circle(x) <= stud_circle.widest_circle(D_n, x.thread.diameter)]:
            return min(allowed, key=lambda layout: (crowding(layout) > stud_circle.ADVISED_CROWDING, circle(layout)))
    if layouts and (studs.count or studs.diameter):
        # What was entered gets a verdict, even if it breaks a rule.
        return layouts[0]
    raise refusal(
        "studs.count" if studs.count else "studs.diameter" if studs.diameter else "studs.material",
        Text(
            "No studs up to M{diameter} of {material} carry {load} N by (10) of GOST 26303-84 and fit round the seal. "
            "Take a stronger steel or controlled tightening, or enter other studs.",
            diameter=float(threads[-1].diameter),
            material=title_of(inline(studs.material)),
            load=float(demand.load),
        ),
    )


def _given_thread(studs: Studs, diameter: float) -> Thread:
    known = next((thread for thread in studs.threads or () if thread.diameter == diameter), None)
    pitch = studs.pitch or (known.pitch if known else coarse_pitch(diameter))
    if pitch is None:
        raise refusal(
            "studs.pitch", Text("The table of threads has no M{diameter}. Enter the pitch.", diameter=diameter)
        )
    return known.model_copy(update={"pitch": pitch}) if known else Thread(diameter=diameter, pitch=pitch)


def _greatest_shank(thread: Thread) -> float:
    d, t = thread.diameter, thread.pitch
    return f.greatest_shank(f.pitch_diameter(d, t), f.root_diameter(d, t))


def _takes_the_shank(thread: Thread, studs: Studs) -> bool:
    return (
        not is_too_coarse(thread.diameter, thread.pitch)
        and studs.bore < f.root_diameter(thread.diameter, thread.pitch)
        and (studs.shank_diameter or 0) <= _greatest_shank(thread)
    )


def _layouts(studs: Studs, threads: list[Thread], area: float, seal_outer_diameter: float) -> Iterator[Layout]:
    """Yield each thread that can have this area, with the entered number of studs or the least that will do."""
    for thread in threads:
        d, shank = thread.diameter, studs.shank_diameter or sizing.down_to_tenth(_greatest_shank(thread))
        least = area / (math.pi * (shank**2 - studs.bore**2) / 4)
        even = math.pi * stud_circle.natural_circle(seal_outer_diameter, d) / stud_circle.widest_spacing(d)
        number = studs.count or COUNT_STEP * math.ceil(max(least, even) / COUNT_STEP)
        if least <= number <= GREATEST_COUNT:
            yield Layout(thread, number)
