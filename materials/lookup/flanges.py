"""Find the flange that a designation names, or say what the catalogues have instead."""

import re
from collections.abc import Hashable, Sequence
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from config.lib.names import without_standard
from config.lib.numbers import write_number
from materials.designation import ASME, EN, PIPE, STANDARDS, Designation, mate_of, parse_designation, write_designation
from materials.designation.asme import RING_JOINT, write_inches
from materials.designation.base import unknown_words
from materials.inline import CatalogueFlange
from materials.lookup.names import Names
from materials.lookup.store import NotFoundError, cached
from materials.models import (
    CATALOGUES,
    AsmeFlange,
    AsmeGasket,
    AsmeRing,
    Flange,
    FlangeRecord,
    PipeFlange,
)

# A steel that the tables lack may still be given inline, so words that look like a grade are kept.
_OF_GRADE = re.compile(r"(?![0-9]{3,}$).*[0-9].*|сталь|ст\.?|steel|gr\.?|grade|cl\.?|sa|a", re.IGNORECASE)
_BEYOND_STANDARD = re.compile(r"\b(?:ту|ост|сто) ?[0-9][0-9.-]* (.+)", re.IGNORECASE)


class Flanges(Names):
    """Gives the flanges of every catalogue in their inline form."""

    @cached
    def flange(self, designation: str) -> CatalogueFlange:
        """Return the flange of any catalogue that a designation names."""
        try:
            wanted = parse_designation(designation)
            record = _record_for(wanted, self.flange_records())
            row = self.row(record, wanted._replace(steel=self._steel_of(wanted)))
            _check_sizes(wanted, record, row)
        except ValueError as error:
            raise NotFoundError(str(error)) from None
        return row

    def _steel_of(self, wanted: Designation) -> str:
        """Return the record's name, or else the words as typed if they may be a grade. Raises ValueError."""
        if beyond := _BEYOND_STANDARD.search(wanted.steel):
            raise unknown_words(beyond[1])
        if grades := wanted.steel and self._matches(wanted.steel, "vessel"):
            return grades[0] if len(grades) == 1 else wanted.steel
        words = re.findall(r"[^ -]+", without_standard(wanted.steel))
        if unknown := [word for word in words if not _OF_GRADE.fullmatch(word)]:
            raise unknown_words(" ".join(unknown))
        return wanted.steel

    @cached
    def row(self, record: FlangeRecord, name: Designation) -> CatalogueFlange:
        """Return one execution of a catalogue's record, with the gasket or ring of ASME B16.20 where there is one."""
        row = record.row(name)
        if not isinstance(record, AsmeFlange):
            return row
        if name.execution == RING_JOINT:
            gasket = self._by_size(AsmeRing).get(record.identity())
        else:
            gasket = self._by_size(AsmeGasket).get(record.gasket_identity())
        return row.model_copy(update=gasket.proposal()) if gasket else row

    def mate(self, flange: CatalogueFlange) -> CatalogueFlange:
        """Return the counter-flange: a spigot for a recess and a tongue for a groove, both ways."""
        return self._mate(flange.named)

    @cached
    def flanges(self, *, diameter: float | None = None, execution: int | None = 1) -> list[CatalogueFlange]:
        """Return the vessel flanges, by diameter and nominal pressure. `execution=None` gives all executions.

        `diameter` is the nominal one or the bore; they differ where the shell is a pipe.
        """
        return [
            self.row(record, name)
            for record in self.records(Flange)
            if diameter in (None, record.diameter, record.D)
            for name in record.offered()
            if execution in (None, name.execution)
        ]

    def all_flanges(self, *, diameter: float | None = None, face: str | None = None) -> list[CatalogueFlange]:
        """Return one flange for each size of every catalogue: its first execution, or the first with that face."""
        found: list[CatalogueFlange] = []
        for record in self.flange_records():
            if diameter in (None, record.diameter) or (isinstance(record, Flange) and diameter == record.D):
                rows = (self.row(record, name) for name in record.offered())
                found += islice((row for row in rows if face in (None, row.face)), 1)
        return found

    def next_ratings(self, flange: CatalogueFlange) -> list[CatalogueFlange]:
        """Return the same flange for each higher nominal pressure or class of its catalogue, ascending."""
        own = parse_designation(flange.named)
        names = ((record, record.name()) for record in self.flange_records() if is_in_series(record, own))
        return [
            self.row(record, own._replace(pressure=name.pressure))
            for record, name in names
            if name.diameter == own.diameter and name.pressure > own.pressure
        ]

    def diameters(self) -> list[float]:
        """Return the nominal diameters of all catalogues, ascending."""
        return sorted({record.diameter for record in self.flange_records()})

    def flange_records(self) -> list[FlangeRecord]:
        return [record for model in CATALOGUES for record in self.records(model)]

    @cached
    def _mate(self, designation: str) -> CatalogueFlange:
        return self.flange(write_designation(mate_of(parse_designation(designation))))

    @cached
    def _by_size(self, model: type[AsmeGasket | AsmeRing]) -> dict[Hashable, Any]:
        return {gasket.identity(): gasket for gasket in self.records(model)}


