"""Choose the number of studs and their thread for a load (rule Z.9)."""

import math
from typing import NamedTuple

from calculations.engine.refusal import refusal
from calculations.engine.text import Text
from calculations.methods import sizing
from calculations.methods.gost_26303_84 import formulas as f
from calculations.methods.gost_26303_84.case import GREATEST_COUNT, Studs
from calculations.methods.properties import inline
from calculations.methods.threads import Thread, is_too_coarse, within_blank_range

COUNT_STEP = 4
# Clause 3.2.1 covers no pitch under 3 mm, which is that of M24.
SMALLEST_THREAD = 24
COARSE_UP_TO, PITCH_BEYOND_COARSE = 68, 6.0
# How many times the stud circle may exceed the one that just clears the seal.
WIDEST_CIRCLE = 2


class Layout(NamedTuple):
    thread: Thread
    number: int


class Demand(NamedTuple):
    """What (10) and the stud circle need to know."""

    K_1: float
    K_2: float
    load: float
    allowable: float
    seal_outer_diameter: float


def thread_is_covered(diameter: float, pitch: float) -> bool:
    """Clause 3.2.1."""
    return 3 <= pitch <= 6 and f.thread_fineness(diameter, pitch) <= (33 if pitch == 6 else 20)


def crowding(seal_outer_diameter: float, diameter: float, count: float) -> float:
    """The stud circle over the one that just clears the seal: 1 where the studs fit next to it."""
    return sizing.stud_circle(seal_outer_diameter, diameter, count) / sizing.stud_circle(
        seal_outer_diameter, diameter, 0
    )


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


def select(studs: Studs, threads: list[Thread], demand: Demand) -> Layout:
    """The smallest thread that carries the load next to the seal, or failing that the least stud circle."""
    if studs.count and studs.shank_diameter:
        return Layout(threads[0], studs.count)
    crowded = []
    for thread in threads:
        least = _least_count(thread, studs, demand)
        if least > (studs.count or GREATEST_COUNT):
            continue
        layout = Layout(thread, studs.count or COUNT_STEP * math.ceil(least / COUNT_STEP))
        ratio = crowding(demand.seal_outer_diameter, thread.diameter, layout.number)
        if ratio <= 1 or studs.count or studs.diameter:
            return layout
        if ratio <= WIDEST_CIRCLE:
            crowded.append(layout)
    if crowded:
        return min(crowded, key=lambda layout: layout.thread.diameter * layout.number)
    raise refusal(
        "studs.count" if studs.count else "studs.diameter" if studs.diameter else "studs.material",
        Text(
            "No studs up to M{diameter} of {material} carry {load} N by (10) of GOST 26303-84 and fit round the seal. "
            "Take a stronger steel or controlled tightening, or enter other studs.",
            diameter=float(threads[-1].diameter),
            material=inline(studs.material).name,
            load=float(demand.load),
        ),
    )


def _given_thread(studs: Studs, diameter: float) -> Thread:
    known = next((thread for thread in studs.threads or () if thread.diameter == diameter), None)
    pitch = studs.pitch or (known.pitch if known else PITCH_BEYOND_COARSE if diameter > COARSE_UP_TO else None)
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


def _least_count(thread: Thread, studs: Studs, demand: Demand) -> float:
    shank = studs.shank_diameter or sizing.down_to_tenth(_greatest_shank(thread))
    return f.shank_stress(demand.K_1, demand.K_2, demand.load, 1, shank, studs.bore) / demand.allowable
