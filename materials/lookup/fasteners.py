"""Find threads, inch studs and washers by their diameters, and lubricants by their names."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from config.lib.names import fold
from config.lib.numbers import write_number
from materials import inline
from materials.inline import Cited
from materials.lookup.store import NotFoundError, Store, cached
from materials.models import (
    InchStud,
    Lubricant,
    Thread,
    Washer,
)
from materials.models.fasteners import INCH


class Fasteners(Store):
    """Diameters are in millimetres."""

    @cached
    def bolt_area(self, diameter: float, *, necked: bool = False) -> Cited:
        """Return the least section of a bolt: from table Д.1, or at the root of an inch stud's thread."""
        if not necked and (stud := self._inch_stud(diameter)):
            return stud.cite(stud.area)
        areas = {thread: thread.necked_area if necked else thread.area for thread in self.records(Thread)}
        thread = _sized(
            [thread for thread, area in areas.items() if area],
            diameter,
            _("The table of bolt areas has no M%(size)s. Enter the area, or choose one of: %(known)s."),
        )
        return thread.cite(areas[thread])

    @cached
    def bolt_pitch(self, diameter: float) -> Cited | None:
        """Return the pitch of a metric thread or an inch stud, or None if neither has this diameter."""
        if stud := self._inch_stud(diameter):
            return stud.cite(INCH / stud.threads_per_inch)
        return next((one.cite(one.pitch) for one in self.records(Thread) if one.diameter == diameter), None)

    def bolt_diameters(self, like: float | None = None) -> list[float]:
        """Return the diameters of table Д.1, or those of the inch studs if `like` is one of them, ascending."""
        if like and self._inch_stud(like):
            return [stud.diameter for stud in self.records(InchStud)]
        return [thread.diameter for thread in self.records(Thread) if thread.area]

    def threads(self) -> list[tuple[float, float]]:
        """Return the metric threads as (diameter, pitch), ascending: coarse pitches up to M68, then 6 mm."""
        return [(thread.diameter, thread.pitch) for thread in self.records(Thread)]

    @cached
    def washer(self, diameter: float) -> tuple[Cited, Cited]:
        """Return the thickness and the bearing area of the washer for a thread."""
        washer = _sized(
            self.records(Washer),
            diameter,
            _("There is no washer for M%(size)s. Enter its sizes, or choose one of: %(known)s."),
        )
        return washer.cite(washer.thickness), washer.cite(washer.bearing_area())

    @cached
    def lubricants(self) -> tuple[inline.Lubricant, ...]:
        """Return the lubricants, from the greatest nut factor to the least."""
        return tuple(record.frozen() for record in self.records(Lubricant))

    def lubricant(self, name: str) -> inline.Lubricant:
        """Return the lubricant that has this name in either language, or among its other names."""
        records = self.records(Lubricant)
        if found := next((record for record in records if fold(name) in record.spellings()), None):
            return found.frozen()
        names = {"name": "".join(filter(str.isprintable, name))[:100], "known": "; ".join(map(str, records))}
        raise NotFoundError(_("There is no lubricant “%(name)s”. The table has: %(known)s.") % names)

    def _inch_stud(self, diameter: float) -> InchStud | None:
        # People round 22.225 mm to 22.2.
        return next((stud for stud in self.records(InchStud) if abs(stud.diameter - diameter) < 0.051), None)


def _sized(fasteners: Sequence[Any], diameter: float, refusal: str) -> Any:
    for fastener in fasteners:
        if fastener.diameter == diameter:
            return fastener
    raise NotFoundError(refusal % {"size": write_number(diameter), "known": ", ".join(map(str, fasteners))})
