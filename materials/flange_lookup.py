"""Find the catalogue's record for a designation, or say what the catalogue has instead."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from config.lib.numbers import write_number
from materials.designation import ASME, PIPE, STANDARDS, Designation
from materials.designation.asme import write_inches
from materials.models import Flange, FlangeRecord


def record_for(wanted: Designation, records: Iterable[FlangeRecord]) -> FlangeRecord:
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
