"""The levers of a valve's bolting."""

from functools import partial

from calculations.design.levers import stud_levers
from calculations.design.searches import Searches

SEARCHES = Searches(
    levers=partial(stud_levers, part="bolts", step=2),
    implied=lambda data, changes: {"bolts.shank_diameter": None} if "bolts.diameter" in changes else {},
)