def _check_sizes(wanted: Designation, record: FlangeRecord, row: CatalogueFlange) -> None:
    """Raise ValueError if the designation gives a bore or a ring that the catalogue's flange does not have."""
    if wanted.bore is not None and isinstance(record, PipeFlange) and wanted.bore != record.bore:
        message = _(
            "The designation gives the bore “dв %(bore)s”, but the catalogue's is %(own)s mm. "
            "Remove it, and enter this flange's own sizes."
        )
        raise ValueError(message % {"bore": write_number(wanted.bore), "own": write_number(record.bore)})
    if wanted.ring and wanted.ring != row.ring_number:
        message = _("The ring “%(ring)s” is not that of “%(flange)s”.")
        raise ValueError(message % {"ring": wanted.ring, "flange": row.designation})


def _record_for(wanted: Designation, records: Sequence[FlangeRecord]) -> FlangeRecord:
    """Raises ValueError with a message."""
    names = {record: record.name() for record in records if is_in_series(record, wanted)}
    sized = [record for record, name in names.items() if name.diameter == wanted.diameter]
    if not sized:
        raise ValueError(_no_size(wanted, {name.diameter for name in names.values()}))
    rated = [record for record in sized if names[record].pressure == wanted.pressure]
    if not rated:
        raise ValueError(_no_rating(wanted, {names[record].pressure for record in sized}))
    first = rated[0]
    if isinstance(first, Flange):
        if len(rated) > 1:
            known = ", ".join(str(STANDARDS[record.catalogue].title) for record in rated)
            raise ValueError(_("Name the standard: this size is in %(known)s.") % {"known": known})
        if wanted.execution not in first.executions():
            raise ValueError(_("The execution must be from 1 to %(last)s.") % {"last": first.executions()[-1]})
    return first


def is_in_series(record: FlangeRecord, wanted: Designation) -> bool:
    """Return whether the record is of the designation's catalogue and type. No standard means a vessel flange."""
    if record.catalogue not in ([wanted.catalogue] if wanted.standard else STANDARDS):
        return False
    return wanted.catalogue != PIPE or record.name().type == wanted.type


def _no_size(wanted: Designation, sizes: set[float]) -> str:
    if wanted.standard == ASME:
        known = "; ".join(map(write_inches, sorted(sizes)))
        message = _("The catalogue has no flange of NPS %(size)s. It has: %(known)s.")
        return message % {"size": write_inches(wanted.diameter), "known": known}
    message = _("The catalogue has no flange of diameter %(size)s mm. It has: %(known)s.")
    message %= {"size": write_number(wanted.diameter), "known": _listed(sizes)}
    return message if wanted.standard else f"{message} {_('For a pipe flange, name its standard.')}"


def _no_rating(wanted: Designation, ratings: set[float]) -> str:
    size = write_inches(wanted.diameter) if wanted.standard == ASME else write_number(wanted.diameter)
    if wanted.standard == ASME:
        message = _("The catalogue has no flange of NPS %(size)s in class %(pressure)s, only in: %(known)s.")
    elif wanted.standard == EN:
        message = _("The catalogue has no flange of DN %(size)s for PN %(pressure)s, only for: %(known)s.")
    elif wanted.catalogue == PIPE:
        message = _(
            "The catalogue has no flange of this type of DN %(size)s for PN %(pressure)s, only for: %(known)s. "
            "A pipe flange's PN is in kgf/cm²: PN 16 is 1.6 MPa."
        )
    else:
        message = _("The catalogue has no flange of diameter %(size)s mm for %(pressure)s MPa, only for: %(known)s.")
    return message % {"size": size, "pressure": write_number(wanted.pressure), "known": _listed(ratings)}


def _listed(values: set[float]) -> str:
    return "; ".join(map(write_number, sorted(values)))
